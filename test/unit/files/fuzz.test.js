// FUZZ=50 makes a run fifty times as long.
import { unzipSync, zipSync } from "fflate";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dataFixture, read } from "../../support/reading";

const runs = (count) => ({ seed: 5, numRuns: count * Number(process.env.FUZZ ?? 1), endOnFailure: true });

/** The only two outcomes: a well-formed table, or a refusal in plain words. */
async function expectSound(bytes, options = {}) {
  const { table, error } = await read(bytes, options, "fuzz").catch((thrown) => ({ error: thrown }));
  if (error) {
    if (error.name !== "InputError") throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
    return;
  }
  const { rows, calendar, columns } = table;
  const sound = (column) =>
    column.name !== "" &&
    (column.type === "number"
      ? column.values.length === rows && !column.values.some((value) => Math.abs(value) === Infinity)
      : column.codes.length === rows && column.codes.every((code) => code < column.levels.length));
  const periods = calendar.periods ?? Array(rows).fill(0);
  expect({
    filled: rows > 0 && columns.length > 0 && columns.every(sound),
    distinct: new Set(columns.map(({ name }) => name)).size === columns.length,
    ordered:
      periods.length === rows &&
      periods.every((period, row) => Math.abs(period) < 1e6 && (row === 0 || period >= periods[row - 1])),
  }).toEqual({ filled: true, distinct: true, ordered: true });
}

const WORDS = [
  "",
  " ",
  "\n",
  "\r",
  ",",
  ";",
  "\t",
  '"',
  "-",
  ".",
  "0",
  "1",
  "-1",
  "1990",
  "1,234",
  "1.5",
  "1e999",
  "99999999999",
  "NA",
  "Total",
  "#",
  "x",
  "year",
  "date",
  "Q1",
  "M13",
  "Jan",
  "Mar-May 1992",
  "199004",
  "82.9e",
  "1.5K",
  "1990Q1",
  "2020-02-30",
  "03/04/20",
  "1990:13",
  "<",
  "&",
  "é",
  "\0",
  "__proto__",
];

const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(1e6)),
    cut: fc.constantFrom(0, 1, 1, 2, 5, 40),
    word: fc.constantFrom(...WORDS),
    byte: fc.constantFrom(0, 1, 2, 9, 64, 127, 128, 254, 255),
  }),
  { minLength: 1, maxLength: 5 },
);

const spliced = (bytes, list) =>
  list.reduce((now, { at, cut, word }) => {
    const start = at % (now.length + 1);
    return Buffer.concat([now.subarray(0, start), Buffer.from(word), now.subarray(start + cut)]);
  }, bytes);

function overwritten(bytes, list) {
  const copy = Buffer.from(bytes);
  // Most of a binary file is padding, so the edits fall on the bytes that are not zero, and just after them.
  const live = [...bytes.keys()].filter((at) => bytes[at] !== 0 || bytes[at - 1] || bytes[at - 3]);
  for (const { at, byte } of list) copy[live[at % live.length]] = byte;
  return list[0].cut === 40 ? copy.subarray(0, list[0].at % copy.length) : copy;
}

/** Changes values and leaves the markup whole, so that the edits get past the XML parser. */
function reworded(bytes, list) {
  const pieces = Buffer.from(bytes)
    .toString()
    .split(/((?<==")[^"]*(?=")|(?<=>)[^<>]+(?=<))/);
  for (const { at, word } of list) pieces[1 + 2 * (at % (pieces.length >> 1))] = word.replace(/["<&\0]/, "");
  return Buffer.from(pieces.join(""));
}

const options = fc.oneof(
  fc.constant({}),
  fc
    .record(
      {
        separator: fc.constantFrom("comma", "semicolon", "tab", "space", "none"),
        decimal: fc.constantFrom("point", "comma"),
        headerRow: fc.nat(4),
        lastRow: fc.integer({ min: 1, max: 9 }),
        layout: fc.constantFrom("rows", "columns", "years"),
        dateColumn: fc.constantFrom("date", "year", "column1", false),
        dateOrder: fc.constantFrom("dmy", "ymd"),
        splitBy: fc.constantFrom("x", "year", ["x", "y"]),
        table: fc.integer({ min: 1, max: 3 }),
        where: fc.constantFrom('x == "a"', "year > 1990", 'x != "a" & v', "lag(v) > 1", "x ==", "1"),
        frequency: fc.constantFrom("annual", "quarterly", "monthly"),
        skipEmptyRows: fc.boolean(),
      },
      { requiredKeys: [] },
    )
    .chain((all) =>
      fc.subarray(Object.entries(all), { maxLength: Math.min(2, Object.keys(all).length) }).map(Object.fromEntries),
    ),
);

test("text made of likely words", async () => {
  const row = fc.array(fc.constantFrom(...WORDS), { maxLength: 5 });
  const text = fc
    .tuple(fc.array(row, { maxLength: 8 }), fc.constantFrom(",", ";", "\t", " "))
    .map(([rows, mark]) => rows.map((cells) => cells.join(mark)).join("\n"));
  await fc.assert(fc.asyncProperty(text, options, expectSound), runs(1000));
});

test("tables that have been tampered with, and random bytes", async () => {
  const tables = fc.constantFrom(
    'Title\n\ndate,x,y\n1990Q1,a,"1,234.5"\n1990Q2,b,2\n1990Q3,a,3\nTotal,,4\n',
    "year;quarter;x\n1990;3;1,5\n1990;4;2,5\n1991;1;3\n",
    "date        x   y z\n03/04/20    1   2.5\n13/04/20        3.5\n14/04/20    3   4.5\n",
    "name,1990,1991,1992\na,1,2,3\nb,4,..,6\n",
    "x,year,v\na,1990,1\na,1991,2\nb,1990,3\nb,1991,4\n",
    ",,Real,Real\n,Stock,,Total\ndate,x,v,v\n1990.01,1,2,3\n1990.02,4,5,6\n",
    "A,,,B,\nyear,x,,date,v\n1990,1,,1990Q1,2\n1991,3,,1990Q2,4\n,,,1990Q3,5\n",
    "A,,B,\ndate,v,date,v\n2020-01-02,1,2020-01-03,2\n2020-01-03,3,2020-01-06,4\n2020-01-06,5,2020-01-07,6\n",
    "year,x\n1990,1\n1991,2\n\nPrices\nyear,v\n1990,3\n1991,4\n",
    "x,year,Q1,Q2,Q3,Q4,Annual\na,1990,1.5,2,3,4,2\na,1991,5,6,,,\n",
    "Line,x,1990,1991,1992\n1,a,1,2,3\n2,a,4.5e,5,6\n3,Total,5,7,9\n",
    "x,y,year,period,v\na,c,1990,M11,1\na,c,1990,M12,2\na,c,1990,M13,3\nb,c,1990,M12,1.5K\n",
    "x,year,v\na,1,1\na,1000,2\nb,1500,3\nb,1991,4\n",
  );
  const tampered = fc.tuple(tables, edits).map(([text, list]) => spliced(Buffer.from(text), list));
  await fc.assert(
    fc.asyncProperty(fc.oneof(tampered, tampered, tampered, fc.uint8Array({ maxLength: 60 })), options, expectSound),
    runs(1500),
  );
});

test.each([
  "pandas-114-big.dta",
  "pandas-dates.dta",
  "haven-13.dta",
  "haven-15.dta",
  "monthly.gdt",
  "book.xlsx",
  "book.xls",
  "r-plain.rds",
  "r-workspace.RData",
  "r-bzip2.rda",
  "r-xz.rda",
  "haven-none.sav",
  "haven-byte.sav",
  "haven-zsav.sav",
  "scipy.mat",
  "download.zip",
])("the bytes of %s", async (name) => {
  const bytes = dataFixture(name);
  await fc.assert(
    fc.asyncProperty(edits, (list) => expectSound(overwritten(bytes, list))),
    runs(100),
  );
});

test("the values of a gretl file", async () => {
  const bytes = dataFixture("daily.gdt");
  await fc.assert(
    fc.asyncProperty(edits, (list) => expectSound(reworded(bytes, list))),
    runs(300),
  );
});

test.each([
  ["book.xlsx", /sheet2.xml$|workbook.xml|styles|sharedStrings/],
  ["book.ods", /^content.xml/],
])("the parts of %s", async (name, wanted) => {
  const parts = Object.fromEntries(
    Object.entries(unzipSync(dataFixture(name))).filter(([part]) => /xml|rels/.test(part)),
  );
  const chosen = fc.constantFrom(...Object.keys(parts).filter((part) => wanted.test(part)));
  const holds = (part, list) => expectSound(zipSync({ ...parts, [part]: reworded(parts[part], list) }, { level: 0 }));
  await fc.assert(fc.asyncProperty(chosen, edits, holds), runs(100));
});
