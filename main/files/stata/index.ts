import { dayNumber, formatPeriod } from "../../../shared/data/calendar";
import type { Column } from "../../../shared/data/table";
import { Cursor } from "../reading/cursor";
import { textColumn, tidy, type Draft } from "../reading/draft";
import type { Reading } from "../reading/reading";
import { clockTime, TypedColumns } from "../reading/typed";
import { readLongStrings, readValueLabels, resolveLongStrings } from "./appendices";
import { readDictionary, type Storage } from "./dictionary";

const EPOCH = dayNumber(1960, 1, 1);
const DAY = 86_400_000;

/** The greatest value of each type. Those above it are the missing values . and .a to .z. */
const GREATEST = {
  byte: 100,
  int: 32_740,
  long: 2_147_483_620,
  float: 2 ** 127 * (1 - 2 ** -24),
  double: 2 ** 1023 * (1 - 2 ** -53),
};
const GETTERS = {
  byte: "getInt8",
  int: "getInt16",
  long: "getInt32",
  float: "getFloat32",
  double: "getFloat64",
} as const;

/** The days after which a leap second was added, which %tC counts. */
const LEAP_SECONDS = (
  "1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07 1982-07 1983-07 1985-07 1988-01 " +
  "1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01"
)
  .split(" ")
  .map((month, count) => Date.parse(month) - EPOCH * DAY + 1000 * count);

const stataTime = (value: number): string => clockTime(value + EPOCH * DAY);

/** By the letter of a date format: how many of its units make a year, and how a count of them since 1960 is written. */
const DATE_FORMATS: Readonly<Record<string, readonly [number, (value: number) => string]>> = {
  d: [366, (value) => formatPeriod("daily", value + EPOCH)],
  w: [
    52,
    (value) => formatPeriod("daily", dayNumber(1960 + Math.floor(value / 52), 1, 1 + 7 * (((value % 52) + 52) % 52))),
  ],
  m: [12, (value) => formatPeriod("monthly", value + 12 * 1960)],
  q: [4, (value) => formatPeriod("quarterly", value + 4 * 1960)],
  h: [2, (value) => `${1960 + Math.floor(value / 2)}H${1 + (value & 1)}`],
  c: [366 * DAY, stataTime],
  C: [366 * DAY, (value) => stataTime(value - 1000 * LEAP_SECONDS.filter((moment) => moment < value).length)],
};

function readNumbers(
  cursor: Cursor,
  storage: Exclude<Storage, "str" | "strL">,
  start: number,
  stride: number,
  rows: number,
): Float64Array {
  const get: (at: number, littleEndian: boolean) => number = cursor.view[GETTERS[storage]].bind(cursor.view);
  const greatest = GREATEST[storage];
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    const value = get(start + row * stride, cursor.littleEndian);
    values[row] = value <= greatest && value > -Infinity ? value : NaN;
  }
  return values;
}

/** Numbers under a date format, as written dates. */
function asDates(name: string, values: Float64Array, format: string): Column | null {
  const letter = /^%-?(?:t([dwmqhcC])|d)/.exec(format);
  if (!letter) return null;
  const [perYear, write] = DATE_FORMATS[letter[1] ?? "d"];
  if (values.some((value) => Math.abs(value) > 900 * perYear)) return null;
  return textColumn(name, values.length, (row) => (Number.isNaN(values[row]) ? "" : write(Math.floor(values[row]))));
}

/** Reads a .dta file of format 113 to 119 (Stata 8 and later). */
export function readStata(bytes: Buffer, reading: Reading): Draft {
  reading.format = "stata";
  const cursor = new Cursor(bytes, "Stata file", reading.use("encoding") ?? "windows-1252");
  const { release, rows, variables, timeVariable } = readDictionary(cursor);
  const stride = variables.reduce((total, { size }) => total + size, 0);
  if (release >= 117) cursor.expect("<data>");
  let next = cursor.skip(rows * stride);
  const longStrings = readLongStrings(cursor, release);

  const labelSets = readValueLabels(cursor, release);

  const columns = new TypedColumns(rows, reading);
  for (const { name, label, storage, size, format, labelSet } of variables) {
    const start = (next += size) - size;
    if (storage === "str") {
      columns.add(
        textColumn(name, rows, (row) => tidy(cursor.textAt(start + row * stride, size))),
        label,
      );
    } else if (storage === "strL") {
      const places = Array.from({ length: rows }, (_, row) => start + row * stride);
      const strings = resolveLongStrings(cursor, release, longStrings, places);
      columns.add(
        textColumn(name, rows, (row) => strings[row]),
        label,
      );
    } else {
      const values = readNumbers(cursor, storage, start, stride, rows);
      columns.add(asDates(name, values, format) ?? { type: "number", name, values }, label);
      columns.addLabels(name, values, (value) => labelSets.get(labelSet)?.get(value)?.(), label);
    }
  }

  const declared = variables.find(({ name, format }) => name === timeVariable && /^%-?(t[dwmqhcCy]|d)/.test(format));
  const years = variables.filter(({ format }) => /^%-?ty/.test(format));
  return { ...columns.draft(), likelyDates: [...(declared ? [declared] : []), ...years].map(({ name }) => name) };
}
