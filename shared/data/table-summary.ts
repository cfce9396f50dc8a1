import type { ColumnSummary, GridPage, TableSummary } from "./views";
import { countOf } from "../wording";
import { rowLabel } from "./calendar";
import type { Column, Table } from "./table";

/** A cell as it is shown; null where missing. */
export function cellOf(column: Column, row: number): string | number | null {
  if (column.type === "text") return column.levels[column.codes[row]] ?? null;
  return Number.isFinite(column.values[row]) ? column.values[row] : null;
}

/** The count and the mean of the values that are not missing, by a compensated sum. */
export function countAndMean(values: Float64Array): { count: number; mean: number | null } {
  let count = 0;
  let sum = 0;
  let lost = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const next = sum + value;
    const taken = next - sum;
    lost += sum - (next - taken) + (value - taken);
    sum = next;
    count++;
  }
  const mean = (sum + lost) / count;
  return { count, mean: Number.isFinite(mean) ? mean : null };
}

function summariseColumn(column: Column, rows: number): ColumnSummary {
  const { name, type, label = null } = column;
  const { count, mean } =
    type === "number"
      ? countAndMean(column.values)
      : { count: column.codes.reduce((total, code) => (code < 0 ? total : total + 1), 0), mean: null };
  let first: string | number | null = null;
  for (let row = 0; row < rows && first === null; row++) first = cellOf(column, row);
  return { name, type, missing: rows - count, mean, first, label };
}

export function summariseTable({ rows, calendar, columns }: Table): TableSummary {
  const dated = calendar.frequency !== "undated";
  return {
    rows,
    frequency: calendar.frequency,
    start: dated ? rowLabel(calendar, 0) : null,
    end: dated ? rowLabel(calendar, rows - 1) : null,
    columns: columns.map((column) => summariseColumn(column, rows)),
  };
}

/** Up to `count` rows from `first` on, each labelled with its date or its number. */
export function pageOf({ rows, calendar, columns }: Table, first: number, count: number): GridPage {
  const shown = Array.from({ length: Math.max(0, Math.min(count, rows - first)) }, (_, i) => first + i);
  return {
    first,
    labels: shown.map((row) => (calendar.frequency === "undated" ? String(row + 1) : rowLabel(calendar, row))),
    rows: shown.map((row) => columns.map((column) => cellOf(column, row))),
  };
}

/** "203 rows, quarterly, 1959Q1 to 2009Q3". */
export function spanPhrase({ rows, frequency, start, end }: Omit<TableSummary, "columns">): string {
  return `${countOf(rows, "row")}, ${frequency}${start === null ? "" : `, ${start} to ${end}`}`;
}
