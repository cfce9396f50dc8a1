import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nameInExpression, parseExpression } from "../../../shared/data/expression";
import { expressionText } from "../../../shared/data/expression-text";
import { SeriesEvaluator } from "../../../shared/data/series";
import { tableOf } from "../../support/analysis";

const table = tableOf({ x: [1, 2, 4, 8], y: [3, NaN, 0, -1], "real gdp": [5, 6, 7, 8] });

function values(source, data = { table }) {
  const evaluator = new SeriesEvaluator(data);
  return Array.from(evaluator.evaluate(evaluator.parse(source)).values);
}

describe("values", () => {
  // As R gives them.
  test.each([
    ["-2^2", -4],
    ["2^3^2", 512],
    ["2^-1", 0.5],
    ["8/4/2", 1],
    ["1-2-3", -4],
    ["1+2*3", 7],
    ["1+1 > 1", 1],
    ["1.5e2 + .5", 150.5],
    ["1 | 0 & 0", 1],
    ["2 > 1 & 3 > 2", 1],
    ["0 || -3 && 2", 1],
  ])("%s", (source, value) => expect(values(source)[0]).toBe(value));

  test.each([
    ["lag(x)", [NaN, 1, 2, 4]],
    ["lag(x, -2)", [4, 8, NaN, NaN]],
    ["lag(x, 9)", [NaN, NaN, NaN, NaN]],
    ["diff(diff(x))", [NaN, NaN, 1, 2]],
    ["x(-1) + x(+1)", [NaN, 5, 10, NaN]],
    ["diff(x, 2)", [NaN, NaN, 3, 6]],
    ["x > 1 & y > 0", [0, NaN, 0, 0]],
    ["x > 2 & y > 0", [0, 0, 0, 0]],
    ["x > 1 | y > 0", [1, 1, 1, 1]],
    ["y > 0", [1, NaN, 0, 0]],
    ["y^0", [1, NaN, 1, 1]],
    ["demean(x)", [-2.75, -1.75, 0.25, 4.25]],
    ["real gdp", [5, 6, 7, 8]],
    ["`real gdp` - abs(y)", [2, NaN, 7, 7]],
  ])("%s", (source, expected) => expect(values(source)).toEqual(expected));

  test("dlog, and detrend as residuals(lm(x ~ seq(x)))", () => {
    expect(values("dlog(x)")[3]).toBeCloseTo(Math.LN2, 14);
    expect(values("detrend(x)")).toEqual([0.7, -0.6, -0.9, 0.8].map((value) => expect.closeTo(value, 12)));
  });

  test("a mean is taken within the sample, and a lag reaches before it", () => {
    const data = { table, sample: { from: 3 } };
    expect([values("demean(x)", data).slice(2), values("lag(x)", data).slice(2)]).toEqual([
      [-2, 2],
      [2, 4],
    ]);
  });

  test("a lag is never another period's value", () => {
    const gapped = tableOf({ x: [1, 2, 3] }, { frequency: "annual", periods: Int32Array.of(1990, 1991, 1993) });
    expect(values("lag(x)", { table: gapped })).toEqual([NaN, 1, NaN]);
  });

  test("any arithmetic gives what JavaScript gives", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom(["x", 8], ["y", -1], ["2.5", 2.5], ["0", 0]),
        tie("tree").map(([text, value]) => [`-(${text})`, -value]),
        fc.tuple(tie("tree"), fc.constantFrom("+", "-", "*", "/"), tie("tree")).map(([[p, a], sign, [q, b]]) => {
          const value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[sign];
          return [`(${p}${sign}${q})`, Number.isFinite(value) ? value : NaN];
        }),
      ),
    }));
    fc.assert(
      fc.property(tree, ([text, value]) => Object.is(values(text)[3], value)),
      { seed: 1, numRuns: 500 },
    );
  });

  test("any expression is written as text that parses back to it", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("x", "2", "trend()", 'at("1990")'),
        tie("tree").map((text) => `(-${text})`),
        fc
          .tuple(tie("tree"), fc.constantFrom(..."| & < == + - * / ^".split(" ")), tie("tree"))
          .map((parts) => `(${parts.join(" ")})`),
      ),
    }));
    const holds = (text) =>
      void expect(parseExpression(expressionText(parseExpression(text)))).toEqual(parseExpression(text));
    fc.assert(fc.property(tree, holds), { seed: 4, numRuns: 500 });
  });

  test("any name can be spelt", () => {
    const spelt = (name) => void expect(parseExpression(nameInExpression(name))).toEqual({ kind: "name", name });
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'ab1 `.ß_("€'), minLength: 1 }), spelt), {
      seed: 2,
      numRuns: 300,
    });
  });
});

describe("refusals", () => {
  test.each([
    ["", /empty/],
    ["x +", /at the end/],
    ["(x", /closing bracket/],
    ["x y", /backquotes/],
    ["ln(x)", /"log"/],
    ["constructor(x)", /no function/],
    ["__proto__", /no column/],
    ["lag(x, y)", /whole number/],
    ["log(x, 2)", /too many/],
    ["hp(x)", /too few.*hp\(x, 1600\)/],
    ["log()", /too few/],
    ["trend(x)", /too many/],
    ["diff(x, 0)", /from 1 up/],
    ["dlog(x, -1)", /from 1 up/],
    ["hp(x, -5)", /above 0/],
    ["x(1)", /lag\(x, 1\) or x\(-1\)/],
    ["x(-1 to -4)", /lag\(x, 1:4\)/],
    ["L2.x", /Write it as lag\(x, 2\)/],
    ["D2.x", /Write it as diff\(diff\(x\)\)/],
    ["2*lag(x, 1:4)", /whole regressor/],
    ["2*seasons()", /whole regressor/],
    ["0 < x < 1", /chains/],
    ["1e999", /below 1e308/],
    [`${"(".repeat(65)}x${")".repeat(65)}`, /nested more than 64/],
    ["x+".repeat(2001), /longer than 4000/],
  ])("%.20s", (source, cause) => expect(() => values(source)).toThrow(cause));

  test("a derived series that depends on itself", () => {
    expect(() => values("a", { table, derived: { a: "b + 1", b: "a" } })).toThrow(/depends on itself/);
  });

  test("the longest chain of the longest expressions does not exhaust the stack", () => {
    const derived = Object.fromEntries(
      Array.from({ length: 63 }, (_, i) => [`d${i}`, `${i ? `d${i - 1}` : "x"}${"+1".repeat(1990)}`]),
    );
    expect(values("d62", { table, derived })[0]).toBe(1 + 63 * 1990);
  });

  test("any run of tokens gives finite or missing values, or an input error", () => {
    const token = fc.constantFrom(
      ...'x y 0 2 1e308 + - * / ^ < == ( ( ) ) , ` " log( lag( dlog( detrend( sqrt( exp( $ . & | hp( cumsum( interpolate( trend() from( at( x('.split(
        " ",
      ),
    );
    const holds = (tokens) => {
      try {
        return values(tokens.join("")).every((value) => Math.abs(value) !== Infinity);
      } catch (error) {
        return error.name === "InputError";
      }
    };
    fc.assert(fc.property(fc.array(token, { maxLength: 8 }), holds), { seed: 3, numRuns: 10_000 });
  });
});
