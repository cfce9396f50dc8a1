import { formatPeriod } from "../../../shared/data/calendar";
import type { Column, Table, TextColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { countOf, quoted } from "../../../shared/wording";
import { pickRows, textOf, type Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { noticeCalendarFaults } from "./calendar-faults";
import { isDateName, mayNameDates } from "./date-names";
import { adopt, findTimeline, overlookedTimeline, runsThroughSeasons } from "./find-timeline";
import { repeatRemedy } from "./keys";
import { periodOf } from "./frequency";
import { panelOf } from "./panel";
import { splitRows } from "./split";
import { momentOf, type Timeline } from "./timeline";

function undated(draft: Draft, timeline: Timeline | null, reading: Reading): Table {
  reading.detected.dateColumn = false;
  const name = quoted(timeline?.candidate.dates.name ?? "");
  const unread = draft.columns.find((column) => /^(?:dates?|datum|fecha)$/i.test(column.name));
  const open = !timeline && (reading.options.dateColumn ?? draft.dateColumn) === undefined;
  const overlooked = open && overlookedTimeline(draft, reading);
  const seasons = open && draft.columns.find(runsThroughSeasons);
  if (timeline?.shape === "panel") {
    reading.warn(
      "repeated-date",
      `The dates in ${name} repeat, as in a panel or a cross-section, so the rows are undated and keep their order. ` +
        repeatRemedy(draft) +
        `If they are a panel, name the column of its units in ${option("unit")}, or a lag would run from one into the next.`,
    );
  } else if (timeline) {
    const message =
      `The dates in ${name} do not run evenly, so the rows are undated and keep their order. ` +
      `To date them so, name that column in ${option("dateColumn")}.`;
    if (timeline.direction === "mixed" && !isDateName(timeline.candidate.dates.name)) reading.note(message);
    else reading.warn("irregular-dates", message);
  } else if (overlooked) {
    const { frequency, days, candidate } = overlooked;
    reading.warn(
      "possible-dates",
      `The rows are undated, but ${quoted(candidate.dates.name)} could date them: ${frequency}, with ` +
        `${formatPeriod(frequency, periodOf(frequency, days[0]))} first. If so, name it in ${option("dateColumn")}.`,
    );
  } else if (unread && open) {
    reading.warn(
      "dates-not-read",
      `The column ${quoted(unread.name)}, which begins with ${quoted(textOf(unread, 0))}, ` +
        "could not be read as dates, so the rows keep their order. Check that the oldest is first.",
    );
  } else if (seasons) {
    reading.warn(
      "possible-dates",
      `The rows are undated, though ${quoted(seasons.name)} runs through the year. Name the column of years in ` +
        `${option("dateColumn")}, and leave out any summary under the table with ${option("lastRow")}.`,
    );
  }
  return { rows: draft.rows, calendar: { frequency: "undated" }, columns: draft.columns };
}

/** The rows to keep, oldest first; null if that is all of them as they stand. */
function rowsInOrder(draft: Draft, timeline: Timeline, reading: Reading): Int32Array | null {
  const { direction, candidate } = timeline;
  const skipEmptyRows = reading.use("skipEmptyRows");
  if (direction === "rising" && !skipEmptyRows) return null;
  let rows = new Int32Array(draft.rows).map((_, row) => row);
  if (direction === "falling") {
    rows.reverse();
    reading.note("The rows were newest first, and have been turned round.");
  } else if (direction === "mixed") {
    rows.sort((a, b) => momentOf(timeline, a) - momentOf(timeline, b) || a - b);
    reading.warn(
      "rows-sorted",
      `The rows were not in the order of ${quoted(candidate.dates.name)}, and have been sorted. ` +
        "Check that no date is mistyped.",
    );
  }
  if (skipEmptyRows) {
    const measures = draft.columns
      .filter((column) => column.type === "number")
      .filter(({ name }) => name !== candidate.dates.name);
    rows = rows.filter((row) => measures.some(({ values }) => !Number.isNaN(values[row])));
    if (rows.length === 0) throw new InputError(`No row has a number. Turn off ${option("skipEmptyRows")}.`);
    reading.note(`Left out: ${countOf(draft.rows - rows.length, "row")} without values.`);
  }
  return rows;
}

/** Series that stand beside dates of their own, and were not lined up by them, need not have those of their neighbour. */
function noticeOtherDates({ columns }: Draft, dates: TextColumn, reading: Reading): void {
  const key = columns.findIndex(({ name }) => name === dates.name);
  const isRival = (column: TextColumn, position: number): boolean => {
    const between = columns.slice(key + 1, position).some(({ type }) => type === "number");
    if (!between || columns[position + 1]?.type !== "number" || !mayNameDates(column.name)) return false;
    const start = new Set(dates.levels.slice(0, 100));
    const own = column.levels.slice(0, 100);
    return own.length > 1 && own.filter((text) => start.has(text)).length > own.length / 2;
  };
  const other = columns.find(
    (column, position) =>
      column.type === "text" &&
      position !== key &&
      (column.name.replace(/[_.]\d+$/, "") === dates.name || isRival(column, position)) &&
      dates.codes.some((_, row) => textOf(column, row) !== textOf(dates, row)),
  );
  if (!other) return;
  reading.warn(
    "other-dates",
    `The rows are dated by ${quoted(dates.name)}, but ${quoted(other.name)} has other dates. ` +
      "If the series after it go by those, they are misdated: put an empty column before it, and they will be lined up.",
  );
}

function dated(days: Int32Array, columns: readonly Column[], { frequency, steady }: Timeline, reading: Reading): Table {
  const calendar = { frequency, periods: days.map((day) => periodOf(frequency, day)) };
  noticeCalendarFaults(calendar, steady, reading);
  return { rows: days.length, calendar, columns };
}

/** Finds the dates among the columns, and makes the table: oldest row first if it is a time series. */
export function dateTable(draft: Draft, reading: Reading): Table {
  const timeline = findTimeline(draft, reading);
  if (timeline?.resolved.order) reading.use("dateOrder");
  if (timeline?.resolved.shortYears) reading.use("firstYear");
  if (timeline?.frequency === reading.options.frequency) reading.use("frequency");
  const splitBy = reading.use("splitBy");
  if (splitBy !== undefined) {
    if (reading.options.unit)
      throw new InputError(`Split rows are no panel. Leave out ${option("unit")} or ${option("splitBy")}.`);
    if (!timeline) throw new InputError(`Only dated rows can be split. Name their dates in ${option("dateColumn")}.`);
    adopt(timeline, draft, reading);
    const { days, columns } = splitRows(draft, timeline, splitBy, reading);
    return dated(days, columns, timeline, reading);
  }
  const panel = panelOf(draft, timeline, reading);
  if (panel) {
    reading.detected.dateColumn = false;
    return { rows: draft.rows, calendar: { frequency: "undated" }, columns: draft.columns, panel };
  }
  if (!timeline || timeline.shape === "panel" || timeline.shape === "none")
    return { ...undated(draft, timeline, reading), ...(panel === null && { panel }) };

  adopt(timeline, draft, reading);
  const rows = rowsInOrder(draft, timeline, reading);
  const { dates, consumed } = timeline.candidate;
  noticeOtherDates(draft, dates, reading);
  const columns = draft.columns
    .filter(({ name }) => name !== dates.name || !consumed || timeline.shape === "intraday")
    .map((column) => (rows ? pickRows(column, rows) : column));
  if (columns.length === 0) throw new InputError("It has dates and nothing else. Check that it is the right file.");
  if (timeline.shape === "series")
    return dated(rows?.map((row) => timeline.days[row]) ?? timeline.days, columns, timeline, reading);
  reading.note(`${quoted(dates.name)} has several times a day, so the rows are numbered in its order and not dated.`);
  return { rows: rows?.length ?? draft.rows, calendar: { frequency: "undated" }, columns };
}
