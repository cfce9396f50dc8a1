import type { Column } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { columnNamed, textOf, type Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { candidatesIn, likelyDateColumns } from "./candidates";
import { isDateName, mayNameDates } from "./date-names";
import { timelineOf, type Timeline } from "./timeline";
import { parsePartOfYear } from "./written-date";

const MOST_COLUMNS_TRIED = 20;
const PREFERENCE: readonly Timeline["shape"][] = ["series", "intraday", "panel", "none"];

/** The first candidate that makes the rows a time series, or else the one that comes nearest. */
export function findTimeline(draft: Draft, reading: Reading): Timeline | null {
  const named = reading.use("dateColumn") ?? draft.dateColumn;
  if (named === false) return null;
  const columns = named === undefined ? likelyDateColumns(draft) : [columnNamed(draft.columns, named)];
  const found: Timeline[] = [];
  for (const column of columns.slice(0, MOST_COLUMNS_TRIED)) {
    const expected =
      named !== undefined ||
      mayNameDates(column.name) ||
      column.name === "column1" ||
      draft.likelyDates?.includes(column.name);
    for (const candidate of candidatesIn(column, draft, named !== undefined, reading)) {
      const timeline = timelineOf(candidate, reading);
      if (!timeline) continue;
      // Under another name, only an unbroken run of years in order is more than a measurement.
      const unbroken = timeline.frequency === "annual" && timeline.direction !== "mixed" && timeline.undatedRow < 0;
      const evident = unbroken && timeline.shape === "series" && draft.rows > 4;
      if (candidate.doubtful && !expected && !evident) continue;
      const byNewerName =
        column.type === "number" &&
        mayNameDates(column.name) &&
        !isDateName(column.name) &&
        !draft.likelyDates?.includes(column.name) &&
        !(evident && column === draft.columns[0]);
      const newer = byNewerName || candidate.newer || timeline.resolved.spans;
      if (newer && named === undefined && !reading.follows("dates")) continue;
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
export function adopt({ candidate, resolved, undatedRow }: Timeline, draft: Draft, reading: Reading): void {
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
  if (resolved.spans)
    reading.note(
      "Three months such as Mar-May 1992 are dated by the middle one, 1992-04, as the ONS does; so a row holds news of the next month. Other spans are dated by their last month.",
    );
  if (candidate.note) reading.note(candidate.note);
  for (const { code, message } of resolved.warnings) reading.warn(code, message);
}

/** Whether the first numbers of a column are large enough for dates and run one way, which few measurements do. */
function runsLikeDates(column: Column): boolean {
  if (column.type === "text") return false;
  const start = column.values.subarray(0, 50);
  const direction = Math.sign(start[start.length - 1] - start[0]);
  return direction !== 0 && start.every((value, i) => value >= 1500 && !((value - start[i - 1]) * direction < 0));
}

/** Whether a column opens with months or quarters in their order, for more than a year. */
export function runsThroughSeasons(column: Column): boolean {
  if (column.type === "number" || column.codes.length < 13) return false;
  const parts = Array.from({ length: 13 }, (_, row) => parsePartOfYear(textOf(column, row)));
  return parts.every(
    (part, row) => part && (row === 0 || (part.month - part.months + 12) % 12 === (parts[row - 1]?.month ?? 0) % 12),
  );
}

/** Dates under a name that does not say so. */
export function overlookedTimeline(draft: Draft, reading: Reading): Timeline | undefined {
  for (const column of draft.rows > 4 ? draft.columns.filter(runsLikeDates).slice(0, 5) : []) {
    for (const candidate of candidatesIn(column, draft, true, reading)) {
      const timeline = timelineOf(candidate, reading);
      if (timeline?.shape !== "series" || timeline.undatedRow >= 0) continue;
      const chronicle = column === draft.columns[0] && !candidate.consumed && Number(textOf(column, 0)) >= 1700;
      if (!timeline.steady && !chronicle) continue;
      // Numbers that go up one by one would also pass for a spreadsheet's days.
      const counter = Math.abs(timeline.days[draft.rows - 1] - timeline.days[0]) < draft.rows;
      if (timeline.frequency !== "irregular" && !(counter && candidate.note)) return timeline;
    }
  }
  return undefined;
}
