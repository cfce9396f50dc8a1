import { InputError } from "../../../shared/input-error";
import { kindOfText } from "../cells/cell-kind";
import type { Grid } from "../cells/grid";
import { findLayout } from "../cells/layout";
import { Reading } from "../reading/reading";

const LONGEST_LINE = 5000;

interface Span {
  readonly from: number;
  to: number;
}

/** The stretches of the page that the lines write on. A single space inside a name or a date parts nothing. */
function spansOf(header: string | null, body: readonly string[]): Span[] {
  const inked = new Uint8Array(LONGEST_LINE + 1);
  for (const line of body) for (let at = 0; at < line.length; at++) if (line[at] !== " ") inked[at] = 1;
  const used = (at: number): boolean => inked[at] === 1 || (header?.[at] ?? " ") !== " ";
  const isColumn = ({ from, to }: Span): boolean =>
    inked.subarray(from, to).includes(1) && (header === null || header.slice(from, to).trim() !== "");
  const spans: Span[] = [];
  for (let at = 0; at < LONGEST_LINE; at++) {
    if (!used(at)) continue;
    const span = { from: at, to: at };
    while (span.to < LONGEST_LINE && used(span.to)) at = ++span.to;
    const last = spans.at(-1);
    if (last && span.from - last.to === 1 && !(isColumn(last) && isColumn(span))) last.to = span.to;
    else spans.push(span);
  }
  return spans;
}

const holdsTwoNumbers = (cell: string): boolean =>
  kindOfText(cell) !== "date" && cell.split(/ +/).filter((word) => kindOfText(word) === "number").length > 1;

/**
 * Text whose cells are parted by spaces may have spaces inside a cell, and blanks for missing values. If its lines
 * differ in their number of words, this gives the same lines cut by position, with tabs; otherwise null.
 */
export function cutByPosition(bytes: Buffer, words: Grid, { options }: Reading): Buffer | null {
  const { header, captions, body: found } = findLayout(words, new Reading(options));
  // Words that have moved along can make a row of the table look like a caption.
  const body = [...captions.filter((row) => words.numbers.some((values) => !Number.isNaN(values[row]))), ...found];
  const count = (row: number): number => words.written?.lengths[row] ?? 0;
  const uneven = body.find((row) => count(row) !== count(body[0]));
  const extra = header === null ? 0 : count(header) - count(body[0]) - Number(words.text(header, 0) === "#");
  if (uneven === undefined && extra === 0) return null;

  const lines = bytes.toString().split(/\r\n?|\n/);
  const rows = [...(header === null ? [] : [header]), ...body];
  const table = rows.map((row) => lines[words.line(row) - 1]);
  const rewritten = (cells: readonly (readonly string[])[]): Buffer => {
    rows.forEach((row, i) => (lines[words.line(row) - 1] = cells[i].join("\t")));
    return Buffer.from(lines.join("\n"));
  };

  const byWideGaps = table.map((line) => line.trim().split(/\s{2,}|\t/));
  const isSound = (cells: readonly string[][]): boolean =>
    cells.every(
      (row, i) =>
        row.length > 1 &&
        row.length === cells[0].length &&
        ((i === 0 && header !== null) || !row.some(holdsTwoNumbers)),
    );
  if (isSound(byWideGaps)) return rewritten(byWideGaps);
  if (table.every((line) => line.length < LONGEST_LINE && !/["\t]/.test(line))) {
    const spans = header === null ? spansOf(null, table) : spansOf(table[0], table.slice(1));
    const byPosition = table.map((line) => spans.map(({ from, to }) => line.slice(from, to).trim()));
    const named = header === null || byPosition[0].slice(1).every(Boolean);
    if (named && isSound(byPosition)) return rewritten(byPosition);
  }
  // R writes no name over its row names.
  if (uneven === undefined && extra === -1) return null;
  const [odd, usual] = uneven === undefined ? [rows[0], body[0]] : [uneven, body[0]];
  throw new InputError(
    `Line ${words.line(odd)} has ${count(odd)} entries and line ${words.line(usual)} has ${count(usual)}, ` +
      "and their columns do not line up. " +
      "Write NA for a missing value and put quotation marks around text with spaces, or save the file as CSV.",
  );
}
