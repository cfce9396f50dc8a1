import { formatTable } from "../../../shared/report/format";
import { bibtex, referenceText } from "../../../shared/report/references";
import { flatten } from "../../../shared/report/table-data";
import { opensSummary } from "../../../shared/report/table-fit";
import type { StyledCell, TableColumn } from "../../../shared/report/tree";
import { partsOf, tablesOf, type Outline, type Part, type TableItem } from "../outline";
import { xlsxFile, type Sheet, type SheetCell } from "./xlsx-file";

/** Of a column, in characters. Longer text is wrapped. */
const WIDEST = 60;

/** Shows the digits that the report shows. The cell keeps them all. */
function numberFormat({ format }: StyledCell, column: TableColumn, shown: string): string {
  if (shown.includes("×")) return "0.00E+00";
  const decimals = /\.\d+/.exec(shown)?.[0].replace(/\d/g, "0") ?? "";
  if (shown.startsWith("<")) return "0.0E+00";
  return `0${decimals}${(format ?? column.format) === "percent" ? "%" : ""}`;
}

/** At most 31 characters, and none of those that Excel forbids. */
const sheetName = ({ label, table }: TableItem): string =>
  `${label.replace("Table ", "")} ${table.title.replace(/[\\/?*[\]:'\p{Cs}\u{10000}-\u{10ffff}]/gu, "")}`
    .slice(0, 31)
    .trim();

function tableSheet(item: TableItem): Sheet {
  const table = flatten(item.table);
  const shown = formatTable(table);
  const right = table.columns.map(({ format }) => format !== "text");
  const head = table.columns.map(({ label }, at): SheetCell => ({
    value: label,
    font: "strong",
    right: right[at],
    ruled: true,
  }));
  const body = table.rows.map((row, place) =>
    row.map((cell, at): SheetCell => {
      const format = numberFormat(cell, table.columns[at], shown[place][at].text);
      return {
        value: cell.value,
        font: cell.style,
        format,
        right: right[at],
        ruled: opensSummary(table, place + 1),
        wrap: shown[place][at].text.length > WIDEST,
      };
    }),
  );
  const widths = table.columns.map(({ label }, at) =>
    Math.min(WIDEST, 3 + shown.reduce((most, row) => Math.max(most, row[at].text.length), Math.max(7, label.length))),
  );
  const notes = (table.notes ?? []).map((value): SheetCell[] => [{ value, font: "muted" }]);
  const title: SheetCell = { value: `${item.label}. ${table.title}`, font: "title" };
  return { name: sheetName(item), widths, rows: [[title], [], head, ...body, [], ...notes], frozen: 3 };
}

function summaryRows(part: Part): SheetCell[][] {
  const row = (label: string, value: string): SheetCell[] => [
    { value: label, wrap: true },
    { value, wrap: true },
  ];
  switch (part.kind) {
    case "title":
      return [[{ value: part.text, font: "title" }]];
    case "heading":
      return [[], [{ value: part.text, font: "strong" }]];
    case "answer":
      return [row("Answer", part.text)];
    case "warning":
      return [row("Warning", part.text)];
    case "paragraph":
      return [row("", part.text)];
    case "settings":
      return part.settings.map(({ label, value }) => row(label, value));
    case "references":
      return [
        ...part.references.map((reference) => row("", referenceText(reference))),
        ...(part.withBibtex ? part.references : []).map((reference) =>
          row("BibTeX", bibtex([reference]).replace(/\s+/g, " ")),
        ),
        [],
      ];
    case "table":
      return [row(part.label, `${part.table.title}: see the sheet "${sheetName(part)}".`)];
    case "chart":
      return [row(part.label, `${part.chart.title}: see the PDF report.`)];
  }
}

/** A sheet with the words of the reports, then a sheet a table. */
export function reportXlsx(outline: Outline): Uint8Array {
  const summary = { name: "Summary", widths: [26, 110], rows: partsOf(outline).flatMap(summaryRows) };
  const tables = tablesOf(outline).map(tableSheet);
  return xlsxFile(outline.whole || tables.length === 0 ? [summary, ...tables] : tables);
}
