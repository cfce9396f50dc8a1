import { firstDay, type Calendar } from "../../../shared/data/calendar";

export type Dated = Exclude<Calendar, { frequency: "undated" }>;

/** The days of a row: from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A week ends on its date, as most publishers date it. An irregular date stands for that day alone. */
export function spanOf({ frequency, periods }: Dated, row: number): Span {
  const period = periods[row];
  if (frequency === "weekly") return { start: period - 6, end: period + 1 };
  return { start: firstDay(frequency, period), end: firstDay(frequency, period + 1) };
}

/** The rows of `finer` whose last day falls in a span. */
export function rowsWithin(finer: Dated, { start, end }: Span): Span {
  const firstEndingAfter = (day: number): number => {
    let [low, high] = [0, finer.periods.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spanOf(finer, middle).end > day) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return { start: firstEndingAfter(start), end: firstEndingAfter(end) };
}
