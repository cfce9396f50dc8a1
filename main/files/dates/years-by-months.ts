import type { Column, NumberColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { distinctNames, pickRows, rowsWhere, textColumn, textOf, withRows, type Draft } from "../reading/draft";
import { refuseLargeTable } from "../reading/limits";
import { option, someOf, type Reading } from "../reading/reading";
import { isNamed } from "./date-names";
import { isYear } from "./numeric-forms";
import { parsePartOfYear } from "./written-date";

const OF_THE_YEAR = /ann|year|total|av|mean|half|jahr|^[hs]0?[12]$/i;

/** The columns of January to December, or of the four quarters, in that order. */
function partsOfYear(columns: readonly Column[], count: 12 | 4): NumberColumn[] | null {
  const position = ({ name }: Column): number => {
    const part = count === 12 && /^\d\d?$/.test(name) ? { month: Number(name), months: 1 } : parsePartOfYear(name);
    // Questions, times and factors are also numbered: t1, k2.
    return part?.months === 12 / count && !/^[tk]\d/.test(name) ? (part.month - 1) / part.months : -1;
  };
  const parts = columns.filter((column) => position(column) >= 0).filter((column) => column.type === "number");
  return parts.length === count && parts.every((column, i) => position(column) === i) ? parts : null;
}

function yearsByParts({ columns, rows }: Draft, given: boolean): { year: NumberColumn; parts: NumberColumn[] } | null {
  const parts = columns.length > 100 ? null : (partsOfYear(columns, 12) ?? partsOfYear(columns, 4));
  if (!parts) return null;
  const before = columns.slice(0, columns.indexOf(parts[0]));
  const year = before
    .filter((column) => column.type === "number")
    .find(({ name, values }, i) => (i === 0 || isNamed("year", name)) && values.every(isYear));
  if (!year) return null;
  const others = columns.filter((column) => column !== year && !parts.some((part) => part === column));
  const labelled = (row: number): string => before.map((column) => textOf(column, row)).join("\n");
  const once = textColumn("", rows, labelled).levels.length === rows;
  // Answers to the questions q1 to q4 come with other measurements, or in small whole numbers.
  const answers = (): boolean =>
    others.some(({ type, name }) => type === "number" && !OF_THE_YEAR.test(name)) ||
    parts.every(({ name, values }) => /^q/.test(name) && values.every((value) => !(value > 10 || value % 1)));
  return given || (once && (parts.length === 12 || !answers())) ? { year, parts } : null;
}

/** A table with a row a year and a column a month or quarter, as the series `value`. Any other stays as it is. */
export function oneSeriesOfYears(draft: Draft, reading: Reading): Draft {
  const { layout, dateColumn = "date" } = reading.options;
  const found =
    layout === "years" || (!layout && dateColumn === "date") ? yearsByParts(draft, layout === "years") : null;
  if (!found && layout === "years") {
    throw new InputError(
      `No column of years is followed by twelve months or four quarters. Change ${option("layout")}.`,
    );
  }
  if (!found || (!layout && !reading.follows("years"))) return draft;
  const { year, parts } = found;
  const count = parts.length;
  const others = draft.columns.filter((column) => column !== year && !parts.some((part) => part === column));
  const labels = others.filter((column) => draft.columns.indexOf(column) < draft.columns.indexOf(parts[0]));
  const rows = draft.rows * count;
  refuseLargeTable(rows, labels.length + 2);
  const years = new Int32Array(rows).map((_, row) => row / count);
  const months = years.map((from, row) => count * year.values[from] + (row % count));
  const values = Float64Array.from(years, (from, row) => parts[row % count].values[from]);
  const names = distinctNames(["date", "value", ...labels.map(({ name }) => name)], reading);
  const columns: Column[] = [
    textColumn("date", rows, (row) => `${year.values[years[row]]}${count === 12 ? "M" : "Q"}${(row % count) + 1}`),
    ...labels.map((column, i) => ({ ...pickRows(column, years), name: names[i + 2] })),
    { type: "number", name: "value", values },
  ];
  const filled = months.filter((_, row) => !Number.isNaN(values[row])).sort();
  if (filled.length === 0) return draft;
  const kept = rowsWhere(rows, (row) => months[row] >= filled[0] && months[row] <= filled[filled.length - 1]);
  const newestFirst = labels.length === 0 && year.values.every((value, row) => !(value >= year.values[row - 1]));
  if (newestFirst) kept.sort((a, b) => months[a] - months[b]);

  const left = others.filter((column) => !labels.includes(column)).map(({ name }) => quoted(name));
  reading.detected.layout = "years";
  reading.note(
    `The table of years by ${count === 12 ? "months" : "quarters"} became the series "value"` +
      `${left.length > 0 ? `, leaving out ${someOf(left)}` : ""}. To keep it as it stands, change ${option("layout")}.`,
  );
  return withRows({ ...draft, rows, columns, dateColumn: "date", place: (row) => draft.place(years[row]) }, kept);
}
