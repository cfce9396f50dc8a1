import type { Column, Table, TextColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { countOf, quoted } from "../../../shared/wording";
import { columnNamed, pickRows, textOf, type Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { noticeCalendarFaults } from "./calendar-faults";
import { candidatesIn, isDateName, likelyDateColumns } from "./candidates";
import { periodOf } from "./frequency";
import { panelOf } from "./panel";
import { splitRows } from "./split";
import { momentOf, timelineOf, type Timeline } from "./timeline";

const MOST_COLUMNS_TRIED = 20;
const PREFERENCE: readonly Timeline["shape"][] = ["series", "intraday", "panel", "none"];

/** The first candidate that makes the rows a time series, or else the one that comes nearest. */
function findTimeline(draft: Draft, reading: Reading): Timeline | null {
  const named = reading.use("dateColumn") ?? draft.dateColumn;
  if (named === false) return null;
  const columns = named === undefined ? likelyDateColumns(draft) : [columnNamed(draft.columns, named)];
  const found: Timeline[] = [];
  for (const column of columns.slice(0, MOST_COLUMNS_TRIED)) {
    const expected =
      named !== undefined ||
      isDateName(column.name) ||
      column.name === "column1" ||
      draft.likelyDates?.includes(column.name);
    for (const candidate of candidatesIn(column, draft, named !== undefined)) {
      const timeline = timelineOf(candidate, reading);
      if (!timeline) continue;
      // Under another name, only an unbroken run of years in order is more than a measurement.
      const unbroken = timeline.frequency === "annual" && timeline.direction !== "mixed" && timeline.undatedRow < 0;
      if (candidate.doubtful && !expected && !(unbroken && timeline.shape === "series" && draft.rows > 4)) continue;
      if (timeline.shape === "series" || (named !== undefined && timeline.shape === "none"))
        return { ...timeline, shape: "series" };
      if (!candidate.doubtful || !candidate.consumed) found.push(timeline);
    }
  }
  if (named !== undefined && found.length === 0) {
    throw new InputError(
      `The column ${quoted(named)} does not hold dates: it begins with ${quoted(textOf(columns[0], 0))}. ` +
        `Choose another, or correct ${option("dateOrder")}.`,
    );
  }
  return found.sort((a, b) => PREFERENCE.indexOf(a.shape) - PREFERENCE.indexOf(b.shape))[0] ?? null;
}

/** Raises what was held back while the column was only a candidate. */
function adopt({ candidate, resolved, undatedRow }: Timeline, draft: Draft, reading: Reading): void {
  reading.detected.dateColumn = candidate.dates.name;
  if (undatedRow >= 0) {
    const text = textOf(candidate.dates, undatedRow);
    const fault = text ? `has ${quoted(text)}, which is not a date like the others,` : "has no date";
    throw new InputError(
      `The column ${quoted(candidate.dates.name)} ${fault} on ${draft.place(undatedRow)}. ` +
        `Correct or remove that row, or set ${option("dateColumn")} to false to read the rows without dates.`,
    );
  }
  if (resolved.order) reading.detected.dateOrder = resolved.order;
  if (resolved.question) reading.ask(resolved.question);
  if (candidate.note) reading.note(candidate.note);
  for (const { code, message } of resolved.warnings) reading.warn(code, message);
}

function undated(draft: Draft, timeline: Timeline | null, reading: Reading): Table {
  reading.detected.dateColumn = false;
  const name = quoted(timeline?.candidate.dates.name ?? "");
  const unread = draft.columns.find((column) => /^(?:date|datum|fecha)$/i.test(column.name));
  if (timeline?.shape === "panel") {
    reading.warn(
      "repeated-date",
      `The dates in ${name} repeat, as in a panel or a cross-section, so the rows are undated and keep their order. ` +
        `If they are a panel, name the column of its units in ${option("unit")}, or a lag would run from one into the next.`,
    );
  } else if (timeline) {
    const message =
      `The dates in ${name} do not run evenly, so the rows are undated and keep their order. ` +
      `To date them so, name that column in ${option("dateColumn")}.`;
    if (timeline.direction === "mixed" && !isDateName(timeline.candidate.dates.name)) reading.note(message);
    else reading.warn("irregular-dates", message);
  } else if (unread && (reading.options.dateColumn ?? draft.dateColumn) === undefined) {
    reading.warn(
      "dates-not-read",
      `The column ${quoted(unread.name)}, which begins with ${quoted(textOf(unread, 0))}, ` +
        "could not be read as dates, so the rows keep their order. Check that the oldest is first.",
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

/** Terminals export each series beside dates of its own, which need not be those of its neighbour. */
function noticeOtherDates({ columns }: Draft, dates: TextColumn, reading: Reading): void {
  const other = columns.find(
    (column) =>
      column.type === "text" &&
      column.name.replace(/[_.]\d+$/, "") === dates.name &&
      dates.codes.some((_, row) => textOf(column, row) !== textOf(dates, row)),
  );
  if (!other) return;
  reading.warn(
    "other-dates",
    `The rows are dated by ${quoted(dates.name)}, but ${quoted(other.name)} has other dates. ` +
      "The series beside it are misdated: line them up in the file.",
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
