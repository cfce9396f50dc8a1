// The built export bundle, on a report made to be hard to export.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

import { beforeAll, describe, expect, test } from "vitest";
import { EXPORT_FORMATS } from "../../shared/report/export-request";
import { NAMED, NAMES, REPORT, SYMBOLS } from "../fixtures/export/report.js";
import { scratch } from "../support/command-line.js";
import { compile, HAS_LATEX } from "../support/latex.js";
import * as read from "../support/read-exports.js";

const { exportFiles } = createRequire(import.meta.url)("../../dist/export.cjs");

async function exported(format, more) {
  const files = await exportFiles({ title: "Project", reports: [REPORT], format, paper: "a4", ...more });
  return Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
}

function written(files) {
  const folder = scratch();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), bytes);
  }
  return folder;
}

const SHORT = { ...REPORT, sections: [{ title: "Results", blocks: [NAMED, REPORT.sections[1].blocks[1]] }] };
const WIDE_CELLS = Array.from({ length: 24 }, (_, at) => String(2000.25 + at));

function expectAll(text, wanted) {
  for (const piece of wanted) expect(read.squeezed(text)).toContain(read.squeezed(piece));
}

describe("the PDF", () => {
  let report;
  beforeAll(async () => (report = await read.readPdf((await exported("pdf"))["report.pdf"])));

  test("has the answer, names as typed, every column of a wide table, the method and the references", () => {
    expectAll(report.text, [REPORT.title, REPORT.answer, SYMBOLS, ...NAMES, "Инфляция", ...WIDE_CELLS]);
    expectAll(report.text, [REPORT.methods, "Rivers, D. and Vuong, Q. H. (2002)", "@article{rivers2002"]);
  });

  test("numbers its pages and repeats the head of a long table", () => {
    const { pages } = report;
    pages.forEach((page, at) => expect(page).toContain(`Page ${at + 1} of ${pages.length}`));
    expect(pages.filter((page) => page.includes("Lag Statistic")).length).toBeGreaterThan(2);
  });

  test("keeps all text within the margins, and draws charts as vectors", async () => {
    expect(read.asText(await report.pdf.getData())).not.toMatch(/\/Subtype \/Image/);
    for (let number = 1; number <= report.pages.length; number++) {
      const page = await report.pdf.getPage(number);
      const level = (await page.getTextContent()).items.filter(
        ({ str, transform }) => str.trim() && transform[1] === 0,
      );
      expect(level.filter(({ transform, width }) => transform[4] < 71 || transform[4] + width > 525)).toEqual([]);
    }
    expect(report.text.match(/Inflation \d+ to monetary shock/g)).toHaveLength(36);
  });

  test("loses nothing of a paragraph, cell or setting that is longer than a page", async () => {
    const long = (word) => `${word} `.repeat(1500);
    const table = { ...NAMED, columns: NAMED.columns.slice(0, 2), rows: [[long("incell"), 1]] };
    const settings = [{ label: "Regressors", value: long("insetting") }];
    const reports = [{ ...SHORT, methods: long("inparagraph"), settings, sections: [{ title: "", blocks: [table] }] }];
    const { text } = await read.readPdf((await exported("pdf", { reports }))["report.pdf"]);
    for (const word of [/incell/g, /insetting/g, /inparagraph/g]) expect(text.match(word)).toHaveLength(1500);
  });

  test("is A4 or Letter, and lists the reports of a project with their pages", async () => {
    expect(report.size).toEqual([595, 842]);
    const reports = [SHORT, { ...SHORT, title: "Second" }];
    const { size, pages } = await read.readPdf((await exported("pdf", { paper: "letter", reports }))["report.pdf"]);
    expect(size).toEqual([612, 792]);
    const start = pages.findIndex((page) => page.startsWith("Second"));
    expect(pages[0]).toContain(`Second ${start + 1}`);
    expect(pages[start]).toContain("Table 2.");
  });
});

test("CSV has full precision, and the mark that tells Excel of UTF-8 only where it is needed", async () => {
  const files = await exported("csv");
  const [head, ...rows] = read.readCsv(files["tables/names.csv"]);
  expect(head).toEqual(["Name", "'=Estimate", "'=Estimate (s.e.)", "p", "Share", "N"]);
  expect(rows.map(([name]) => name.replace(/^'(?=[=+\-@])/, ""))).toEqual(NAMES);
  expect(rows[2]).toEqual(["'=1+1", "-1", "0.30000000000000004", "0.01", "", "2000"]);
  expect([files["tables/names.csv"][0], files["tables/long.csv"][0]]).toEqual([0xef, "L".charCodeAt(0)]);
});

test("the workbook has numbers as numbers and names as text", async () => {
  const sheets = read.readXlsx((await exported("xlsx"))["report.xlsx"]);
  expect(sheets.map(({ name }) => name)).toEqual([
    "Summary",
    "1 Table of names",
    "2 Table of wide",
    "3 Table of long",
    "4 Table of wordy",
  ]);
  expect(sheets.flatMap(({ formulas }) => formulas)).toEqual([]);
  const rows = sheets[1].rows.slice(3, 3 + NAMES.length);
  expect(rows.map(([name]) => name)).toEqual(NAMES);
  expect(rows[0]).toEqual(["R&D_50%", -1 / 3, 0.1 + 0.2, 1, 0, 0]);
  expect(sheets[0].rows.flat()).toEqual(expect.arrayContaining([REPORT.answer, REPORT.methods]));
});

test("the Word file has real tables with repeated heads, and every chart", async () => {
  const { paragraphs, pictures, xml } = read.readDocx((await exported("docx"))["report.docx"]);
  expect(paragraphs).toEqual(expect.arrayContaining([REPORT.answer, REPORT.methods, ...NAMES, ...WIDE_CELLS]));
  expect(paragraphs).toContain("Figure 7, continued. Chart of grid");
  expect(pictures).toBe(8);
  expect(xml.match(/<w:tblHeader/g)).toHaveLength(xml.match(/<w:tbl>/g).length);
});

test("the web page needs no other file and holds no markup of the user's", async () => {
  const html = read.asText((await exported("html"))["report.html"]);
  expectAll(read.withoutTags(html), [REPORT.answer, "</p><script>alert(1)</script>", ...NAMES, "@article{rivers2002"]);
  expect(html).not.toMatch(/<script|<link|<img| src=|url\([^#]/);
  expect(html.match(/<svg /g)).toHaveLength(7);
});

describe.runIf(HAS_LATEX)("LaTeX", () => {
  test("compiles as a document, with names as typed and nothing in the margin", async () => {
    const { pdf, log } = compile(written(await exported("latex")), "report.tex");
    expect(log).not.toMatch(/Overfull|Missing character/);
    const { text } = await read.readPdf(pdf);
    expectAll(text, [...NAMES, ...WIDE_CELLS, REPORT.methods, "τ ≤ α", "[U+0418]", "Inflation 29"]);
    expect(text.match(/\[U\+(?!04)/g)).toBeNull();
  });

  test("compiles as fragments in a paper that loads only the packages they name", async () => {
    const files = await exported("latex-fragment", { reports: [SHORT] });
    const [packages] = /\\usepackage\S+/.exec(read.asText(files["report-fragment.tex"]));
    const paper = `\\documentclass{article}${packages}\\begin{document}\\input{report-fragment}\\input{tables/names}\\end{document}`;
    const { pdf } = compile(written({ ...files, "paper.tex": paper }), "paper.tex");
    expectAll((await read.readPdf(pdf)).text, [
      "Table 1: Table of names",
      "Table 2: Table of names",
      "Figure 1: Chart of bars",
    ]);
  });

  test("compiles with any character in a title, a caption or a cell", async () => {
    const from = (first, last) => Array.from({ length: last - first }, (_, at) => String.fromCodePoint(first + at));
    const characters = [...from(0, 0x460), ...from(0x1d00, 0x1f00), ...from(0x2000, 0x2800), "中", "😀", "\ud800"];
    const blocks = characters
      .join("")
      .match(/.{1,60}/gsu)
      .map((text) => ({ ...NAMED, title: text, rows: [[text, 1, 1, 1, 1]], notes: [text] }));
    const reports = [{ ...SHORT, title: blocks[0].title + blocks[1].title, sections: [{ title: "All", blocks }] }];
    const { pdf } = compile(written(await exported("latex", { reports })), "report.tex");
    expect((await read.readPdf(pdf)).text).toContain(`Table ${blocks.length}.`);
  });
});

test("no page has under three rows of a table, or its notes alone, wherever the table starts", async () => {
  const rows = Array.from({ length: 24 }, (_, at) => [`row${at}`, at]);
  const table = { ...NAMED, title: "Caption", columns: NAMED.columns.slice(0, 2), rows, notes: ["Footnote."] };
  const reports = Array.from({ length: 7 }, (_, at) => {
    const filler = Array(11 + at).fill({ kind: "paragraph", text: "Filler." });
    const sections = [{ title: "Results", blocks: [...filler, table] }];
    return { ...SHORT, answer: "", warnings: [], methods: "", settings: [], references: [], sections };
  });
  const { pages } = await read.readPdf((await exported("pdf", { reports }))["report.pdf"]);
  const counts = pages
    .filter((page) => /row\d|Footnote|Caption/.test(page))
    .map((page) => page.split(/row\d/).length - 1);
  expect(counts.length, "some of the tables are broken").toBeGreaterThan(reports.length);
  expect(Math.min(...counts)).toBe(3);
  const latex = read.asText((await exported("latex-fragment", { item: "long" }))["tables/long.tex"]);
  expect(latex).toMatch(/\\endfoot\n(.*\\\\\*\n){2}.*\\\\\n[^]*\\\\\n(.*\\\\\*\n){3}\\end\{longtable\}/);
});

describe("a styled export for a paper", () => {
  const rows = [["x", { value: 1.5, standardError: 0.1, pValue: 0.001 }]];
  const table = { ...NAMED, columns: NAMED.columns.slice(0, 2), rows, notes: ["Needed."], guide: "Teaching." };
  const chart = { ...SHORT.sections[0].blocks[1], guide: "Teaching." };
  const blocks = [table, chart, { ...table, id: "lines", title: "Skipped", aside: true }];
  const style = { stars: true, greyscale: true, charts: { bars: { title: "My title", yLabel: "My axis" } } };
  const warnings = [{ code: "any", message: "Beware." }];
  const reports = [{ ...SHORT, warnings, sections: [{ title: "Results", blocks }], style }];
  const READERS = {
    pdf: async (bytes) => (await read.readPdf(bytes)).text,
    docx: (bytes) => read.readDocx(bytes).paragraphs.join(" "),
    html: read.asText,
    xlsx: (bytes) => JSON.stringify(read.readXlsx(bytes)),
    latex: read.asText,
  };

  test.each(Object.keys(READERS))("as %s keeps the warnings and the style, and drops the rest", async (format) => {
    const text = async (forPaper) => READERS[format](Object.values(await exported(format, { reports, forPaper }))[0]);
    expectAll(await text(false), ["Teaching.", "Skipped"]);
    const paper = await text(true);
    expectAll(paper, ["Beware.", "Needed.", "My title", format === "xlsx" ? '"***"' : "1.500***", "Rivers, D."]);
    expect(paper).not.toMatch(/Teaching|Skipped|@article/);
  });

  test("has charts with the user's axis label and no colour", async () => {
    const svg = read.asText((await exported("svg", { reports }))["figures/bars.svg"]);
    expect(read.xmlTexts(svg, "text")).toContain("My axis");
    expect(svg.match(/#[\da-f]{6}/g).filter((colour) => !/#(..)\1\1/.test(colour))).toEqual([]);
  });
});

test("one table or chart is one file", async () => {
  const { "figures/bars.svg": svg, ...others } = await exported("svg", { item: "bars" });
  expect(others).toEqual({});
  expect(read.xmlTexts(read.asText(svg), "text")).toEqual(expect.arrayContaining(NAMES.slice(0, 4)));
  expect(read.pngSize((await exported("png", { item: "bars" }))["figures/bars.png"]).width).toBe(1980);
  expect(Object.keys(await exported("latex-fragment", { item: "wide" }))).toEqual(["tables/wide.tex"]);
  await expect(exported("csv", { item: "none" })).rejects.toThrow('no table or chart called "none"');
});

test("files have safe and distinct names, though reports share a title and ids are paths", async () => {
  const twins = [NAMED, NAMED].map((table) => ({ ...table, id: "../../up" }));
  const report = { ...SHORT, title: "../A", sections: [{ title: "", blocks: twins }] };
  const names = Object.keys(await exported("csv", { reports: [report, report] }));
  expect(names).toEqual(["1-a-up", "1-a-up-2", "2-a-up", "2-a-up-4"].map((stem) => `tables/${stem}.csv`));
});

test.each(EXPORT_FORMATS)("%s copes with a report that has next to nothing in it", async (format) => {
  const blocks = [
    { ...NAMED, rows: [], notes: undefined },
    { kind: "chart", id: "", title: "", panels: [] },
  ];
  const reports = [{ ...REPORT, title: "", answer: "", settings: [], sections: [{ title: "", blocks }] }];
  const sizes = Object.values(await exported(format, { reports })).map(({ length }) => length);
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  expect(sizes).not.toEqual([]);
});
