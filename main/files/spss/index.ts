// This reader is our own, since sav-reader refuses zsav files.
import { dayNumber } from "../../../shared/data/calendar";
import { quoted } from "../../../shared/wording";
import { Cursor } from "../reading/cursor";
import { textColumn, tidy, type Draft } from "../reading/draft";
import { someOf, type Reading } from "../reading/reading";
import { asPeriod, clockTime, dateColumn, TypedColumns } from "../reading/typed";
import { readCases, SYSTEM_MISSING } from "./cases";
import { readDictionary } from "./dictionary";

const EPOCH = 86_400_000 * dayNumber(1582, 10, 14);

/** By the code of a display format, how its seconds since the epoch are written. */
const DATE_FORMATS: ReadonlyMap<number, (time: number) => string> = new Map([
  ...[20, 22, 23, 24, 30, 38, 39, 41].map((code) => [code, clockTime] as const),
  [28, asPeriod("monthly")],
  [29, asPeriod("quarterly")],
]);

/** A long text is cut into segments of 255 bytes, each in a field of 256. */
function textIn(cases: Buffer, start: number, width: number): Buffer {
  const segments = Array.from({ length: Math.ceil(width / 255) }, (_, i) =>
    cases.subarray(start + 256 * i, start + 256 * i + Math.min(255, width - 255 * i)),
  );
  return segments.length === 1 ? segments[0] : Buffer.concat(segments);
}

/** Reads a .sav or .zsav file. */
export function readSpss(bytes: Buffer, reading: Reading): Draft {
  reading.format = "spss";
  const cursor = new Cursor(bytes, "SPSS file", "windows-1252");
  const dictionary = readDictionary(cursor, reading.use("encoding"));
  const { cases, rows } = readCases(cursor, dictionary);
  const view = new DataView(cases.buffer, cases.byteOffset, cases.length);
  const columns = new TypedColumns(rows, reading);
  const [dates, coded] = [[] as string[], new Set<string>()];
  for (const { name, width, slot, format, missing, valueLabels, ...variable } of dictionary.variables) {
    const label = cursor.textAt(...variable.label);
    const start = (row: number): number => 8 * (row * dictionary.slots + slot);
    if (width > 0) {
      columns.add(
        textColumn(name, rows, (row) => tidy(cursor.decoded(textIn(cases, start(row), width)))),
        label,
      );
      continue;
    }
    const values = new Float64Array(rows).map((_, row) => {
      const value = view.getFloat64(start(row), cursor.littleEndian);
      if (value === SYSTEM_MISSING) return NaN;
      const isCode = missing.values.includes(value) || (value >= missing.range[0] && value <= missing.range[1]);
      if (isCode) coded.add(quoted(name));
      return isCode ? NaN : value;
    });
    const write = DATE_FORMATS.get(format);
    if (write) {
      columns.add(
        dateColumn(name, values, (seconds) => EPOCH + 1000 * seconds, write),
        label,
      );
      dates.push(name);
      continue;
    }
    columns.add({ type: "number", name, values }, label);
    const labelOf = (value: number): string | undefined => {
      const span = valueLabels?.get(value);
      return span && cursor.textAt(...span);
    };
    columns.addLabels(name, values, labelOf, label);
  }
  if (coded.size > 0) reading.note(`Values that the file declares missing were taken so, in ${someOf([...coded])}.`);
  if (dictionary.weight) {
    reading.warn(
      "weights-ignored",
      `SPSS weights the cases by ${quoted(dictionary.weight.name)}. Here every row counts once, so results will differ from its own.`,
    );
  }
  return { ...columns.draft(), likelyDates: [...dates, "DATE_"] };
}
