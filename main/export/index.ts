import type { ExportedFile, ExportFormat, ExportRequest } from "../../shared/report/export-request";
import { bibtex } from "../../shared/report/references";
import { tableCsv } from "../../shared/report/table-data";
import { tableLatexSnippet } from "../../shared/report/table-latex";
import { draw } from "./drawing";
import { reportHtml } from "./html";
import { latexDocument, latexFigures, latexFragment } from "./latex";
import { chartsOf, outlineOf, referencesOf, tablesOf, type Outline } from "./outline";
import { drawingPdf, reportPdf } from "./pdf/document";
import { drawingPng } from "./png";
import { reportDocx } from "./word/document";
import { reportXlsx } from "./workbook/sheets";

type Contents = string | Uint8Array | Promise<Uint8Array>;
type Files = readonly (readonly [name: string, contents: Contents])[];

/** Excel reads a CSV file as UTF-8 only if it has this mark, which some other readers take for part of a name. */
const marked = (csv: string): string => (/\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv);

function bibliography(outline: Outline): Files {
  const references = referencesOf(outline);
  return references.length > 0 ? [["references.bib", bibtex(references)]] : [];
}

const latexCompanions = (outline: Outline): Files => [
  ...latexFigures(outline).map(({ file, title, drawing }) => [file, drawingPdf(title, drawing)] as const),
  ...bibliography(outline),
];

const WRITERS: Readonly<Record<ExportFormat, (outline: Outline) => Files>> = {
  pdf: (outline) => [[`${outline.stem}.pdf`, reportPdf(outline)]],
  docx: (outline) => [[`${outline.stem}.docx`, reportDocx(outline)]],
  xlsx: (outline) => [[`${outline.stem}.xlsx`, reportXlsx(outline)]],
  html: (outline) => [[`${outline.stem}.html`, reportHtml(outline)]],
  csv: (outline) => tablesOf(outline).map(({ stem, table }) => [`tables/${stem}.csv`, marked(tableCsv(table))]),
  svg: (outline) => chartsOf(outline).map(({ stem, chart }) => [`figures/${stem}.svg`, draw(chart).svg]),
  png: (outline) => chartsOf(outline).map(({ stem, chart }) => [`figures/${stem}.png`, drawingPng(draw(chart))]),
  latex: (outline) => [[`${outline.stem}.tex`, latexDocument(outline)], ...latexCompanions(outline)],
  "latex-fragment": (outline) => [
    ...(outline.whole || chartsOf(outline).length > 0
      ? [[`${outline.stem}-fragment.tex`, latexFragment(outline)] as const]
      : []),
    ...tablesOf(outline).map(({ stem, table }) => [`tables/${stem}.tex`, tableLatexSnippet(table, stem)] as const),
    ...latexCompanions(outline),
  ],
  bibtex: bibliography,
};

/** The files of one format. The first is the main one. */
export function exportFiles(request: ExportRequest): Promise<ExportedFile[]> {
  return Promise.all(
    WRITERS[request.format](outlineOf(request)).map(async ([name, contents]) => ({
      name,
      bytes: typeof contents === "string" ? new TextEncoder().encode(contents) : new Uint8Array(await contents),
    })),
  );
}
