import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseWrittenNumber } from "../../../main/files/cells/written-number";
import { PlainNumberReader } from "../../../main/files/text/plain-number";
import { read, refusal } from "../../support/reading";

const column = (cells, options) => read(`id\tx\n${cells.map((cell, i) => `r${i}\t${cell}\n`).join("")}`, options);

function fromBytes(text) {
  const into = new Float64Array(1);
  expect(new PlainNumberReader(Buffer.from(`${text}\n`), 46).read(0, into, 0)).toBe(text.length);
  return into[0];
}

describe("numbers from bytes", () => {
  const digits = (most) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: most, size: "max" });

  test("round as Number does, and as the general path does", () => {
    const exponent = fc.option(
      fc.integer({ min: -40, max: 40 }).map((power) => `e${power}`),
      { nil: "", freq: 2 },
    );
    const written = fc
      .tuple(fc.constantFrom("", "-", "+"), digits(8), digits(16), exponent)
      .map(([s, a, b, e]) => `${s}${a}.${b}${e}`);
    const printed = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
    const same = (text) =>
      Object.is(fromBytes(text), Number(text)) && Object.is(parseWrittenNumber(text).point, Number(text));
    fc.assert(fc.property(fc.oneof(written, written, printed, digits(22)), same), { seed: 1, numRuns: 30_000 });
  });

  test.each([
    "9007199254740993",
    "9007199254740995",
    "4503599627370496.5",
    "4503599627370497.5",
    "1125899906842624.125",
    "0.30000000000000004",
    "5.",
    ".5",
    "-0",
    "1e22",
    "1e23",
  ])("%s, at or near a tie", (text) => expect(fromBytes(text)).toBe(Number(text)));

  test("a table read from bytes is the table read from text", async () => {
    // A no-break space makes a cell take the general path.
    const cell = fc.oneof(
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map(String),
      fc.integer().map(String),
      fc.constantFrom("", "NA", "1.234"),
    );
    const rows = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 12 });
    const same = async (cells, mark) => {
      const text = (pad) =>
        `k;a;b\nk;0.5;0.5\n${cells.map(([a, b]) => `k;${a}${pad};${b}${pad}\n`).join("")}`.replaceAll(".", mark);
      const [fast, general] = [await read(text("")), await read(text("\u00a0"))];
      expect([fast.columns, fast.codes]).toEqual([general.columns, general.codes]);
      expect(fast.columns.a.slice(1)).toEqual(cells.map(([a]) => (a === "" || a === "NA" ? null : Number(a))));
    };
    await fc.assert(fc.asyncProperty(rows, fc.constantFrom(".", ","), same), { seed: 2, numRuns: 200 });
  });
});

describe("numbers as people write them", () => {
  test.each([
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1\u00a0234,5", 1234.5],
    ["1\u202f234\u202f567", 1234567],
    ["1’234.50", 1234.5],
    ["12,34,567.8", 1234567.8],
    ["1.234.567", 1234567],
    ["(1,234.5)", -1234.5],
    ["($12.50)", -12.5],
    ["$(12.50)", -12.5],
    ["-$12.50", -12.5],
    ["12,5 €", 12.5],
    ["CHF 12.5", 12.5],
    ["12.5-", -12.5],
    ["−12.5", -12.5],
    ["5.25%", 5.25],
    ["1.5D+02", 150],
    ["１２.５", 12.5],
    ["12.5²", 12.5],
    ["12.5 (p)", 12.5],
    ['="12.5"', 12.5],
    ['" 12.5 "', 12.5],
  ])("%s", async (text, value) => {
    expect(await column([text, text])).toMatchObject({ columns: { x: [value, value] }, codes: [] });
  });

  test.each(["1,2,3", "1.2.3", "--5", "(5", "5 6", "1e+", "0x10", "1e999", "Infinity", "5-6", "1,23.4"])(
    "%s is no number",
    (text) => {
      expect(parseWrittenNumber(text)).toBeNull();
    },
  );

  test.each([
    "",
    ".",
    "..",
    "...",
    "NA",
    "n/a",
    "N.A.",
    "#N/A",
    "#DIV/0!",
    "#WERT!",
    "NaN",
    "null",
    "-",
    "—",
    ":",
    ".a",
    "ND",
    "x",
  ])("%j is missing", async (mark) => {
    expect(await column(["1.5", mark, "2.5"])).toMatchObject({ columns: { x: [1.5, null, 2.5] }, codes: [] });
  });
});

describe("the decimal mark", () => {
  test("1,234 throughout is a question, which an option answers", async () => {
    const text = 'id,x\na,"1,234"\nb,"12,345"\n';
    expect(await refusal(text)).toMatch(/"1,234" \("x", line 2\) are ambiguous.*"decimal".*1234.*1\.234/);
    expect((await read(text, { decimal: "point" })).columns.x).toEqual([1234, 12345]);
    expect((await read(text, { decimal: "comma" })).columns.x).toEqual([1.234, 12.345]);
  });

  test("so is 12.000 between semicolons, and 1,234 between tabs", async () => {
    expect(await refusal("id;x\na;12.000\nb;950\n")).toMatch(/ambiguous/);
    expect((await read("id;x\na;12.000\nb;950\n", { decimal: "comma" })).columns.x).toEqual([12000, 950]);
    expect(await refusal("id\tx\na\t1,234\nb\t5,678\n")).toMatch(/ambiguous/);
    expect((await read("id\tx\na\t1,234\nb\t950\n", { decimal: "point" })).columns.x).toEqual([1234, 950]);
  });

  test("1.234 between tabs is a decimal, and the user is told", async () => {
    expect(await column(["1.234", "5.678"])).toMatchObject({
      columns: { x: [1.234, 5.678] },
      codes: ["decimal-assumed"],
    });
  });

  test("another cell or another column settles it", async () => {
    expect((await column(["1,234", "0,567"])).columns.x).toEqual([1.234, 0.567]);
    expect((await read("a;b\n1.234;0,5\n5.678;1,5\n")).columns.a).toEqual([1234, 5678]);
    expect((await read("a;b\n1,234;0.5\n5,678;1.5\n")).columns.a).toEqual([1234, 5678]);
  });

  test("a cell with the other mark is named, not misread", async () => {
    const { columns, warnings } = await column(["1.5", "2,5", "3.5"]);
    expect([columns.x, warnings[0].message]).toEqual([[1.5, null, 3.5], expect.stringContaining('"2,5" on line 3')]);
  });

  test("a lone column with decimal commas is told from two columns by its header", async () => {
    expect((await read("x\n1,5\n2,25\n")).columns).toEqual({ x: [1.5, 2.25] });
    expect((await read("x,y\n1,5\n2,25\n")).columns).toEqual({ x: [1, 2], y: [5, 25] });
    expect(await refusal("1,5\n2,25\n")).toMatch(/ambiguous.*"separator"/);
  });
});

describe("columns", () => {
  test("a stray word is named by its line, wherever it stands", async () => {
    for (const at of [0, 2, 4]) {
      const cells = [1, 2, 3, 4, 5].with(at, "oops");
      const { columns, warnings } = await column(cells);
      expect(columns.x).toEqual(cells.with(at, null));
      expect(warnings[0].message).toContain(`"oops" on line ${at + 2}`);
      expect((await column(cells, { missing: ["oops"] })).codes).toEqual([]);
    }
    expect((await read("x\n1\n2\noops\n4\n5\n6\n")).columns.x).toEqual([1, 2, null, 4, 5, 6]);
  });

  test("many words make it text, and are named", async () => {
    const cells = ["0", "1", "3+", "2", "3+", "3+", "1"];
    expect(await column(cells)).toMatchObject({ columns: { x: cells }, codes: ["numbers-as-text"] });
  });

  test("a likely code for missing is named, and can be declared", async () => {
    expect((await column([1.5, -999, 2.5])).codes).toEqual(["possible-missing-code"]);
    expect((await column([-950, -999, 2.5])).codes).toEqual([]);
    expect((await column([1.5, "-999.0", 2.5], { missing: [-999] })).columns.x).toEqual([1.5, null, 2.5]);
  });

  test("truth values, Namibia, and codes kept as text", async () => {
    const { columns } = await read("t,c,z,w\nTRUE,NA,007,none\nFALSE,US,010,NA\nNA,DE,007,some\n", { text: ["z"] });
    expect(columns).toEqual({
      t: [1, 0, null],
      c: ["NA", "US", "DE"],
      z: ["007", "010", "007"],
      w: ["none", null, "some"],
    });
    expect(await refusal("a,b\n1,2\n", { text: ["c"] })).toMatch(/column "c"/);
  });

  test("mixed units and near-twin categories are named", async () => {
    expect((await column(["5%", "0.05"])).codes).toEqual(["mixed-units"]);
    expect((await read("c,x\nChad,1\nchad,2\n")).codes).toEqual(["similar-categories"]);
  });
});

describe("encodings", () => {
  const text = "Größe €,x\n1,2\n3,4\n";
  const utf16 = Buffer.from(text, "utf16le");
  test.each([
    ["UTF-16 with a mark", Buffer.concat([Buffer.of(0xff, 0xfe), utf16])],
    ["UTF-16 without", utf16],
    ["big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
    ["separate accents", text.normalize("NFD")],
  ])("%s", async (_, bytes) => expect((await read(bytes)).columns["Größe €"]).toEqual([1, 3]));

  test("a code page is named, and can be given", async () => {
    const bytes = Buffer.from(
      "\xc2\xe0\xeb\xee\xe2\xee\xe9 \xef\xf0\xee\xe4\xf3\xea\xf2 \xf1\xf2\xf0\xe0\xed\xfb;x\n1;2\n",
      "latin1",
    );
    expect(await read(bytes)).toMatchObject({
      columns: { "Валовой продукт страны": [1] },
      codes: ["encoding-assumed"],
    });
    expect(await read(Buffer.from("Z\xb3oty;x\n1;2\n", "latin1"), { encoding: "windows-1250" })).toMatchObject({
      columns: { Złoty: [1] },
      codes: [],
    });
    expect(await refusal(bytes, { encoding: "klingon" })).toMatch(/no encoding "klingon"/);
  });
});

describe("letters after the digits", () => {
  const column = (cells) => read(`id;x\n${cells.map((cell, i) => `n${i};${cell}\n`).join("")}`);

  test.each([
    [
      ["82.9e", "83p", "83.5 b", "84.1ep"],
      [82.9, 83, 83.5, 84.1],
    ],
    [
      ["950", "1.1K", "8.21M", "-1.47B", "$2bn"],
      [950, 1100, 8_210_000, -1_470_000_000, 2e9],
    ],
    [
      ["88,21M", "1,47B"],
      [88_210_000, 1_470_000_000],
    ],
    [
      ["1M", "3M", "6M", "12M"],
      ["1M", "3M", "6M", "12M"],
    ],
    [
      ["1", "2b", "2c", "3d"],
      ["1", "2b", "2c", "3d"],
    ],
    [
      ["1970s", "1980s"],
      ["1970s", "1980s"],
    ],
  ])("%j", async (cells, values) => {
    expect(await column(cells)).toMatchObject({ columns: { x: values }, codes: [] });
  });

  test.each([[["5.1", "5.2B", "5.3"]], [["101", "101B", "102"]]])("the B in %j is no billion", async (cells) => {
    expect(await column(cells)).toMatchObject({ columns: { x: [+cells[0], null, +cells[2]] }, codes: ["stray-text"] });
  });
});
