import { rowLabel } from "../../../shared/data/calendar";
import type { Aggregate, JoinOptions } from "../../../shared/data/join-options";
import { isCalendarName } from "../../../shared/data/panel";
import type { Column, Table } from "../../../shared/data/table";
import { InputError, when, type Warning } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { pickRows } from "../reading/draft";
import { refuseLargeTable } from "../reading/limits";
import { option, someOf } from "../reading/reading";
import { aggregated, spread } from "./convert";
import { rowsWithin, spanOf, type Dated } from "./spans";

const COARSENESS = { irregular: 0, daily: 0, weekly: 1, monthly: 2, quarterly: 3, annual: 4 } as const;
const WORDING: Readonly<Record<Aggregate, { readonly aggregated: string; readonly spread: string }>> = {
  mean: { aggregated: "averaged", spread: "repeated in each row of its period" },
  sum: { aggregated: "summed", spread: "shared evenly among the rows of its period" },
  last: { aggregated: "taken at the end of each period", spread: "put in the last row of its period" },
};

/** The columns of a further file, on the rows of the first. */
export interface Matched {
  readonly columns: readonly Column[];
  /** How its frequency was changed, as in "monthly values averaged"; empty if it was not. */
  readonly change: string;
  readonly warnings: readonly Warning[];
}

function calendarOf({ calendar, panel }: Table, which: string): Dated {
  if (calendar.frequency !== "undated") return calendar;
  const remedy = panel
    ? `Keep one unit with the read option "where", or make a series of each with ${option("splitBy")}`
    : `Name their column in ${option("dateColumn")}`;
  throw new InputError(`Files are joined by date, and ${which} ${panel ? "is a panel" : "has no dates"}. ${remedy}.`);
}

const spanText = (calendar: Dated): string =>
  `${rowLabel(calendar, 0)} to ${rowLabel(calendar, calendar.periods.length - 1)}`;

function refuseClashes(first: Table, columns: readonly Column[]): void {
  const taken = new Set(first.columns.map(({ name }) => name));
  const clashes = columns.filter(({ name }) => taken.has(name)).map(({ name }) => quoted(name));
  if (clashes.length === 0) return;
  throw new InputError(`The data already have ${someOf(clashes)}. Give this file a "prefix" of its own for its names.`);
}

/** Row for row, at one frequency. */
function inStep(columns: readonly Column[], from: Dated, to: Dated): Matched {
  const rows = to.periods.map((_, row) => {
    const { start, end } = rowsWithin(from, spanOf(to, row));
    return end > start ? end - 1 : -1;
  });
  const shifted = rows.filter((row, i) => row >= 0 && from.periods[row] !== to.periods[i]).length;
  const message = "Its weeks are dated on another day. Each went to the row of the first date on or after its own.";
  return {
    columns: columns.map((column) => pickRows(column, rows)),
    change: "",
    warnings: when(shifted > rows.filter((row) => row >= 0).length / 2, "weeks-shifted", message),
  };
}

function converted(columns: readonly Column[], from: Dated, to: Dated, aggregate: Aggregate | undefined): Matched {
  const isCoarser = COARSENESS[from.frequency] > COARSENESS[to.frequency];
  if (isCoarser && !aggregate) {
    throw new InputError(
      `It is ${from.frequency}, and the first file ${to.frequency}. Make this the first file and join the other to it; or to ` +
        'spread it over the rows, set "aggregate" to mean (repeat it), sum (share it) or last (put it in the last row).',
    );
  }
  const how = aggregate ?? "mean";
  const partial = new Set<number>();
  const numbers = columns
    .filter((column) => column.type === "number")
    .map((column) => {
      const result = (isCoarser ? spread : aggregated)(column.values, from, to, how);
      for (const row of result.partial) partial.add(row);
      return { ...column, values: result.values };
    });
  const periods = someOf(
    [...partial]
      .sort((a, b) => a - b)
      .slice(0, 3)
      .map((row) => rowLabel(to, row)),
    partial.size,
  );
  const texts = columns.filter(({ type }) => type === "text").map(({ name }) => quoted(name));
  const spreading =
    `Each ${from.frequency} value was ${WORDING[how].spread}. That adds rows but no information, so tests will be too sure` +
    (how === "last"
      ? ", and rows that are then interpolated hold the next value."
      : ", and a period's early rows hold what was not known until its end.");
  return {
    columns: numbers,
    change: isCoarser
      ? `each ${from.frequency} value ${WORDING[how].spread}`
      : `${from.frequency} values ${WORDING[how].aggregated}`,
    warnings: [
      ...when(isCoarser, "lower-frequency", spreading),
      ...when(partial.size > 0, "partial-period", `A series covers only part of ${periods}, and is missing there.`),
      ...when(texts.length > 0, "column-left-out", `Text cannot change its frequency. Left out: ${someOf(texts)}.`),
    ],
  };
}

/** Puts a table on the dates of the first, which keeps its rows. Columns that only spell out the dates are left behind. */
export function matched(first: Table, further: Table, { prefix = "", aggregate }: JoinOptions): Matched {
  const [to, from] = [calendarOf(first, "the first"), calendarOf(further, "this one")];
  const repeat = from.periods.findIndex((period, row) => period === from.periods[row - 1]);
  if (repeat >= 0) {
    throw new InputError(
      `It has ${rowLabel(from, repeat)} twice, so it cannot be matched by date. Keep one series with the read option "where", or correct the file.`,
    );
  }
  const columns = further.columns
    .filter(({ name }) => !isCalendarName(name))
    .map((column) => ({ ...column, name: prefix + column.name }));
  refuseLargeTable(first.rows, first.columns.length + columns.length);
  const result =
    COARSENESS[from.frequency] === COARSENESS[to.frequency]
      ? inStep(columns, from, to)
      : converted(columns, from, to, aggregate);
  refuseClashes(first, result.columns);
  const hasValue = (column: Column): boolean =>
    column.type === "text" ? column.codes.some((code) => code >= 0) : !column.values.every(Number.isNaN);
  if (result.columns.some(hasValue)) return result;
  throw new InputError(
    `It runs from ${spanText(from)}, and gives no value to any row of the first file, which runs from ${spanText(to)}. Check the dates of both.`,
  );
}
