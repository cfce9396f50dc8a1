import { alignDecimals, type AlignedCell, type Measure } from "./alignment";
import { formatTable, styled } from "./format";
import type { ReportTable } from "./tree";

export interface FittedColumn {
  readonly label: string;
  readonly numeric: boolean;
  /** In points, without padding. */
  readonly width: number;
  /** Whether its heading or text must be broken into lines. */
  readonly wraps: boolean;
}

/** Some columns of a table, which fit across a page. */
export interface TablePart {
  readonly columns: readonly FittedColumn[];
  readonly rows: readonly (readonly AlignedCell[])[];
}

export interface FittedTable {
  readonly fontSize: number;
  /** On each side of a cell, in points. */
  readonly padding: number;
  readonly parts: readonly TablePart[];
}

/** The widths of a column, in units of the font size. */
interface Need {
  readonly at: number;
  /** With every line broken that may be. */
  readonly least: number;
  /** With only the heading broken. */
  readonly body: number;
  readonly full: number;
}

const PADDING = 0.55;
/** A longer word is broken, and text is not squeezed into less. */
const LONGEST_WORD = 14;
const NARROWEST_TEXT = 9;
const WIDEST_NUMBER = 18;

const total = (needs: readonly Need[], kind: "least" | "body"): number =>
  needs.reduce((sum, need) => sum + need[kind] + 2 * PADDING, 0);

function needOf(table: ReportTable, rows: readonly AlignedCell[][], at: number, measure: Measure): Need {
  const { label, format } = table.columns[at];
  const longestWord = (text: string): number =>
    text.split(" ").reduce((most, word) => Math.max(most, Math.min(LONGEST_WORD, measure(word, true))), 0);
  const heading = measure(label, true);
  let body = 0;
  let least = Math.max(longestWord(label), Math.min(LONGEST_WORD, heading / 3));
  for (const { text, below = "", style, pad, padBelow } of rows.map((row) => row[at])) {
    const width = Math.max(measure(text, style === "strong") + pad, measure(below, false) + padBelow);
    const unbroken = format === "text" ? Math.max(NARROWEST_TEXT, longestWord(text)) : WIDEST_NUMBER;
    body = Math.max(body, width);
    least = Math.max(least, Math.min(width, unbroken));
  }
  return { at, least: least + 0.1, body: Math.max(least, body) + 0.1, full: Math.max(heading, body) + 0.1 };
}

/** Deals the columns after the first into as few parts as fit, of about one size, each led by the first. */
function split([first, ...rest]: readonly Need[], room: number): Need[][] {
  const deal = (most: number): Need[][] => {
    const parts = [[first]];
    for (const need of rest) {
      const last = parts[parts.length - 1];
      if (last.length > 1 && (last.length > most || total([...last, need], "least") > room)) parts.push([first, need]);
      else last.push(need);
    }
    return parts;
  };
  const fewest = deal(Infinity);
  const even = deal(Math.ceil(rest.length / fewest.length));
  return even.length === fewest.length ? even : fewest;
}

/** Widens columns towards what they want with the room that is spare, serving first those that want little. */
function widen(widths: readonly number[], wanted: readonly number[], room: number): number[] {
  let spare = Math.max(0, room - widths.reduce((sum, width) => sum + width + 2 * PADDING, 0));
  const wider = [...widths];
  const order = [...widths.keys()].sort((a, b) => wanted[a] - widths[a] - (wanted[b] - widths[b]));
  order.forEach((at, served) => {
    wider[at] = Math.min(wanted[at], widths[at] + spare / (order.length - served));
    spare -= wider[at] - widths[at];
  });
  return wider;
}

/** Keeps cells on one line before headings. */
function share(needs: readonly Need[], room: number): number[] {
  const [least, body, full] = (["least", "body", "full"] as const).map((kind) => needs.map((need) => need[kind]));
  return widen(widen(least, body, room), full, room);
}

/**
 * Fits a table to a page `width` points wide: by smaller type and broken lines, or else in several parts. `measure` may
 * be generous; `measureNumber` lines the decimals up, and must be exact.
 */
export function fitTable(
  table: ReportTable,
  width: number,
  fontSizes: readonly number[],
  measure: Measure,
  measureNumber = measure,
): FittedTable {
  const rows = alignDecimals(formatTable(table), table.columns, measureNumber);
  const needs = table.columns.map((_, at) => needOf(table, rows, at, measure));
  const fits = (kind: "least" | "body") => (size: number) => size * total(needs, kind) <= width;
  const fontSize = fontSizes.slice(0, 2).find(fits("body")) ?? fontSizes.slice(1).find(fits("least")) ?? fontSizes[1];
  const parts = split(needs, width / fontSize).map((part) => {
    const widths = share(part, width / fontSize);
    const columns = part.map(({ at, full }, place) => ({
      label: table.columns[at].label,
      numeric: table.columns[at].format !== "text",
      width: fontSize * widths[place],
      wraps: widths[place] < full,
    }));
    return { columns, rows: rows.map((row) => part.map(({ at }) => row[at])) };
  });
  return { fontSize, padding: PADDING * fontSize, parts };
}

/** The most lines of a table that stays on one page. One of estimates is worth more blank paper than another. */
const SHORT = { usual: 18, estimates: 40 };
/** The fewest rows that a page break leaves on either side of it. */
const FEWEST_ROWS = 3;

/** Whether a table should stay on one page. Moving a longer one whole would leave too much of a page blank. */
export const isShort = ({ rows, summaryRows }: ReportTable): boolean =>
  rows.length + rows.filter((row) => row.some((cell) => styled(cell).standardError !== undefined)).length <=
  (summaryRows ? SHORT.estimates : SHORT.usual);

/** Whether a page may end after this row of a long table. The fit statistics stay with the last estimates. */
export const mayBreakAfter = ({ rows, summaryRows = 0 }: ReportTable, row: number): boolean =>
  row + 1 >= FEWEST_ROWS && rows.length - row - 1 >= Math.max(FEWEST_ROWS, summaryRows + 1);

/** Whether this row is the first of the fit statistics, and so has a rule above it. */
export const opensSummary = ({ rows, summaryRows = 0 }: ReportTable, row: number): boolean =>
  row > 0 && row < rows.length && row === rows.length - summaryRows;

export interface SpreadColumn {
  /** Without padding, but with the indent. */
  readonly width: number;
  readonly indent: number;
}

/**
 * Spreads a part towards the width of the page, but not so far that its rows fall apart. The room goes between the
 * columns, so text that follows numbers is indented.
 */
export function spread({ columns }: TablePart, padding: number, width: number): SpreadColumn[] {
  const used = columns.reduce((sum, column) => sum + column.width + 2 * padding, 0);
  const gap = Math.max(0, Math.min(120, (width - used) / Math.max(1, columns.length - 1)));
  return columns.map((column, at) => {
    const before = at > 0 ? gap : 0;
    return { width: column.width + before, indent: column.numeric ? 0 : before };
  });
}
