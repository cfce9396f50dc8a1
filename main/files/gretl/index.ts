import { daysCovered, formatPeriod } from "../../../shared/data/calendar";
import type { Column, Panel } from "../../../shared/data/table";
import { textColumn, tidy, type Draft } from "../reading/draft";
import type { Reading } from "../reading/reading";
import { TypedColumns } from "../reading/typed";
import { parseGretl, type GretlDocument } from "./document";

const BY_YEAR = new Map([
  [1, "annual"],
  [4, "quarterly"],
  [12, "monthly"],
] as const);

const dayOf = (text: string): number | undefined =>
  /^\d{4}[-/]\d\d[-/]\d\d$/.test(text) ? daysCovered(text.replaceAll("/", "-"))?.[0] : undefined;

/** The days of a week of 5, 6 or 7 days, from a first one on. */
function workingDays(first: number, week: number, rows: number): string[] {
  const days: string[] = [];
  for (let day = first; days.length < rows; day++)
    if ((((day + 3) % 7) + 7) % 7 < week) days.push(formatPeriod("daily", day));
  return days;
}

/** The date of each observation, if the file is a time series on the calendar. */
function datesOf({ structure, markers }: GretlDocument): readonly string[] | null {
  const { type, startobs = "" } = structure;
  const frequency = Number(structure.frequency ?? 1);
  if (type !== "time-series") return null;
  if (frequency !== 1 && markers.every((marker) => dayOf(marker) !== undefined) && !BY_YEAR.has(frequency as 1))
    return markers;
  const first = dayOf(startobs);
  if (first !== undefined && frequency === 52) return markers.map((_, row) => formatPeriod("daily", first + 7 * row));
  if (first !== undefined) return [5, 6, 7].includes(frequency) ? workingDays(first, frequency, markers.length) : null;
  const [, year, part = "1"] = /^([12]\d{3})(?:[:.](\d\d?))?$/.exec(startobs) ?? [];
  if (!year) return null;
  if (frequency === 10) return markers.map((_, row) => String(Number(year) + 10 * row));
  const named = BY_YEAR.get(frequency as 1);
  return named ? markers.map((_, row) => formatPeriod(named, Number(year) * frequency + Number(part) - 1 + row)) : null;
}

/** The frequency of a stacked file is the length of each block: of a unit's periods, or of a period's units. */
function panelOf({ structure: { type, frequency }, markers }: GretlDocument): Panel | undefined {
  const length = Number(frequency);
  if (!type?.startsWith("stacked") || !Number.isInteger(length) || length < 1) return undefined;
  const block = Int32Array.from(markers, (_, row) => Math.floor(row / length));
  const within = Int32Array.from(markers, (_, row) => row % length);
  const [units, periods] = type === "stacked-time-series" ? [block, within] : [within, block];
  return { unit: "unit", units, periods };
}

/** Reads a .gdt file. Its own statement of its structure decides whether the rows are dated. */
export async function readGretl(bytes: Buffer, reading: Reading): Promise<Draft> {
  reading.format = "gretl";
  const document = await parseGretl(bytes);
  const { variables, values, markers, strings } = document;
  const rows = markers.length;
  const columns = new TypedColumns(rows, reading);
  variables.forEach(({ name = "", label }, i) => {
    const texts = strings.get(name)?.map(tidy);
    const column: Column = texts
      ? textColumn(name, rows, (row) => texts[values[i][row] - 1] ?? "")
      : { type: "number", name, values: values[i] };
    columns.add(column, label);
  });
  const dates = datesOf(document);
  const labels = dates ?? (markers.some(Boolean) ? markers.map(tidy) : null);
  if (labels) columns.add(textColumn("obs", rows, (row) => labels[row]));
  const draft = columns.draft();
  return {
    ...draft,
    dateColumn: dates ? draft.columns[draft.columns.length - 1].name : false,
    panel: panelOf(document),
  };
}
