// The expected values are those that test/fixtures/data/make.* gave to pandas, haven, gretl and LibreOffice.
import { gzipSync } from "node:zlib";
import * as XLSX from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { dataFixture, read, readFixture, refusal } from "../support/reading";

describe("Stata", () => {
  const releases = [114, 117, 118, 119].flatMap((release) => [`${release}-little`, `${release}-big`]);

  test.each(releases)("pandas, format %s", async (release) => {
    const { dates, columns, table } = await readFixture(`pandas-${release}.dta`);
    expect(dates).toEqual(["1959Q4", "1960Q1", "1960Q2"]);
    expect(columns).toEqual({
      b: [-127, 0, 100],
      i: [-32767, 1, 32740],
      l: [-2147483647, 2, 2147483620],
      f: [0.5, null, -1.25],
      d: [0.1, -1e300, null],
      s: ["Größe", null, "b"],
      essay: ["x".repeat(200), "y", "x".repeat(200)],
      kind: [0, 1, 0],
      kind_label: ["low", "high", "low"],
    });
    expect(table.columns.find(({ name }) => name === "d").label).toBe("A double");
  });

  test.each([8, 10, 12, 13, 14, 15])("haven, as Stata %i", async (version) => {
    const { dates, columns } = await readFixture(`haven-${version}.dta`);
    expect(dates).toEqual(["2024-02-28", "2024-02-29", "2024-03-01"]);
    expect(columns).toEqual({
      xx: [0.1, null, null],
      nn: [1, null, -5],
      ss: ["a", null, "b c"],
      sex: [1, 2, 1],
      sex_label: ["man", "woman", "man"],
      score: [1, 7, 9],
      ...(version >= 13 && { essay: ["é".repeat(3000), null, "short"] }),
    });
  });

  test("every date format, before and after 1960", async () => {
    const { columns } = await readFixture("pandas-dates.dta");
    expect(Object.values(columns).map((cells) => cells.slice(0, 2))).toEqual([
      ["1959-12-24", "2020-07-01"],
      ["1959-12-24", "2020-07-01"],
      ["1959-12", "2020-07"],
      ["1959Q4", "2020Q3"],
      ["1959H2", "2020H2"],
      [1959, 2020],
      ["1959-12-24 06:00:00", "2020-07-01 23:59:00"],
    ]);
  });

  test("codes for missing and text columns apply too", async () => {
    const { columns } = await readFixture("haven-14.dta", { missing: [9], text: ["score"] });
    expect(columns.score).toEqual(["1", "7", null]);
  });

  test("a cut-off file and an unknown format are refused", async () => {
    expect(await refusal(dataFixture("haven-14.dta").subarray(0, 3000))).toMatch(/cut off/);
    expect(await refusal(Buffer.from(dataFixture("haven-8.dta")).fill(110, 0, 1))).toMatch(/format 110/);
    expect(await refusal("a,b\n1,2\n", {}, "x.dta")).toMatch(/named as a Stata file/);
  });
});

describe("gretl", () => {
  const x = [0.1, null, -3, 1e-20];

  test("a five-day week, with strings and a label", async () => {
    const { dates, columns, table } = await readFixture("daily.gdt");
    expect(dates).toEqual(["2024-02-29", "2024-03-01", "2024-03-04", "2024-03-05"]);
    expect([columns, table.columns[0].label]).toEqual([{ x, g: ["a & b", "Süd", "a & b", "Süd"] }, "A <label>"]);
  });

  test("compressed months, and a panel", async () => {
    expect(await readFixture("monthly.gdt")).toMatchObject({
      dates: ["1990-11", "1990-12", "1991-01", "1991-02"],
      columns: { x },
    });
    const panel = { units: Int32Array.of(0, 0, 1, 1), periods: Int32Array.of(0, 1, 0, 1) };
    expect(await readFixture("panel.gdt")).toMatchObject({ frequency: "undated", columns: { x }, table: { panel } });
  });

  test("an entity of the file's own is not expanded, and a lost observation is noticed", async () => {
    const text = dataFixture("panel.gdt").toString();
    const declared = text
      .replace(/<!DOCTYPE.*>/, '<!DOCTYPE gretldata [<!ENTITY a "1">]>')
      .replace("<obs>-3", "<obs>&a;");
    expect(await refusal(declared)).toMatch(/XML is broken/);
    expect(await refusal(text.replace("<obs>-3 </obs>", ""))).toMatch(/observations are not there/);
  });
});

describe.each(["xlsx", "xls", "ods"])("a workbook saved by LibreOffice as %s", (format) => {
  test("gives its first sheet of data, and names the other", async () => {
    const book = await readFixture(`book.${format}`);
    expect(book).toMatchObject({
      format,
      sheets: ["Notes", "Output", "Prices"],
      dates: ["1990Q1", "1990Q2", "1990Q3"],
      codes: ["sheet-assumed"],
    });
    expect(book.columns).toEqual({
      gdp: [8027.693, null, 1234.5],
      share: [0.05, 0.05, 0.05],
      region: ["North & <east>", "Süd", "Süd"],
      open: [1, 0, 0],
      twice: [16055.386, 0.1, 0.1],
    });
  });

  test("gives the sheet that is named", async () => {
    expect(await readFixture(`book.${format}`, { sheet: "Prices" })).toMatchObject({
      columns: { cpi: [100, 101, 102, 103, 104, 105] },
      codes: [],
    });
    expect(await refusal(dataFixture(`book.${format}`), { sheet: "Price" })).toMatch(/Did you mean "Prices"/);
  });

  test("is refused when cut off", async () => {
    expect(await refusal(dataFixture(`book.${format}`).subarray(0, 2000))).toMatch(/damaged or cut off/);
  });
});

test.each(["biff8", "biff5", "xlsx", "ods"])("a long sheet that SheetJS writes as %s comes back", async (bookType) => {
  const name = (i) => `${bookType !== "biff5" && i % 3 ? "Größe Ω" : "Size"} ${"x".repeat(i % 50)}${i}`;
  const rows = Array.from({ length: 1500 }, (_, i) => [name(i), (i - 700) / 7, i - 700]);
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([["name", "x", "n"], ...rows]), "Data");
  const { columns } = await read(XLSX.write(book, { type: "buffer", bookType, bookSST: bookType !== "biff5" }));
  expect(columns.name.map((text, i) => [text, columns.x[i], columns.n[i]])).toEqual(rows);
});

test("formulas that were never calculated are named", async () => {
  expect((await readFixture("uncalculated.xlsx", { sheet: "Output" })).codes).toEqual(["uncalculated-formula"]);
});

test("compressed text is read like any other", async () => {
  expect((await read(gzipSync("a,b\n1,2\n"), {}, "data.csv.gz")).columns).toEqual({ a: [1], b: [2] });
});
