import type { Column, TextColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { listOf, quoted } from "../../../shared/wording";
import { categoriesOf, columnNamed, distinctNames, pickRows, textColumn, textOf, type Draft } from "../reading/draft";
import { refuseLargeTable } from "../reading/limits";
import { option, someOf, type Reading } from "../reading/reading";
import { isDateName } from "./date-names";
import { distinctAscending } from "./frequency";
import { keysOf } from "./keys";
import type { Timeline } from "./timeline";

/** SDMX's name for the observation. Its other columns of numbers are attributes, such as the count of decimals. */
const OBSERVATION = /^obs_value(?::|$)/i;

/** The columns that the option names. A text such as "sex,geo" is a list, unless a column is called so. */
function keysNamed(by: string | readonly string[], { columns }: Draft): Column[] {
  const has = (name: string): boolean => columns.some((column) => column.name === name);
  const listed = typeof by === "string" ? by.split(/, ?/) : by;
  const names = typeof by === "string" && (has(by) || !listed.some(has)) ? [by] : listed;
  return [...new Set(names)].map((name) => columnNamed(columns, name));
}

/** The categories of several columns together, each named by its parts: F_AT. Missing where all are. */
function combined(keys: readonly Column[], rows: number): TextColumn {
  if (keys.length === 1) return categoriesOf(keys[0], rows);
  const joined = textColumn("", rows, (row) =>
    keys
      .map((key) => textOf(key, row))
      .join("\n")
      .trimEnd(),
  );
  return { ...joined, levels: joined.levels.map((level) => level.split("\n").filter(Boolean).join("_")) };
}

/** Whether each series has one value of it throughout, as with the code of its unit. */
function isAttribute(column: Column, { codes }: TextColumn): boolean {
  const seen: string[] = [];
  return codes.every((code, row) => (seen[code] ??= textOf(column, row)) === textOf(column, row));
}

/** The first row that has the date and the category of an earlier one, or has no category; -1 if there is none. */
function firstClash({ codes, levels }: TextColumn, days: Int32Array): number {
  const seen = new Set<number>();
  return codes.findIndex((code, row) => code < 0 || seen.size === seen.add(days[row] * levels.length + code).size);
}

/** Turns rows of (date, unit, values) into a row a date, with a column for each unit and each column of numbers. */
export function splitRows(
  draft: Draft,
  timeline: Timeline,
  splitBy: string | readonly string[],
  reading: Reading,
): { days: Int32Array; columns: Column[] } {
  const keys = keysNamed(splitBy, draft);
  const by = listOf(keys.map(({ name }) => quoted(name)));
  const units = combined(keys, draft.rows);
  const clash = firstClash(units, timeline.days);
  if (clash >= 0) {
    const fault =
      units.codes[clash] < 0 ? "is empty" : `has ${quoted(textOf(units, clash))} a second time for one date`;
    const further = keysOf(draft).flatMap(({ name }) => (keys.some((key) => key.name === name) ? [] : [quoted(name)]));
    throw new InputError(
      `The rows cannot be split by ${by}, which ${fault} on ${draft.place(clash)}. ` +
        (further.length > 0 && units.codes[clash] >= 0
          ? `They also differ in ${listOf(further)}: split by that too, or keep one category with ${option("where")}.`
          : "Choose a column that tells the series apart."),
    );
  }
  const others = draft.columns.filter(
    (column) => !keys.includes(column) && column.name !== timeline.candidate.dates.name,
  );
  const numbers = others.filter(
    (column) => column.type === "number" && !isDateName(column.name) && column.values.some(Number.isFinite),
  );
  const observed = numbers.filter(({ name }) => OBSERVATION.test(name));
  const all = observed.length > 0 ? observed : numbers;
  const described = all.length > 1 && all.some(({ name }) => /^value$/i.test(name));
  const varying = described ? all.filter((column) => /^value$/i.test(column.name) || !isAttribute(column, units)) : all;
  const measures = varying.length < all.length && reading.follows("codes") ? varying : all;
  if (measures.length === 0)
    throw new InputError("There is no column of numbers to split. Leave the rows as they are.");
  const days = distinctAscending(
    reading.use("skipEmptyRows")
      ? timeline.days.filter((_, row) => measures.some((measure) => textOf(measure, row) !== ""))
      : timeline.days,
  );
  refuseLargeTable(days.length, units.levels.length * measures.length);
  const positions = new Map(Array.from(days, (day, position) => [day, position]));
  const rowsOf = units.levels.map(() => new Int32Array(days.length).fill(-1));
  units.codes.forEach((code, row) => {
    const position = positions.get(timeline.days[row]);
    if (position !== undefined) rowsOf[code][position] = row;
  });
  const columns = measures.flatMap((measure) =>
    units.levels.map((unit, code) => ({
      ...pickRows(measure, rowsOf[code]),
      name: all.length === 1 ? unit : `${measure.name}_${unit}`,
    })),
  );
  const left = others.filter((column) => !measures.includes(column)).map(({ name }) => quoted(name));
  reading.note(`The rows were split by ${by}${left.length > 0 ? `, leaving out ${someOf(left)}` : ""}.`);
  const names = distinctNames(
    columns.map(({ name }) => name),
    reading,
  );
  return { days, columns: columns.map((column, i) => ({ ...column, name: names[i] })) };
}
