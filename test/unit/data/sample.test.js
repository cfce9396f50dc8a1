import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { civilDate, dayNumber, daysCovered, firstDay, formatPeriod, rowTime } from "../../../shared/data/calendar";
import { describeSeries } from "../../../shared/data/describe";
import { buildSample } from "../../../shared/data/sample";
import { rowsInRange } from "../../../shared/data/sample-range";
import { tableOf } from "../../support/analysis";

const quarters = (...steps) => ({ frequency: "quarterly", periods: Int32Array.from(steps, (step) => 4 * 1990 + step) });
const sampleOf = (table, expressions, { ordered = false, categories, ...rest } = {}) =>
  buildSample(
    { table, ...rest },
    expressions.map((expression, i) => ({ expression, path: [i], categories })),
    ordered,
  );
const regions = {
  type: "text",
  name: "region",
  levels: ["south", "north", "east"],
  codes: Int32Array.of(0, 1, -1, 2, 1),
};
const withRegions = {
  ...tableOf({ x: [1, 2, 3, 4, 5] }),
  columns: [...tableOf({ x: [1, 2, 3, 4, 5] }).columns, regions],
};

describe("the calendar", () => {
  test("known days", () => {
    expect([dayNumber(1970, 1, 1), dayNumber(2000, 3, 1), dayNumber(1900, 3, 1)]).toEqual([0, 11_017, -25_508]);
    expect(civilDate(19_782)).toEqual({ year: 2024, month: 2, day: 29 });
    expect(rowTime({ frequency: "daily", periods: [dayNumber(2024, 7, 2)] }, 0)).toBe(2024.5);
    expect(["2023-02-29", "1990Q5", "1990-13", "soon"].map(daysCovered)).toEqual([null, null, null, null]);
  });

  test("a written period covers the days up to the next", () => {
    const holds = ([frequency, start], step) => {
      const period = start + step;
      expect(daysCovered(formatPeriod(frequency, period))).toEqual([
        firstDay(frequency, period),
        firstDay(frequency, period + 1) - 1,
      ]);
    };
    const starts = fc.constantFrom(["annual", 1200], ["quarterly", 7600], ["monthly", 22_800], ["daily", -700]);
    fc.assert(fc.property(starts, fc.nat(1500), holds), { seed: 1, numRuns: 500 });
  });
});

describe("the sample range", () => {
  const table = tableOf({ x: [1, 2, 3, 4, 5, 6] }, quarters(2, 3, 4, 5, 6, 7));
  test.each([
    [{ from: "1991" }, 2, 6],
    [{ to: "1990" }, 0, 2],
    [{ from: "1990-11-15", to: "1991Q2" }, 1, 4],
    [{ from: "1900", to: "2100" }, 0, 6],
    [{ from: 2, to: 2 }, 1, 2],
  ])("%j", (range, first, end) => expect(rowsInRange(table, range)).toEqual({ first, end }));

  test.each([
    [{ from: 1991 }, /write it as text: "1991"/],
    [{ from: "1991Q3", to: "1991Q1" }, /holds no rows/],
    [{ to: "spring" }, /not a date/],
  ])("%j is refused", (range, cause) => expect(() => rowsInRange(table, range)).toThrow(cause));
});

describe("the common sample", () => {
  test("is trimmed at both ends", () => {
    const table = tableOf({ x: [1, 2, 4, 8], y: [1, 2, 3, NaN] }, quarters(0, 1, 2, 3));
    const { terms, summary } = sampleOf(table, ["diff(x)", "y"]);
    expect(terms.map(([{ values }]) => [...values])).toEqual([
      [1, 2],
      [2, 3],
    ]);
    expect(summary).toEqual({ from: "1990Q2", to: "1990Q3", dropped: 2, span: 2, droppedInside: 0 });
  });

  test.each([
    [[1, NaN, 3], quarters(0, 1, 2), "x", /missing at 1990Q2/],
    [[1, 2, 3], quarters(0, 1, 3), "x", /gap between 1990Q2 and 1990Q4/],
    [[1, 2, 3], quarters(0, 1, 1), "x", /1990Q2 occurs twice/],
    [[0, 2, 3], quarters(0, 1, 2), "dlog(x)", /at 1990Q1: it takes the log of zero/],
    [[1, 2, 0], undefined, "1/x", /row 3: it takes a division by zero/],
    [[NaN, NaN], undefined, "x", /has no values/],
  ])("refuses a time series %j by date", (x, calendar, expression, cause) => {
    expect(() => sampleOf(tableOf({ x }, calendar), [expression], { ordered: true })).toThrow(cause);
  });

  test("of a cross-section is its complete rows", () => {
    const cell = fc.oneof(fc.integer(), fc.integer(), fc.constant(NaN));
    const holds = (some) => {
      const rows = [...some, [1, 2]];
      const complete = rows.filter((row) => !row.some(Number.isNaN));
      const { terms, summary, warnings } = sampleOf(tableOf({ a: rows.map(([a]) => a), b: rows.map(([, b]) => b) }), [
        "a",
        "b",
      ]);
      expect(terms.map(([{ values }]) => [...values])).toEqual([complete.map(([a]) => a), complete.map(([, b]) => b)]);
      expect([summary.dropped, warnings.length > 0]).toEqual([
        rows.length - complete.length,
        rows.length > complete.length,
      ]);
    };
    fc.assert(fc.property(fc.array(fc.tuple(cell, cell)), holds), { seed: 2, numRuns: 200 });
  });

  test("has an indicator for each category of a text column but the first", () => {
    const [terms] = sampleOf(withRegions, ["region"], { categories: "all-but-first" }).terms;
    expect(terms.map(({ name, values }) => [name, ...values])).toEqual([
      ["region: north", 0, 1, 0, 1],
      ["region: south", 1, 0, 0, 0],
    ]);
    expect([...sampleOf(withRegions, ['x * (region == "north")']).terms[0][0].values]).toEqual([0, 2, 0, 5]);
    expect(() => sampleOf(withRegions, ["log(region)"])).toThrow(/holds text/);
  });
});

describe("the description of a series", () => {
  test("has R's figures over the sample, and a histogram of all its values", () => {
    const table = tableOf({ x: [99, 1.5, 2, NaN, 4, 10.5] });
    const { observations, missing, statistics, charts } = describeSeries({ table, sample: { from: 2 } }, "x");
    // x <- c(1.5, 2, 4, 10.5); m <- function(k) mean((x - mean(x))^k); sd(x); m(3) / m(2)^1.5; m(4) / m(2)^2 - 3
    expect(statistics.map(({ value }) => value)).toEqual(
      [4.5, 4.1432676, 1.5, 3, 10.5, 0.9375456, -0.8642662].map((value) => expect.closeTo(value, 6)),
    );
    expect([observations, missing, charts[1].panels[0].layers[0].y.reduce((a, b) => a + b)]).toEqual([4, 1, 4]);
  });

  test("of a constant, of text, and of what cannot be computed", () => {
    const flat = describeSeries({ table: tableOf({ x: [0.1, 0.1, 0.1] }) }, "x");
    expect(flat.statistics.map(({ value }) => value).filter((_, i) => [1, 5, 6].includes(i))).toEqual([0, null, null]);
    expect(describeSeries({ table: withRegions }, "region").charts[0].panels[0].y.categories).toEqual([
      "north",
      "south",
      "east",
    ]);
    expect(describeSeries({ table: withRegions }, "log(x - 1)").caution).toMatch(/row 1/);
  });
});
