import { starsFor, styled } from "./format";
import { flatText } from "./scripts";
import type { ReportTable, StyledCell, Value } from "./tree";

/** A table for programs: standard errors and stars have columns of their own, and what is undefined is null. */
export interface FlatTable extends ReportTable {
  readonly rows: readonly (readonly StyledCell[])[];
}

export function flatten(table: ReportTable): FlatTable {
  const cells = table.rows.map((row) => row.map(styled));
  const hasErrors = table.columns.map((_, at) => cells.some((row) => row[at].standardError !== undefined));
  const hasStars = table.columns.map((_, at) => table.stars && cells.some((row) => row[at].pValue !== undefined));
  const defined = (value: Value = null): Value =>
    value === "" || (typeof value === "number" && !Number.isFinite(value)) ? null : value;
  const columns = table.columns.flatMap((column, at) => [
    column,
    ...(hasErrors[at] ? [{ ...column, label: `${column.label} (s.e.)`.trim() }] : []),
    ...(hasStars[at] ? [{ label: `${column.label} (stars)`.trim(), format: "text" } as const] : []),
  ]);
  const rows = cells.map((row) =>
    row.flatMap(({ value, standardError, pValue, style, ...look }, at) => [
      { value: defined(value), style, ...look },
      ...(hasErrors[at] ? [{ value: defined(standardError), ...look }] : []),
      ...(hasStars[at] ? [{ value: defined(starsFor(pValue)) }] : []),
    ]),
  );
  return { ...table, columns, rows };
}

/** Numbers keep every digit. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
function field(value: Value, separators: RegExp): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^\s*[=+\-@]/.test(flatText(value)) ? `'${flatText(value)}` : flatText(value);
  return separators.test(text) || /["\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function delimited(table: ReportTable, delimiter: string, separators: RegExp): string {
  const flat = flatten(table);
  const rows = [flat.columns.map(({ label }) => label), ...flat.rows.map((row) => row.map(({ value }) => value))];
  return rows.map((row) => `${row.map((value) => field(value, separators)).join(delimiter)}\r\n`).join("");
}

/** Text is quoted if it holds any country's separator, so that it stays in one cell wherever it is opened. */
export const tableCsv = (table: ReportTable): string => delimited(table, ",", /[,;\t]/);

/** Tab-separated at full precision, to paste into a spreadsheet. */
export const tableTsv = (table: ReportTable): string => delimited(table, "\t", /\t/);
