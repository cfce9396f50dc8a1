import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { numberStyle } from "../../../main/files/workbook/workbook";
import { read, refusal } from "../../support/reading";

const lines = (...rows) => `${rows.join("\n")}\n`;
const namesOf = async (text, options) => Object.keys((await read(text, options)).columns);

/** A file's settings, given back as options, must read it in the same way. */
async function expectRepeatable(text, options) {
  const { settings, columns, dates } = await read(text, options);
  expect(await read(text, settings)).toMatchObject({ columns, dates });
}

describe("names over several rows", () => {
  const shiller = lines(
    "Stock market data,,,,,,,",
    ",,,,,Real,Earnings,Excess",
    ",S&P,,,,Total,Ratio,CAPE",
    ",Comp.,Dividend,Real,Real,Real,P/E10 or,CAPE",
    "Date,P,D,Price,Dividend,Price,CAPE,Yield",
    "1871.09,1,2,3,4,5,6,7",
    "1871.1,8,9,10,11,12,13,14",
  );

  test("keep the short name at the foot, and are joined where that is not enough", async () => {
    const { dates, columns, table } = await read(shiller);
    expect(dates).toEqual(["1871-09", "1871-10"]);
    expect(columns).toMatchObject({
      P: [1, 8],
      D: [2, 9],
      "Real Price": [3, 10],
      "Real Dividend": [4, 11],
      CAPE: [6, 13],
    });
    expect(table.columns[0].label).toBe("S&P Comp. P");
    expect((await namesOf(shiller, { headerRow: 5 })).slice(2, 5)).toEqual(["Price", "Dividend", "Price_2"]);
    expect((await read(shiller.replace("Date", ""))).columns.CAPE).toEqual([6, 13]);
    await expectRepeatable(shiller);
  });

  test.each([
    ["merged cells", ",US,,Japan,\nyear,GDP,CPI,GDP,CPI", ["US GDP", "US CPI", "Japan GDP", "Japan CPI"]],
    ["a row below", "year,Close,Close,Vol,Vol\nTicker,A,B,A,B", ["Close A", "Close B", "Vol A", "Vol B"]],
    [
      "a heading that does not begin its group",
      ",,US,,Japan\nyear,GDP,CPI,GDP,CPI",
      ["GDP", "US CPI", "GDP_2", "Japan CPI"],
    ],
  ])("%s", async (_, header, names) => {
    expect(await namesOf(`${header}\n1990,1,2,3,4\n1991,5,6,7,8\n1992,1,2,3,4\n`)).toEqual(["year", ...names]);
  });
});

describe("tables side by side", () => {
  const bea = lines(
    "Annual,,,Quarterly,",
    ",GDP,,,GDP",
    "1990,1.5,,1995Q1,11",
    "1991,2.5,,1995Q2,12",
    "1992,3.5,,1995Q3,13",
    ",,,1995Q4,14",
  );

  test("of two frequencies are a question", async () => {
    expect(await refusal(bea)).toMatch(/"table" to 1 \(Annual: 1990 to 1992\) or 2 \(Quarterly/);
    expect(await read(bea, { table: 1 })).toMatchObject({
      dates: ["1990", "1991", "1992"],
      columns: { GDP: [1.5, 2.5, 3.5] },
    });
    expect(await read(bea, { table: 2 })).toMatchObject({ frequency: "quarterly", columns: { GDP: [11, 12, 13, 14] } });
    expect(await refusal(bea, { table: 3 })).toMatch(/2 tables, and no table 3/);
    await expectRepeatable(bea, { table: 2 });
  });

  test("may be dated by a year and a quarter", async () => {
    const text = "Year,GDP,,Year,Qtr,GDP\n1990,1,,1990,3,4\n1991,2,,1990,4,5\n1992,3,,1991,1,6\n";
    expect((await read(text, { table: 2 })).dates).toEqual(["1990Q3", "1990Q4", "1991Q1"]);
  });

  test("of different rows are a question", async () => {
    const text = "country,gdp,,country,pop\nA,1.5,,C,3\nB,2.5,,A,4\nC,3.5,,B,5\n";
    expect(await refusal(text)).toMatch(/2 tables side by side/);
    expect((await read(text, { table: 2 })).columns).toEqual({ country: ["C", "A", "B"], pop: [3, 4, 5] });
  });

  const pairs = "2020-01-02,1,2020-01-03,4\n2020-01-03,2,2020-01-06,5\n2020-01-07,3,2020-01-07,6\n";
  test.each(["A,,B,\nDate,Last,Date,Last", "Date,A,Dates,B", "date_a,A,date_b,B"])(
    "of one frequency are lined up by date under %j",
    async (header) => {
      expect(await read(`${header}\n${pairs}`)).toMatchObject({
        dates: ["2020-01-02", "2020-01-03", "2020-01-06", "2020-01-07"],
        columns: { A: [1, 2, null, 3], B: [null, 4, 5, 6] },
      });
      await expectRepeatable(`${header}\n${pairs}`);
    },
  );

  test("are not made of dates that mean something else, or that agree", async () => {
    const visits = "date1,a,date2,b\n2020-05-02,1,2021-01-03,4\n2020-01-13,2,2021-07-06,5\n2020-09-27,3,2021-02-17,6\n";
    expect(await namesOf(visits)).toEqual(["date1", "a", "date2", "b"]);
    expect(await read(`order date,A,ship date,B\n${pairs}`)).toMatchObject({
      columns: { B: [4, 5, 6] },
      codes: ["other-dates"],
    });
    expect(await namesOf("year,a,,year,b\n1990,1,,1990,4\n1991,2,,1991,5\n1992,3,,1992,6\n")).toEqual([
      "year",
      "a",
      "year_2",
      "b",
    ]);
  });
});

test("a table under another is picked by its number", async () => {
  const text = lines(
    "Monthly",
    ",x",
    "199011,1",
    "199012,2",
    "199101,3",
    "",
    "Annual",
    ",x",
    "1990,4",
    "1991,5",
    "1992,6",
  );
  expect(await read(text)).toMatchObject({
    codes: ["another-table"],
    tables: ["Monthly (line 2 to 5)", "Annual (line 8 to 11)"],
  });
  expect(await read(text, { table: 1 })).toMatchObject({ columns: { x: [1, 2, 3] }, codes: [] });
  expect(await read(text, { table: 2 })).toMatchObject({ frequency: "annual", columns: { x: [4, 5, 6] } });
  await expectRepeatable(text, { table: 2 });
});

describe("years by months", () => {
  const months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
  const text = lines(`Year,${months},HALF1`, "1991,13,,15,,,,,,,,,,", "1990,,2,3,4,5,6,7,8,9,10,11,12,99");

  test("become one series, without the averages or the empty ends", async () => {
    const { dates, columns, codes } = await read(text);
    expect([dates[0], dates.at(-1), codes]).toEqual(["1990-02", "1991-03", []]);
    expect(columns).toEqual({ value: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, null, 15] });
    expect((await read(text, { layout: "columns" })).columns.Feb).toEqual([2, null]);
    await expectRepeatable(text);
  });

  test("so do quarters, for each label, but not the answers to four questions", async () => {
    const quarters = "geo,Year,Q1,Q2,Q3,Q4\nAT,1990,1,2,3,4\nBE,1990,5,6,7,8\n";
    expect((await read(quarters, { splitBy: "geo" })).columns).toEqual({ AT: [1, 2, 3, 4], BE: [5, 6, 7, 8] });
    expect(await namesOf("year,q1,q2,q3,q4\n1990,1,2,3,4\n1991,2,2,1,5\n")).toContain("q4");
  });
});

describe("dates across the top", () => {
  test("the names follow the line numbers", async () => {
    const text = "Line,,,1990,1991,1992\n1,Output,A1,1,2,3\n2,Goods,B2,4,5,6\n3,Goods,C3,7,8,9\n";
    const { columns, table } = await read(text);
    expect(Object.keys(columns)).toEqual(["year", "Output", "Goods (line 2)", "Goods (line 3)"]);
    expect(table.columns[3].label).toBe("C3");
  });

  test("a total is kept with a warning, and a second table is left out", async () => {
    const text = ",1990,1991,1992\na,1,2,3\nb,1,1,1\n";
    expect(await read(`${text}Total,2,3,4\n`)).toMatchObject({ columns: { Total: [2, 3, 4] }, codes: ["total-row"] });
    expect(await read(`${text}\nPrices\n${text}`)).toMatchObject({ codes: ["another-table"] });
    expect(await read(",1990,1991,1992,,,1993,1994,1995\na,1,2,3,,b,4,5,6\n")).toMatchObject({
      columns: { a: [1, 2, 3] },
      codes: ["another-table"],
    });
  });

  test("years among quarters are a question, and benchmark years are years", async () => {
    const mixed = "geo,1991,1990,1990Q2,1990Q1\nAT,1,2,3,4\n";
    expect(await refusal(mixed)).toMatch(/mixes quarterly and annual/);
    expect((await read(mixed, { frequency: "quarterly" })).columns).toEqual({ AT: [4, 3] });
    expect((await read(",1,1000,1500,1820\nItaly,5,6,7,8\n")).dates).toEqual(["1", "1000", "1500", "1820"]);
  });
});

describe("workbooks", () => {
  const cell = (value) =>
    typeof value === "number"
      ? `<table:table-cell office:value-type="float" office:value="${value}"/>`
      : value.startsWith("PT")
        ? `<table:table-cell office:value-type="time" office:time-value="${value}"/>`
        : `<table:table-cell office:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
  const sheet = ([name, rows, style = "shown"]) =>
    `<table:table table:name="${name}" table:style-name="${style}">` +
    `${rows.map((row) => `<table:table-row>${row.map(cell).join("")}</table:table-row>`).join("")}</table:table>`;
  const ods = (...sheets) =>
    zipSync({
      "content.xml": strToU8(
        '<office:document-content><style:style style:name="hidden"><table:table-properties table:display="false"/>' +
          `</style:style>${sheets.map(sheet).join("")}</office:document-content>`,
      ),
    });
  const data = [
    ["year", "x"],
    [1990, 1],
    [1991, 2],
    [1992, 3],
  ];
  const list = (what) => [["Series", "Start", "Count"], ...data.slice(1).map(([year, count]) => [what, year, count])];

  test.each([
    ["a hidden sheet", ["Old", data, "hidden"]],
    ["a sheet called Index", ["Index", list("Output").map((row) => [...row, "index"])]],
    ["a sheet that lists the others", ["Start", list("Data").map((row) => [...row, "index"])]],
  ])("%s is passed over", async (_, first) => {
    expect(await read(ods(first, ["Data", data]))).toMatchObject({ settings: { sheet: "Data" }, codes: [] });
  });

  test("an index of prices is not", async () => {
    expect((await read(ods(["Index", data], ["Data", data]))).settings.sheet).toBe("Index");
  });

  test("bare serial numbers count from the workbook's own first day", async () => {
    const serials = sheet([
      "A",
      [
        ["date", "x"],
        [32_873, 1],
        [32_904, 2],
        [32_932, 3],
      ],
    ]);
    const content = `<office:document-content><table:null-date table:date-value="1904-01-01"/>${serials}</office:document-content>`;
    expect((await read(zipSync({ "content.xml": strToU8(content) }))).dates).toEqual(["1994-01", "1994-02", "1994-03"]);
  });

  test("a duration is a number of days", async () => {
    expect(["[h]:mm", "[hh]:mm:ss", "[mm]", "[Red]mmm"].map((code) => numberStyle(code))).toEqual([
      "duration",
      "duration",
      "duration",
      "date",
    ]);
    expect((await read(ods(["A", [["hours"], ["PT36H00M00S"], ["PT06H00M00S"]]]))).columns).toEqual({
      hours: [1.5, 0.25],
    });
  });
});
