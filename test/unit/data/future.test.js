import { expect, it } from "vitest";
import { dayNumber } from "../../../shared/data/calendar";
import { futureLabels, futureTerms } from "../../../shared/data/future";
import { buildSample } from "../../../shared/data/sample";
import { tableOf } from "../../support/analysis";

const dated = (frequency, ...periods) => ({ frequency, periods: Int32Array.from(periods) });
const requestsOf = (...sources) => sources.map((expression) => ({ expression, path: [], categories: "all-but-first" }));

function continued(data, sources, steps) {
  const sample = buildSample(data, requestsOf("y", ...sources), true);
  const terms = futureTerms(
    data,
    requestsOf(...sources),
    { ...sample, terms: sample.terms.slice(1) },
    { steps, response: "y" },
  );
  return terms.flat().map(({ values }) => Array.from(values.subarray(sample.length)));
}

it.each([
  [dated("quarterly", 4 * 1999 + 1, 4 * 1999 + 2), ["1999Q4", "2000Q1"]],
  [dated("weekly", dayNumber(2020, 2, 15), dayNumber(2020, 2, 22)), ["2020-02-29", "2020-03-07"]],
  [dated("daily", dayNumber(2024, 1, 3), dayNumber(2024, 1, 4)), ["2024-01-05", "2024-01-08"]],
  [dated("daily", dayNumber(2024, 1, 5), dayNumber(2024, 1, 6)), ["2024-01-07", "2024-01-08"]],
  [undefined, ["row 3", "row 4"]],
])("names the rows after a sample: case %#", (calendar, labels) => {
  const sample = buildSample({ table: tableOf({ y: [1, 2] }, calendar) }, requestsOf("y"), true);
  expect(futureLabels(sample, 2)).toEqual(labels);
});

const table = tableOf(
  { year: [2000, 2001, 2002, 2003], y: [1, 2, 4, NaN], x: [5, 6, 7, 8] },
  dated("annual", 2000, 2001, 2002, 2003),
);

it("takes future values from later rows, from lags and from the calendar", () => {
  expect(continued({ table }, ["lag(x, 1)", "year > 2003"], 2)).toEqual([
    [7, 8],
    [0, 1],
  ]);
  expect(() => continued({ table }, ["x"], 2)).toThrow(/"x" at 2004.*only 1 step/);
});

it("never reads the response beyond the sample", () => {
  const data = { table, sample: { to: "2001" }, derived: { twice: "2*y" } };
  expect(continued(data, ["lag(twice, 1)"], 1)).toEqual([[4]]);
  expect(() => continued(data, ["lag(twice, 1)"], 2)).toThrow(/at 2003/);
});
