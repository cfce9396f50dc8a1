import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { latexText } from "../../../shared/report/latex-text";
import { bibtex, referenceText, sortedReferences } from "../../../shared/report/references";
import { tableCsv, tableTsv } from "../../../shared/report/table-data";
import { fitTable } from "../../../shared/report/table-fit";
import { tableHtml } from "../../../shared/report/table-html";
import { tableLatexSnippet } from "../../../shared/report/table-latex";
import { REFERENCES } from "../../fixtures/export/report.js";

const TABLE = {
  kind: "table",
  id: "fit",
  title: "R&D",
  columns: [
    { label: "Name", format: "text" },
    { label: "β", format: "number" },
  ],
  rows: [
    ["=1+1", { value: -1 / 3, standardError: 0.25, style: "strong" }],
    ["<b>, 5%", NaN],
  ],
  notes: ["Bold is chosen."],
};

describe("a table for programs", () => {
  test("keeps every digit, gives errors a column, and disarms formulas but not negative numbers", () => {
    expect(tableCsv(TABLE)).toBe(`Name,β,β (s.e.)\r\n'=1+1,-0.3333333333333333,0.25\r\n"<b>, 5%",,\r\n`);
    expect(tableTsv(TABLE)).toBe(`Name\tβ\tβ (s.e.)\r\n'=1+1\t-0.3333333333333333\t0.25\r\n<b>, 5%\t\t\r\n`);
  });

  test("reads back as it was, whatever it holds", () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@ ,;"\t\n\rxö') });
    const property = fc.property(text, fc.double({ noNaN: true, noDefaultInfinity: true }), (name, value) => {
      for (const [write, delimiter] of [
        [tableCsv, ","],
        [tableTsv, "\t"],
      ]) {
        const [, row] = Papa.parse(write({ ...TABLE, rows: [[name, value]] }), { delimiter, newline: "\r\n" }).data;
        expect(row[0]).not.toMatch(/^\s*[=+\-@]/);
        expect(row[0].replace(/^'/, "")).toBe(name);
        expect(Number(row[1]) + 0).toBe(value + 0);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("a table for the clipboard", () => {
  test("is HTML in which names are text", () => {
    const html = tableHtml(TABLE);
    expect(html).toContain("&lt;b&gt;, 5%</td>");
    expect(html).toMatch(/mso-number-format:'\\@'[^>]*>=1\+1</);
    expect(html).toMatch(/font-weight:bold[^>]*><div[^>]*>−0.333<\/div><div[^>]*>\(0.250\)</);
  });

  test("is LaTeX in the style of booktabs", () => {
    const latex = tableLatexSnippet(TABLE);
    expect(latex).toContain("\\caption{R\\&D}\\label{tab:fit}");
    expect(latex).toContain(
      "\\begin{tabular}{lr}\n\\toprule\nName & $\\beta$ \\\\\n\\midrule\n=1+1 & \\textbf{$-$0.333}",
    );
  });
});

test("a table of any width fits the page, and loses no column", () => {
  const label = fc.string({ unit: fc.constantFrom(..."abc "), maxLength: 80, size: "max" });
  const property = fc.property(fc.array(label, { minLength: 1, maxLength: 40, size: "max" }), (labels) => {
    const columns = labels.map((text, at) => ({ label: `${at} ${text}`, format: at % 3 ? "number" : "text" }));
    const rows = [labels.map((text, at) => (at % 3 ? 12345.678 : text))];
    const { parts, padding } = fitTable({ ...TABLE, columns, rows }, 450, [9, 8, 7], (text) => 0.55 * text.length);
    for (const part of parts) {
      expect(part.columns.reduce((sum, { width }) => sum + width + 2 * padding, 0)).toBeLessThan(450.001);
      expect(part.columns[0].label).toBe(columns[0].label);
    }
    const rest = (all) => all.slice(1).map((column) => column.label);
    expect(parts.flatMap((part) => rest(part.columns))).toEqual(rest(columns));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ["R&D_50% {#$}", "R\\&D\\_50\\% \\{\\#\\$\\}"],
  ["\\input ~^", "\\textbackslash{}input \\textasciitilde{}\\textasciicircum{}"],
  ["Größe, Ș", "Größe, \\c{S}"],
  ["χ² ≠ θ̂₁", "$\\chi$\\textsuperscript{2} $\\neq$ $\\hat{\\theta}$\\textsubscript{1}"],
  ["1×10⁻⁶", "1$\\times$10\\textsuperscript{$-$6}"],
  ["a--b\n\nc", "a-{}-b  c"],
])("LaTeX for %j", (text, written) => expect(latexText(text)).toBe(written));

describe("references", () => {
  test("read as in a journal", () => {
    expect(sortedReferences([...REFERENCES, ...REFERENCES]).map(referenceText)).toEqual([
      "Lütkepohl, H. (2005). New Introduction to Multiple Time Series Analysis. Springer.",
      "Rivers, D. and Vuong, Q. H. (2002). Model selection tests for nonlinear dynamic models. The Econometrics Journal 5(1), 1–39. doi:10.1111/1368-423X.t01-1-00071",
    ]);
    const paper = {
      authors: ["Dufour, Jean-Marie", "Valéry, P.A."],
      year: 2006,
      title: "Why?",
      institution: "CIRANO",
      number: "7",
    };
    expect(referenceText(paper)).toBe("Dufour, J.-M. and Valéry, P.A. (2006). Why? Working paper 7, CIRANO.");
  });

  test("are BibTeX of the right kind", () => {
    const entries = bibtex(REFERENCES);
    expect(entries).toMatch(/^@book\{book,\n[^@]*publisher = \{Springer\}\n\}\n\n@article\{rivers2002,\n/);
    expect(entries).toContain("author = {Rivers, Douglas and Vuong, Quang H.}");
    expect(entries).toContain("pages = {1--39}");
  });
});
