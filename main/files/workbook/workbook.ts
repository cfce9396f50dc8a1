import type { FileFormat } from "../../../shared/data/views";

import { damaged } from "../reading/limits";

/** Where a sheet's cells go. Rows and columns count from 0, and a date is given as its ISO text. */
export interface CellSink {
  set(row: number, column: number, value: string | number): void;
  /** Notices a number that the sheet shows as a percentage or a duration, or a formula that was saved without its result. */
  notice(kind: "percent" | "duration" | "uncalculated", row: number): void;
}

/** The rows of each sheet that are looked at to find the one with the data. */
export const GLANCE_ROWS = 100;

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** May stop once it is past `rows`. */
  read(sink: CellSink, rows: number): Promise<void>;
}

export interface Workbook {
  readonly format: FileFormat;
  readonly sheets: readonly Sheet[];
  readonly from1904: boolean;
}

export function sharedString(strings: readonly string[], position: number): string {
  if (position in strings) return strings[position];
  throw damaged("workbook", "the text of a cell is not there");
}

export type NumberStyle = "date" | "percent" | "duration" | "plain";

const BUILT_IN_DATES = [
  [14, 17],
  [22, 22],
  [27, 31],
  [34, 36],
  [50, 58],
];

/** What an Excel number format shows, by its code or else by its built-in number. */
export function numberStyle(code: string | undefined, id = 0): NumberStyle {
  if (code === undefined) {
    if (BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last)) return "date";
    return id === 9 || id === 10 ? "percent" : id === 46 ? "duration" : "plain";
  }
  if (/\[(?:h+|m+|s+)\]/i.test(code.slice(0, 255).replace(/"[^"]*"/g, ""))) return "duration";
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "");
  if (/[dy]/i.test(symbols) || (/m/i.test(symbols) && !/[hs0#]/i.test(symbols))) return "date";
  return symbols.includes("%") ? "percent" : "plain";
}

/** An Excel serial number as ISO text. The 1900 system counts a 29 February that 1900 did not have. */
export function serialDate(serial: number, from1904: boolean): string | number {
  if (!(serial > -300_000 && serial < 400_000)) return serial;
  const epoch = from1904 ? -24_107 : serial > 0 && serial < 60 ? -25_568 : -25_569;
  const moment = new Date(1000 * Math.round((serial + epoch) * 86_400)).toISOString();
  return moment.includes("T00:00:00") ? moment.slice(0, 10) : `${moment.slice(0, 10)} ${moment.slice(11, 19)}`;
}

export function setStyled(
  sink: CellSink,
  row: number,
  column: number,
  value: number,
  style: NumberStyle,
  from1904: boolean,
): void {
  if (style === "percent" || style === "duration") sink.notice(style, row);
  sink.set(row, column, style === "date" ? serialDate(value, from1904) : value);
}
