import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readJoined } from "../../../main/files/read-joined";
import { formatPeriod } from "../../../shared/data/calendar";
import { buildSample } from "../../../shared/data/sample";
import { read, refusal } from "../../support/reading";

const file = (name, text, options = {}) => ({ source: { name, bytes: Buffer.from(text) }, options });
const csv = (name, rows) => `date,${name}\n${rows.map(([date, value]) => `${date},${value ?? ""}`).join("\n")}\n`;
const run = (frequency, first, values) => values.map((value, i) => [formatPeriod(frequency, first + i), value]);
const QUARTERS = csv("y", run("quarterly", 8000, [1, 2, 3, 4]));
const MONTHS = csv("y", run("monthly", 24000, [1, 2, 3, 4, 5, 6, 7]));

async function joined(first, second, how = {}) {
  const { table, warnings, joins } = await readJoined(
    { ...file("a.csv", first), joins: [{ ...file("b.csv", second), ...how }] },
    "typed",
  );
  const values = Array.from(table.columns.at(-1).values, (value) => (Number.isNaN(value) ? null : value));
  return { table, values, warnings, codes: warnings.map(({ code }) => code), ...joins[0] };
}

/** The weekdays from one date to another, each with its day of the month. */
function weekdays(from, to) {
  const rows = [];
  for (const day = new Date(from); day <= new Date(to); day.setUTCDate(day.getUTCDate() + 1))
    if (day.getUTCDay() % 6 !== 0) rows.push([day.toISOString().slice(0, 10), day.getUTCDate()]);
  return rows;
}

describe("at one frequency", () => {
  test("rows are matched by date, and the first file keeps its own", async () => {
    const other = "year,quarter,x\n2001,1,9\n2000,4,8\n2000,3,7\n";
    expect(await joined(QUARTERS, other)).toMatchObject({ values: [null, null, 7, 8], columns: ["x"], codes: [] });
  });

  test("a holiday of one market is missing, not filled", async () => {
    const days = weekdays("2024-01-01", "2024-01-09");
    expect((await joined(csv("y", days), csv("x", days.toSpliced(2, 1)))).values).toEqual([1, 2, null, 4, 5, 8, 9]);
  });

  test("weeks dated on another day go to the next date, with a warning", async () => {
    const weeks = (name, first) =>
      csv(
        name,
        [0, 1, 2].map((week) => [formatPeriod("daily", first + 7 * week), week]),
      );
    expect(await joined(weeks("y", 19000), weeks("x", 19002))).toMatchObject({
      values: [null, 0, 1],
      codes: ["weeks-shifted"],
    });
  });
});

describe("from a higher frequency", () => {
  const february = csv("x", run("monthly", 24001, [2, 3, 4, 5, 6, 7, null, 9, 10, 11]));

  test.each([
    [undefined, [null, 5, null, null], "2000Q1, 2000Q3 and 2000Q4"],
    ["sum", [null, 15, null, null], "2000Q1, 2000Q3 and 2000Q4"],
    ["last", [3, 6, 9, null], "2000Q4"],
  ])("%s: a period covered in part is missing, and named", async (aggregate, values, named) => {
    const warnings = [{ code: "partial-period", message: expect.stringContaining(`part of ${named},`) }];
    expect(await joined(QUARTERS, february, { aggregate })).toMatchObject({ values, warnings });
  });

  test("trading days make a month, unless the file stops before its end", async () => {
    const days = csv("x", weekdays("2000-01-03", "2000-04-20"));
    // pandas: resample("M").mean() and .last()
    expect((await joined(MONTHS, days)).values.slice(0, 4)).toEqual([341 / 21, 307 / 21, 376 / 23, null]);
    expect((await joined(MONTHS, days, { aggregate: "last" })).values.slice(0, 4)).toEqual([31, 29, 31, null]);
  });

  test("a week counts in the month of its date, and all must be there", async () => {
    const fridays = weekdays("2000-01-07", "2000-04-28").filter((_, i) => i % 5 === 0);
    const weeks = csv(
      "x",
      fridays.map(([date]) => [date, date === "2000-02-04" ? null : 1]),
    );
    expect((await joined(MONTHS, weeks, { aggregate: "sum" })).values.slice(0, 5)).toEqual([4, null, 5, 4, null]);
  });

  test("any months give the quarters of a plain grouping", async () => {
    const months = fc.array(fc.option(fc.integer({ min: 0, max: 99 }), { freq: 12 }), { minLength: 3, maxLength: 14 });
    const holds = async (start, rest) => {
      const values = [1, 1, 1, 1, 1, 1, ...rest];
      const sums = [0, 1, 2, 3].map((quarter) => {
        const own = [0, 1, 2].map((month) => values[3 * quarter + month - start] ?? NaN);
        return own.some(Number.isNaN) ? null : own[0] + own[1] + own[2];
      });
      const found = await joined(QUARTERS, csv("x", run("monthly", 24000 + start, values)), { aggregate: "sum" });
      expect(found.values).toEqual(sums);
    };
    await fc.assert(fc.asyncProperty(fc.integer({ min: -3, max: 6 }), months, holds), { seed: 1, numRuns: 60 });
  });
});

describe("from a lower frequency", () => {
  const quarters = csv("x", run("quarterly", 8000, [3, 6, 9]));

  test("it must be asked for", () =>
    expect(joined(MONTHS, quarters)).rejects.toThrow(/b.csv: It is quarterly.*"aggregate"/));

  test.each([
    ["mean", [3, 3, 3, 6, 6, 6, 9]],
    ["sum", [1, 1, 1, 2, 2, 2, null]],
    ["last", [null, null, 3, null, null, 6, null]],
  ])("%s", async (aggregate, values) => {
    expect(await joined(MONTHS, quarters, { aggregate })).toMatchObject({ values, codes: ["lower-frequency"] });
  });
});

test.each([
  ["a name that is taken", QUARTERS, QUARTERS, /already have "y".*prefix/],
  ["no dates", QUARTERS, "x\n1\n2\n", /this one has no dates/],
  ["no dates in the first", "y\n1\n2\n", MONTHS, /the first has no dates/],
  ["no period in common", QUARTERS, csv("x", run("quarterly", 7000, [1, 2])), /1750Q1 to 1750Q2.*2000Q1 to 2000Q4/],
])("%s is refused", (_, first, second, cause) => expect(joined(first, second)).rejects.toThrow(cause));

test("a prefix parts the names", async () => {
  expect(await joined(QUARTERS, MONTHS, { prefix: "m_" })).toMatchObject({
    columns: ["m_y"],
    account: "b.csv (monthly values averaged)",
  });
});

test("a period that a file leaves out gets a row on request, and can then be filled", async () => {
  const text = csv("x", run("monthly", 24000, [1, 2, 3, 4, 5, 6]).toSpliced(3, 1));
  const sample = ({ table }) => buildSample({ table }, [{ expression: "interpolate(x)", path: [] }], true);
  await expect(read(text).then(sample)).rejects.toThrow(/addSkippedPeriods/);
  const whole = await read(text, { addSkippedPeriods: true });
  expect([whole.codes, [...sample(whole).terms[0][0].values]]).toEqual([[], [1, 2, 3, 4, 5, 6]]);
  expect(await refusal("x\n1\n2\n", { addSkippedPeriods: true })).toMatch(/undated/);
});
