import { atField, InputError, type FieldPath, type Warning } from "../input-error";
import { sum } from "../numerics/vector";
import { countOf, quoted } from "../wording";
import { periodsBetween, rowLabel, type Calendar } from "./calendar";
import { filledWarnings, gapRemedy, skippedWarnings } from "./gaps";
import { signOfPanel } from "./panel";
import { holesRefusal, holesWarnings } from "./row-filter";
import type { RowRange } from "./sample-range";
import { SeriesEvaluator } from "./series";
import { faultAt, type Series } from "./series-values";
import { expandedRegressor } from "./several";
import type { Dataset, Panel, Table, TextColumn } from "./table";

const MOST_CATEGORIES = 200;

export interface SeriesRequest {
  readonly expression: string;
  /** The field at which an error about this series is shown. */
  readonly path: FieldPath;
  /** Lets a text column stand for indicators of its categories: all of them, or all but the first beside a constant. */
  readonly categories?: "all" | "all-but-first";
  /** Lets it be missing inside a time series, where it stays NaN. The other series need no value in those rows. */
  readonly gaps?: boolean;
}

/** The requests for the list of regressors at the field `key`. A range of lags makes several. */
export function regressorRequests(sources: readonly string[], key: string, besideConstant: boolean): SeriesRequest[] {
  const categories = besideConstant ? "all-but-first" : "all";
  return sources.flatMap((source, i) =>
    atField([key, i], () => expandedRegressor(source)).map((expression) => ({
      expression,
      path: [key, i],
      categories,
    })),
  );
}

export interface Term {
  readonly name: string;
  /** Complete unless gaps were allowed, and possibly a view of the table: do not write to it. */
  readonly values: Float64Array;
}

/** What a result and its report say about the rows used. */
export interface SampleSummary {
  readonly from: string;
  readonly to: string;
  /** Rows of the sample range that were left out for a missing value, at its ends or, in a cross-section, inside. */
  readonly dropped: number;
  /** The rows from `from` to `to`, and how many of those were left out. */
  readonly span: number;
  readonly droppedInside: number;
  /** Those of them that a filter left out, which are not counted as dropped. Only with a filter. */
  readonly filteredInside?: number;
}

export interface Sample {
  readonly length: number;
  /** For each request its one term, or the indicators of a text column. */
  readonly terms: readonly (readonly Term[])[];
  /** Of the sample's own rows. */
  readonly calendar: Calendar;
  readonly timeSeries: boolean;
  /** The rows of the table that it spans. */
  readonly range: RowRange;
  /** The row of the table that each of its own is. */
  readonly rows: Int32Array;
  /** Whether the rows are dated, or an expression has used their order. */
  readonly sequential: boolean;
  /** Of the sample's own rows, if they are of several units. With `byDate` they stand in the order of time. */
  readonly panel: (Panel & { readonly byDate: boolean }) | null;
  readonly summary: SampleSummary;
  readonly warnings: readonly Warning[];
}

/** Whether a filter has left gaps in a time series, across which no past can be simulated. */
export const hasHoles = ({ timeSeries, summary }: Pick<Sample, "timeSeries" | "summary">): boolean =>
  timeSeries && (summary.filteredInside ?? 0) > 0;

interface Evaluated extends SeriesRequest {
  readonly series: Series;
  readonly text: TextColumn | null;
}

function evaluate(evaluator: SeriesEvaluator, request: SeriesRequest): Evaluated {
  const expression = evaluator.parse(request.expression);
  const text = request.categories ? evaluator.textColumn(expression) : null;
  if (!text) return { ...request, series: evaluator.evaluate(expression), text };
  const values = Float64Array.from(text.codes, (code) => (code < 0 ? NaN : code));
  return { ...request, series: { values, faults: null, ordered: false }, text };
}

const isMissing = ({ series }: Evaluated, row: number): boolean =>
  Number.isNaN(series.values[row]) && !series.faults?.[row];

function hasRepeats(calendar: Calendar): boolean {
  return calendar.frequency !== "undated" && calendar.periods.some((period, row, all) => period === all[row - 1]);
}

function refuseBrokenCalendar({ table: { calendar }, kept }: Dataset, first: number, end: number): void {
  if (calendar.frequency === "undated") return;
  for (let row = first + 1; row < end; row++) {
    if (kept && !(kept[row] && kept[row - 1])) continue;
    if (calendar.periods[row] === calendar.periods[row - 1]) {
      throw new InputError(
        `The date ${rowLabel(calendar, row)} occurs twice, so the rows are not one time series. ` +
          "Correct the file, or choose a sample on one side of that date.",
      );
    }
    if (periodsBetween(calendar, row - 1, row) !== 1) {
      throw new InputError(
        `The data have a gap between ${rowLabel(calendar, row - 1)} and ${rowLabel(calendar, row)}. ` +
          'To fill it, set the read option "addSkippedPeriods" and write interpolate(x) for each column x. ' +
          "Or choose a sample on one side of the gap.",
      );
    }
  }
}

function refuseFaults({ series, expression, path }: Evaluated, calendar: Calendar, rows: Int32Array): void {
  for (const row of series.faults ? rows : []) {
    const fault = faultAt(series, row);
    if (!fault) continue;
    throw new InputError(
      `${quoted(expression)} cannot be computed at ${rowLabel(calendar, fault.row)}: it takes ${fault.reason}. ` +
        "Change the expression, or choose a sample without that row.",
      path,
    );
  }
}

/** A gap in another series takes the value before it, which nothing depends on. */
function carriedForward(values: Float64Array): Float64Array {
  let last = NaN;
  return values.some(Number.isNaN) ? values.map((value) => (last = Number.isNaN(value) ? last : value)) : values;
}

function termsOf({ series, text, expression, categories, path, gaps }: Evaluated, rows: Int32Array): Term[] {
  const unbroken = rows[rows.length - 1] - rows[0] === rows.length - 1;
  const picked = unbroken
    ? series.values.subarray(rows[0], rows[0] + rows.length)
    : Float64Array.from(rows, (row) => series.values[row]);
  const values = gaps ? picked : carriedForward(picked);
  if (!text) return [{ name: expression, values }];
  const present = [...new Set(values)].sort((a, b) => (text.levels[a] < text.levels[b] ? -1 : 1));
  if (present.length > MOST_CATEGORIES || present.length < 2) {
    throw new InputError(
      `The text column ${quoted(text.name)} has ${countOf(present.length, "category", "categories")} in the sample; ` +
        `a regressor needs 2 to ${MOST_CATEGORIES}. Leave it out, or correct the file if it should hold numbers.`,
      path,
    );
  }
  return present.slice(categories === "all" ? 0 : 1).map((code) => ({
    name: `${text.name}: ${text.levels[code]}`,
    values: values.map((value) => Number(value === code)),
  }));
}

/** The table's panel if these rows are of several units, which a method that needs one series refuses. */
function panelIn({ panel }: Table, { first, end }: RowRange, ordered: boolean): Panel | null {
  if (!panel) return null;
  const follows = (row: number): boolean =>
    panel.units[row] === panel.units[row - 1] && panel.periods[row] === panel.periods[row - 1] + 1;
  let row = first + 1;
  while (row < end && follows(row)) row++;
  if (row >= end) return null;
  if (!ordered) return panel;
  throw new InputError(
    `The rows are a panel of ${quoted(panel.unit)}, and this analysis needs one unbroken time series. ` +
      `Choose a sample within one unit, or make a series of each with the read option "splitBy".`,
  );
}

function panelDoubts(table: Table): Warning[] {
  const sign = signOfPanel(table);
  if (sign === null) return [];
  const message =
    `The rows were taken as one time series, but the column ${quoted(sign)} suggests a panel, in which a lag would run ` +
    'from one unit into the next. Name the column of units in the read option "unit", or set that to false.';
  return [{ code: "panel-lag", message }];
}

/**
 * Evaluates series on the one sample common to them all. The rows are a time series if the method needs their order
 * (`ordered`), if an expression does, or if each has a date of its own. Then a gap is refused; otherwise its row is
 * dropped and counted. A panel of several units is never one time series. Rows that a filter leaves out inside a time
 * series are refused if the method needs the order, and otherwise draw a warning.
 */
export function buildSample(data: Dataset, requests: readonly SeriesRequest[], ordered: boolean): Sample {
  const { calendar } = data.table;
  const evaluator = new SeriesEvaluator(data);
  const all = requests.map((request) => atField(request.path, () => evaluate(evaluator, request)));
  const panel = panelIn(data.table, evaluator.range, ordered);
  const sequential =
    all.some(({ series }) => series.ordered) || (calendar.frequency !== "undated" && !hasRepeats(calendar));
  const timeSeries = !panel && (ordered || sequential);

  const incomplete = data.kept?.map((kept) => 1 - kept) ?? new Uint8Array(data.table.rows);
  let { first, end } = evaluator.range;
  const available = end - first - sum(incomplete.subarray(first, end));
  for (const one of all) for (let row = first; row < end; row++) if (isMissing(one, row)) incomplete[row] = 1;
  while (first < end && incomplete[first]) first++;
  while (first < end && incomplete[end - 1]) end--;
  if (first === end) {
    const { range } = evaluator;
    const empty = all.find(({ series }) => series.values.subarray(range.first, range.end).every(Number.isNaN));
    const cause = empty ? `${quoted(empty.expression)} has no values` : "No row has a value for every series";
    throw new InputError(`${cause} in the sample. Choose other series or a wider sample.`, empty?.path);
  }

  const kept = new Int32Array(end - first);
  let length = 0;
  if (timeSeries) refuseBrokenCalendar(data, first, end);
  const gapped = timeSeries ? all.find(({ gaps }) => gaps) : undefined;
  const skipped: number[] = [];
  const holes: number[] = [];
  for (let row = first; row < end; row++) {
    if (data.kept?.[row] === 0) {
      if (timeSeries) holes.push(row);
      continue;
    }
    if (gapped && isMissing(gapped, row)) {
      incomplete[row] = 0;
      skipped.push(row);
    }
    const gap = incomplete[row] && timeSeries ? all.find((one) => isMissing(one, row)) : undefined;
    if (gap) {
      throw new InputError(
        `${quoted(gap.expression)} is missing at ${rowLabel(calendar, row)}, a gap inside the time series. ` +
          gapRemedy(data, gap.expression),
        gap.path,
      );
    }
    if (!incomplete[row]) kept[length++] = row;
  }
  if (ordered && holes.length > 0) throw holesRefusal(holes, calendar);
  const rows = kept.subarray(0, length);
  for (const one of all) refuseFaults(one, calendar, rows);

  const dropped = available - length;
  const filteredInside = data.kept && end - first - sum(data.kept.subarray(first, end));
  const message = `${countOf(dropped, "row")} with a missing value ${dropped === 1 ? "was" : "were"} left out${panel && sequential ? ", such as the first of a unit, which has no lag" : ""}.`;
  return {
    length,
    terms: all.map((one) => termsOf(one, rows)),
    calendar:
      calendar.frequency === "undated" ? calendar : { ...calendar, periods: rows.map((row) => calendar.periods[row]) },
    timeSeries,
    range: { first, end },
    rows,
    sequential,
    panel: panel && {
      ...panel,
      units: rows.map((row) => panel.units[row]),
      periods: rows.map((row) => panel.periods[row]),
      byDate: rows.every((row, i) => i === 0 || panel.periods[row] >= panel.periods[rows[i - 1]]),
    },
    summary: {
      from: rowLabel(calendar, first),
      to: rowLabel(calendar, end - 1),
      dropped,
      span: end - first,
      droppedInside: end - first - length - (filteredInside ?? 0),
      filteredInside,
    },
    warnings: [
      ...(!timeSeries && dropped > 0 ? [{ code: "rows-dropped", message }] : skippedWarnings(skipped, calendar)),
      ...holesWarnings(holes, calendar),
      ...filledWarnings(evaluator.filledNear({ first, end }), calendar),
      ...(ordered || sequential ? panelDoubts(data.table) : []),
    ],
  };
}
