import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseExpression } from "../../../shared/data/expression";
import { expressionText, withNames } from "../../../shared/data/expression-text";
import { buildSample } from "../../../shared/data/sample";
import { rowsInRange } from "../../../shared/data/sample-range";
import { summands, withRenamed } from "../../../shared/data/source-text";
import { changesStated, dataInUse } from "../../../shared/study/data-in-use";
import { analyse, tableOf } from "../../support/analysis";

const dated = (frequency, first, length) => ({ frequency, periods: Int32Array.from({ length }, (_, i) => first + i) });
const table = tableOf({ x: [1, 2, 4, 8, 16, 32], z: [1, 1, NaN, 1, 1, 1] }, dated("quarterly", 4 * 1984, 6));
const sampleOf = (given, expression, ordered = false) =>
  buildSample(dataInUse({ table, ...given }), [{ expression, path: [] }], ordered);
const valuesOf = (...args) => [...sampleOf(...args).terms[0][0].values];

test("a bound may be written as gretl, EViews and Stata write it", () => {
  expect(rowsInRange(table, { from: "1984:2", to: "1985:Q1" })).toEqual({ first: 1, end: 5 });
  const months = tableOf({ x: Array(14).fill(1) }, dated("monthly", 12 * 1984, 14));
  expect(rowsInRange(months, { from: "1984:02", to: "1984m12" })).toEqual({ first: 1, end: 12 });
  expect(() => rowsInRange(table, { from: "1984:7" })).toThrow(/Write it as 1990, 1990Q1/);
});

describe("a row filter", () => {
  test("comes after lags and differences, and before means", () => {
    expect(valuesOf({ filter: "x != 4" }, "lag(x)")).toEqual([1, 4, 8, 16]);
    expect(valuesOf({ filter: "x > 2" }, "diff(x)", true)).toEqual([2, 4, 8, 16]);
    expect(valuesOf({ filter: "x == 2 | x == 8" }, "demean(x)")).toEqual([-3, 3]);
  });

  test("that leaves a gap is refused where the order matters, and told of elsewhere", () => {
    expect(() => sampleOf({ filter: "x != 4" }, "x", true)).toThrow(/1 row inside the time series, at 1984Q3/);
    const { warnings, summary, length } = sampleOf({ filter: '1 - at("1984:3")' }, "z");
    expect([warnings.map(({ code }) => code), summary.dropped, length]).toEqual([["filter-gaps"], 0, 5]);
    expect(sampleOf({ filter: "x > 2" }, "x").warnings).toEqual([]);
  });

  test("must be a condition that some row meets", () => {
    expect(() => dataInUse({ table, filter: "x" })).toThrow(/not true or false/);
    expect(() => dataInUse({ table, filter: "log(x - 1) > 0" })).toThrow(/cannot be computed at 1984Q1/);
    expect(() => dataInUse({ table, filter: "x > 9", sample: { to: 3 } })).toThrow(
      expect.objectContaining({ path: ["data", "filter"] }),
    );
  });

  const wave = (step) => Array.from({ length: 60 }, (_, t) => Math.sin(step * t * t));
  const columns = { y: wave(1), a: wave(2), b: wave(3) };
  const models = ["a", "b"].map((name) => ({ name, family: "linear", regressors: [name] }));
  const comparison = { method: "compare", response: "y", models };

  test("in a cross-section gives the result of a file without those rows", async () => {
    const kept = Object.entries(columns).map(([name, values]) => [name, values.filter((_, t) => columns.a[t] > -0.5)]);
    const { result, report } = await analyse(comparison, { table: tableOf(columns), filter: "a > -0.5" });
    const { span, filteredInside } = result.sample;
    expect(span - filteredInside).toBe(kept[0][1].length);
    expect(report.settings.find(({ label }) => label === "Sample").value).toContain(
      `${filteredInside} that the filter`,
    );
    expect(report.methods).toMatch(/rows where a > -0.5\.$/);
    const plain = (await analyse(comparison, { table: tableOf(Object.fromEntries(kept)) })).result;
    expect([result.models, result.pairs, result.warnings]).toEqual([plain.models, plain.pairs, plain.warnings]);
  });

  test("with gaps leaves a test of a unit root without the p-value that it cannot simulate", async () => {
    let total = 0;
    const walk = tableOf({ y: columns.y.map((step) => (total += step + 0.5)) }, dated("annual", 1950, 60));
    const rivals = [[], ["lag(y, 1)"]].map((regressors, i) => ({ name: `M${i}`, family: "linear", regressors }));
    const { result } = await analyse(
      { ...comparison, response: "diff(y)", models: rivals },
      { table: walk, filter: "year() != 1973" },
    );
    expect(result.pairs).toMatchObject([{ nested: true, pValue: null }]);
  });

  test.each([
    { method: "lag-order", series: "y" },
    { method: "search", response: "y", space: { kind: "arima" } },
    { method: "search", space: { kind: "var", series: ["y", "a"] } },
    { method: "impulse-matching", series: { y: "y", a: "a" } },
    { method: "indirect", series: "y", model: { family: "arma", ar: 1 } },
    { ...comparison, criterion: { kind: "squared-error", holdout: 10, scheme: "rolling" } },
    { ...comparison, forecast: 2 },
  ])("with gaps is refused by %j", async (analysis) => {
    const data = { table: tableOf(columns, dated("annual", 1950, 60)), filter: "year() != 1973" };
    await expect(analyse(analysis, data)).rejects.toThrow(/needs consecutive rows/);
  });
});

describe("corrections and new names", () => {
  const corrections = [
    { column: "x", row: "1984Q3", value: 5, was: 4 },
    { column: "z", row: 1, value: null },
  ];

  test("reach the analysis and its report, and leave the table as it was read", () => {
    const given = { table, corrections, rename: { x: "gdp" }, filter: "gdp > 1" };
    expect(valuesOf(given, "gdp")).toEqual([2, 5, 8, 16, 32]);
    expect(table.columns[0].values[2]).toBe(4);
    expect(changesStated(given, dataInUse(given)).map(({ value }) => value)).toEqual([
      "gdp > 1, which leaves out 1 row",
      "gdp at 1984Q3, from 4 to 5; z at row 1, from 1 to missing",
      "x to gdp",
    ]);
  });

  test("are refused where the file is no longer what they were made for", () => {
    const correcting = (change) => () => dataInUse({ table, corrections: [{ ...corrections[0], ...change }] });
    expect(correcting({ was: 3 })).toThrow(/in the file it is now 4/);
    expect(correcting({ was: 3, value: 4 })).not.toThrow();
    expect(correcting({ row: "1984" })).toThrow(/not one row/);
    expect(correcting({ value: "five" })).toThrow(/must be a number/);
    expect(() => dataInUse({ table, rename: { x: "z" } })).toThrow(/a name of its own/);
    expect(() => dataInUse({ table, rename: { xx: "a" } })).toThrow(/Did you mean "x"/);
  });

  test("make numbers of a column that was text for one slip", () => {
    const column = { type: "text", name: "x", levels: ["1.5", "2o"], codes: Int32Array.of(0, 1, -1) };
    const slipped = { rows: 3, calendar: { frequency: "undated" }, columns: [column] };
    const data = dataInUse({ table: slipped, corrections: [{ column: "x", row: 2, value: "20" }] });
    expect([...data.table.columns[0].values]).toEqual([1.5, 20, NaN]);
  });
});

describe("an expression's text", () => {
  test("is renamed as its tree would be", () => {
    const pieces = ["x", "x2", "`x`", "x(-1)", "x(+2)", "log(x)", 'g == "x"', "1e3", "lag( x ,2)", "`a x`"];
    const sources = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 })
      .map((some) => some.map((one) => `(${one})`).join(" * "));
    const property = fc.property(sources, fc.constantFrom("y", "Real GDP", "exp", "a`b"), (source, name) => {
      const tree = withNames(parseExpression(source), (node) => (node.name === "x" ? { ...node, name } : node));
      expect(expressionText(parseExpression(withRenamed(source, new Map([["x", name]]), ["x"])))).toBe(
        expressionText(tree),
      );
    });
    fc.assert(property, { seed: 1 });
    const renamed = (source) => withRenamed(source, new Map([["log", "wood"]]), ["log", "log price"]);
    expect(["lag(log, 1:4)", "log(log", "log price"].map(renamed)).toEqual(["lag(wood, 1:4)", "log(wood", "log price"]);
  });

  test("is split where R would see several regressors", () => {
    expect(summands("log(kms) + law+lag(a + b, 1:4)")).toEqual(["log(kms)", "law", "lag(a + b, 1:4)"]);
    for (const one of ["(a + b)", "x + 1", "1e+3*x", "a + b > 2", "x(+1)", "a +", "`a + b`", "a * +b", "log(a + b"])
      expect(summands(one)).toEqual([one]);
  });
});
