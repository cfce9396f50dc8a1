import { distinctAscending, spacingOf } from "../dates/frequency";
import { NO_DAY, resolveDates } from "../dates/resolve";
import { parsePartOfYear, parseWrittenDate } from "../dates/written-date";
import type { Reading } from "../reading/reading";
import { rowTexts, type Grid } from "./grid";
import { countKind, isRemark, isText, profileOf, type SeenRow } from "./profile";

/** Dates that run across the top of a table. */
export interface DateRow {
  readonly row: number;
  readonly columns: readonly number[];
  readonly dates: readonly string[];
}

/** A row's cells, joined to the years above them if they are only quarters or months. */
function headings(grid: Grid, row: number): string[] {
  let year = "";
  const texts = rowTexts(grid, row);
  // A long history opens with benchmark years: 1, 1000, 1500.
  const history = texts.includes("1000") && texts.includes("1500") && texts.includes("1820");
  return texts.map((text, column) => {
    if (history && /^[1-9]\d{0,2}$/.test(text)) return `AD ${text}`;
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
  const lengths = new Set(
    dates
      .map((text) => parseWrittenDate(text))
      .map((date) => (date?.form === "period" ? date.months : date?.form === "part" ? 1 : 0)),
  );
  if (lengths.size > 1 && !lengths.has(0) && new Set(dates).size === dates.length && reading.follows("across"))
    return { row, columns, dates };
  const distinct = distinctAscending(days);
  if (distinct.length < days.length || (distinct[0] === NO_DAY && dates.every((text) => /^\d+$/.test(text))))
    return null;
  const bare = dates.every((text) => /^\d+$/.test(text));
  const inOrder = days.every((day, i) => day === distinct[i]) || days.every((day, i) => day === distinct.at(-1 - i));
  const round = dates.filter(
    (text, i) => Number(text) % 5 === 0 || Math.abs(Number(text) - Number(dates[i - 1])) === 1,
  );
  const surveys =
    columns[0] > 0 && dates.length > 4 && dates.every((text) => Number(text) >= 1950 && Number(text) < 2050);
  const even = spacingOf(distinct, months).steady || round.length >= dates.length - 1;
  return !bare || (inOrder && (even || (surveys && reading.follows("across")))) ? { row, columns, dates } : null;
}

export function findDateRow(grid: Grid, seen: readonly SeenRow[], reading: Reading): DateRow | null {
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
