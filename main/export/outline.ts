import { InputError } from "../../shared/input-error";
import type { Chart } from "../../shared/report/chart";
import type { ExportRequest, PaperSize } from "../../shared/report/export-request";
import { presented } from "../../shared/report/presentation";
import { sortedReferences } from "../../shared/report/references";
import type { Reference, Report, ReportTable, Setting } from "../../shared/report/tree";
import { fileStem, quoted } from "../../shared/wording";

interface Numbered {
  /** "Table 3" or "Figure 1", counted through the whole document. */
  readonly label: string;
  /** Names its file: safe, and unique in the document. */
  readonly stem: string;
}

export interface TableItem extends Numbered {
  readonly kind: "table";
  readonly table: ReportTable;
}

export interface ChartItem extends Numbered {
  readonly kind: "chart";
  readonly chart: Chart;
}

export interface ReferenceList {
  readonly kind: "references";
  readonly references: readonly Reference[];
  /** Whether their BibTeX entries are printed too. */
  readonly withBibtex: boolean;
}

export type Part =
  | { readonly kind: "title" | "answer" | "warning" | "heading" | "paragraph"; readonly text: string }
  | { readonly kind: "settings"; readonly settings: readonly Setting[] }
  | ReferenceList
  | TableItem
  | ChartItem;

/** What every writer sets out, in reading order. */
export interface Outline {
  readonly title: string;
  readonly paper: PaperSize;
  /** The parts of each report, from its title on. Several reports get a list of contents. */
  readonly chapters: readonly { readonly title: string; readonly answer: string; readonly parts: readonly Part[] }[];
  /** False for one table or chart by itself. */
  readonly whole: boolean;
  /** The name, without extension, of a file that holds it all. */
  readonly stem: string;
}

/** In points. Margins are an inch. */
export const MARGIN = 72;
export const PAGES: Readonly<Record<PaperSize, { readonly width: number; readonly height: number }>> = {
  a4: { width: 595.28, height: 841.89 },
  letter: { width: 612, height: 792 },
};
export const lineWidth = (paper: PaperSize): number => PAGES[paper].width - 2 * MARGIN;

export const partsOf = ({ chapters }: Outline): Part[] => chapters.flatMap(({ parts }) => parts);
export const tablesOf = (outline: Outline): TableItem[] => partsOf(outline).filter((part) => part.kind === "table");
export const chartsOf = (outline: Outline): ChartItem[] => partsOf(outline).filter((part) => part.kind === "chart");
export const referencesOf = (outline: Outline): Reference[] =>
  partsOf(outline).flatMap((part) => (part.kind === "references" ? part.references : []));

/** Replaces control characters and broken surrogates, which no XML file may hold. */
function printable(request: ExportRequest): ExportRequest {
  const clean = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ") : value;
  return JSON.parse(JSON.stringify(request, clean)) as ExportRequest;
}

function numbering(): (block: ReportTable | Chart, prefix: string) => TableItem | ChartItem {
  const stems = { table: new Set<string>(), chart: new Set<string>() };
  return (block, prefix) => {
    const taken = stems[block.kind];
    let stem = prefix + fileStem(block.id);
    while (taken.has(stem)) stem += `-${taken.size + 1}`;
    taken.add(stem);
    return block.kind === "table"
      ? { kind: "table", table: block, stem, label: `Table ${taken.size}` }
      : { kind: "chart", chart: block, stem, label: `Figure ${taken.size}` };
  };
}

function reportParts(report: Report, forPaper: boolean, number: (block: ReportTable | Chart) => Part): Part[] {
  const section = (text: string, parts: Part[]): Part[] =>
    parts.length > 0 ? [{ kind: "heading", text }, ...parts] : [];
  const { settings, references } = report;
  return [
    { kind: "title", text: report.title },
    { kind: forPaper ? "paragraph" : "answer", text: report.answer },
    ...report.warnings.map(({ message }): Part =>
      forPaper ? { kind: "paragraph", text: `Warning. ${message}` } : { kind: "warning", text: message },
    ),
    ...report.sections.flatMap(({ title, blocks }) =>
      section(
        title,
        blocks.map((block) => (block.kind === "paragraph" ? block : number(block))),
      ),
    ),
    ...section("Method", [{ kind: "paragraph", text: report.methods }]),
    ...section("Settings", settings.length > 0 ? [{ kind: "settings", settings }] : []),
    ...section(
      "References",
      references.length > 0
        ? [{ kind: "references", references: sortedReferences(references), withBibtex: !forPaper }]
        : [],
    ),
  ];
}

export function outlineOf(request: ExportRequest): Outline {
  const { title, reports: given, paper, item, format, forPaper = false } = printable(request);
  const reports = given.map((report) => presented(report, forPaper));
  if (reports.length === 0) throw new InputError("There is no report to export yet. Run an analysis first.");
  const number = numbering();
  if (item !== undefined) {
    const blocks = reports.flatMap(({ sections, data = [] }) => [
      ...sections.flatMap((section) => section.blocks),
      ...data,
    ]);
    const found = blocks.filter((block) => block.kind !== "paragraph").filter(({ id }) => id === item);
    if (found.length === 0) throw new InputError(`The report has no table or chart called ${quoted(item)}.`);
    const parts = found.map((block) => number(block, ""));
    return {
      title: found[0].title,
      paper,
      whole: false,
      stem: fileStem(item),
      chapters: [{ title, answer: "", parts }],
    };
  }
  const chapters = reports.map((report, at) => {
    const prefix = reports.length > 1 ? `${at + 1}-${fileStem(report.title)}-` : "";
    const parts = reportParts(report, forPaper, (block) => number(block, prefix));
    const unprinted =
      format === "csv" || format === "xlsx" ? (report.data ?? []).map((table) => number(table, prefix)) : [];
    return { title: report.title, answer: report.answer, parts: [...parts, ...unprinted] };
  });
  return { title: reports.length > 1 ? title : reports[0].title, paper, whole: true, stem: "report", chapters };
}
