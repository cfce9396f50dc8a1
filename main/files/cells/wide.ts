import { InputError } from "../../../shared/input-error";
import { countOf, quoted } from "../../../shared/wording";
import { keysAmong } from "../dates/keys";
import { parseWrittenDate } from "../dates/written-date";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";
import { option, someOf, type Reading } from "../reading/reading";
import { conditionsOn, rowsMeeting } from "../reading/where";
import { TOTAL } from "./body";
import { isValue, kindOfCell } from "./cell-kind";
import { findDateRow, type DateRow } from "./date-row";
import { GridBuilder, placeOf, rowTexts, type Grid } from "./grid";
import { searchedRows } from "./layout";
import type { Turned } from "./one-table";
import { warnOfAnotherTable } from "./one-under-another";
import { labelColumns, labelsOf, seriesNames } from "./row-labels";

/** The rows with values under the dates, down to where the dates come again. */
function seriesRows(grid: Grid, top: DateRow, end: number, reading: Reading): number[] {
  const rows: number[] = [];
  const isDash = (text: string): boolean => /^[-–—]?$/.test(text);
  for (let row = top.row + 1; row < end; row++) {
    if (
      top.columns.length > 1 &&
      top.columns.every((column) => grid.text(row, column) === grid.text(top.row, column))
    ) {
      // A header that is only repeated, as at the top of a page, follows the values at once.
      if (rows.length === 0 || row === rows[rows.length - 1] + 1 || reading.options.lastRow !== undefined) continue;
      if (!reading.follows("across")) continue;
      warnOfAnotherTable(grid, row, false, reading);
      break;
    }
    if (
      top.columns.some((column) => isValue(kindOfCell(grid, row, column))) &&
      !/^(?:#|source\b)/i.test(grid.text(row, 0)) &&
      !grid.numbers.every((_, column) => isDash(grid.text(row, column)))
    )
      rows.push(row);
  }
  const { written } = grid;
  const width = written?.lengths[top.row] ?? 0;
  const long =
    written && rows.find((row) => written.lengths[row] > width && rowTexts(grid, row).slice(width).some(Boolean));
  if (long !== undefined) {
    throw new InputError(
      `Line ${grid.line(long)} has more cells than the row of dates. ` +
        "Put quotation marks around a value that has the separator in it.",
    );
  }
  return rows;
}

/** The dates before a column of labels that opens another table to the right. */
function upToNextTable(grid: Grid, top: DateRow, reading: Reading): DateRow {
  const { row, columns, dates } = top;
  const isLabel = (column: number): boolean =>
    grid.text(row, column - 1) === "" &&
    grid.text(row + 1, column - 1) === "" &&
    kindOfCell(grid, row + 1, column) === "text";
  const end = columns.findIndex((column, i) => column - columns[i - 1] > 2 && isLabel(column - 1));
  if (end < 0 || !reading.follows("across")) return top;
  reading.warn(
    "another-table",
    `Another table begins in column ${columns[end]}, and was left out. To read it, copy it to a sheet of its own.`,
  );
  return { row, columns: columns.slice(0, end), dates: dates.slice(0, end) };
}

/** A total may be a series like the others, or something that a spreadsheet has added. Only the user knows. */
function noticeTotals(grid: Grid, rows: readonly number[], top: DateRow, reading: Reading): void {
  const row = rows[rows.length - 1];
  const labels = rowTexts(grid, row).slice(0, top.columns[0]).filter(Boolean);
  const total = labels.length === 0 ? top.columns[0] > 0 : TOTAL.test(labels[0]);
  if (total && rows.length > 1 && reading.options.lastRow === undefined) {
    reading.warn(
      "total-row",
      `The last series, on ${placeOf(grid, row)}, looks like a total or summary${labels[0] ? ` (${quoted(labels[0])})` : ""}. ` +
        `It was kept; to leave it out, set ${option("lastRow")} to ${grid.line(row) - 1}.`,
    );
  }
  const dated = new Set(top.columns);
  const left = rowTexts(grid, top.row).filter(
    (text, column) =>
      text && column > top.columns[0] && !dated.has(column) && kindOfCell(grid, rows[0], column) === "number",
  );
  if (left.length > 0) reading.note(`Left out as no date: ${someOf(left.map((text) => quoted(text)))}.`);
}

/** A table with its dates across the top, turned so that they run down its first column; null for any other table. */
export function turnedGrid(grid: Grid, reading: Reading): Turned | null {
  const { headerRow, dateColumn } = reading.options;
  const layout = reading.use("layout");
  if (layout === "columns" || (layout === undefined && (headerRow === 0 || dateColumn === false))) return null;
  const { seen, end } = searchedRows(grid, reading);
  const across = findDateRow(grid, seen, reading);
  const top = across && upToNextTable(grid, across, reading);
  if (!top && layout === "rows") {
    throw new InputError(
      `No row of dates was found across the top. Name it in ${option("headerRow")}, or change ${option("layout")}.`,
    );
  }
  if (!top) return null;
  const all = seriesRows(grid, top, end, reading);
  if (all.length === 0) return null;
  Object.assign(reading.detected, { layout: "rows", headerRow: grid.line(top.row) });
  const table = { rows: all.length, columns: labelColumns(labelsOf(grid, all, top)) };
  reading.keys = () => keysAmong(table.columns, table.rows);
  const labels = table.columns.map(({ name }) => name);
  const conditions = conditionsOn(labels, true, reading);
  const rows = conditions.length === 0 ? all : Array.from(rowsMeeting(conditions, table, reading), (i) => all[i]);
  refuseBeyond(DATA_LIMITS.columns - 1, rows.length, "series");
  noticeTotals(grid, rows, top, reading);
  const { names, descriptions } = seriesNames(labelsOf(grid, rows, top), rows.length, reading);

  const turned = new GridBuilder();
  turned.set(
    0,
    0,
    top.dates.every((text) => parseWrittenDate(text)?.form === "period" && /^\D*\d{4}(?: \[.*)?\W*$|^AD /.test(text))
      ? "year"
      : "date",
  );
  names.forEach((name, i) => turned.set(0, i + 1, name));
  top.columns.forEach((column, period) => {
    turned.set(period + 1, 0, top.dates[period].replace(/^(\d{4}) \[YR\d+\]$|^AD (\d+)$/i, "$1$2"));
    rows.forEach((row, i) => {
      const value = grid.numbers[column][row];
      turned.set(period + 1, i + 1, Number.isNaN(value) || grid.written ? grid.text(row, column) : value);
    });
  });
  reading.note(
    "The dates run across the top, " +
      `so ${countOf(rows.length, "row")} with values became ${rows.length === 1 ? "a column" : "columns"}.`,
  );
  return { grid: turned.finish(), columns: top.columns, labels, descriptions };
}
