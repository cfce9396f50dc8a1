import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { serialDate } from "../../../main/files/workbook/workbook";
import { dataFixture, refusal } from "../../support/reading";

/** A fixture workbook with one of its parts rewritten. */
function altered(name, part, change) {
  const parts = unzipSync(dataFixture(name));
  return Buffer.from(zipSync({ ...parts, [part]: strToU8(change(Buffer.from(parts[part]).toString())) }));
}

function withStatedSize(size) {
  const bytes = Buffer.from(dataFixture("book.xlsx"));
  bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/workbook.xml") - 46 + 24);
  return bytes;
}

test("too many rows, columns or cells are refused", async () => {
  expect(await refusal(`x${"\n1".repeat(5_000_001)}`)).toMatch(/limit of 5,000,000 rows/);
  expect(await refusal(`${"a,".repeat(20_001)}\n${"1,".repeat(20_001)}\n`)).toMatch(/limit of 20,000 columns/);
  expect(await refusal(`${"a,".repeat(10_000)}\n${"1,2\n".repeat(6000)}`)).toMatch(/limit of 50,000,000 cells/);
  expect(await refusal(`a,b\n1,${"x".repeat(40_000)}\n`)).toMatch(/32,767 characters/);
});

test("a gzip file that unpacks beyond the limit is refused", async () => {
  const member = gzipSync(Buffer.alloc(2 ** 20, "1\n"));
  expect(await refusal(Buffer.concat(Array(501).fill(member)))).toMatch(/unpacks to more than the limit of 500 MB/);
});

test("a workbook is refused by its stated size, and held to it", async () => {
  expect(await refusal(withStatedSize(2 ** 31))).toMatch(/unpacks to more than the limit of 2000 MB/);
  expect(await refusal(withStatedSize(100))).toMatch(/more than its stated size/);
});

test("a small workbook that describes a vast sheet is refused", async () => {
  const corner = (xml) =>
    xml.replace("</sheetData>", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>');
  expect(await refusal(altered("book.xlsx", "xl/worksheets/sheet2.xml", corner))).toMatch(/limit of 50,000,000 cells/);
  const filled = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="1000"/>';
  const repeated = (xml) =>
    xml.replace(
      "</table:table>",
      `<table:table-row table:number-rows-repeated="1000000">${filled}</table:table-row>$&`,
    );
  expect(await refusal(altered("book.ods", "content.xml", repeated), { sheet: "Notes" })).toMatch(
    /limit of 50,000,000 cells/,
  );
});

test("a file in a zip is refused by its stated size, and held to it", async () => {
  const stating = (size) => {
    const bytes = Buffer.from(zipSync({ "a.csv": strToU8("a\n1\n".repeat(99)) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("a.csv") - 46 + 24);
    return bytes;
  };
  expect(await refusal(stating(501 * 2 ** 20))).toMatch(/limit of 500 MB/);
  expect(await refusal(stating(100))).toMatch(/more than its stated size/);
});

test("small R and SPSS files that describe vast tables are refused", async () => {
  const sequence = Buffer.from(dataFixture("r-plain.rds"));
  const stated = Buffer.alloc(8);
  stated.writeDoubleBE(3);
  sequence.writeDoubleBE(2e9, sequence.indexOf(stated, sequence.indexOf("compact_intseq")));
  expect(await refusal(sequence)).toMatch(/limit of 50,000,000 cells/);
  const cases = Buffer.from(dataFixture("haven-byte.sav"));
  cases.writeInt32LE(2e9, 80);
  expect(await refusal(cases)).toMatch(/limit of 5,000,000 rows/);
  const blocks = Buffer.from(dataFixture("haven-zsav.sav"));
  blocks.writeUInt32LE(2e9, blocks.length - 8);
  expect(await refusal(blocks)).toMatch(/limit of 500 MB/);
});

test("Excel's serial dates, in both systems and around its false leap day", () => {
  const dates = [1, 59, 61, 32874, 32874.75].map((serial) => serialDate(serial, false));
  expect(dates).toEqual(["1900-01-01", "1900-02-28", "1900-03-01", "1990-01-01", "1990-01-01 18:00:00"]);
  expect(serialDate(31412, true)).toBe("1990-01-01");
});
