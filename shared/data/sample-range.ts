import { InputError, isInputError } from "../input-error";
import { countOf, quoted } from "../wording";
import { daysCovered, firstDay, rowLabel } from "./calendar";
import type { SampleRange, Table } from "./table";

/** Rows from `first` up to but not including `end`. */
export interface RowRange {
  readonly first: number;
  readonly end: number;
}

/** The number of rows that lie before the bound (`from`) or up to it (`to`). */
function rowsBefore({ calendar, rows }: Table, bound: string | number, side: "from" | "to"): number {
  if (typeof bound === "number") {
    if (Number.isInteger(bound) && bound >= 1 && bound <= rows) return side === "from" ? bound - 1 : bound;
    const hint = calendar.frequency === "undated" ? "" : ` For a date, write it as text: "${bound}".`;
    throw new InputError(`The sample names row ${bound}, but the data have ${countOf(rows, "row")}.${hint}`);
  }
  if (calendar.frequency === "undated") {
    throw new InputError(`The sample names the date ${quoted(bound)}, but the data have no dates. Give a row number.`);
  }
  const days = daysCovered(bound, calendar.frequency);
  if (!days) {
    throw new InputError(
      `The sample bound ${quoted(bound)} is not a date. Write it as 1990, 1990Q1, 1990-01 or 1990-01-31.`,
    );
  }
  const { frequency, periods } = calendar;
  const row = periods.findIndex((period) =>
    side === "from" ? firstDay(frequency, period + 1) > days[0] : firstDay(frequency, period) > days[1],
  );
  return row < 0 ? rows : row;
}

export function rowsInRange(table: Table, { from, to }: SampleRange = {}): RowRange {
  const first = from === undefined ? 0 : rowsBefore(table, from, "from");
  const end = to === undefined ? table.rows : rowsBefore(table, to, "to");
  if (first >= end) {
    const span = `${rowLabel(table.calendar, 0)} to ${rowLabel(table.calendar, table.rows - 1)}`;
    throw new InputError(`The sample range holds no rows. Choose a start before its end, within ${span}.`);
  }
  return { first, end };
}

/** The rows of a range, or what is wrong with it. */
export function rowsOrProblem(table: Table, sample: SampleRange | undefined): RowRange | string {
  try {
    return rowsInRange(table, sample);
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}
