import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examine } from "../../../shared/inference/examine";
import { dickeyFullerPValue } from "../../../shared/inference/unit-root";
import { tableOf } from "../../support/analysis";
import { exampleFile } from "../../support/command-line";
import { read } from "../../support/reading";

const { table } = await read(readFileSync(exampleFile("data/us-macro.csv")));
const valuesOf = ({ figures }) => figures.map(({ value }) => value);
const near = (value) => expect.closeTo(value, 5);

// statsmodels: adfuller(x, regression=...) and kpss(x, ..., nlags=4).
test.each([
  ["infl", "level", [-3.093391, -2.876176, "0.027", 2], [0.665223, "0.017"], /^The tests disagree/],
  [
    "infl",
    "trend",
    [-3.211377, -3.432786, "0.082", 2],
    [0.473177, "< 0.01"],
    /does not look stationary around a trend/,
  ],
  ["log(realgdp)", "level", [-1.795351, -2.876102, "0.383", 2], [4.112274, "< 0.01"], /does not look/],
  ["log(realgdp)", "trend", [-2.382872, -3.432674, "0.389", 2], [0.354688, "< 0.01"], /does not look/],
  ["dlog(realgdp)", "level", [-6.972871, -2.876102, "< 0.001", 1], [0.343912, "> 0.10"], /looks stationary/],
  ["unemp", "level", [-2.536458, -2.876635, "0.107", 9], [0.396704, "0.079"], /^The data cannot tell/],
  ["tbilrate", "trend", [-2.285637, -3.433249, "0.442", 7], [0.662102, "< 0.01"], /does not look/],
])("the unit-root tests of %s around a %s", (expression, around, [tau, critical, p, lags], [eta, kpssP], verdict) => {
  const { answer, groups } = examine({ table }, { view: "unit-roots", expression, around });
  expect(valuesOf(groups[0])).toEqual([near(tau), near(critical), p, lags]);
  expect(valuesOf(groups[1])).toEqual([near(eta), around === "level" ? 0.463 : 0.146, kpssP, 4]);
  expect(answer).toMatch(verdict);
});

test("MacKinnon's p-values near and beyond zero are statsmodels'", () => {
  expect([dickeyFullerPValue(-1, "level"), dickeyFullerPValue(-1, "trend")]).toEqual([near(0.753264), near(0.944115)]);
  expect([dickeyFullerPValue(5, "level"), dickeyFullerPValue(-30, "trend")]).toEqual([1, 0]);
});

test("the correlogram and the scatter plot have the figures of statsmodels and NumPy", () => {
  const { charts, groups } = examine({ table }, { view: "correlogram", expression: "infl", lags: 6 });
  const [whole, partial] = charts.map(({ panels }) => panels[0].layers[0].y.slice(0, 4));
  expect(whole).toEqual([0.644151, 0.597386, 0.613576, 0.492989].map(near));
  expect(partial).toEqual([0.644151, 0.311852, 0.280009, -0.036835].map(near));
  expect(valuesOf(groups[0])).toEqual([near(0.644151), near(377.471393), "< 0.001", "1959Q2 to 2009Q3", 202]);
  const scatter = examine({ table }, { view: "scatter", expression: "infl", against: "unemp" });
  expect(valuesOf(scatter.groups[0])).toEqual([0.064904, 0.144228, 3.132138, 202].map(near));
});

test("what cannot be tested is refused with its reason", () => {
  const roots = (x, more) => () =>
    examine({ table: tableOf({ x }) }, { view: "unit-roots", expression: "x", around: "level", ...more });
  const noise = Array.from({ length: 30 }, (_, t) => Math.sin(t * t));
  expect(roots(noise.slice(0, 8))).toThrow(/at least 12/);
  expect(roots(noise.map(() => 1))).toThrow(/does not vary/);
  expect(roots(noise.map((_, t) => t))).toThrow(/follows its past exactly/);
  expect(roots(noise.with(9, NaN))).toThrow(/a gap inside/);
  expect(roots(noise, { lags: 20 })).toThrow(/from 0 to 11/);
});
