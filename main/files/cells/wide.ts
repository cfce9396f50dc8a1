import { InputError } from "../../../shared/input-error";
import { countOf } from "../../../shared/wording";
import { distinctAscending, spacingOf } from "../dates/frequency";
import { NO_DAY, resolveDates } from "../dates/resolve";
import { parsePartOfYear, parseWrittenDate } from "../dates/written-date";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";
import { option, type Reading } from "../reading/reading";
import { isValue, kindOfCell, kindOfText } from "./cell-kind";
import { GridBuilder, rowTexts, type Grid } from "./grid";
import { searchedRows } from "./layout";
import { countKind, isDashes, isRemark, isText, profileOf, see, type SeenRow } from "./profile";

/** Dates that run across the top of a table. */
interface DateRow {
  readonly row: number;
  readonly columns: readonly number[];
  readonly dates: readonly string[];
}

/** A row's cells, joined to the years above them if they are only quarters or months. */
function headings(grid: Grid, row: number): string[] {
  let year = "";
  return rowTexts(grid, row).map((text, column) => {
    const above = row > 0 ? grid.text(row - 1, column) : "";
    if (/^\d{4}$/.test(above)) year = above;
    return year && parsePartOfYear(text) ? `${year} ${text}` : text;
  });
}

function dateRow(grid: Grid, row: number, least: number, reading: Reading): DateRow | null {
  const texts = headings(grid, row);
  const columns = texts.flatMap((text, column) => (parseWrittenDate(text) ? [column] : []));
  const others = texts.slice(columns[0]).filter(Boolean).length - columns.length;
  if (columns.length < least || others > Math.min(3, columns.length / 2)) return null;
  const dates = columns.map((column) => texts[column]);
  const { days, months } = resolveDates(dates, reading);
  if (reading.options.layout === "rows") return { row, columns, dates };
  const distinct = distinctAscending(days);
  if (distinct.length < days.length || (distinct[0] === NO_DAY && dates.every((text) => /^\d+$/.test(text))))
    return null;
  const bare = dates.every((text) => /^\d+$/.test(text));
  const inOrder = days.every((day, i) => day === distinct[i]) || days.every((day, i) => day === distinct.at(-1 - i));
  const round = dates.filter(
    (text, i) => Number(text) % 5 === 0 || Math.abs(Number(text) - Number(dates[i - 1])) === 1,
  );
  return !bare || (inOrder && (spacingOf(distinct, months).steady || round.length >= dates.length - 1))
    ? { row, columns, dates }
    : null;
}

function findDateRow(grid: Grid, seen: readonly SeenRow[], reading: Reading): DateRow | null {
  const { layout, headerRow } = reading.options;
  const least = layout === "rows" ? 1 : 3;
  for (const [i, one] of seen.slice(0, headerRow ? 1 : 50).entries()) {
    const next = seen[i + 1];
    if (!next) break;
    const found = dateRow(grid, one.row, least, reading);
    const below = found && dateRow(grid, next.row, 3, reading);
    // Years above quarters.
    if (found && below && countKind(next, below.columns, isText) === below.columns.length) return below;
    if (found && layout === "rows" && !isRemark(grid, one) && (headerRow || found.columns.length > 1)) return found;
    if (found) {
      const named =
        i > 0 &&
        countKind(seen[i - 1], found.columns, isText) === found.columns.length &&
        one.kinds[found.columns[0]] === "number";
      const dated = profileOf(grid, seen.slice(i + 1)).key !== null;
      return named || dated || countKind(next, found.columns, (kind) => kind === "date") > 0 ? null : found;
    }
    const years = one.kinds.every(
      (kind, column) => kind !== "number" || /^[12]\d{3}$/.test(grid.text(one.row, column)),
    );
    if (!years && one.kinds.filter((kind) => kind === "number").length >= 3) break;
  }
  return null;
}

/** Names from the fewest label columns that tell the rows apart. */
function seriesNames(grid: Grid, rows: readonly number[], { row: header, columns }: DateRow): string[] {
  const last = columns[columns.length - 1];
  const beside = grid.numbers.flatMap((_, column) => (column < columns[0] || column > last ? [column] : []));
  const labels = beside
    .slice(0, 50)
    .map((column) => ({
      title: grid.text(header, column),
      texts: rows.map((row) => grid.text(row, column)),
    }))
    .filter(({ texts }, i) => texts.some((text) => text && (beside[i] < last || kindOfText(text) === "text")));
  const variety = (texts: readonly string[]): number => new Set(texts).size;
  const telling = labels.filter(({ texts }) => variety(texts) === rows.length && texts.every(Boolean));
  const single = telling.find(({ title }) => rows.length === 1 && /series|indicator/i.test(title)) ?? telling[0];
  if (single) return single.texts;
  let names = rows.map(() => "");
  for (const { texts } of labels) {
    const joined = names.map((name, i) => [name, texts[i]].filter(Boolean).join(": "));
    if (variety(joined) > variety(names)) names = joined;
  }
  return names;
}

/** A table with its dates across the top, turned so that they run down its first column; null for any other table. */
export function turnedGrid(grid: Grid, reading: Reading): { grid: Grid; columns: readonly number[] } | null {
  const { headerRow, dateColumn } = reading.options;
  const layout = reading.use("layout");
  if (layout === "columns" || (layout === undefined && (headerRow === 0 || dateColumn === false))) return null;
  const { seen, end } = searchedRows(grid, reading);
  const top = findDateRow(grid, seen, reading);
  if (!top && layout === "rows") {
    throw new InputError(
      `No row of dates was found across the top. Name it in ${option("headerRow")}, or change ${option("layout")}.`,
    );
  }
  if (!top) return null;
  const rows: number[] = [];
  for (let row = top.row + 1; row < end; row++) {
    if (
      top.columns.some((column) => isValue(kindOfCell(grid, row, column))) &&
      !/^(?:#|source\b)/i.test(grid.text(row, 0)) &&
      !isDashes(grid, see(grid, row))
    )
      rows.push(row);
    refuseBeyond(DATA_LIMITS.columns - 1, rows.length, "series");
  }
  if (rows.length === 0) return null;
  const long = rows.find(
    (row) =>
      grid.written && see(grid, row).kinds.findLastIndex((kind) => kind !== "empty") >= grid.written.lengths[top.row],
  );
  if (long !== undefined) {
    throw new InputError(
      `Line ${grid.line(long)} has more cells than the row of dates. ` +
        "Put quotation marks around a value that has the separator in it.",
    );
  }

  const turned = new GridBuilder();
  turned.set(
    0,
    0,
    top.dates.every((text) => parseWrittenDate(text)?.form === "period" && /^\D*\d{4}(?: \[.*)?\W*$/.test(text))
      ? "year"
      : "date",
  );
  seriesNames(grid, rows, top).forEach((name, i) => turned.set(0, i + 1, name));
  top.columns.forEach((column, period) => {
    turned.set(period + 1, 0, top.dates[period].replace(/^(\d{4}) \[YR\d+\]$/i, "$1"));
    rows.forEach((row, i) => {
      const value = grid.numbers[column][row];
      turned.set(period + 1, i + 1, Number.isNaN(value) || grid.written ? grid.text(row, column) : value);
    });
  });
  Object.assign(reading.detected, { layout: "rows", headerRow: grid.line(top.row) });
  reading.note(
    "The dates run across the top, " +
      `so ${countOf(rows.length, "row")} with values became ${rows.length === 1 ? "a column" : "columns"}.`,
  );
  return { grid: turned.finish(), columns: top.columns };
}
