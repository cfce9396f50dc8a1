import { isValue, kindOfCell, type CellKind } from "./cell-kind";
import type { Grid } from "./grid";

/** What the columns of the table hold, judged from its longest run of rows with values. */
export interface Profile {
  /** The columns that hold anything. */
  readonly used: readonly number[];
  /** Those of numbers or dates. */
  readonly valued: readonly number[];
  /** The first used column, if it holds dates. */
  readonly key: number | null;
}

export interface SeenRow {
  readonly row: number;
  readonly kinds: readonly CellKind[];
}

const RULE = /^[-=_+:*─═ ]{3,}$/;
const REMARK = /^(?:#(?:\s|$)|\/\/|```|(?:sources?|notes?|quelle|fuente)\b.*:|copyright\b|©)|\p{L}\s?:$/iu;
export const YEAR_OR_STAMP = /^(?:1[5-9]|2[01])\d\d(?:\.\d+|(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?$/;

/** From one stamp to the next: a year, a quarter or a month, a week, and 199012 to 199101. */
const STAMP_STEPS = [1, 0.25, 0.1, 0.01, 3, 7, 89];

export function see(grid: Grid, row: number): SeenRow {
  return { row, kinds: grid.numbers.map((_, column) => kindOfCell(grid, row, column)) };
}

/** Empty, or a line drawn across the table. */
export function isBlank(grid: Grid, row: number): boolean {
  if (grid.numbers.some((values) => !Number.isNaN(values[row]))) return false;
  // pandas writes "" for the missing value of a lone column.
  if (grid.numbers.length === 1 && grid.written?.opensWithQuote(row)) return false;
  return grid.numbers.every((_, column) => {
    const text = grid.text(row, column);
    return text === "" || (RULE.test(text) && (grid.numbers.length > 1 || text.length > 3));
  });
}

export function firstText(grid: Grid, { row, kinds }: SeenRow): string {
  return grid.text(
    row,
    kinds.findIndex((kind) => kind !== "empty"),
  );
}

/** A comment, a source, or the "Exported:" that opens a line of details. */
export const isRemark = (grid: Grid, seen: SeenRow): boolean => REMARK.test(firstText(grid, seen));

export function countKind({ kinds }: SeenRow, columns: readonly number[], test: (kind: CellKind) => boolean): number {
  return columns.reduce((count, column) => count + Number(test(kinds[column])), 0);
}

export const isText = (kind: CellKind): boolean => kind === "text";
export const isFilled = (kind: CellKind): boolean => kind !== "empty";

function holdsDates(grid: Grid, rows: readonly SeenRow[], column: number): boolean {
  if (rows.filter(({ kinds }) => kinds[column] === "date").length > rows.length / 2) return true;
  const stamps = rows.map(({ row }) => grid.text(row, column)).filter((text) => YEAR_OR_STAMP.test(text));
  const steps = stamps.slice(1).map((text, i) => Math.abs(Number(text) - Number(stamps[i])));
  const counting = steps.filter((step) => STAMP_STEPS.some((unit) => Math.abs(step - unit) < 1e-9)).length;
  return stamps.length >= rows.length / 2 && counting > steps.length / 2 && new Set(stamps).size > stamps.length / 2;
}

export function profileOf(grid: Grid, rows: readonly SeenRow[]): Profile {
  const count = (column: number, test: (kind: CellKind) => boolean): number =>
    rows.reduce((total, { kinds }) => total + Number(test(kinds[column])), 0);
  const used = grid.numbers.map((_, column) => column).filter((column) => count(column, isFilled) > 0);
  const valued = used.filter((column) => count(column, isValue) > count(column, isText));
  return { used, valued, key: valued.length > 0 && holdsDates(grid, rows, used[0]) ? used[0] : null };
}

/** The dashes that a row of units has under columns without one. */
export function isDashes(grid: Grid, { row, kinds }: SeenRow): boolean {
  return kinds.every((kind, column) => kind === "empty" || /^[-–—]$/.test(grid.text(row, column)));
}

/** Whether a row could be one of the table's. */
export function fits(grid: Grid, seen: SeenRow, { valued, key }: Profile): boolean {
  const sound = countKind(seen, valued, isValue) > countKind(seen, valued, isText);
  if (key === null) return sound && !isRemark(grid, seen) && !isDashes(grid, seen);
  return (
    seen.kinds[key] === "date" ||
    (seen.kinds[key] === "number" && (sound || YEAR_OR_STAMP.test(grid.text(seen.row, key))))
  );
}

/** Whether a row could name the table's columns. That of the dates or the row labels may go unnamed. */
export function couldName(seen: SeenRow, { used, valued }: Profile): boolean {
  const filled = countKind(seen, used, isFilled);
  const covering = filled > used.length / 2 || (used.length === 2 && isFilled(seen.kinds[used[1]]));
  const named = valued.filter((column) => column !== used[0] || isFilled(seen.kinds[column]));
  return covering && countKind(seen, named, isText) >= Math.min(1, named.length);
}
