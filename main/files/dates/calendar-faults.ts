import { periodsBetween, rowLabel, type Calendar } from "../../../shared/data/calendar";
import { countOf } from "../../../shared/wording";
import { someOf, type Reading } from "../reading/reading";
import { LONGEST_HOLIDAY } from "./frequency";

const isWeekend = (day: number): boolean => (((day + 3) % 7) + 7) % 7 >= 5;

/** Warns of repeated and skipped periods. Markets close, so data without weekends may skip a holiday. */
export function noticeCalendarFaults(calendar: Calendar, steady: boolean, reading: Reading): void {
  if (calendar.frequency === "undated") return;
  const { frequency, periods } = calendar;
  const everyDay = frequency === "daily" && periods.filter(isWeekend).length > periods.length / 4;
  const repeats: number[] = [];
  const gaps: number[] = [];
  for (let row = 1; row < periods.length; row++) {
    const step = periods[row] - periods[row - 1];
    if (step === 0) repeats.push(row);
    else if (
      frequency === "daily" ? step > (everyDay ? 1 : LONGEST_HOLIDAY) : periodsBetween(calendar, row - 1, row) > 1
    ) {
      gaps.push(row);
    }
  }
  const some = (rows: readonly number[], say: (row: number) => string): string =>
    someOf(rows.slice(0, 3).map(say), rows.length);
  if (repeats.length > 0) {
    const dates = some(repeats, (row) => rowLabel(calendar, row));
    reading.warn("repeated-date", `A date is repeated: ${dates}. Correct the file, or choose a sample without it.`);
  }
  if (gaps.length > 0 && !reading.options.addSkippedPeriods) {
    const where = some(gaps, (row) => `from ${rowLabel(calendar, row - 1)} to ${rowLabel(calendar, row)}`);
    const effect =
      frequency === "daily" ? "Lags count rows, and so reach across" : "A time-series analysis cannot reach across";
    reading.warn("skipped-period", `The dates have ${countOf(gaps.length, "gap")}: ${where}. ${effect} a gap.`);
  }
  if (frequency === "irregular" && !steady) {
    reading.warn(
      "irregular-dates",
      "The dates are not evenly spaced. Lags count rows, whatever time lies between them.",
    );
  }
}
