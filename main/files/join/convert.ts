import type { Aggregate } from "../../../shared/data/join-options";
import { LONGEST_HOLIDAY } from "../dates/frequency";
import { rowsWithin, spanOf, type Dated } from "./spans";

// A series on another calendar.

/**
 * The days that may pass without a value in a period that still counts as whole: inside a series, and where it starts or
 * ends. Markets close, and a week's date can fall anywhere in a month.
 */
const SLACK: Readonly<Record<Dated["frequency"], readonly [inside: number, atItsEnds: number]>> = {
  annual: [0, 0],
  quarterly: [0, 0],
  monthly: [0, 0],
  weekly: [6, 6],
  daily: [LONGEST_HOLIDAY, 3],
  irregular: [Infinity, Infinity],
};

export interface Converted {
  readonly values: Float64Array;
  /** The rows that were left missing although some of their period has values. */
  readonly partial: readonly number[];
}

/** To a frequency that is no higher. A mean or a sum needs the whole period, and a last value its end. */
export function aggregated(source: Float64Array, from: Dated, to: Dated, how: Aggregate): Converted {
  const [inside, atItsEnds] = SLACK[from.frequency];
  const isGiven = (value: number): boolean => !Number.isNaN(value);
  const [first, last] = [source.findIndex(isGiven), source.findLastIndex(isGiven)];
  const partial: number[] = [];
  const values = new Float64Array(to.periods.length).map((_, row) => {
    const span = spanOf(to, row);
    const rows = rowsWithin(from, span);
    let [total, count, latest, reached, whole] = [0, 0, -1, span.start, true];
    for (let i = rows.start; i < rows.end; i++) {
      if (!isGiven(source[i])) continue;
      const { start, end } = spanOf(from, i);
      // A missing week is seven days, but a month's first may have begun in the month before.
      const skipped = from.frequency === "weekly" && count === 0 ? end - 1 - reached : start - reached;
      whole &&= how === "last" || skipped <= (i === first ? atItsEnds : inside);
      [total, count, latest, reached] = [total + source[i], count + 1, i, end];
    }
    if (count === 0) return NaN;
    if (whole && span.end - reached <= (latest === last ? atItsEnds : inside))
      return how === "last" ? source[latest] : how === "sum" ? total : total / count;
    partial.push(row);
    return NaN;
  });
  return { values, partial };
}

/** To a higher frequency, so that aggregating in the same way gives the series back. */
export function spread(source: Float64Array, from: Dated, to: Dated, how: Aggregate): Converted {
  const values = new Float64Array(to.periods.length).fill(NaN);
  // Only the periods that the rows cover whole have a last row, or a number of rows to share a sum.
  const counts = aggregated(new Float64Array(values.length).fill(1), to, from, how === "last" ? how : "sum").values;
  source.forEach((value, row) => {
    const { start, end } = rowsWithin(to, spanOf(from, row));
    if (how === "mean") values.fill(value, start, end);
    else values.fill(value / counts[row], how === "last" ? Math.max(start, end - 1) : start, end);
  });
  return { values, partial: [] };
}
