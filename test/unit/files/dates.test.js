import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read, refusal } from "../../support/reading";

const file = (dates, name = "date") => `${name}\tx\n${dates.map((date, i) => `${date}\t${i}\n`).join("")}`;
const dated = (dates, options, name) => read(file(dates.split("|"), name), options);

describe("forms of dates", () => {
  test.each([
    "1990Q4|1991Q1|1991Q2",
    "1990-q4|1991-q1|1991-q2",
    "Q4 1990|Q1 1991|Q2 1991",
    "4Q1990|1Q1991|2Q1991",
    "1990:4|1991:1|1991:2",
    "1990:04|1991:01|1991:02",
    "1990.4|1991.1|1991.2",
    "1990.75|1991|1991.25",
    "19904|19911|19912",
    "1990 IV|1991 I|1991 II",
    "1990T4|1991T1|1991T2",
    "4. Quartal 1990|1. Quartal 1991|2. Quartal 1991",
    "1990-12-31|1991-03-29|1991-06-28",
    "1990-10|1991-01|1991-04",
    "Dec 1990|Mar 1991|Jun 1991",
    "199010|199101|199104",
  ])("quarters: %s", async (dates) => {
    expect(await dated(dates)).toMatchObject({
      dates: ["1990Q4", "1991Q1", "1991Q2"],
      columns: { x: [0, 1, 2] },
      codes: [],
    });
  });

  test.each([
    "1990M12|1991M01|1991M02",
    "1990m12|1991m1|1991m2",
    "1990-12|1991-01|1991-02",
    "12/1990|1/1991|2/1991",
    "199012|199101|199102",
    "1990.12|1991.01|1991.02",
    "1990.917|1991|1991.083",
    "December 1990|January 1991|February 1991",
    "1990 DEC|1991 JAN|1991 FEB",
    "déc. 1990|janv. 1991|févr. 1991",
    "Dez 1990|Jän 1991|Feb 1991",
    "dic-1990|ene-1991|feb-1991",
    "1990年12月|1991年1月|1991年2月",
    "декабрь 1990|январь 1991|февраль 1991",
    "31/12/1990|31/01/1991|28/02/1991",
    "01.12.1990|01.01.1991|01.02.1991",
    "33208|33239|33270",
  ])("months: %s", async (dates) => {
    expect(await dated(dates)).toMatchObject({ dates: ["1990-12", "1991-01", "1991-02"], codes: [] });
  });

  test.each([
    "2024-02-28|2024-02-29|2024-03-01",
    "2/28/2024|2/29/2024|3/1/2024",
    "20240228|20240229|20240301",
    "28feb2024|29feb2024|01mar2024",
    "Feb 28, 2024|Feb 29, 2024|Mar 1, 2024",
    "Wednesday, February 28th, 2024|Thu Feb 29 2024|1 March 2024",
    "28. Februar 2024|29 de febrero de 2024|1er mars 2024",
    "2024-02-28T23:30:00-05:00|2024-02-29T00:00:00Z|2024-03-01 00:00:00+09:00",
    "2/28/2024 4:00 PM|2/29/2024 4:00 PM|3/1/2024 4:00 PM",
    "1709078400|1709164800|1709251200",
  ])("days: %s", async (dates) => {
    expect(await dated(dates)).toMatchObject({
      frequency: "daily",
      dates: ["2024-02-28", "2024-02-29", "2024-03-01"],
      codes: [],
    });
  });

  test.each([
    "1999|2000|2001",
    "1999/00|2000/01|2001/02",
    "1999-2000|2000-2001|2001-2002",
    "FY1999|FY2000|FY2001",
    "1999-12-31|2000-12-29|2001-12-31",
  ])("years: %s", async (dates) =>
    expect(await dated(dates)).toMatchObject({ dates: ["1999", "2000", "2001"], codes: [] }),
  );

  test("weeks, half-years and every fifth year", async () => {
    expect(await dated("2024-01-02|2024-01-08|2024-01-16|2024-01-22|2024-01-29")).toMatchObject({
      frequency: "weekly",
      codes: [],
    });
    expect(await dated("2020-W52|2020-W53|2021-W01")).toMatchObject({
      frequency: "weekly",
      dates: ["2020-12-21", "2020-12-28", "2021-01-04"],
    });
    expect(await dated("1990S1|1990S2|1991S1")).toMatchObject({ frequency: "irregular", codes: [] });
    expect(await dated("1990|1995|2000", {}, "year")).toMatchObject({ frequency: "irregular", codes: [] });
  });

  test("columns for the year, the month and the day", async () => {
    expect((await read("Jahr;Monat;x\n1990;Dezember;1\n1991;Januar;2\n;Februar;3\n")).dates).toEqual([
      "1990-12",
      "1991-01",
      "1991-02",
    ]);
    expect((await read("x,day,month,year\n5,31,12,1990\n6,1,1,1991\n")).dates).toEqual(["1990-12-31", "1991-01-01"]);
    expect((await read("year,quarter,x\n1990,Q3,1\n,Q4,2\n1991,Q1,3\n,Q2,4\n")).dates).toEqual([
      "1990Q3",
      "1990Q4",
      "1991Q1",
      "1991Q2",
    ]);
  });

  test("years of two digits run on across the century, and the user is told", async () => {
    expect(await dated("Dec-99|Jan-00|Feb-00")).toMatchObject({
      dates: ["1999-12", "2000-01", "2000-02"],
      codes: ["two-digit-years"],
    });
    const century = Array.from({ length: 95 }, (_, i) => `31-Dec-${String(1926 + i).slice(2)}`).join("|");
    expect((await dated(century)).dates.slice(0, 1)).toEqual(["1926"]);
    expect(await dated("Jan-29|Feb-29", { firstYear: 1900 })).toMatchObject({
      dates: ["1929-01", "1929-02"],
      codes: [],
    });
  });

  test("any run of days, months or quarters comes back, in either direction", async () => {
    const steps = { daily: [0, 1], weekly: [0, 7], monthly: [1, 0], quarterly: [3, 0], annual: [12, 0] };
    const holds = async (start, frequency, count, reversed) => {
      const [months, days] = steps[frequency];
      const dates = Array.from({ length: count }, (_, i) =>
        new Date(Date.UTC(1900, start + i * months, 1 + i * days)).toISOString().slice(0, 10),
      );
      const found = await read(file(reversed ? dates.toReversed() : dates));
      expect([found.frequency, found.codes, found.columns.x[0]]).toEqual([frequency, [], reversed ? count - 1 : 0]);
      expect(found.dates[0].slice(0, 4)).toBe(dates[0].slice(0, 4));
    };
    const property = fc.asyncProperty(
      fc.nat(1500),
      fc.constantFrom(...Object.keys(steps)),
      fc.integer({ min: 2, max: 60 }),
      fc.boolean(),
      holds,
    );
    await fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe("the order of day and month", () => {
  test("is asked for when nothing tells it", async () => {
    const dates = "03/04/2020|04/04/2020|05/04/2020";
    expect(await refusal(file(dates.split("|")))).toMatch(
      /"03\/04\/2020" are ambiguous.*"dmy" \(day first, 2020-04-03\).*--date-order/,
    );
    expect((await dated(dates, { dateOrder: "dmy" })).frequency).toBe("daily");
    expect((await dated(dates, { dateOrder: "mdy" })).dates).toEqual(["2020-03", "2020-04", "2020-05"]);
  });

  test("is taken from the spacing of several years, with a warning", async () => {
    const dates = Array.from({ length: 24 }, (_, i) => `${1 + (i % 12)}/1/${1990 + Math.floor(i / 12)}`).join("|");
    expect(await dated(dates)).toMatchObject({ frequency: "monthly", codes: ["date-order-assumed"] });
  });

  test("is no question if both orders agree, or if the dates do not date the rows", async () => {
    expect((await dated("01/01/1990|01/01/1991")).dates).toEqual(["1990", "1991"]);
    expect((await dated("03/04/1950|07/02/1981|01/09/1944|02/02/1975", {}, "born")).frequency).toBe("undated");
  });
});

describe("faults in a time series", () => {
  test("a repeated and a skipped period are named", async () => {
    const { warnings } = await dated("1990Q1|1990Q2|1990Q2|1990Q3|1991Q1|1991Q2");
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("1990Q2"),
      expect.stringContaining("from 1990Q3 to 1991Q1"),
    ]);
  });

  test("weekends and holidays are no gap, but a lost month is", async () => {
    expect((await dated("2024-03-26|2024-03-27|2024-03-28|2024-04-02|2024-04-03")).codes).toEqual([]);
    const days = [4, 5, 6, 7, 8].flatMap((day) => [`2024-03-0${day}`]).concat("2024-04-15", "2024-04-16", "2024-04-17");
    expect((await dated(days.join("|"))).codes).toEqual(["skipped-period"]);
  });

  test.each([
    ["2023-02-27|2023-02-28|2023-02-29|2023-03-01|2023-03-02", /"2023-02-29".*line 4/],
    ["1990Q3|1990Q4|1990|1991Q1|1991Q2", /"1990".*line 4/],
    ["1990Q1|1990Q2||1990Q4|1991Q1", /no date on line 4/],
  ])("a row that is not dated like the rest is refused by line: %s", async (dates, cause) => {
    expect(await refusal(file(dates.split("|")))).toMatch(cause);
    expect((await dated(dates, { dateColumn: false })).columns.x).toEqual([0, 1, 2, 3, 4]);
  });
});

describe("rows that are no time series keep their order", () => {
  test.each([
    ["a panel", "1991|1990|1992|1991|1990|1992"],
    ["a pooled cross-section", "1985|1985|1985|1978|1978|1978"],
    ["one year", "2020|2020|2020|2020|2020|2020"],
    ["years of founding", "1987|1923|2001|1955|1890|1999"],
    ["years of founding, sorted", "2001|1999|1987|1955|1923|1890"],
  ])("%s", async (_, years) => {
    const { frequency, columns } = await dated(years, {}, "year");
    expect([frequency, columns]).toEqual(["undated", { year: years.split("|").map(Number), x: [0, 1, 2, 3, 4, 5] }]);
  });

  test("measurements that look like years, and a count called t", async () => {
    expect((await dated("1995|1993|1994|1996|1997", {}, "hours")).frequency).toBe("undated");
    expect((await dated("1|2|3|4|5", {}, "t")).frequency).toBe("undated");
    expect((await dated("1001|1002|1003|1004|1005", {}, "household")).frequency).toBe("undated");
  });

  test("a quantity called m beside a year, and dates that cannot be read", async () => {
    expect((await read("year,m\n1990,1\n1991,2\n1992,3\n")).frequency).toBe("annual");
    expect((await dated("spring|summer|autumn")).codes).toEqual(["dates-not-read"]);
  });

  test("several times a day are put oldest first, and keep their column", async () => {
    const { frequency, columns } = await dated("2024-01-03 09:30|2024-01-02 16:00|2024-01-02 09:30");
    expect([frequency, columns.x, columns.date[0]]).toEqual(["undated", [2, 1, 0], "2024-01-02 09:30"]);
  });

  test("a column can be named as the dates", async () => {
    expect((await dated("1987|1923|2001", { dateColumn: "founded" }, "founded")).columns.x).toEqual([1, 0, 2]);
    expect(await refusal("a,b\n1.5,2\n3,4\n", { dateColumn: "a" })).toMatch(/"a" does not hold dates/);
  });
});

describe("as publishers write them", () => {
  const table = (name, dates) => `${name},x\n${dates.map((date, i) => `${date},${i}.5\n`).join("")}`;
  const QUARTERS = ["1990Q2", "1990Q3", "1990Q4", "1991Q1", "1991Q2"];

  test.each([
    ["DATES", [1990.25, 1990.5, 1990.75, 1991, 1991.25]],
    ["decimal year", [1990.375, 1990.625, 1990.875, 1991.125, 1991.375]],
    ["yyyyq", [19902, 19903, 19904, 19911, 19912]],
    ["YearQtr", [199002, 199003, 199004, 199101, 199102]],
    ["date", [1990.02, 1990.03, 1990.04, 1991.01, 1991.02]],
    ["period", ["1990 Q2", "Q3", "Q4", "1991 Q1", "Q2"]],
    ["period", ["Apr-Jun 1990", "Jul-Sep 1990", "Oct-Dec 1990", "Jan-Mar 1991", "Apr-Jun 1991"]],
  ])("quarters under %s: %j", async (name, dates) => {
    expect(await read(table(name, dates))).toMatchObject({ dates: QUARTERS, codes: [] });
  });

  test("199001 to 199004 are months within one year, or if the user says so", async () => {
    const [one, two] = [
      [199001, 199002, 199003, 199004],
      [199002, 199003, 199004, 199101],
    ].map((dates) => table("date", dates));
    const readings = [read(one), read(one, { frequency: "quarterly" }), read(two, { frequency: "monthly" })];
    expect((await Promise.all(readings)).map(({ dates }) => dates[3])).toEqual(["1990-04", "1990Q4", "1991-01"]);
  });

  test("a rolling period is dated by its middle month, as the ONS does", async () => {
    const spans = ["Sep-Nov 1992", "Oct to Dec 1992", "Nov-Jan 1993", "Dec 1992 - Feb 1993"];
    const { dates, notes } = await read(table("when", spans));
    expect([dates, notes]).toEqual([
      ["1992-10", "1992-11", "1992-12", "1993-01"],
      [expect.stringContaining("the middle one")],
    ]);
    const starts = [
      ["Oct-Dec 99", "Nov-Jan 00", "Dec-Feb 00"],
      ["Jan-Dec 1999", "Feb-Jan 2000", "Mar-Feb 2000"],
    ].map(async (others) => (await read(table("when", others))).dates);
    expect(await Promise.all(starts)).toEqual([
      ["1999-11", "1999-12", "2000-01"],
      ["1999-12", "2000-01", "2000-02"],
    ]);
  });

  test("a span of days is no rolling period", async () => {
    expect((await read(table("when", ["Jan 29 - Feb 25", "Feb 26 - Mar 25", "Mar 26 - Apr 22"]))).dates).toBeNull();
  });

  test("with points, the month is first only if nothing else spaces the dates evenly", async () => {
    const dates = [1990, 1991].flatMap((year) => ["01", "04", "07", "10"].map((month) => `${month}.01.${year}`));
    expect(await read(table("date", dates))).toMatchObject({ frequency: "quarterly", codes: ["date-order-assumed"] });
  });

  test("a column that could date the rows is pointed out, and a counter is not", async () => {
    const text = table("stamp", [19902, 19903, 19904, 19911, 19912]);
    expect((await read(text)).warnings).toEqual([
      {
        code: "possible-dates",
        message: expect.stringMatching(/"stamp" could date them: quarterly, with 1990Q2 first/),
      },
    ]);
    expect((await read(text, { dateColumn: "stamp" })).dates).toEqual(QUARTERS);
    expect((await read(table("account", [40007, 40008, 40009, 40010, 40011]))).codes).toEqual([]);
  });
});
