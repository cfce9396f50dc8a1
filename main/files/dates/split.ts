import type { Column, TextColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { columnNamed, distinctNames, pickRows, textColumn, textOf, type Draft } from "../reading/draft";
import { refuseLargeTable } from "../reading/limits";
import { someOf, type Reading } from "../reading/reading";
import { isDateName } from "./candidates";
import { distinctAscending } from "./frequency";
import type { Timeline } from "./timeline";

const categoriesOf = (column: Column, rows: number): TextColumn =>
  column.type === "text" ? column : textColumn(column.name, rows, (row) => textOf(column, row));

/** The first row that has the date and the category of an earlier one, or has no category; -1 if there is none. */
function firstClash({ codes, levels }: TextColumn, days: Int32Array): number {
  const seen = new Set<number>();
  return codes.findIndex((code, row) => code < 0 || seen.size === seen.add(days[row] * levels.length + code).size);
}

/** Turns rows of (date, unit, values) into a row a date, with a column for each unit and each column of numbers. */
export function splitRows(
  draft: Draft,
  timeline: Timeline,
  by: string,
  reading: Reading,
): { days: Int32Array; columns: Column[] } {
  const units = categoriesOf(columnNamed(draft.columns, by), draft.rows);
  const clash = firstClash(units, timeline.days);
  if (clash >= 0) {
    const fault =
      units.codes[clash] < 0 ? "is empty" : `has ${quoted(textOf(units, clash))} a second time for one date`;
    throw new InputError(
      `The rows cannot be split by ${quoted(by)}, which ${fault} on ${draft.place(clash)}. ` +
        "Choose a column that tells the series apart.",
    );
  }
  const days = distinctAscending(timeline.days);
  const others = draft.columns.filter(({ name }) => name !== by && name !== timeline.candidate.dates.name);
  const measures = others.filter(
    (column) => column.type === "number" && !isDateName(column.name) && column.values.some(Number.isFinite),
  );
  if (measures.length === 0)
    throw new InputError("There is no column of numbers to split. Leave the rows as they are.");
  refuseLargeTable(days.length, units.levels.length * measures.length);
  const positions = new Map(Array.from(days, (day, position) => [day, position]));
  const rowsOf = units.levels.map(() => new Int32Array(days.length).fill(-1));
  units.codes.forEach((code, row) => (rowsOf[code][positions.get(timeline.days[row]) ?? 0] = row));
  const columns = measures.flatMap((measure) =>
    units.levels.map((unit, code) => ({
      ...pickRows(measure, rowsOf[code]),
      name: measures.length === 1 ? unit : `${measure.name}_${unit}`,
    })),
  );
  const left = others.filter((column) => !measures.includes(column)).map(({ name }) => quoted(name));
  reading.note(`The rows were split by ${quoted(by)}${left.length > 0 ? `, leaving out ${someOf(left)}` : ""}.`);
  const names = distinctNames(
    columns.map(({ name }) => name),
    reading,
  );
  return { days, columns: columns.map((column, i) => ({ ...column, name: names[i] })) };
}
