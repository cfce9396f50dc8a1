import { civilDate, type DatedFrequency } from "../../../shared/data/calendar";

/** The longest that a market stays closed, in days. */
export const LONGEST_HOLIDAY = 11;

export interface Spacing {
  readonly frequency: DatedFrequency;
  /** Whether the dates follow one another at a steady step, with few skipped. */
  readonly steady: boolean;
}

const stepsOf = (values: Int32Array): Int32Array => values.subarray(1).map((value, i) => value - values[i]);

function share(values: Int32Array, test: (value: number) => boolean): number {
  let count = 0;
  for (const value of values) if (test(value)) count++;
  return values.length === 0 ? 1 : count / values.length;
}

function monthNumber(days: number): number {
  const { year, month } = civilDate(days);
  return 12 * year + month - 1;
}

/** The period, as a calendar counts them, in which a day falls. */
export function periodOf(frequency: DatedFrequency, day: number): number {
  if (frequency === "annual") return Math.floor(monthNumber(day) / 12);
  if (frequency === "quarterly") return Math.floor(monthNumber(day) / 3);
  return frequency === "monthly" ? monthNumber(day) : day;
}

/** For days that fall at about the same point of different months: the first, the 15th, the last trading day. */
function monthlySpacing(days: Int32Array, months: number): Spacing | null {
  const steps = stepsOf(days.map(monthNumber));
  const dates = days.map((day) => civilDate(day).day);
  const middle = dates.toSorted()[dates.length >> 1];
  // A download that ends in mid-month often closes with the latest day.
  if (steps.includes(0) || share(dates, (date) => Math.abs(date - middle) <= 6) < 0.9) return null;
  const even = steps.length > 1 && steps.every((step) => step === steps[0]);
  for (const [frequency, length] of [
    ["annual", 12],
    ["quarterly", 3],
    ["monthly", 1],
  ] as const) {
    if (steps.some((step) => step % length !== 0) || (steps.length === 0 && length > Math.max(1, months))) continue;
    // Every five years, or twice a year.
    if (even && steps[0] > length) return { frequency: "irregular", steady: true };
    const unbroken = share(steps, (step) => step === length);
    if (unbroken >= 0.5 || length === months) return { frequency, steady: unbroken >= 0.6 };
  }
  return null;
}

/** The frequency of distinct ascending days, each the start of a period that is written as `months` long (0: a day). */
export function spacingOf(days: Int32Array, months: number): Spacing {
  const steps = stepsOf(days);
  if (
    months > 0 ||
    (steps.length > 0 && steps.every((step) => step >= 7) && share(steps, (step) => step >= 25) > 0.8)
  ) {
    const spacing = monthlySpacing(days, months);
    if (spacing) return spacing;
  }
  if (share(steps, (step) => step === 1) >= 0.5 && share(steps, (step) => step <= 5) >= 0.8) {
    // Days and months in the wrong order make runs of twelve days or fewer, with long gaps between.
    return { frequency: "daily", steady: share(steps, (step) => step > LONGEST_HOLIDAY) < 0.02 };
  }
  if (steps.every((step) => step >= 4) && steps.includes(7) && share(steps, (step) => Math.abs(step - 7) <= 1) >= 0.6) {
    return { frequency: "weekly", steady: share(steps, (step) => step <= 10) >= 0.8 };
  }
  return { frequency: "irregular", steady: steps.length > 1 && steps.every((step) => step === steps[0]) };
}

export function distinctAscending(days: Int32Array): Int32Array {
  const sorted = days.toSorted();
  let count = 0;
  for (const day of sorted) if (count === 0 || day !== sorted[count - 1]) sorted[count++] = day;
  return sorted.subarray(0, count);
}
