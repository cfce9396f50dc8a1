import { civilDate, dayNumber, formatPeriod } from "../../../shared/data/calendar";
import { DATE_ORDERS, type DateOrder } from "../../../shared/data/read-choices";
import type { ReadOptions } from "../../../shared/data/read-options";
import type { ImportQuestion } from "../../../shared/data/views";
import type { Warning } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { option, type Reading } from "../reading/reading";
import { distinctAscending, spacingOf } from "./frequency";
import { parseWrittenDate, type WrittenDate } from "./written-date";

export const NO_DAY = -(2 ** 31);

/** The dates of a column's texts, settled by looking at them all. */
export interface ResolvedDates {
  /** The first day of each, or `NO_DAY`. */
  readonly days: Int32Array;
  /** Seconds into the day. */
  readonly times: Float64Array;
  /** The length of the periods as written; 0 for days. */
  readonly months: number;
  readonly order?: DateOrder;
  readonly shortYears: boolean;
  /** Whether they are spans of months, such as Mar-May 1992. */
  readonly spans: boolean;
  /** To be raised only if these become the table's dates. */
  readonly question?: ImportQuestion;
  readonly warnings: readonly Warning[];
}

type Dates = readonly (WrittenDate | null)[];

interface Civil {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly months: number;
}

const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" } as const;
/** Without other evidence a year of two digits is no later than this. */
const LATEST_SHORT_YEAR = 2039;
const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The length in months of the part in 1990:1; 12 if it is the second year of 1990/91. */
function partLength(dates: Dates, { frequency }: ReadOptions): number {
  const parts = dates.filter((date) => date?.form === "part");
  const fiscal = parts.filter(({ year, part }) => part % 100 === (year + 1) % 100).length;
  if (fiscal > 0.9 * parts.length && parts.length > 1) return 12;
  const most = parts.reduce((highest, { part }) => Math.max(highest, part), 0);
  const oneYear = parts.every(({ year }) => year === parts[0].year);
  if (most <= 4 && frequency === "quarterly") return 3;
  if (most > 4 || frequency === "monthly" || (parts.some(({ padded }) => padded) && (oneYear || most < 4))) return 1;
  return most === 2 && parts.length > 3 ? 6 : 3;
}

function civil(date: WrittenDate, order: DateOrder, months: number): Civil {
  if (date.form === "day") return { year: date.year, month: date.month, day: date.day, months: 0 };
  if (date.form === "period") return { year: date.year, month: date.month, day: 1, months: date.months };
  if (date.form === "part")
    return { year: date.year, month: months === 12 ? 1 : (date.part - 1) * months + 1, day: 1, months };
  const [year, month, day] = ["y", "m", "d"].map((letter) => date.parts[order.indexOf(letter)]);
  return { year, month, day, months: 0 };
}

/** Years of two digits, in a column that runs through time, are counted on across a century's end. */
function fullYears(years: readonly number[], firstYear: number | undefined): number[] {
  const within = (first: number): number[] => years.map((year) => first + ((year - (first % 100) + 100) % 100));
  if (firstYear !== undefined) return within(firstYear);
  const steps = years.slice(1).map((year, i) => ((year - years[i] + 150) % 100) - 50);
  if (steps.some((step) => Math.abs(step) > 10)) return within(LATEST_SHORT_YEAR - 99);
  let running = years[0];
  const counted = [running, ...steps.map((step) => (running += step))];
  const latest = counted.reduce((a, b) => Math.max(a, b));
  return counted.map((year) => year + 100 * Math.floor((LATEST_SHORT_YEAR - latest) / 100));
}

const isShort = (written: WrittenDate, { year }: Civil): boolean =>
  year < 100 && !(written.form === "period" && written.sort === "early");

function inOrder(dates: Dates, order: DateOrder, { options }: Reading): ResolvedDates {
  const length = partLength(dates, options);
  const short: number[] = [];
  const counts = new Int32Array(13);
  for (const written of dates) {
    const date = written && civil(written, order, length);
    if (date) counts[date.months]++;
    if (date && isShort(written, date)) short.push(date.year);
  }
  const years = short.length > 0 ? fullYears(short, options.firstYear) : [];
  const months = counts.indexOf(Math.max(...counts));
  const days = new Int32Array(dates.length).fill(NO_DAY);
  const times = new Float64Array(dates.length);
  let next = 0;
  dates.forEach((written, i) => {
    if (!written) return;
    const date = civil(written, order, length);
    const year = isShort(written, date) ? years[next++] : date.year;
    if (date.months !== months || year > 2999 || !(date.day >= 1 && date.day <= MONTH_LENGTHS[date.month - 1])) return;
    const day = dayNumber(year, date.month, date.day);
    if (date.month !== 2 || date.day < 29 || civilDate(day).day === 29) days[i] = day;
    if ("time" in written) times[i] = written.time;
  });
  const warnings: Warning[] = [];
  if (years.length > 0 && options.firstYear === undefined) {
    const span = `${years.reduce((a, b) => Math.min(a, b))} to ${years.reduce((a, b) => Math.max(a, b))}`;
    const message =
      `The years have two digits, and were read as ${span}. ` + `For another century, set ${option("firstYear")}.`;
    warnings.push({ code: "two-digit-years", message });
  }
  const spans = months === 1 && dates.some((date) => date?.form === "period" && date.sort === "span");
  return { days, times, months, shortYears: years.length > 0, spans, warnings };
}

const validDays = ({ days }: ResolvedDates): Int32Array => days.filter((day) => day !== NO_DAY);

/** Chooses among 03/04/2020 as 3 April and as 4 March: by a 13th somewhere, or by a spacing that only one has. */
function settleOrder(texts: readonly string[], dates: Dates, mark: string, reading: Reading): ResolvedDates {
  const given = reading.options.dateOrder;
  const tried = (given ? [given] : DATE_ORDERS).map((order) => ({ ...inOrder(dates, order, reading), order }));
  const counts = tried.map((one) => validDays(one).length);
  const possible = tried
    .filter((_, i) => counts[i] === Math.max(...counts))
    .filter((one, i, all) => !all.slice(0, i).some(({ days }) => days.every((day, row) => day === one.days[row])));
  if (possible.length === 1) return possible[0];
  const steady = possible.filter((one) => spacingOf(distinctAscending(validDays(one)), 0).steady);
  const spaced = steady.length === 1 && counts.some((count) => count >= 6);
  // Hardly anybody writes the month first with points.
  if (mark === "." && possible[0].order === "dmy" && !(spaced && steady[0].order === "mdy")) return possible[0];

  const row = possible[0].days.findIndex((day, i) => day !== possible[1].days[i]);
  const meaning = ({ order, days }: (typeof possible)[number]): string =>
    days[row] === NO_DAY ? ORDER_WORDS[order] : `${ORDER_WORDS[order]}, ${formatPeriod("daily", days[row])}`;
  if (spaced) {
    const message =
      `Dates such as ${quoted(texts[row])} were read ${meaning(steady[0])}, since only then are they evenly spaced. ` +
      `Set ${option("dateOrder")} to confirm or change that.`;
    return { ...steady[0], warnings: [...steady[0].warnings, { code: "date-order-assumed", message }] };
  }
  const text = `Dates such as ${quoted(texts[row])} are ambiguous: nothing in the file tells the day from the month.`;
  const choices = possible.map((one) => ({ value: one.order, meaning: meaning(one) }));
  return { ...possible[0], question: { option: "dateOrder", text, choices } };
}

export function resolveDates(texts: readonly string[], reading: Reading): ResolvedDates {
  const dates = texts.map(parseWrittenDate);
  const open = dates.find((date) => date?.form === "numbers");
  return open ? settleOrder(texts, dates, open.mark, reading) : inOrder(dates, "ymd", reading);
}
