import type { Column } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { countOf } from "../../../shared/wording";
import { Cursor } from "../reading/cursor";
import { textColumn, tidy, type Draft } from "../reading/draft";
import type { Reading } from "../reading/reading";
import { chooseStored, gathered, type StoredTable } from "../reading/stored-tables";
import { TypedColumns } from "../reading/typed";
import { addVector, datesOf, isOfClass, periodColumn } from "./columns";
import { entriesOf, numbersOf, readObjects, textsOf, type RObject } from "./serialized";

const MOST_NESTING = 3;

const rowsOf = (vector: RObject): number => numbersOf(vector.attributes.get("dim"))[0] ?? vector.values?.length ?? 0;
const isVector = ({ type }: RObject): boolean => type === "numbers" || type === "texts";

/** The times of a `ts`, `zoo` or `xts` object, and whether they are on the calendar. */
function timesOf(series: RObject, reading: Reading): { column: Column; dated: boolean } | null {
  const rows = rowsOf(series);
  const index = series.attributes.get("index");
  const [start, , frequency] = numbersOf(series.attributes.get("tsp"));
  if (index?.values?.length === rows) {
    const dates = datesOf("date", index, reading);
    if (dates) return { column: dates, dated: true };
  } else if (!(frequency > 0)) return null;
  const times = index ? numbersOf(index).slice() : new Float64Array(rows).map((_, row) => start + row / frequency);
  if (times.length !== rows) return null;
  const count = index ? (numbersOf(series.attributes.get("frequency"))[0] ?? 1) : frequency;
  const fits = (time: number): boolean =>
    time >= 1000 && time < 3000 && Math.abs(time * count - Math.round(time * count)) < 1e-3;
  if ((count === 1 || count === 4 || count === 12) && times.every(fits))
    return { column: periodColumn("date", times, count), dated: true };
  reading.note(`Its times, ${count} to a unit, are not years, quarters or months. They are in the column "time".`);
  return { column: { type: "number", name: "time", values: times }, dated: false };
}

function rowNames(names: RObject | undefined, rows: number): Column | null {
  const texts = textsOf(names);
  const saysSomething = texts.length === rows && texts.some((text, row) => text !== String(row + 1));
  return saysSomething ? textColumn("row", rows, (row) => tidy(texts[row] ?? "")) : null;
}

/** Vectors and matrices side by side. They are dated as time series if all that are such agree. */
function tableOf(
  vectors: readonly [string, RObject][],
  rows: number,
  names: RObject | undefined,
  reading: Reading,
): Draft {
  const columns = new TypedColumns(rows, reading);
  for (const [name, vector] of vectors) addVector(columns, name, vector, reading);
  const series = vectors.map(([, one]) => one).filter((one) => clockOf(one) !== "" && rowsOf(one) === rows);
  const times = new Set(series.map(clockOf)).size === 1 ? timesOf(series[0], reading) : null;
  const labels = times?.column ?? rowNames(names, rows);
  if (labels) columns.add(labels);
  const draft = columns.draft();
  const last = draft.columns[draft.columns.length - 1].name;
  if (times) return { ...draft, dateColumn: times.dated ? last : false };
  const isDate = ([, one]: [string, RObject]): boolean =>
    ["Date", "POSIXct", "yearmon", "yearqtr"].some((name) => isOfClass(one, name));
  return { ...draft, likelyDates: [...vectors.filter(isDate).map(([name]) => tidy(name)), ...(labels ? [last] : [])] };
}

/** Text that is the same for series with the same times, and empty for what is no time series. */
function clockOf({ attributes }: RObject): string {
  const times = numbersOf(attributes.get("tsp") ?? attributes.get("index"));
  return times.length > 0 ? Array.from(times, (time) => time.toFixed(4)).join() : "";
}

/** Each data frame and matrix is a table, and so are the loose vectors of one length and the same times. */
function tablesIn(objects: readonly [string, RObject][], reading: Reading, depth = 0): StoredTable[] {
  const isLoose = ([, object]: [string, RObject]): boolean =>
    isVector(object) && !(numbersOf(object.attributes.get("dim"))[1] > 1);
  const loose = gathered(objects.filter(isLoose), ([, one]) => `${rowsOf(one)} ${clockOf(one)}`).map(
    (vectors): StoredTable => {
      const rows = rowsOf(vectors[0][1]);
      const read = (): Draft => tableOf(vectors, rows, vectors[0][1].attributes.get("names"), reading);
      return { names: vectors.map(([name]) => name), rows, read };
    },
  );
  const whole = objects
    .filter((entry) => !isLoose(entry))
    .flatMap(([name, object]): StoredTable[] => {
      const { attributes } = object;
      if (isVector(object)) {
        const [dimensionNames, rows] = [attributes.get("dimnames"), rowsOf(object)];
        const names = dimensionNames && entriesOf(dimensionNames)[0]?.[1];
        if (numbersOf(attributes.get("dim")).length !== 2) return [];
        return [{ names: [name], rows, read: () => tableOf([["", object]], rows, names, reading) }];
      }
      const entries = entriesOf(object);
      if (isOfClass(object, "data.frame")) {
        const rows = Math.max(
          0,
          ...entries
            .slice(0, 100)
            .filter(([, one]) => isVector(one))
            .map(([, one]) => rowsOf(one)),
        );
        return [{ names: [name], rows, read: () => tableOf(entries, rows, attributes.get("row.names"), reading) }];
      }
      // A list with a class is a fitted model or the like.
      if (attributes.has("class") || depth >= MOST_NESTING) return [];
      return tablesIn(entries, reading, depth + 1).map((table) => ({
        ...table,
        names: table.names.map((inner) => (name ? `${name}$${inner}` : inner)),
      }));
    });
  return [...whole, ...loose];
}

/** Reads an rds or RData file. */
export function readR(bytes: Buffer, reading: Reading): Draft {
  reading.format = "r";
  const cursor = new Cursor(bytes, "R file", reading.use("encoding") ?? "windows-1252");
  const objects = readObjects(cursor).filter(([name]) => name !== ".Random.seed");
  const draft = chooseStored(tablesIn(objects, reading), reading);
  if (draft) return draft;
  throw new InputError(
    `It holds ${countOf(objects.length, "object")}, but no data frame, time series, matrix or vector. Save one of those from R.`,
  );
}
