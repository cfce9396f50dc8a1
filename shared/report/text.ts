import { alignDecimals, type AlignedCell } from "./alignment";
import { formatTable, STARS_NOTE } from "./format";
import { presented } from "./presentation";
import { flatText } from "./scripts";
import { opensSummary } from "./table-fit";
import type { Report, ReportTable } from "./tree";

const longest = (texts: readonly string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);

/** A column's cells on one line each, with the standard errors beside the values. */
function columnTexts(cells: readonly AlignedCell[]): string[] {
  const errors = cells.map(({ below = "" }) => below);
  const width = longest(errors);
  return cells.map(({ text, pad }, row) => text + " ".repeat(pad) + (width > 0 ? errors[row].padStart(width + 1) : ""));
}

export function tableLines(table: ReportTable): string[] {
  const formatted = formatTable(table);
  const values = formatted.map((row) => row.map(({ text }) => ({ text: flatText(text) })));
  const aligned = alignDecimals(values, table.columns, ({ length }) => length);
  const columns = table.columns.map(({ label, format }, at) => {
    const texts = [
      flatText(label),
      ...columnTexts(aligned.map((row, place) => ({ ...row[at], below: formatted[place][at].below }))),
    ];
    const width = longest(texts);
    return texts.map((text) => (format === "text" ? text.padEnd(width) : text.padStart(width)));
  });
  const [head, ...body] = columns[0].map((_, row) => columns.map((column) => column[row]).join("  "));
  const ruled = body.flatMap((line, row) => (opensSummary(table, row) ? ["-".repeat(head.length), line] : [line]));
  return [table.title, ...[head, ...ruled, ...(table.stars ? [STARS_NOTE] : [])].map((line) => `  ${line}`.trimEnd())];
}

/** The answer, warnings and tables, for a terminal. */
export function reportText(report: Report): string {
  const blocks = presented(report).sections.flatMap((section) => section.blocks);
  return flatText(
    [
      report.title,
      report.answer,
      ...report.warnings.map(({ message }) => `Warning: ${message}`),
      ...blocks.filter((block) => block.kind === "table").map((table) => tableLines(table).join("\n")),
    ].join("\n\n"),
  );
}
