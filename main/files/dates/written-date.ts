import { dayNumber } from "../../../shared/data/calendar";
import { folded, monthNamed } from "./month-names";

/** A date as far as its own text settles it. A year below 100 was written with two digits. */
export type WrittenDate =
  /** A year, half, quarter or month that is `months` long. */
  | {
      readonly form: "period";
      readonly year: number;
      readonly month: number;
      readonly months: number;
      /** `early`: a year such as AD 1, which is written in full. `span`: Mar-May 1992, as one of its months. */
      readonly sort?: "early" | "span";
    }
  | { readonly form: "day"; readonly year: number; readonly month: number; readonly day: number; readonly time: number }
  /** 03/04/2020: the column must tell the order. */
  | { readonly form: "numbers"; readonly parts: readonly number[]; readonly mark: string; readonly time: number }
  /** 1990:1 or 1990/91: the column must tell whether that is a quarter, a month or a fiscal year. */
  | { readonly form: "part"; readonly year: number; readonly part: number; readonly padded: boolean };

const ROMAN = ["i", "ii", "iii", "iv"];
const ISO_DAY = /^\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d:\d\dZ?)?$/;
const TIME =
  /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]\.?m\.?)? ?(?:z|utc|gmt|[a-z]{1,3}t)?(?: ?[-+]\d\d:?(?:\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /;
/** What follows a provisional or annotated date, and the World Bank's "[YR1990]". */
const REMARK = / ?(?:\[\w+\]|\(\w{1,4}\.?\)|\*+)$|(?<=\d) ?[pref]$/;

const period = (year: number, part: number, months: number): WrittenDate | null =>
  part >= 1 && part * months <= 12 ? { form: "period", year, month: (part - 1) * months + 1, months } : null;

/** The Monday of an ISO week. */
function week(year: number, number: number): WrittenDate | null {
  const weekday = (((dayNumber(year, 1, 4) + 3) % 7) + 7) % 7;
  const monday = new Date((dayNumber(year, 1, 4) - weekday + 7 * (number - 1)) * 86_400_000);
  const [month, day] = [monday.getUTCMonth() + 1, monday.getUTCDate()];
  return number >= 1 && number <= 53 ? { form: "day", year: monday.getUTCFullYear(), month, day, time: 0 } : null;
}

const MONTHS_IN: Readonly<Record<string, number>> = { q: 3, t: 3, k: 3, m: 1, h: 6, s: 6, a: 12 };

function lettered(year: string, letter: string, part: string): WrittenDate | null {
  return letter === "w" ? week(Number(year), Number(part)) : period(Number(year), Number(part), MONTHS_IN[letter]);
}

function named(year: string, name: string, day: string | undefined, time: number): WrittenDate | null {
  const month = monthNamed(name);
  if (month === 0) return null;
  return day ? { form: "day", year: Number(year), month, day: Number(day), time } : period(Number(year), month, 1);
}

/** Three months go by the middle one, as in the ONS's time series; other spans by the last, whose year is given. */
function span(first: string, last: string, written: string): WrittenDate | null {
  const [start, end] = [monthNamed(first), monthNamed(last)];
  if (!start || !end) return null;
  const month = (end - start + 12) % 12 === 2 ? (start % 12) + 1 : end;
  const year = Number(written) - Number(month > end);
  return { form: "period", year: year < 0 ? 99 : year, month, months: 1, sort: "span" };
}

type Maker = (parts: readonly string[], time: number) => WrittenDate | null;

const FORMS: readonly (readonly [RegExp, Maker])[] = [
  [
    /^(\d{4})(?:[-/.年년] ?)(\d\d?)(?:[-/.月월] ?)(\d\d?)[.日일]?$|^(\d{4})m(\d\d)d(\d\d)$/,
    (parts, time) => {
      const [year, month, day] = parts.filter(Boolean).map(Number);
      return { form: "day", year, month, day, time };
    },
  ],
  [
    /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/,
    ([a, mark, b, c], time) => ({ form: "numbers", parts: [a, b, c].map(Number), mark, time }),
  ],
  [/^(?:yr?|fy ?|x)?([12]\d{3})[年년]?$/, ([year]) => period(Number(year), 1, 12)],
  [
    /^x?(\d{4})[-:/._ ]{0,3}([qtkmhswa])(?:tr|uarter)? ?(\d\d?)$/,
    ([year, letter, part]) => lettered(year, letter, part),
  ],
  [/^(\d\d)[-: ]?(q)(\d)$/, ([year, letter, part]) => lettered(year, letter, part)],
  [/^([qtkmhs])(?:tr|uarter)? ?(\d\d?)[-:/._' ]{1,3}(\d{4})$/, ([letter, part, year]) => lettered(year, letter, part)],
  [/^(q)(\d)[-/' ]{1,2}(\d\d)$/, ([letter, part, year]) => lettered(year, letter, part)],
  [
    /^([1-4])(?:st|nd|rd|th|er|e|\.)? ?(?:q|t|qtr|quarter|quartal|trimestre|kwartaal)[-/. ]?(\d{4}|\d\d)$/,
    ([part, year]) => lettered(year, "q", part),
  ],
  [/^(\d{4})[-/ ]([1-4])(?:\.? ?q|\/4)$/, ([year, part]) => lettered(year, "q", part)],
  [/^(\d{4})[-:/. ]{0,2}q?(i{1,3}|iv)$/, ([year, part]) => period(Number(year), ROMAN.indexOf(part) + 1, 3)],
  [/^(i{1,3}|iv)[-/. ]{1,2}(\d{4})$/, ([part, year]) => period(Number(year), ROMAN.indexOf(part) + 1, 3)],
  [/^(\d{4})[年년] ?(\d\d?)[月월]$/, ([year, month]) => period(Number(year), Number(month), 1)],
  [
    /^([12]\d{3})[-:/–](\d\d?|[12]\d{3})$/,
    ([year, part]) => ({ form: "part", year: Number(year), part: Number(part), padded: part.length > 1 }),
  ],
  [/^([12]\d{3}) (\d\d)$/, ([year, part]) => ({ form: "part", year: Number(year), part: Number(part), padded: true })],
  [/^(\d\d?)[-/.]([12]\d{3})$/, ([month, year]) => period(Number(year), Number(month), 1)],
  [
    /^(?:(\d\d?)(?:st|nd|rd|th|er)?[-/. ]{0,2}(?:de |of )?)?(\p{L}+)[-/.,' ]{0,2}(?:de )?(\d{4}|\d\d)$/u,
    ([day, name, year], time) => named(year, name, day, time),
  ],
  [
    /^(\p{L}+)[-/. ]{0,2}(\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\d{4}|\d\d)$/u,
    ([name, day, year], time) => named(year, name, day, time),
  ],
  [/^(\d{4})[-/. ]?(\p{L}+)\.?(?:[-/ ]?(\d\d?))?$/u, ([year, name, day], time) => named(year, name, day, time)],
  [
    /^(\p{L}+)\.?(?: \d{4})?(?: ?[-–/] ?| to )(\p{L}+)[-.,' ]{1,2}(\d{4}|\d\d)$/u,
    ([first, last, year]) => span(first, last, year),
  ],
  [
    /^(\d{4}) (\p{L}+)(?: ?[-–/] ?| to )(\p{L}+)$/u,
    ([year, first, last]) => (monthNamed(first) < monthNamed(last) ? span(first, last, year) : null),
  ],
  [/^(?:annual (\d{4})|(\d{4}) annual)$/, ([after, before]) => period(Number(after ?? before), 1, 12)],
  [/^half([12]) (\d{4})$/, ([part, year]) => lettered(year, "h", part)],
  [/^ad ([1-9]\d{0,3})$/, ([year]) => ({ form: "period", year: Number(year), month: 1, months: 12, sort: "early" })],
];

function secondsOf([, hours, minutes, seconds = "0", half]: RegExpExecArray): number {
  const hour = half ? (Number(hours) % 12) + (half.startsWith("p") ? 12 : 0) : Number(hours);
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(",", "."));
}

/** A time zone is passed over: the date is the one that is written. */
export function parseWrittenDate(written: string): WrittenDate | null {
  if (written.length > 60) return null;
  if (ISO_DAY.test(written)) {
    const two = (at: number): number => +written.slice(at, at + 2);
    const time = written.length > 10 ? 3600 * two(11) + 60 * two(14) + two(17) : 0;
    return { form: "day", year: +written.slice(0, 4), month: two(5), day: two(8), time };
  }
  const whole = folded(written)
    .replace(WEEKDAY, "")
    .replace(REMARK, "")
    .replace(/^(\d{4}\S*): \1$/, "$1");
  const clock = TIME.exec(whole);
  const text = clock ? whole.slice(0, clock.index) : whole;
  for (const [pattern, make] of FORMS) {
    const match = pattern.exec(text);
    const date = match && make(match.slice(1), clock ? secondsOf(clock) : 0);
    if (date) return date;
  }
  return null;
}

/** The month with which a cell such as "Q3", "M07" or "July" begins, and its length in months. */
export function parsePartOfYear(written: string): { month: number; months: number } | null {
  const text = folded(written.replace(/ ?[*†‡¹²³⁴-⁹]+$| ?\(\w\)$/, "")).replace(/\.$/, "");
  const match =
    /^([qtkmhs])(?:tr|uarter)? ?(\d\d?)$/.exec(text) ?? /^()([1-4])(?:st|nd|rd|th|\.)? ?q[a-z]*$/.exec(text);
  let date = named("0", text, undefined, 0);
  if (match) date = lettered("0", match[1] || "q", match[2]);
  else if (ROMAN.includes(text)) date = period(0, ROMAN.indexOf(text) + 1, 3);
  return date?.form === "period" ? date : null;
}
