// The expected values are those that test/fixtures/data/make.R and make-others.py gave to R, haven and SciPy.
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { dataFixture, read, readFixture, refusal } from "../support/reading";

const DAYS = ["2024-02-28", "2024-02-29", "2024-03-01"];

describe("SPSS", () => {
  test.each(["none", "byte", "zsav"])("with the compression %s", async (kind) => {
    const { dates, columns, table } = await readFixture(`haven-${kind}.sav`);
    expect(dates).toEqual(DAYS);
    expect(columns).toEqual({
      a_rather_long_name: [0.1, null, 151],
      sex: [1, 2, null],
      sex_label: ["man", "woman", null],
      income: [null, 50, -1],
      town: ["Zürich", null, "b c"],
      essay: [`${"é".repeat(300)}end`, null, "short"],
    });
    expect(table.columns[1].label).toBe("Geschlecht, ä");
  });

  test.each(["none", "byte", "zsav"])("a file that is cut off is refused: %s", async (kind) => {
    expect(await refusal(dataFixture(`haven-${kind}.sav`).subarray(0, -40))).toMatch(/damaged or cut off/);
  });

  test("weights that are not applied are pointed out", async () => {
    const bytes = Buffer.from(dataFixture("haven-none.sav"));
    bytes.writeInt32LE(2, 76);
    expect((await read(bytes)).warnings).toEqual([
      { code: "weights-ignored", message: expect.stringContaining("a_rather_long_name") },
    ]);
  });
});

describe("R", () => {
  test.each(["plain.rds", "version2.rds", "native.rds", "bzip2.rda", "xz.rda"])("a data frame in %s", async (name) => {
    const { dates, columns, codes } = await readFixture(`r-${name}`);
    expect(dates).toEqual(DAYS);
    expect(columns).toEqual({
      n: [1, 2, 3],
      x: [0.1, null, null],
      yes: [1, null, 0],
      kind: ["b", null, "a"],
      town: ["Zürich", "Genève", null],
      sorted: [1, 2, 3],
      digits: ["10", "20", "30"],
      big: [5e9, null, -1],
      sex: [1, 2, 1],
      sex_label: ["man", "woman", "man"],
      pair_a: [1, 2, 3],
      pair_b: [4, 5, 6],
    });
    expect(codes).toEqual(["infinite-value", "column-left-out"]);
  });

  test("a workspace is a question, whatever functions and models it holds", async () => {
    expect(await refusal(dataFixture("r-workspace.RData"))).toMatch(/9 tables.*1 \(quarters, 3 rows\).*u and v/);
  });

  test.each([
    [1, ["1999Q4", "2000Q1", "2000Q2"], { gdp: [1, 2, 3], cpi: [4, 5, 6] }, []],
    [2, null, { a: [1, 2], b: [3, 4], time: [2020, 2020 + 1 / 52] }, []],
    [3, ["2019-11", "2019-12", "2020-01"], { a: [1, 2, 3], b: [4, 5, 6] }, []],
    [4, DAYS, { open: [1, 2, 3], close: [4, 5, 6] }, []],
    [5, DAYS, { x: [1, 2, 3] }, []],
    [6, DAYS, { x: [1, 2, 3] }, ["time-zone-assumed"]],
    [7, null, { x: [1, 2], row: ["Ohio", "Utah"] }, []],
    [8, ["2000-12", "2001-01"], { u: [1, 2], v: [3, 4] }, []],
    [9, ["2001", "2002"], { later: [5, 6] }, []],
  ])("table %i of a workspace", async (table, dates, columns, codes) => {
    expect(await readFixture("r-workspace.RData", { table })).toMatchObject({ dates, columns, codes });
  });

  test.each(["plain.rds", "bzip2.rda", "xz.rda"])("%s is refused when it is cut off", async (name) => {
    expect(await refusal(dataFixture(`r-${name}`).subarray(0, -30))).toMatch(/damaged or cut off/);
  });

  test("ASCII is refused with the remedy", async () => {
    expect(await refusal(dataFixture("r-ascii.rds"))).toMatch(/without ascii = TRUE/);
  });
});

describe("MATLAB", () => {
  test("vectors and matrices of one length are a table, dated by serial days", async () => {
    const { dates, columns, codes } = await readFixture("scipy.mat", { table: 1 });
    expect({ dates, columns, codes }).toEqual({
      dates: ["2000-01", "2000-02", "2000-03"],
      columns: { row: [1, null, 3], gdp: [1, 2, 3], cpi: [4, 5, 6] },
      codes: ["names-assumed"],
    });
  });

  test("another length is another table, and a structure's fields are its columns", async () => {
    expect(await refusal(dataFixture("scipy.mat"))).toMatch(/2 tables.*other.y and other.c, 5 rows/);
    expect((await readFixture("scipy.mat", { table: 2 })).columns).toEqual({ y: [0, 1, 2, 3, 4], c: [1, 1, 1, 1, 1] });
  });
});

describe("a zip archive", () => {
  test("gives its one data file, and names what it passed over", async () => {
    const { columns, notes } = await readFixture("download.zip");
    expect(columns.gdp).toEqual([1.5, 2.5]);
    expect(notes[0]).toMatch(/API_GDP.csv" was read.*not "Metadata_Country.csv" and "guide.pdf"/);
  });

  test("asks which of several, in the order of their names", async () => {
    const bytes = zipSync({ "b.dta": dataFixture("haven-14.dta"), "a.csv": strToU8("x\n1\n") });
    expect(await refusal(bytes)).toMatch(/1 \(a.csv\) or 2 \(b.dta\)/);
    expect((await read(bytes, { table: 2 })).dates).toEqual(DAYS);
  });

  test("may hold a workbook", async () => {
    const zipped = await read(zipSync({ "book.xlsx": dataFixture("book.xlsx") }));
    expect(zipped.columns).toEqual((await readFixture("book.xlsx")).columns);
  });

  test.each([
    ["documents", { "a.pdf": strToU8("%PDF-"), "b.png": strToU8("x") }, /no data file, but only "a.pdf" and "b.png"/],
    ["an archive", { "a.zip": dataFixture("download.zip") }, /Unpack it/],
  ])("of %s is refused", async (_, parts, cause) => expect(await refusal(zipSync(parts))).toMatch(cause));
});
