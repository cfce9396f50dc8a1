import { atField, InputError } from "../input-error";
import { countOf, quoted } from "../wording";
import { civilDate, firstDay, rowLabel, type Calendar } from "./calendar";
import { namesIn } from "./expression";
import type { Sample, SeriesRequest, Term } from "./sample";
import { SeriesEvaluator } from "./series";
import type { Column, Dataset } from "./table";

const isWeekend = (day: number): boolean => (((day + 3) % 7) + 7) % 7 > 4;

/** A calendar with further rows. Daily dates pass over weekends if the data do; irregular ones keep their mean spacing. */
export function continuedCalendar(calendar: Calendar, steps: number): Calendar {
  if (calendar.frequency === "undated") return calendar;
  const { frequency, periods: known } = calendar;
  const spacing = Math.max(1, Math.round((known[known.length - 1] - known[0]) / Math.max(1, known.length - 1)));
  const stride = frequency === "weekly" ? 7 : frequency === "irregular" ? spacing : 1;
  const weekdays = frequency === "daily" && !known.some(isWeekend);
  const periods = new Int32Array(known.length + steps);
  periods.set(known);
  for (let row = known.length; row < periods.length; row++) {
    periods[row] = periods[row - 1] + stride;
    while (weekdays && isWeekend(periods[row])) periods[row]++;
  }
  return { frequency, periods };
}

/** The dates of the rows after a sample, or their numbers in the table if no dates can be told. */
export function futureLabels({ calendar, length, range }: Omit<Sample, "terms">, steps: number): string[] {
  const regular = calendar.frequency !== "undated" && calendar.frequency !== "irregular";
  const longer: Calendar = regular ? continuedCalendar(calendar, steps) : { frequency: "undated" };
  return Array.from({ length: steps }, (_, step) => rowLabel(longer, (regular ? length : range.end) + step));
}

function columnsBehind(
  data: Dataset,
  evaluator: SeriesEvaluator,
  source: string,
  found = new Set<string>(),
): Set<string> {
  for (const name of namesIn(evaluator.parse(source))) {
    if (found.has(name)) continue;
    found.add(name);
    if (data.derived && Object.hasOwn(data.derived, name)) columnsBehind(data, evaluator, data.derived[name], found);
  }
  return found;
}

/** The data with at least `rows` rows, and with nothing of the response from `end` on. A column of years goes on. */
function continuedData(data: Dataset, response: string, end: number, rows: number): Dataset {
  const { table } = data;
  const evaluator = new SeriesEvaluator(data);
  const unknown = columnsBehind(data, evaluator, response);
  const length = Math.max(rows, table.rows);
  const calendar = continuedCalendar(table.calendar, length - table.rows);
  const yearOf = (row: number): number =>
    calendar.frequency === "undated" ? NaN : civilDate(firstDay(calendar.frequency, calendar.periods[row])).year;
  const continued = (column: Column): Column => {
    if (column.type === "text")
      return { ...column, codes: new Int32Array(length).map((_, row) => column.codes[row] ?? -1) };
    const values = new Float64Array(length).fill(NaN);
    if (column.values.every((value, row) => value === yearOf(row)))
      return { ...column, values: values.map((_, row) => yearOf(row)) };
    values.set(unknown.has(column.name) ? column.values.subarray(0, end) : column.values);
    return { ...column, values };
  };
  const sample = { from: evaluator.range.first + 1, to: evaluator.range.end };
  return { ...data, sample, table: { rows: length, calendar, columns: table.columns.map(continued) } };
}

interface Future {
  readonly steps: number;
  /** Its later values are not used, even if the table has them. */
  readonly response: string;
  /** Whether a term may be NaN, since the caller will put forecasts there. */
  mayLack?(term: Term): boolean;
}

/** The terms of each request, continued over the rows after the sample. A value that the data do not give is an input error. */
export function futureTerms(
  data: Dataset,
  requests: readonly SeriesRequest[],
  sample: Sample,
  { steps, response, mayLack }: Future,
): Term[][] {
  const { length, range } = sample;
  if (sample.timeSeries && data.kept?.subarray(range.first, range.end).includes(0))
    throw new InputError(
      "The filter leaves gaps in the time series, and a forecast needs consecutive rows. Keep one unbroken stretch, or forecast no steps.",
      ["forecast"],
    );
  if (requests.length === 0) return [];
  if (data.table.panel)
    throw new InputError(
      'A panel has no one future to forecast. Make a series of each unit with the read option "splitBy", or forecast no steps.',
      ["forecast"],
    );
  const evaluator = new SeriesEvaluator(continuedData(data, response, range.end, range.end + steps));
  const labels = futureLabels(sample, steps);
  return requests.map(({ expression, path }, i) => {
    const parsed = evaluator.parse(expression);
    const text = evaluator.textColumn(parsed);
    const seen = new Set(text && sample.rows.map((row) => text.codes[row]));
    const all = text
      ? Float64Array.from(text.codes, (code) => (code >= 0 && seen.has(code) ? code : NaN))
      : atField(path, () => evaluator.evaluate(parsed)).values;
    const later = all.subarray(range.end, range.end + steps);
    const lacking = later.findIndex(Number.isNaN);
    if (lacking >= 0 && !sample.terms[i].every((term) => mayLack?.(term))) {
      throw new InputError(
        `A forecast needs ${quoted(expression)} at ${labels[lacking]}, where it has no ${text ? "category that the sample has" : "value"}. ` +
          `Add rows with its future values after the last response, or forecast ${lacking > 0 ? `only ${countOf(lacking, "step")}` : "no steps"}.`,
        path,
      );
    }
    return sample.terms[i].map(({ name, values: known }) => {
      const values = new Float64Array(length + steps);
      values.set(known);
      values.set(text ? later.map((code) => Number(name === `${text.name}: ${text.levels[code]}`)) : later, length);
      return { name, values };
    });
  });
}
