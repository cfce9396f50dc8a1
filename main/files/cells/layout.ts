import { InputError } from "../../../shared/input-error";
import { countOf } from "../../../shared/wording";
import { option, type Reading } from "../reading/reading";
import { findBody, type Body } from "./body";
import type { Grid } from "./grid";
import { findTop, type Top } from "./header";
import { isBlank, see, type SeenRow } from "./profile";

/** Where the table stands among the titles, notes and totals of a grid. */
export type Layout = Top & Body;

/** The number of rows up to and including a line. */
function rowsThrough(grid: Grid, line: number): number {
  let rows = Math.min(grid.rows, line);
  while (rows > 0 && grid.line(rows - 1) > line) rows--;
  return rows;
}

/** The rows that the options leave to be searched, the first of them the header if one is given. */
export function searchedRows(grid: Grid, reading: Reading): { seen: SeenRow[]; end: number } {
  const [headerRow, lastRow] = [reading.use("headerRow") ?? 0, reading.use("lastRow") ?? Infinity];
  const end = rowsThrough(grid, lastRow);
  const start = Math.max(0, rowsThrough(grid, headerRow) - 1);
  const most = Math.max(20, Math.min(1000, 20_000 / grid.numbers.length));
  const seen: SeenRow[] = [];
  for (let row = start; row < end && seen.length < most; row++) if (!isBlank(grid, row)) seen.push(see(grid, row));
  if (headerRow > 0 && (seen[0]?.row !== start || grid.line(start) !== headerRow)) {
    throw new InputError(`Row ${headerRow} holds no names. Correct ${option("headerRow")} or ${option("lastRow")}.`);
  }
  if (seen.length === 0) throw new InputError("It is empty. Check that it is the right file, or the right sheet.");
  return { seen, end };
}

export function findLayout(grid: Grid, reading: Reading): Layout {
  const { seen, end } = searchedRows(grid, reading);
  const { headerRow } = reading.options;
  const top = findTop(grid, seen, reading, headerRow === undefined ? undefined : headerRow === 0 ? null : seen[0]);
  const found = top && findBody(grid, top, end, reading);
  if (!top || !found?.body.length || (top.header === null && seen.length === 1 && headerRow === undefined)) {
    throw new InputError(
      "It has no rows of data, at most a header. Check that it is the right file, and that it was saved whole.",
    );
  }
  reading.detected.headerRow = top.header === null ? 0 : grid.line(top.header);
  const above = seen.filter(({ row }) => row < (top.header ?? top.first)).length;
  if (above > 0) reading.note(`Left out as titles: ${countOf(above, grid.written ? "line" : "row")} above the table.`);
  if (top.captions.length > 0) {
    const captions = countOf(top.captions.length, "row");
    const numeric = seen.some(({ row, kinds }) => top.captions.includes(row) && kinds.includes("number"));
    if (numeric)
      reading.warn(
        "rows-as-labels",
        `The ${captions} under the header went into the columns' descriptions, though with numbers. ` +
          `Check that the table begins on row ${grid.line(top.first)}.`,
      );
    else reading.note(`The ${captions} under the header went into the columns' descriptions.`);
  }
  if (top.header === null && headerRow === undefined) {
    reading.warn(
      "no-header",
      `No row of names was found, so the columns are numbered. If there is one, set ${option("headerRow")}.`,
    );
  }
  return { ...top, ...found };
}
