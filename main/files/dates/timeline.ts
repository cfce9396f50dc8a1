import type { Reading } from "../reading/reading";
import type { DateCandidate } from "./candidates";
import { distinctAscending, spacingOf, type Spacing } from "./frequency";
import { NO_DAY, resolveDates, type ResolvedDates } from "./resolve";

/** How the dates of a candidate run down the file. */
export interface Timeline extends Spacing {
  readonly candidate: DateCandidate;
  readonly resolved: ResolvedDates;
  /** For each row. */
  readonly days: Int32Array;
  /** The first row without a date, or -1. */
  readonly undatedRow: number;
  readonly direction: "rising" | "falling" | "mixed";
  /**
   * `series`: a row a date, but for a few slips. `intraday`: several times a day. `panel`: dates that recur throughout.
   * `none`: dates that merely describe the rows, such as dates of birth.
   */
  readonly shape: "series" | "intraday" | "panel" | "none";
}

/** A row's date and time of day as one number. */
export function momentOf(
  { days, resolved, candidate }: Pick<Timeline, "days" | "resolved" | "candidate">,
  row: number,
): number {
  return 86_400 * days[row] + resolved.times[candidate.dates.codes[row]];
}

export function timelineOf(candidate: DateCandidate, reading: Reading): Timeline | null {
  const resolved = resolveDates(candidate.dates.levels, reading);
  const days = candidate.dates.codes.map((code) => (code < 0 ? NO_DAY : resolved.days[code]));
  const parts = { candidate, resolved, days };
  let [dated, rises, falls, previous] = [0, 0, 0, NaN];
  for (let row = 0; row < days.length; row++) {
    if (days[row] === NO_DAY) continue;
    const moment = momentOf(parts, row);
    if (moment > previous) rises++;
    else if (moment < previous) falls++;
    previous = moment;
    dated++;
  }
  if (dated <= days.length / 2) return null;
  const distinct = distinctAscending(days.filter((day) => day !== NO_DAY));
  const spacing = spacingOf(distinct, resolved.months);
  const direction = falls === 0 ? "rising" : rises === 0 ? "falling" : "mixed";
  const repeats = dated - distinct.length;

  let shape: Timeline["shape"] = "series";
  if (repeats > 0 && direction !== "mixed" && rises + falls + 1 > 1.2 * distinct.length) shape = "intraday";
  else if (repeats > Math.max(dated > 3 ? 1 : 0, dated / 10)) shape = "panel";
  else if (!spacing.steady && (candidate.doubtful || direction === "mixed")) shape = "none";
  else if (candidate.doubtful && Math.min(rises, falls) > Math.max(1, dated / 10) && repeats > 0) shape = "none";
  return { ...parts, ...spacing, direction, shape, undatedRow: days.indexOf(NO_DAY) };
}
