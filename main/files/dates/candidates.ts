import type { Column, NumberColumn, TextColumn } from "../../../shared/data/table";
import { textColumn, textOf, type Draft } from "../reading/draft";
import { folded } from "./month-names";
import { parsePartOfYear, parseWrittenDate } from "./written-date";

/** A column, or several together, that may date the rows. */
export interface DateCandidate {
  /** Its dates as text, under the name of its first column. */
  readonly dates: TextColumn;
  /** Whether the column says nothing beyond the date, and so leaves the table. A year is also a number, and stays. */
  readonly consumed: boolean;
  /** Bare numbers are taken for dates only if they are evenly spaced. */
  readonly doubtful: boolean;
  /** Said if it is chosen. */
  readonly note?: string;
}

const YEAR = /^(?:(?:fiscal|calendar)[ _]?)?(?:years?|yr|yyyy|jahr|annee|ano|anno|jaar|ar|rok|yıl|год|年|年份)$/;
const QUARTER = /^(?:quarter|qtr|qu?|quartal|trimestre|trim|kwartaal|kvartal|квартал)$/;
const MONTH = /^(?:month|mon|mo|mth|mm?|monat|mois|mes|mese|maand|manad|месяц|月)$/;
const DAY = /^(?:day|dd?|tag|jour|dia|giorno|dag|день|日)$/;
const DATE =
  /(?:^|[^a-z])(?:date|time|timestamp|datetime|period|periode|periodo|datum|zeit|fecha|obs|ym|yq|yyyymm(?:dd)?|caldt|datadate|yearmon(?:th)?)(?:$|[^a-z])|^(?:t|data|дата|日期|日付)$/;
const UNNAMED = /^column1$/;
const EXCEL_EPOCH = -25_569;

export function isDateName(name: string): boolean {
  return [DATE, YEAR, QUARTER, MONTH].some((pattern) => pattern.test(folded(name)));
}

const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1000 && value <= 2200;
const near = (value: number): boolean => Math.abs(value - Math.round(value)) < 0.07;

interface NumericForm {
  fits(value: number): boolean;
  text(value: number): string;
  /** Too like other numbers to be believed without the name of a date. */
  readonly note?: string;
}

function withPart(scale: number, most: number, letter: string): NumericForm {
  const split = (value: number): number[] => {
    const digits = Math.round(value * scale);
    const size = most > 9 ? 100 : 10;
    return Math.abs(value * scale - digits) < 1e-6 ? [Math.floor(digits / size), digits % size] : [NaN, NaN];
  };
  return {
    fits: (value) => isYear(split(value)[0]) && split(value)[1] >= 1 && split(value)[1] <= most,
    text: (value) => split(value).join(letter),
  };
}

function yearFraction(parts: number, letter: string): NumericForm {
  return {
    fits: (value) => isYear(Math.floor(value)) && near(value * parts),
    text: (value) =>
      `${Math.floor(Math.round(value * parts) / parts)}${letter}${(Math.round(value * parts) % parts) + 1}`,
  };
}

function counted(unit: number, epoch: number, [least, most]: readonly number[], note: string): NumericForm {
  const text = (value: number): string => new Date(Math.round(value * unit) + epoch * 86_400_000).toISOString();
  return { fits: (value) => value >= least && value <= most, text, note };
}

const YEARS: NumericForm = { fits: isYear, text: String };

/** 1990; 199001 and 1990.01; 1990.1 and 19901; 19900131; 1990.25; spreadsheet serials; Unix times. */
const NUMERIC_FORMS: readonly NumericForm[] = [
  YEARS,
  withPart(1, 12, "M"),
  withPart(10, 4, "Q"),
  withPart(100, 12, "M"),
  {
    fits: (value) => /^(?:1[6-9]|2[01])\d\d(?:0[1-9]|1[0-2])[0-3]\d$/.test(String(value)),
    text: (value) => String(value).replace(/(....)(..)/, "$1-$2-"),
  },
  yearFraction(4, "Q"),
  yearFraction(12, "M"),
  withPart(1, 4, "Q"),
  counted(86_400_000, EXCEL_EPOCH, [3000, 73_050], "a spreadsheet's days since 1900"),
  counted(1000, 0, [1e8, 4e9], "seconds since 1970"),
  counted(1, 0, [1e11, 4e12], "milliseconds since 1970"),
];

function fitsAllBut(slips: number, form: NumericForm, values: Float64Array): boolean {
  let left = slips;
  return values.every((value) => Number.isNaN(value) || form.fits(value) || left-- > 0);
}

function fromNumbers({ name, values }: NumberColumn, trusted: boolean): DateCandidate[] {
  const named = trusted || isDateName(name);
  const counts = named && (trusted || !/^(?:t|time|obs|period)$/i.test(name));
  const allowed = NUMERIC_FORMS.filter((form) => (form.note ? counts : named || UNNAMED.test(name) || form === YEARS));
  if (!trusted && !YEAR.test(folded(name)) && values.some((value) => value < 1500)) return [];
  const fitting = (slips: number): NumericForm[] => allowed.filter((form) => fitsAllBut(slips, form, values));
  let forms = fitting(0);
  // One mistyped date should be named, not cost the table its dates.
  if (forms.length === 0 && named && values.length > 5) forms = fitting(1);
  return (forms.includes(YEARS) ? [YEARS] : forms).map((form) => {
    const textAt = (row: number): string => {
      if (Number.isNaN(values[row])) return "";
      return form.fits(values[row]) ? form.text(values[row]) : String(values[row]);
    };
    return {
      dates: textColumn(name, values.length, textAt),
      consumed: form !== YEARS,
      doubtful: !trusted && (form === YEARS || !named || form.note !== undefined),
      note: form.note && `The numbers in "${name}" were read as dates: ${form.note}.`,
    };
  });
}

function fromText(column: TextColumn, trusted: boolean): DateCandidate[] {
  const step = Math.ceil(column.levels.length / 50);
  const sample = column.levels.filter((_, i) => i % step === 0);
  const likely = sample.filter(parseWrittenDate).length > sample.length / 2;
  return likely || trusted ? [{ dates: column, consumed: true, doubtful: false }] : [];
}

/** The part of the year in each row, written as it would follow the year: "Q1", "M7". */
function partsOfYear(column: Column): ((row: number) => string) | null {
  const name = folded(column.name);
  if (column.type === "number") {
    const letter = QUARTER.test(name) ? "Q" : MONTH.test(name) ? "M" : name === "period" ? ":" : "";
    const fits = column.values.every((value) => !(value < 1 || value > (letter === "Q" ? 4 : 12)));
    return letter && fits ? (row) => letter + textOf(column, row) : null;
  }
  const parts = column.levels.length <= 40 ? column.levels.map(parsePartOfYear) : [];
  if (parts.filter(Boolean).length <= 0.8 * parts.length) return null;
  return (row) => {
    const part = parts[column.codes[row]];
    if (!part) return ` ${textOf(column, row) || "?"}`;
    return `${part.months === 1 ? "M" : part.months === 3 ? "Q" : "H"}${(part.month - 1) / part.months + 1}`;
  };
}

/** A year column with a quarter or month column, and perhaps a day. A year may be written only where it changes. */
function fromParts(year: NumberColumn, { columns, rows }: Draft): DateCandidate[] {
  if (!year.values.every((value) => Number.isNaN(value) || isYear(value))) return [];
  // With one row a year, a column called q or m is a quantity, not a part of the year.
  if (rows > 2 && new Set(year.values).size === rows && !year.values.includes(NaN)) return [];
  const day = columns.find(({ name, type }) => type === "number" && DAY.test(folded(name)));
  return columns.flatMap((column) => {
    const part = column === year ? null : partsOfYear(column);
    if (!part) return [];
    let current = "";
    const dates = textColumn(year.name, rows, (row) => {
      current = textOf(year, row) || current;
      return day && part(row).startsWith("M")
        ? `${current}-${part(row).slice(1)}-${textOf(day, row)}`
        : current + part(row);
    });
    return [
      {
        dates,
        consumed: false,
        doubtful: false,
        note: `The dates were made from "${year.name}" and "${column.name}".`,
      },
    ];
  });
}

/** The ways in which a column may date the rows. A trusted one was named by the user or the file. */
export function candidatesIn(column: Column, draft: Draft, trusted: boolean): DateCandidate[] {
  if (column.type === "text") return fromText(column, trusted);
  const year = trusted || YEAR.test(folded(column.name)) || UNNAMED.test(column.name);
  return [...(year ? fromParts(column, draft) : []), ...fromNumbers(column, trusted)];
}

/** The columns worth trying, the likeliest first: written dates, then numbers under a date's name, then the first. */
export function likelyDateColumns({ columns, likelyDates }: Draft): Column[] {
  const rank = (column: Column): number => {
    if (likelyDates?.includes(column.name)) return -1;
    const named = isDateName(column.name);
    if (column.type === "text") return named || column === columns[0] ? 0 : 2;
    return named ? 1 : column === columns[0] && !/id$|^(?:no|nr|n|code|index)$/i.test(column.name) ? 3 : Infinity;
  };
  return columns.filter((column) => rank(column) < Infinity).sort((a, b) => rank(a) - rank(b));
}
