import { formatTable } from "./format";
import type { Report, ReportTable } from "./tree";

export function tableLines(table: ReportTable): string[] {
  const body = formatTable(table).map((row) => row.map(({ text, below }) => (below ? `${text} ${below}` : text)));
  const rows = [table.columns.map(({ label }) => label), ...body];
  const widths = table.columns.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (text: string, column: number): string =>
    table.columns[column].format === "text" ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return [table.title, ...rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd())];
}

/** The answer, warnings and tables, for a terminal. */
export function reportText(report: Report): string {
  const tables = report.sections.flatMap(({ blocks }) => blocks).filter((block) => block.kind === "table");
  return [
    report.title,
    report.answer,
    ...report.warnings.map(({ message }) => `Warning: ${message}`),
    ...tables.map((table) => tableLines(table).join("\n")),
  ].join("\n\n");
}
