import type { Column, Panel, Table } from "./table";

const UNIT_NAME =
  /(?:^|[^a-z])(?:id|ident|identifier|unit|firm|company|bank|plant|country|state|province|region|county|city|district|industry|sector|person|individual|household|subject|patient|worker|school|entity|panel|group|ticker|nr|code|iso\d?|gvkey|permno|cusip|fips)(?:$|[^a-z])|^(?:[a-z]{1,8}id|idcode|[a-z]code|i)$/i;
/** Parts of a calendar, which run in blocks or in cycles down a single time series. */
const CALENDAR_NAME = /^(?:decade|years?|yr|season|quarter|qtr|q|month|mon|week|weekday|day|date|hour|minute)$/i;

export const isUnitName = (name: string): boolean => UNIT_NAME.test(name.replace(/([a-z])([A-Z])/g, "$1 $2"));
export const isCalendarName = (name: string): boolean => CALENDAR_NAME.test(name);

export interface Grouping {
  /** Numbered from 0, in the order of their first rows. */
  readonly groups: Int32Array;
  readonly count: number;
  /** Whether the rows of each group stand together. */
  readonly inBlocks: boolean;
}

/** The rows by their value. Null if one is missing, or if there are more than `most` values. */
export function groupingOf(column: Column, most = Infinity): Grouping | null {
  const values = column.type === "text" ? column.codes : column.values;
  const numbers = new Map<number, number>();
  const groups = new Int32Array(values.length);
  let blocks = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value) || (column.type === "text" && value < 0) || numbers.size > most) return null;
    if (value !== values[row - 1]) blocks++;
    groups[row] = numbers.get(value) ?? numbers.set(value, numbers.size).size - 1;
  }
  return numbers.size > most ? null : { groups, count: numbers.size, inBlocks: blocks === numbers.size };
}

export const isWholeOrText = (column: Column): boolean =>
  column.type === "text" || column.values.every(Number.isInteger);

/** A counter that starts again, as the years do when the next unit begins. */
function restarts(column: Column): boolean {
  if (column.type === "text" || (isCalendarName(column.name) && !/^y/i.test(column.name))) return false;
  const { values } = column;
  let [steps, falls] = [0, 0];
  for (let row = 1; row < values.length; row++) {
    if (values[row] === values[row - 1] + 1) steps++;
    else if (values[row] < values[row - 1]) falls++;
  }
  return falls > 0 && steps >= 2 * falls && steps + falls >= 0.9 * (values.length - 1);
}

const signs = new WeakMap<Table, string | null>();

/** A column which suggests that undated rows are several series, one after another or side by side; or null. */
export function signOfPanel(table: Table): string | null {
  if (table.panel !== undefined || table.calendar.frequency !== "undated" || table.columns.length < 2) return null;
  const suggests = (column: Column): boolean => {
    if (restarts(column)) return true;
    const grouping = isCalendarName(column.name) ? null : groupingOf(column, table.rows / 2);
    if (!grouping || grouping.count < 2) return false;
    const { groups, count, inBlocks } = grouping;
    if (inBlocks) return column.type === "text" || count > 2 || isUnitName(column.name);
    const inTurn = groups.filter((group, row) => group === groups[row - count]).length > 0.8 * (table.rows - count);
    return /(?:^|[^a-z])id$/i.test(column.name) || (inTurn && isUnitName(column.name));
  };
  if (!signs.has(table)) signs.set(table, table.columns.filter(isWholeOrText).find(suggests)?.name ?? null);
  return signs.get(table) ?? null;
}

/** For each row, that of the same unit `count` periods earlier; -1 if there is none. */
export function earlierRows({ units, periods }: Panel, count: number): Int32Array {
  const span = periods.reduce((most, period) => Math.max(most, period), 0) + 1;
  const rows = new Map<number, number>();
  units.forEach((unit, row) => rows.set(unit * span + periods[row], row));
  return units.map((unit, row) => {
    const period = periods[row] - count;
    return period < 0 || period >= span ? -1 : (rows.get(unit * span + period) ?? -1);
  });
}
