// Every example, run once on the command line to every format, and each file read back.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { exampleFile, parsimony } from "../support/command-line.js";
import { compile, HAS_LATEX } from "../support/latex.js";
import * as read from "../support/read-exports.js";

const EXAMPLES = readdirSync(exampleFile("")).filter((name) => name.endsWith(".study.json"));
/** What is printed when a number or a text has gone astray. */
const ASTRAY = /\bNaN\b|\bInfinity\b|\[object |\$\{|[=(] ?undefined\b/;

/** A cell of a workbook as CSV writes it. */
const asField = (value) => (typeof value === "string" ? value.replace(/^(?=\s*[=+\-@])/, "'") : String(value ?? ""));

let folder;
let summaries;

// In one command, since starting and warming a worker for each would take as long as the work.
beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "parsimony-"));
  const flags = ["--out", folder, "--format", "all", "--workers", "1"];
  const { status, stdout, stderr } = parsimony(["run", ...EXAMPLES.map(exampleFile), ...flags], { home: folder });
  expect(status, stderr).toBe(0);
  summaries = stdout;
  return () => rmSync(folder, { recursive: true });
}, 1_800_000);

test.each(EXAMPLES)("%s goes to every format", async (example) => {
  const out = path.join(folder, path.basename(example, ".study.json"));
  const file = (name) => readFileSync(path.join(out, name));
  const all = (folder, extension) =>
    readdirSync(path.join(out, folder))
      .filter((name) => name.endsWith(extension))
      .map((name) => file(path.join(folder, name)));
  const study = JSON.parse(readFileSync(exampleFile(example), "utf8"));
  expect(JSON.parse(file("result.json")).method).toBe(study.analysis.method);

  // The answer that was printed, the title of each table and figure, and the references, in each document.
  const answer = `\n${summaries}`.split(`\n${study.title}\n\n`)[1].split("\n\n")[0];
  const html = read.asText(file("report.html"));
  const captions = html.match(/<figcaption>.*<\/figcaption>/g).map(read.withoutTags);
  const keys = read.asText(file("references.bib")).match(/^@\w+\{[^,]+,/gm);
  const word = read.readDocx(file("report.docx"));
  const { text: pdf } = await read.readPdf(file("report.pdf"));
  for (const text of [pdf, word.paragraphs.join(" "), read.withoutTags(html)]) {
    for (const piece of [study.title, answer, ...captions, ...keys])
      expect(read.squeezed(text)).toContain(read.squeezed(piece));
    expect(text).not.toMatch(ASTRAY);
  }
  expect(pdf, "a character that the fonts lack").not.toContain("\0");

  // The same numbers, to the last digit, in the workbook and in the CSV files.
  const [, ...sheets] = read.readXlsx(file("report.xlsx"));
  const tables = all("tables", ".csv").map(read.readCsv);
  expect(sheets).toHaveLength(tables.length);
  for (const table of tables) {
    const bodies = sheets.map(({ rows }) => rows.slice(2, 2 + table.length).map((row) => row.map(asField)));
    expect(bodies).toContainEqual(table);
  }

  const figures = captions.filter((caption) => caption.startsWith("Figure")).length;
  expect(word.pictures).toBeGreaterThanOrEqual(figures);
  expect(all("figures", ".png").map((png) => read.pngSize(png).width)).toEqual(Array(figures).fill(1980));
  const drawings = all("figures", ".svg").map(read.asText);
  expect(drawings.map((svg) => read.xmlTexts(svg, "text").length > 0 && !ASTRAY.test(svg))).toEqual(
    Array(figures).fill(true),
  );

  const [latex, fragment] = ["report.tex", "report-fragment.tex"].map((name) => read.asText(file(name)));
  expect(latex).toContain(fragment.slice(fragment.indexOf("\n\n")));
  expect(latex, "a character that pdfLaTeX lacks").not.toContain("[U+");
  const printed = tables.length - Number(study.analysis.series === true);
  expect(all("tables", ".tex")).toHaveLength(printed);
  if (!HAS_LATEX) return;
  const compiled = compile(out, "report.tex");
  expect(compiled.log).not.toMatch(/Overfull \\hbox|Missing character/);
  expect((await read.readPdf(compiled.pdf)).text).toContain(`Table ${printed}.`);
});
