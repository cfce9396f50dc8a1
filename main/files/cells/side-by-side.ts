import { formatPeriod, type DatedFrequency } from "../../../shared/data/calendar";
import { isInputError } from "../../../shared/input-error";
import { countOf, quoted } from "../../../shared/wording";
import { adopt, findTimeline } from "../dates/find-timeline";
import { distinctAscending, periodOf } from "../dates/frequency";
import type { Timeline } from "../dates/timeline";
import { distinctNames, pickRows, textColumn, textOf, type Draft } from "../reading/draft";
import { refuseLargeTable } from "../reading/limits";
import { someOf, type Reading } from "../reading/reading";
import { kindOfText } from "./cell-kind";
import { columnsBetween, rowTexts, type Grid } from "./grid";
import { findLayout, type Layout } from "./layout";
import { draftFromLayout } from "./one-table";
import { warnOfAnotherTable } from "./one-under-another";
import { squareRows } from "./ragged";
import { tableStarts } from "./table-starts";

const MOST_TITLE_ROWS = 30;

/** One of the tables, read on its own. */
interface Part {
  readonly grid: Grid;
  readonly draft: Draft;
  readonly trial: Reading;
  readonly timeline: Timeline | null;
  /** Of each row, if it is a time series that has each period once. */
  readonly periods: Int32Array | null;
}

function readPart(grid: Grid, reading: Reading): Part {
  const trial = reading.trial({ dateColumn: undefined });
  const layout = findLayout(grid, trial);
  if (layout.next !== null) warnOfAnotherTable(grid, layout.next, false, trial);
  const draft = draftFromLayout(grid, layout, trial);
  const timeline = findTimeline(draft, trial);
  const sound = timeline?.shape === "series" && timeline.undatedRow < 0;
  const periods = sound ? timeline.days.map((day) => periodOf(timeline.frequency, day)) : null;
  return {
    grid,
    draft,
    trial,
    timeline,
    periods: periods && distinctAscending(periods).length === draft.rows ? periods : null,
  };
}

/** Whether a part only goes on with the rows of the first, so that there is one table after all. */
function continues(first: Part, part: Part): boolean {
  const [a, b] = [first.draft, part.draft];
  if (a.rows !== b.rows || a.place(0) !== b.place(0)) return false;
  if (first.periods && part.periods) return first.periods.every((period, row) => period === part.periods?.[row]);
  const [left, right] = [a.columns[0], b.columns[0]];
  const comparable = left.name === right.name || (first.timeline !== null && part.timeline !== null);
  return !comparable || Array.from({ length: a.rows }).every((_, row) => textOf(left, row) === textOf(right, row));
}

/** The highest row above the values that gives each part words of its own: a ticker, or "Annual". */
function titlesOf(parts: readonly Part[], { header, first }: Layout): string[] | null {
  const end = header === null ? first : header + 1;
  for (let row = Math.max(0, end - MOST_TITLE_ROWS); row < end; row++) {
    const titles = parts.map(({ grid }) => rowTexts(grid, row).find((text) => kindOfText(text) === "text") ?? "");
    if (titles.every(Boolean) && new Set(titles).size === parts.length) return titles;
  }
  return null;
}

function describe({ draft, timeline, periods }: Part, title: string | undefined): string {
  const name = (title ?? draft.columns[Math.min(1, draft.columns.length - 1)].name).slice(0, 60);
  if (!timeline || !periods) return `${name}: ${countOf(draft.rows, "row")}`;
  const sorted = periods.toSorted();
  const [start, end] = [sorted[0], sorted[sorted.length - 1]].map((period) => formatPeriod(timeline.frequency, period));
  return `${name}: ${start} to ${end}`;
}

/** Time series of one frequency, on all the dates that any of them has. */
function linedUp(
  parts: readonly Part[],
  titles: readonly (string | undefined)[],
  frequency: DatedFrequency,
  reading: Reading,
): Draft {
  const all = distinctAscending(Int32Array.from(parts.flatMap(({ periods }) => Array.from(periods ?? []))));
  refuseLargeTable(
    all.length,
    parts.reduce((total, { draft }) => total + draft.columns.length, 0),
  );
  const positions = new Map(Array.from(all, (period, position) => [period, position]));
  const series = parts.flatMap(({ draft, trial, timeline, periods }, i) => {
    if (timeline) adopt(timeline, draft, trial);
    reading.adopt(trial);
    if (timeline?.resolved.order) reading.use("dateOrder");
    if (timeline?.resolved.shortYears) reading.use("firstYear");
    const rows = new Int32Array(all.length).fill(-1);
    periods?.forEach((period, row) => (rows[positions.get(period) ?? 0] = row));
    const own = draft.columns.filter(({ name }) => name !== timeline?.candidate.dates.name);
    return own.map((column) => ({ column: pickRows(column, rows), title: titles[i], alone: own.length === 1 }));
  });
  const uses = new Map<string, number>();
  for (const { column } of series) uses.set(column.name, (uses.get(column.name) ?? 0) + 1);
  const titled = series.map(({ column: { name }, title, alone }) =>
    !title || (uses.get(name) === 1 && !(alone && uses.size < series.length / 2))
      ? name
      : alone
        ? title
        : `${title} ${name}`,
  );
  const names = distinctNames([parts[0].timeline?.candidate.dates.name ?? "date", ...titled], reading);
  const dates = textColumn(names[0], all.length, (row) => formatPeriod(frequency, all[row]));
  reading.note(
    `The series have dates of their own, and were lined up by them: ${someOf(names.slice(1).map((name) => quoted(name)))}. ` +
      "One is missing on a date that it does not have.",
  );
  return {
    rows: all.length,
    columns: [dates, ...series.map(({ column }, i) => ({ ...column, name: names[i + 1] }))],
    dateColumn: dates.name,
    missingCodes: parts[0].draft.missingCodes,
    place: (row) => textOf(dates, row),
  };
}

function partsOf(grid: Grid, layout: Layout, reading: Reading): Part[] {
  const starts = tableStarts(grid, layout);
  try {
    return starts.map((start, i) =>
      readPart(columnsBetween(grid, start, starts[i + 1] ?? grid.numbers.length), reading),
    );
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

/**
 * Tables side by side, or null if the grid has none. Time series of one frequency are lined up by date; otherwise the
 * user says which table to read.
 */
export function sideBySide(grid: Grid, layout: Layout, reading: Reading): Draft | null {
  const { dateColumn, table } = reading.options;
  const parts = dateColumn === false && table === undefined ? [] : partsOf(grid, layout, reading);
  // Dates that only describe their rows, such as those of two visits, make no tables unless a gap parts them.
  const isApart = ({ grid: own }: Part): boolean => own.text(layout.first, own.numbers.length - 1) === "";
  const describing = parts.some(({ timeline }) => timeline && timeline.shape !== "series");
  if (parts.length < 2 || (describing && !isApart(parts[0]) && table === undefined)) return null;
  const titles = titlesOf(parts, layout) ?? [];
  const descriptions = parts.map((part, i) => describe(part, titles[i]));
  const single = parts.slice(1).every((part) => continues(parts[0], part));
  if (single && (table === undefined || reading.hasUsed("table"))) return null;
  if (table === undefined && !reading.follows("sideBySide")) {
    const message = "Tables side by side were read as one. Use only the columns of one, and only with its own dates.";
    reading.warn("tables-as-one", message);
    return null;
  }
  // Refuses a line that has cells to spare.
  squareRows(grid, layout, reading.trial());

  const frequencies = parts.map(({ timeline, periods }) => (periods && timeline?.frequency) ?? null);
  const shared = [...new Set(frequencies)]
    .filter((one) => one !== null)
    .filter((one) => frequencies.indexOf(one) < frequencies.lastIndexOf(one));
  const alike = frequencies.every((frequency) => frequency !== null && frequency === frequencies[0]);
  const choices = [...descriptions, ...shared.map((frequency) => `all the ${frequency} series, lined up by date`)];
  const picked = alike
    ? (reading.offerTables(choices) ?? parts.length)
    : reading.chooseTable(choices, `There are ${parts.length} tables side by side, of which one can be read.`);
  if (picked < parts.length) {
    reading.adopt(parts[picked].trial);
    return parts[picked].draft;
  }
  const frequency = shared[picked - parts.length];
  const kept = parts.flatMap((_, i) => (frequencies[i] === frequency ? [i] : []));
  return linedUp(
    kept.map((i) => parts[i]),
    kept.map((i) => titles[i]),
    frequency,
    reading,
  );
}
