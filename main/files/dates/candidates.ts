import type { Column, NumberColumn, TextColumn } from "../../../shared/data/table";
import { textColumn, textOf, type Draft } from "../reading/draft";
import type { Reading } from "../reading/reading";
import { mayNameDates, isNamed } from "./date-names";
import { HISTORY, isYear, numericForms, PADDED_QUARTERS, YEARS, type NumericForm } from "./numeric-forms";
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
  /** Whether version 1.0 did not know its form. */
  readonly newer?: boolean;
}

const UNNAMED = /^column1$/;

function fitsAllBut(slips: number, form: NumericForm, values: Float64Array): boolean {
  let left = slips;
  return values.every((value) => Number.isNaN(value) || form.fits(value) || left-- > 0);
}

/** A mistyped year stands between its neighbours. A benchmark year is followed, or preceded, by a far later one. */
function isHistory(values: Float64Array): boolean {
  return values.every((value, row) => !(value < 1000) || Math.abs(values[row + 1] - values[row - 1]) !== 2);
}

/** Months that stop at April in every year are quarters. */
function paddedQuarters(values: Float64Array, { options: { frequency } }: Reading): NumericForm | undefined {
  const form = frequency === "monthly" ? undefined : PADDED_QUARTERS.find((one) => fitsAllBut(0, one, values));
  if (!form || frequency === "quarterly") return form;
  const texts = [...new Set(values)].filter(Number.isFinite).map(form.text);
  const distinct = (from: number, to: number): number => new Set(texts.map((text) => text.slice(from, to))).size;
  return distinct(0, 4) > 1 && distinct(5, 6) === 4 ? form : undefined;
}

function fromNumbers({ name, values }: NumberColumn, trusted: boolean, reading: Reading): DateCandidate[] {
  const named = trusted || mayNameDates(name);
  const counts = named && (trusted || !/^(?:t|time|obs|period)$/i.test(name));
  const allowed = numericForms(reading.from1904).filter((form) =>
    form.note ? counts : named || UNNAMED.test(name) || form === YEARS,
  );
  if (!trusted && !isNamed("year", name) && values.some((value) => value < 1500)) return [];
  const fitting = (slips: number): NumericForm[] => allowed.filter((form) => fitsAllBut(slips, form, values));
  let forms = fitting(0);
  const historic = forms.length === 0 && named && values.some((value) => value >= 1000 && value <= 1850);
  if (historic && fitsAllBut(0, HISTORY, values) && isHistory(values)) forms = [HISTORY];
  const quarters = forms.length > 0 && !forms.includes(YEARS) && paddedQuarters(values, reading);
  if (quarters) forms = [quarters];
  // One mistyped date should be named, not cost the table its dates.
  if (forms.length === 0 && named && values.length > 5) forms = fitting(1);
  return (forms.includes(YEARS) ? [YEARS] : forms).map((form) => {
    const textAt = (row: number): string => {
      if (Number.isNaN(values[row])) return "";
      return form.fits(values[row]) ? form.text(values[row]) : String(values[row]);
    };
    return {
      dates: textColumn(name, values.length, textAt),
      consumed: form !== YEARS && form !== HISTORY,
      doubtful: !trusted && (form === YEARS || !named || form.note !== undefined),
      newer: form.newer,
      note: quarters
        ? `The dates in "${name}" end in 01 to 04, and were read as quarters.`
        : form.note && `The numbers in "${name}" were read as dates: ${form.note}.`,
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
  const { name } = column;
  if (column.type === "number") {
    const letter = isNamed("quarter", name)
      ? "Q"
      : isNamed("month", name)
        ? "M"
        : /^per(?:iod)?$/i.test(name)
          ? ":"
          : "";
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
  const day = columns.find(({ name, type }) => type === "number" && isNamed("day", name));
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
export function candidatesIn(column: Column, draft: Draft, trusted: boolean, reading: Reading): DateCandidate[] {
  if (column.type === "text") return fromText(column, trusted);
  const year = trusted || isNamed("year", column.name) || UNNAMED.test(column.name);
  return [...(year ? fromParts(column, draft) : []), ...fromNumbers(column, trusted, reading)];
}

/** The columns worth trying, the likeliest first: written dates, then numbers under a date's name, then the first. */
export function likelyDateColumns({ columns, likelyDates }: Draft): Column[] {
  const rank = (column: Column): number => {
    if (likelyDates?.includes(column.name)) return -1;
    const named = mayNameDates(column.name);
    if (column.type === "text") return named || column === columns[0] ? 0 : 2;
    return named ? 1 : column === columns[0] && !/id$|^(?:no|nr|n|code|index)$/i.test(column.name) ? 3 : Infinity;
  };
  return columns.filter((column) => rank(column) < Infinity).sort((a, b) => rank(a) - rank(b));
}

/** Whether a column is one of dates at first sight: text by its first cell, and numbers by their name. */
export function opensWithDate(column: Column): boolean {
  return column.type === "text" ? parseWrittenDate(column.levels[0] ?? "") !== null : mayNameDates(column.name);
}
