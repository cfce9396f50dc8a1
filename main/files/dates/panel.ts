import { groupingOf, isCalendarName, isUnitName, isWholeOrText } from "../../../shared/data/panel";
import type { Column, Panel } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { columnNamed, textOf, type Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { isDateName } from "./date-names";
import { distinctAscending, periodOf } from "./frequency";
import type { Timeline } from "./timeline";

const MOST_COLUMNS_TRIED = 40;
const COUNTER_NAME = /^(?:wave|round|visit|occasion|period|time|t|week|day)(?:[ _]?(?:no|nr|id|index))?$/i;

/** A column that may say when each row was observed. */
interface Clock {
  readonly name: string;
  readonly periods: Int32Array;
}

const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

function ranksOf(times: Int32Array): Int32Array {
  const ranks = new Map(Array.from(distinctAscending(times), (time, rank) => [time, rank]));
  return times.map((time) => ranks.get(time) ?? 0);
}

/**
 * Counts from the first time, in the longest step that all times keep to: waves five years apart are consecutive. Where
 * most waves are further apart than that step, as with days 0, 2, 4 and 5, each wave is one period.
 */
function inSteps(times: Int32Array): Int32Array {
  const waves = distinctAscending(times);
  const step = waves.reduce((common, time) => divisorOf(common, time - waves[0]), 0) || 1;
  const adjacent = waves.filter((time, i) => time - waves[i - 1] === step).length;
  return 2 * adjacent < waves.length - 1 ? ranksOf(times) : times.map((time) => (time - waves[0]) / step);
}

/** Days count by their rank, since markets close. */
function clockOf({ candidate, days, frequency }: Timeline): Clock {
  const regular = frequency === "annual" || frequency === "quarterly" || frequency === "monthly";
  return {
    name: candidate.dates.name,
    periods: regular ? inSteps(days.map((day) => periodOf(frequency, day))) : ranksOf(days),
  };
}

function clocksOf({ columns }: Draft, timeline: Timeline | null): Clock[] {
  const counters = columns.flatMap((column) =>
    column.type === "number" &&
    (COUNTER_NAME.test(column.name) || /^(?:years?|yr)$/i.test(column.name)) &&
    column.values.every((value) => value === (value | 0))
      ? [{ name: column.name, periods: inSteps(Int32Array.from(column.values)) }]
      : [],
  );
  return timeline && timeline.undatedRow < 0 ? [clockOf(timeline), ...counters] : counters;
}

/** The first row that has the unit and the period of an earlier one; -1 if there is none. */
function firstRepeat(units: Int32Array, { periods }: Clock): number {
  // Most panels run forwards within each unit, which is quicker to see.
  const latest = new Int32Array(units.length).fill(-1);
  if (units.every((unit, row) => latest[unit] < (latest[unit] = periods[row]))) return -1;
  const seen = new Set<number>();
  return units.findIndex((unit, row) => seen.size === seen.add(periods[row] * units.length + unit).size);
}

function declaredPanel(draft: Draft, name: string, clocks: readonly Clock[]): [Panel, Clock | undefined] {
  const column = columnNamed(draft.columns, name);
  const grouping = groupingOf(column);
  if (!grouping) {
    const row = Array.from({ length: draft.rows }, (_, i) => i).findIndex((i) => textOf(column, i) === "");
    throw new InputError(`The unit ${quoted(name)} is empty on ${draft.place(row)}. Fill it, or remove that row.`);
  }
  const units = grouping.groups;
  const clock = clocks.find((one) => one.name !== name && firstRepeat(units, one) < 0);
  const counts = new Int32Array(grouping.count);
  return [{ unit: name, units, periods: clock?.periods ?? units.map((unit) => counts[unit]++) }, clock];
}

/** A panel beyond reasonable doubt: a column of units that has each period of a clock at most once. */
function evidentPanel({ columns, rows }: Draft, clocks: readonly Clock[]): [Panel, Clock] | null {
  const isTime = ({ name }: Column): boolean =>
    clocks.some((clock) => clock.name === name) || isDateName(name) || isCalendarName(name);
  const tried = (clocks.length === 0 ? [] : columns)
    .filter((column) => !isTime(column) && isWholeOrText(column))
    .toSorted((a, b) => Number(isUnitName(b.name)) - Number(isUnitName(a.name)));
  for (const column of tried.slice(0, MOST_COLUMNS_TRIED)) {
    const grouping = groupingOf(column, rows / 1.5);
    if (!grouping || grouping.count < 2) continue;
    if (column.type === "number" && !grouping.inBlocks && !isUnitName(column.name)) continue;
    // In a single series, no period comes twice whatever the grouping.
    const clock = clocks.find((one) => new Set(one.periods).size < rows && firstRepeat(grouping.groups, one) < 0);
    if (clock) return [{ unit: column.name, units: grouping.groups, periods: clock.periods }, clock];
  }
  return null;
}

/** The panel that the user, the file or the columns declare. Null if the user says that it is none. */
export function panelOf(draft: Draft, timeline: Timeline | null, reading: Reading): Panel | null | undefined {
  const unit = reading.use("unit");
  if (unit === false) return null;
  if (unit === undefined && timeline && timeline.shape !== "panel" && timeline.shape !== "none") return undefined;
  const clocks = clocksOf(draft, timeline);
  const found = unit === undefined ? evidentPanel(draft, clocks) : declaredPanel(draft, unit, clocks);
  if (!found) {
    if (draft.panel) reading.note("The file says that it is a panel, so lags stay within each unit.");
    return draft.panel;
  }
  const [panel, clock] = found;
  reading.detected.unit = panel.unit;
  const order = clock ? `over ${quoted(clock.name)}` : "in the order of the file";
  const message =
    `The rows are a panel of ${quoted(panel.unit)} ${order}, so lags stay within each unit. ` +
    `For a series for each ${quoted(panel.unit)}, name that column in ${option("splitBy")}.`;
  // Dates that repeat may also be a mistake, until the user has named the units.
  if (unit === undefined && timeline?.shape === "panel") reading.warn("repeated-date", message);
  else reading.note(message);
  const repeated = clock ? undefined : clocks.find(({ name }) => name !== panel.unit);
  if (repeated) {
    reading.warn(
      "repeated-date",
      `A unit of ${quoted(panel.unit)} has the same ${quoted(repeated.name)} twice, first on ` +
        `${draft.place(firstRepeat(panel.units, repeated))}, so lags follow the order of the file. Check the unit and the dates.`,
    );
  }
  return panel;
}
