export const FREQUENCIES = ["annual", "quarterly", "monthly", "weekly", "daily", "irregular", "undated"] as const;
export type Frequency = (typeof FREQUENCIES)[number];
export type DatedFrequency = Exclude<Frequency, "undated">;

/**
 * `periods` has one ascending entry a row: the year, 4 year + quarter - 1, 12 year + month - 1, or for the other
 * frequencies the days since 1970-01-01. No time zone enters.
 */
export type Calendar =
  { readonly frequency: "undated" } | { readonly frequency: DatedFrequency; readonly periods: Int32Array };

const DAY = 86_400_000;

const PERIODS_A_YEAR: Partial<Record<Frequency, number>> = { annual: 1, quarterly: 4, monthly: 12 };

/** 4 for quarters, 12 for months, 52 for weeks, and otherwise 1. */
export const seasonsOf = (frequency: Frequency): number =>
  PERIODS_A_YEAR[frequency] ?? (frequency === "weekly" ? 52 : 1);

/** Days since 1970-01-01. A month or day beyond its range carries over. */
export function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY;
}

export function civilDate(days: number): { year: number; month: number; day: number } {
  const date = new Date(days * DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The first day of a period. */
export function firstDay(frequency: DatedFrequency, period: number): number {
  const perYear = PERIODS_A_YEAR[frequency];
  return perYear ? dayNumber(Math.floor(period / perYear), 1 + ((period % perYear) * 12) / perYear, 1) : period;
}

/** `1990`, `1990Q1`, `1990-01` or `1990-01-31`. */
export function formatPeriod(frequency: DatedFrequency, period: number): string {
  const two = (value: number): string => String(value).padStart(2, "0");
  if (frequency === "annual") return String(period);
  if (frequency === "quarterly") return `${Math.floor(period / 4)}Q${(period % 4) + 1}`;
  if (frequency === "monthly") return `${Math.floor(period / 12)}-${two((period % 12) + 1)}`;
  const { year, month, day } = civilDate(period);
  return `${year}-${two(month)}-${two(day)}`;
}

/** A row's date, or "row 7" without one. */
export function rowLabel(calendar: Calendar, row: number): string {
  return calendar.frequency === "undated" ? `row ${row + 1}` : formatPeriod(calendar.frequency, calendar.periods[row]);
}

/** The same for a row of a sample, which without dates is known by its row in the data. */
export function sampleRowLabel({ calendar, rows }: { calendar: Calendar; rows: Int32Array }, row: number): string {
  return rowLabel(calendar, calendar.frequency === "undated" ? rows[row] : row);
}

/** A row's place on a time axis: the year with its fraction, or the row number without dates. */
export function rowTime(calendar: Calendar, row: number): number {
  if (calendar.frequency === "undated") return row + 1;
  const perYear = PERIODS_A_YEAR[calendar.frequency];
  const period = calendar.periods[row];
  if (perYear) return period / perYear;
  const { year } = civilDate(period);
  const start = dayNumber(year, 1, 1);
  return year + (period - start) / (dayNumber(year + 1, 1, 1) - start);
}

/** Other programs write 1984M2, and 1984:2 for the second quarter or month, whichever the data have. */
function respelt(text: string, frequency?: Frequency): string {
  const named = text.replace(/^(\d+)[: ]?M(?=\d+$)/i, "$1-").replace(/^(\d+)[: ]Q/i, "$1Q");
  if (frequency === "quarterly") return named.replace(/^(\d+):0?(?=\d$)/, "$1Q");
  return frequency === "monthly" ? named.replace(/^(\d+):(?=\d+$)/, "$1-") : named;
}

/** The first and last day that a written date covers, or null if it is not a date as `formatPeriod` writes them. */
export function daysCovered(text: string, frequency?: Frequency): readonly [number, number] | null {
  const match = /^(\d{1,4})(?:-?Q([1-4])|-(0?[1-9]|1[0-2])(?:-(\d\d?))?)?$/i.exec(respelt(text.trim(), frequency));
  if (!match) return null;
  const [year, quarter, month, day] = match.slice(1).map(Number);
  if (match[4] !== undefined) {
    const days = dayNumber(year, month, day);
    return civilDate(days).day === day ? [days, days] : null;
  }
  const [first, months] = quarter ? [3 * quarter - 2, 3] : month ? [month, 1] : [1, 12];
  return [dayNumber(year, first, 1), dayNumber(year, first + months, 0)];
}

/**
 * How many periods lie between two rows: their distance, unless periods are skipped or repeated. Daily and irregular
 * data count by rows, since markets close. A weekly date may be moved a few days by a holiday.
 */
export function periodsBetween(calendar: Calendar, earlier: number, later: number): number {
  const { frequency } = calendar;
  if (frequency === "undated" || frequency === "daily" || frequency === "irregular") return later - earlier;
  const difference = calendar.periods[later] - calendar.periods[earlier];
  return frequency === "weekly" ? Math.round(difference / 7) : difference;
}
