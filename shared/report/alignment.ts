import type { FormattedCell } from "./format";
import type { TableColumn } from "./tree";

/** The width of a text, in units of the font size. */
export type Measure = (text: string, bold: boolean) => number;

/** A cell with the room to leave on the right of each of its lines, in units of the font size. */
export interface AlignedCell extends FormattedCell {
  readonly pad: number;
  readonly padBelow: number;
}

/** What follows the units digit of a number: its decimals, and any power, per cent sign, stars or bracket. */
const TAIL = /^[(<>≤≥ ]*−?\d+((?:\.\d+)?(?:×10\S+?)?%?\**\)?)$/;
const DASH = /^\(?–(\)?)$/;

const tailOf = (text = ""): string | undefined => (TAIL.exec(text) ?? DASH.exec(text))?.[1];

/** Pads the numbers of each column so that, set flush right, their decimal points stand one under another. */
export function alignDecimals(
  rows: readonly (readonly FormattedCell[])[],
  columns: readonly TableColumn[],
  measure: Measure,
): AlignedCell[][] {
  const widthOf = (text: string | undefined, bold: boolean, at: number): number | undefined => {
    const tail = columns[at].format === "text" ? undefined : tailOf(text);
    return tail === undefined ? undefined : measure(tail, bold);
  };
  const tails = rows.map((row) =>
    row.map(({ text, below, style }, at) => [widthOf(text, style === "strong", at), widthOf(below, false, at)]),
  );
  const widest = columns.map((_, at) =>
    tails.reduce((most, row) => Math.max(most, row[at][0] ?? 0, row[at][1] ?? 0), 0),
  );
  return rows.map((row, place) =>
    row.map((cell, at) => {
      const [pad, padBelow] = tails[place][at].map(
        (tail) => Math.round(100 * (widest[at] - (tail ?? widest[at]))) / 100,
      );
      return { ...cell, pad, padBelow };
    }),
  );
}

/** Measures numbers in a font from the widths of a digit, of some signs, and of a bold digit. */
export function numberMeasure(digit: number, signs: Readonly<Record<string, number>>, boldDigit = digit): Measure {
  return (text, bold) => [...text].reduce((sum, sign) => sum + (signs[sign] ?? (bold ? boldDigit : digit)), 0);
}

export const TIMES = numberMeasure(0.5, { ".": 0.25, ")": 0.333, "%": 0.833 });
