import { InputError } from "../input-error";
import { quoted } from "../wording";
import { civilDate, daysCovered, firstDay, rowLabel } from "./calendar";
import type { Expression } from "./expression";
import { periodOf } from "./filters";
import { plain, type Series } from "./series-values";
import type { Table } from "./table";

// Series that are made from the dates alone.

const DATE_PARTS = ["year", "quarter", "month"] as const;
type DatePart = (typeof DATE_PARTS)[number];

export const isDatePart = (name: string): name is DatePart => DATE_PARTS.some((part) => part === name);

const eachRow = ({ rows }: Table, value: (row: number) => number): Series =>
  plain(new Float64Array(rows).map((_, row) => value(row)));

export const trend = (table: Table): Series => ({
  ...eachRow(table, (row) => periodOf(table, row) + 1),
  ordered: true,
});

const undatedCause = ({ panel }: Table): string =>
  panel ? "A panel's dates are in a column of their own" : "The data have no dates";

export function datePart(part: DatePart, table: Table): Series {
  const { calendar } = table;
  if (calendar.frequency === "undated") {
    const remedy = table.panel ? "Use that column" : 'Name their column in the read option "dateColumn"';
    throw new InputError(`${undatedCause(table)}, so ${part}() has no value. ${remedy}.`);
  }
  const { frequency, periods } = calendar;
  if ((frequency === "annual" && part !== "year") || (frequency === "quarterly" && part === "month"))
    throw new InputError(`The data are ${frequency}, so a row has no one ${part}. Leave it out.`);
  return eachRow(table, (row) => {
    const date = civilDate(firstDay(frequency, periods[row]));
    return part === "quarter" ? Math.ceil(date.month / 3) : date[part];
  });
}

/** For each row, whether it lies before (-1), in (0) or after (1) the given date. Undated rows go by their numbers. */
function sidesOf(name: string, date: Expression, table: Table): (row: number) => number {
  const { calendar } = table;
  if (calendar.frequency === "undated") {
    if (date.kind === "number" && !table.panel) return (row) => Math.sign(row + 1 - date.value);
    const remedy = table.panel ? "Compare that column, as in year >= 1983" : `Give a row number, as in ${name}(50)`;
    throw new InputError(`${undatedCause(table)}, so ${name} cannot take a date. ${remedy}.`);
  }
  const days = date.kind === "text" ? daysCovered(date.value, calendar.frequency) : null;
  if (!days) {
    throw new InputError(
      `${name} takes a date in quotation marks. Write it as ${name}("1990"), or with "1990Q1", "1990-01" or "1990-01-31".`,
    );
  }
  const { frequency, periods } = calendar;
  return (row) =>
    firstDay(frequency, periods[row] + 1) <= days[0] ? -1 : Number(firstDay(frequency, periods[row]) > days[1]);
}

/** A date counts from the period that holds it, and one longer than a period covers all of its own. */
export function dateDummy(name: "from" | "at", date: Expression, table: Table): Series {
  const sideOf = sidesOf(name, date, table);
  const dummy = eachRow(table, (row) => Number(name === "at" ? sideOf(row) === 0 : sideOf(row) >= 0));
  if (dummy.values.includes(1)) return dummy;
  const [first, last] = [0, table.rows - 1].map((row) => rowLabel(table.calendar, row));
  const written = "value" in date ? quoted(String(date.value)) : "";
  throw new InputError(`The data have no row ${name} ${written}. Give one of their own, from ${first} to ${last}.`);
}
