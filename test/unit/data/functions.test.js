import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { dayNumber } from "../../../shared/data/calendar";
import { buildSample } from "../../../shared/data/sample";
import { SeriesEvaluator } from "../../../shared/data/series";
import { Timing } from "../../../shared/data/timing";
import { hodrickPrescott } from "../../../shared/numerics/hodrick-prescott";
import { Random } from "../../../shared/numerics/random";
import { analyse, tableOf } from "../../support/analysis";
import { bundledColumns } from "../../support/simulated";

const dated = (columns, frequency, periods) => tableOf(columns, { frequency, periods: Int32Array.from(periods) });
/** November 1999 to March 2000. */
const months = (x = [1, 2, 4, 8, 16]) => dated({ x }, "monthly", [23998, 23999, 24000, 24001, 24002]);
const sampleOf = (data, expression) => buildSample(data, [{ expression, path: [] }], true);
const near = (values, digits = 10) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits)));

function values(source, table, rest = {}) {
  const evaluator = new SeriesEvaluator({ table, ...rest });
  return Array.from(evaluator.evaluate(evaluator.parse(source)).values);
}

describe("calendar terms", () => {
  test.each([
    ["trend()", [1, 2, 3, 4, 5]],
    ["year()", [1999, 1999, 2000, 2000, 2000]],
    ["year > 1999", [0, 0, 1, 1, 1]],
    ["quarter()", [4, 4, 1, 1, 1]],
    ["month()", [11, 12, 1, 2, 3]],
    ['from("1999-12")', [0, 1, 1, 1, 1]],
    ['from("2000-02-15")', [0, 0, 0, 1, 1]],
    ['at("1999Q4")', [1, 1, 0, 0, 0]],
    ['at("2000-02")', [0, 0, 0, 1, 0]],
  ])("%s", (source, expected) => expect(values(source, months(), { sample: { from: 2 } })).toEqual(expected));

  test("days, skipped years and undated rows", () => {
    const days = dated(
      { x: [1, 2, 3] },
      "daily",
      [29, 30, 33].map((day) => dayNumber(2021, 12, day)),
    );
    expect([values("month()", days), values('from("2022-01-01")', days)]).toEqual([
      [12, 12, 1],
      [0, 0, 1],
    ]);
    expect(() => values('at("2022-01-01")', days)).toThrow(/no row at "2022-01-01"/);
    expect(values("trend()", dated({ x: [1, 2, 3] }, "annual", [1990, 1991, 1995]))).toEqual([1, 2, 6]);
    expect(values("from(2)", tableOf({ x: [5, 6, 7] }))).toEqual([0, 1, 1]);
  });

  test("a column called year is the one that is meant", () => {
    expect(values("year", dated({ year: [7, 8] }, "annual", [1990, 1991]))).toEqual([7, 8]);
  });

  test.each([
    ["from(2000)", months(), /quotation marks/],
    ["from(2000-01)", months(), /quotation marks/],
    ['from("2001")', months(), /from 1999-11 to 2000-03/],
    ["month()", dated({ x: [1] }, "quarterly", [8000]), /no one month/],
    ["year()", tableOf({ x: [1] }), /no dates.*dateColumn/],
    ['at("1990")', tableOf({ x: [1] }), /row number/],
  ])("%s is refused", (source, table, cause) => expect(() => values(source, table)).toThrow(cause));

  test("they go on past the sample, and are known in advance", async () => {
    const y = Array.from({ length: 40 }, (_, t) => 3 + 0.5 * (t + 1) + 4 * (t >= 20) + 1e-6 * Math.sin(t * t));
    const table = dated(
      { y },
      "quarterly",
      y.map((_, t) => 8000 + t),
    );
    const models = [
      { name: "A", family: "linear", regressors: ["trend()", 'from("2005Q1")'] },
      { name: "B", family: "linear", regressors: ["year > 2004"] },
    ];
    const criterion = { kind: "squared-error", holdout: 10 };
    const { result } = await analyse({ method: "compare", response: "y", models, criterion, forecast: 2 }, { table });
    expect(result.warnings.map(({ code }) => code)).not.toContain("look-ahead");
    expect(result.outlook[0].forecasts.map(({ mean }) => mean)).toEqual(near([27.5, 28], 4));
  });
});

describe("the Hodrick-Prescott filter", () => {
  test("gives the cycle of statsmodels' hpfilter", () => {
    const cycle = values("hp(100*log(gdp), 1600)", tableOf({ gdp: bundledColumns("us-macro.csv").realgdp }));
    expect([cycle[0], cycle[100], cycle[202]]).toEqual(near([0.867836582, 0.350046163, -2.589931452], 7));
  });

  test("solves the dense normal equations, with any gaps", () => {
    const entry = fc.oneof({ arbitrary: fc.integer({ min: -99, max: 99 }), weight: 4 }, fc.constant(NaN));
    const holds = (inner, smoothing) => {
      const y = [3, ...inner, -1];
      const second = Matrix.zeros(y.length - 2, y.length);
      for (let t = 0; t < y.length - 2; t++) [1, -2, 1].forEach((value, j) => second.set(t, t + j, value));
      const weights = Matrix.diag(y.map((value) => Number(!Number.isNaN(value))));
      const normal = second.transpose().mmul(second).mul(smoothing).add(weights);
      const dense = solve(normal, Matrix.columnVector(y.map((value) => value || 0))).getColumn(0);
      expect([...hodrickPrescott(Float64Array.from(y), smoothing)]).toEqual(near(dense, 6));
    };
    const smoothings = fc.constantFrom(0.5, 100, 129600);
    fc.assert(fc.property(fc.array(entry, { minLength: 1, maxLength: 25 }), smoothings, holds), { seed: 1 });
  });

  test("leaves a line whole at the smoothing of daily data", () => {
    const line = Float64Array.from({ length: 5000 }, (_, t) => 900 + 0.01 * t);
    expect(Math.max(...hodrickPrescott(line, 1.1e11).map((value, t) => Math.abs(value - line[t])))).toBeLessThan(1e-5);
  });

  test("is fitted within the sample, and looks ahead", () => {
    expect(values("hp(x, 1600)", months([50, 1, 2, 3, 90]), { sample: { from: 2, to: 4 } })).toEqual(
      near([NaN, 0, 0, 0, NaN]),
    );
    const timing = new Timing({ table: months() });
    expect(["lag(hp(x, 1600))", "lag(x, -3)"].map((source) => timing.shortestLags(source).get("x"))).toEqual([
      -Infinity,
      -3,
    ]);
  });
});

describe("a random walk is not called predictable from its own later values", () => {
  const random = new Random(5, 1);
  let level = 0;
  const walk = Array.from({ length: 240 }, () => (level += random.normal()));
  const without = (isGap) => walk.map((value, t) => (isGap(t) ? NaN : value));
  const columns = { walk, sparse: without((t) => t % 3 < 2), once: without((t) => t === 200) };
  const table = dated(
    columns,
    "monthly",
    walk.map((_, t) => 24000 + t),
  );
  const compare = (response, regressor, criterion) => ({
    method: "compare",
    response,
    models: [[], [regressor]].map((regressors, i) => ({ name: `M${i}`, family: "linear", regressors })),
    criterion,
  });
  const [cycle, held] = ["lag(hp(walk, 1600))", { kind: "squared-error", holdout: 100 }];
  const search = {
    method: "search",
    response: "diff(walk)",
    space: { kind: "regressors", candidates: [cycle, "seasons()"] },
  };

  test.each([
    [compare("diff(walk)", cycle), "filtered-response"],
    [search, "filtered-response"],
    [compare("hp(walk, 1600)", cycle), null],
    [compare("diff(walk)", "lag(diff(interpolate(sparse)))", held), "look-ahead"],
    [compare("diff(walk)", "lag(diff(interpolate(sparse)), 3)", held), null],
    [compare("diff(walk)", "lag(diff(interpolate(once)))", held), null],
  ])("%#", async (analysis, code) => {
    const { result, report } = await analyse(analysis, { table });
    const leaks = result.warnings.map((warning) => warning.code).filter((one) => /look-ahead|filtered/.test(one));
    expect(leaks).toEqual(code ? [code] : []);
    if (code) expect(report.answer).toMatch(/Caution: (a filtered regressor|some forecasts use data)/);
    if (code) expect(report.answer).not.toMatch(/is better|forecasts better/);
  });
});

describe("gaps", () => {
  const table = months([1, NaN, NaN, 7, NaN]);

  test("are filled inside a series only, and reported where they bear on the sample", () => {
    expect(values("interpolate(x)", table)).toEqual(near([1, 3, 5, 7, NaN]));
    expect(sampleOf({ table }, "interpolate(x)").warnings).toEqual([
      { code: "interpolated", message: expect.stringContaining('"x" in 2 rows, from 1999-12') },
    ]);
    const late = { table, sample: { from: "2000-02" } };
    expect(sampleOf(late, "interpolate(x)").warnings).toEqual([]);
    expect(sampleOf(late, "diff(interpolate(x))").warnings[0].message).toContain("at 2000-01");
  });

  test("the refusal spells an expression that works", () => {
    const one = months([1, 2, NaN, 8, 16]);
    expect(() => sampleOf({ table: one }, "100*dlog(x)")).toThrow("write 100 * dlog(interpolate(x)).");
    expect(sampleOf({ table: one }, "100 * dlog(interpolate(x))").length).toBe(4);
    expect(() => sampleOf({ table: one, derived: { g: "2*x", h: "g + 1" } }, "h")).toThrow(
      "define g as 2 * interpolate(x).",
    );
  });

  test("what cannot be computed is not filled", () => {
    expect(() => sampleOf({ table: months([1, 2, 0, 8, 16]) }, "interpolate(log(x))")).toThrow(/at 2000-01.*log of/);
  });

  test("a running sum starts with the sample, and does not pass a gap", () => {
    expect(values("cumsum(diff(x))", months())).toEqual([NaN, 1, 3, 7, 15]);
    expect(values("cumsum(x)", months(), { sample: { from: 3 } })).toEqual([NaN, NaN, 4, 12, 28]);
    const data = { table: months([1, 2, NaN, 8, 16]) };
    expect(() => sampleOf(data, "cumsum(x)")).toThrow("write cumsum(interpolate(x))");
    expect(() =>
      buildSample({ table: tableOf({ x: [1, NaN, 2] }) }, [{ expression: "cumsum(x)", path: [] }], false),
    ).toThrow(/gap/);
  });
});

test("in a panel each unit is filled, summed and filtered by itself", () => {
  const panel = { unit: "firm", units: Int32Array.of(0, 1, 0, 1, 0, 1), periods: Int32Array.of(0, 0, 1, 1, 2, 2) };
  const table = { ...tableOf({ x: [1, 10, NaN, 20, 5, NaN], z: [1, 9, 2, 6, 3, 3] }), panel };
  expect(values("interpolate(x)", table)).toEqual([1, 10, 3, 20, 5, NaN]);
  expect(values("cumsum(z)", table)).toEqual([1, 9, 3, 15, 6, 18]);
  expect(values("hp(z, 100)", table)).toEqual(near([0, 0, 0, 0, 0, 0]));
  expect(values("trend()", table)).toEqual([1, 1, 2, 2, 3, 3]);
});
