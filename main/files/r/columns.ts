import { formatPeriod } from "../../../shared/data/calendar";
import type { Column } from "../../../shared/data/table";
import { quoted } from "../../../shared/wording";
import { textColumn, tidy } from "../reading/draft";
import type { Reading } from "../reading/reading";
import { dateColumn, type TypedColumns } from "../reading/typed";
import { numbersOf, textsOf, type RObject } from "./serialized";

const [HOUR, DAY] = [3_600_000, 86_400_000];

export const isOfClass = (object: RObject, name: string): boolean =>
  textsOf(object.attributes.get("class")).includes(name);

/** What a zone's clocks are ahead of UTC, or null for a zone that is not known. */
function offsetsIn(timeZone: string): ((time: number) => number) | null {
  if (/^(?:UTC|GMT)$/.test(timeZone)) return () => 0;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return null;
  }
  const at = (time: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
    return (sign === "+" ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  };
  const byDay = new Map<number, number>();
  const atStartOf = (day: number): number => byDay.get(day) ?? byDay.set(day, at(day * DAY)).get(day) ?? 0;
  return (time) => {
    if (!(Math.abs(time) < 1e15)) return 0;
    const day = Math.floor(time / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : at(time);
  };
}

/** R keeps moments in UTC. The dates meant are those of the object's zone, which it need not name. */
function moments(name: string, seconds: Float64Array, zone: string, reading: Reading): Column {
  const offset = zone ? offsetsIn(zone) : null;
  if (offset) return dateColumn(name, seconds, (value) => 1000 * value + offset(1000 * value));
  const fromMidnight = (value: number): number => 1000 * value - DAY * Math.round((1000 * value) / DAY);
  const first = fromMidnight(seconds.find(Number.isFinite) ?? 0);
  const areMidnights = !seconds.some((value) => Math.abs(fromMidnight(value) - first) > 2 * HOUR);
  if (seconds.some((value) => Math.abs(fromMidnight(value)) > 0)) {
    reading.warn(
      "time-zone-assumed",
      `The times in ${quoted(name)} name no zone, and were taken as ${areMidnights ? "the midnights of your own" : "UTC"}. ` +
        "Check the first date, or convert them in R with as.Date.",
    );
  }
  return dateColumn(name, seconds, (value) => 1000 * value - (areMidnights ? fromMidnight(value) : 0));
}

/** Years with a fraction, as the periods of a year of `count` parts. */
export function periodColumn(name: string, times: Float64Array, count: 1 | 4 | 12): Column {
  const frequency = count === 1 ? "annual" : count === 4 ? "quarterly" : "monthly";
  return textColumn(name, times.length, (row) =>
    times[row] >= 0 && times[row] < 1e4 ? formatPeriod(frequency, Math.round(times[row] * count)) : "",
  );
}

/** A vector as the dates that its class says it holds; null if it says no such thing. */
export function datesOf(name: string, vector: RObject, reading: Reading): Column | null {
  const values = numbersOf(vector);
  // xts keeps every index in seconds, and names its first class beside it.
  const classes = textsOf(vector.attributes.get("tclass") ?? vector.attributes.get("class"));
  if (vector.type !== "numbers") return null;
  if (vector.attributes.has("tclass") || classes.includes("POSIXct")) {
    const zone = classes.includes("POSIXct") ? (textsOf(vector.attributes.get("tzone"))[0] ?? "") : "UTC";
    return moments(name, values, zone, reading);
  }
  if (classes.includes("Date")) return dateColumn(name, values, (days) => Math.floor(days) * DAY);
  if (classes.includes("yearqtr")) return periodColumn(name, values, 4);
  return classes.includes("yearmon") ? periodColumn(name, values, 12) : null;
}

function numbersIn(vector: RObject, values: Float64Array): Float64Array {
  if (isOfClass(vector, "integer64")) {
    const whole = new BigInt64Array(values.buffer, values.byteOffset, values.length);
    return values.map((_, row) => (whole[row] === -(2n ** 63n) ? NaN : Number(whole[row])));
  }
  // haven's record of the values that SPSS calls missing.
  const codes = numbersOf(vector.attributes.get("na_values"));
  const [low, high] = numbersOf(vector.attributes.get("na_range"));
  return values.map((value) =>
    Number.isNaN(value) || codes.includes(value) || (value >= low && value <= high) ? NaN : value,
  );
}

/** Adds a vector as a column, or a matrix as several. Those of a matrix are called `name_a`, or `a` if it has no name. */
export function addVector(columns: TypedColumns, name: string, vector: RObject, reading: Reading): void {
  const { rows } = columns;
  const { attributes } = vector;
  const [length = vector.values?.length, width, depth] = numbersOf(attributes.get("dim"));
  if (length !== rows || depth !== undefined || vector.values?.length !== rows * (width ?? 1))
    return columns.skip(name);
  if (vector.type !== "numbers" && vector.type !== "texts") return columns.skip(name);
  const label = textsOf(attributes.get("label"))[0] ?? undefined;
  const dates = width === undefined ? datesOf(name, vector, reading) : null;
  if (dates) return columns.add(dates, label);

  const dimensionNames = attributes.get("dimnames");
  const heads = textsOf(dimensionNames?.type === "list" ? dimensionNames.values[1] : undefined);
  const levels = textsOf(attributes.get("levels")).map((level) => tidy(level ?? ""));
  const valueLabels = attributes.get("labels");
  const names = textsOf(valueLabels?.attributes.get("names"));
  const labels = new Map(Array.from(numbersOf(valueLabels), (value, i) => [value, names[i] ?? ""]));
  for (let j = 0; j < (width ?? 1); j++) {
    const head = heads[j] ?? (width > 1 ? String(j + 1) : "");
    const own = name && head ? `${name}_${head}` : name || heads[j] || (head ? `column${head}` : "value");
    if (vector.type === "texts") {
      columns.add(
        textColumn(own, rows, (row) => tidy(vector.values[j * rows + row] ?? "")),
        label,
      );
    } else if (isOfClass(vector, "factor")) {
      columns.add(
        textColumn(own, rows, (row) => levels[vector.values[j * rows + row] - 1] ?? ""),
        label,
      );
    } else {
      const values = numbersIn(vector, vector.values.subarray(j * rows, (j + 1) * rows));
      columns.add({ type: "number", name: own, values }, label);
      columns.addLabels(own, values, (value) => labels.get(value), label);
    }
  }
}
