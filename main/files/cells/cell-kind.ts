import { parseWrittenDate } from "../dates/written-date";
import type { Grid } from "./grid";
import { parseWrittenNumber } from "./written-number";

export type CellKind = "empty" | "missing" | "number" | "date" | "text";

const SPREADSHEET_ERROR = /^#(?:N\/?[AVD]\b.*|[\p{L}¡¿/0 ]+[!?])$/u;
const MISSING_ANYWHERE = /^(?:\.{1,3}|…|NA|[Nn]\/[Aa]|n\.a\.?|NaN|nan|NaT|NULL|<NA>|\\N)$/;
const MISSING_NUMBER =
  /^(?:[-–—−]{1,3}|\.{1,4}|\.[a-z]|:(?: ?[a-z]{1,3})?|n[./ ]?[acdv]\.?|k\. ?a\.|s\.o\.|nan|null|none|nil|missing|\(na\)|\([dsx]\)|[?x]|\*{1,5}|-\(x\)|\p{Sc} ?-|- ?\p{Sc})$/iu;

/** A mark that means "missing" even among words. */
export function isMissingText(text: string): boolean {
  return MISSING_ANYWHERE.test(text) || SPREADSHEET_ERROR.test(text);
}

/** Among numbers more marks do: a dash, a colon, "none". */
export function isMissingNumber(text: string): boolean {
  return MISSING_NUMBER.test(text) || isMissingText(text);
}

export function kindOfText(text: string): CellKind {
  if (text === "") return "empty";
  // The marks that are also likely names of columns count as text until the columns are known.
  if (!/[\d０-９]/.test(text))
    return isMissingNumber(text) && !/^(x|n[cdv]|none|missing)$/i.test(text) ? "missing" : "text";
  const number = parseWrittenNumber(text);
  if (number && !number.glued) return "number";
  if (parseWrittenDate(text)) return "date";
  // On its own, 6M or 3b is likelier a name than a number.
  if (number && /\d[.,]\d|\d{3}[a-z]/.test(text)) return "number";
  return isMissingText(text) ? "missing" : "text";
}

export function kindOfCell(grid: Grid, row: number, column: number): CellKind {
  return Number.isNaN(grid.numbers[column][row]) ? kindOfText(grid.text(row, column)) : "number";
}

export const isValue = (kind: CellKind): boolean => kind !== "empty" && kind !== "text";
