import { WRITTEN_FREQUENCIES } from "../../../shared/data/read-choices";
import type { Column, TextColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { countOf, listOf, quoted } from "../../../shared/wording";
import { categoriesOf, rowsWhere, textColumn, textOf, withRows, type Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { likelyDateColumns, opensWithDate } from "./candidates";
import { isNamed } from "./date-names";
import { parsePartOfYear, parseWrittenDate } from "./written-date";

const MONTHS = { monthly: 1, quarterly: 3, "half-yearly": 6, annual: 12 } as const;
/** Three thousand years of months. */
const MOST_PERIODS = 36_000;
/** The average of a year, written as one period more than it has: M13, Q05, S03, or 199013. */
const AVERAGE_PART = /^(?:m?13|q0?5|s0?3|a0?1|an\w*\.?(?: av\w*\.?)?|year|av\w*\.?|total)$/i;
const AVERAGE_DATE = /^[12]\d{3}(?:13|[- ]?m13|[- ]?q0?5| annual)$|^annual \d{4}$/i;

/** The length in months of each category of a column of periods. */
interface Periods {
  readonly column: TextColumn;
  readonly lengths: readonly number[];
  /** Whether the years are only the averages of the shorter periods. */
  readonly averages: boolean;
}

function periodsInDates(dates: Column, rows: number): Periods | null {
  const isStamp = (value: number): boolean => value > 150_000 && value < 220_000;
  const stamped =
    dates.type === "number" && dates.values.every(isStamp) && dates.values.some((value) => value % 100 === 13);
  const column = dates.type === "text" ? dates : stamped ? categoriesOf(dates, rows) : null;
  if (!column || column.levels.length > MOST_PERIODS) return null;
  const { levels } = column;
  const lengths = levels.map((level) => {
    if (AVERAGE_DATE.test(level)) return 12;
    const date = parseWrittenDate(stamped ? level.replace(/^..../, "$&-") : level);
    return date?.form === "period" ? date.months : date?.form === "part" && date.padded ? 1 : 0;
  });
  return { column, lengths, averages: levels.every((level, i) => lengths[i] !== 12 || AVERAGE_DATE.test(level)) };
}

/** A column such as the BLS's, of M01 to M13 beside the year. */
function periodsBesideYear({ columns, rows }: Draft): Periods | null {
  if (!columns.some(({ name }) => isNamed("year", name))) return null;
  for (const one of columns) {
    const months = one.type === "number" && isNamed("month", one.name) && one.values.includes(13);
    if (one.type === "number" && !(months && one.values.every((value) => value >= 1 && value <= 13))) continue;
    const column = categoriesOf(one, rows);
    if (column.levels.length > 40) continue;
    const lengths = column.levels.map((level) =>
      AVERAGE_PART.test(level) ? 12 : months ? 1 : (parsePartOfYear(level)?.months ?? 0),
    );
    if (!lengths.includes(0) && lengths.filter((length) => length < 12).length > 1)
      return { column, lengths, averages: true };
  }
  return null;
}

/** Printed tables write the year only where it changes: 1990 Q4, 1991 Q1, Q2. */
function withYearsCarried(column: Column): Column {
  if (column.type === "number" || column.levels.length > 1000) return column;
  const parts = column.levels.map(parsePartOfYear);
  const years = column.levels.map((level) =>
    parseWrittenDate(level)?.form === "period" ? /\d{4}/.exec(level)?.[0] : undefined,
  );
  if (!parts.some(Boolean) || !years[column.codes[0]] || years.some((year, code) => !year && !parts[code]))
    return column;
  let year = "";
  return textColumn(column.name, column.codes.length, (row) => {
    const code = column.codes[row];
    year = years[code] ?? year;
    return parts[code] ? `${year} ${textOf(column, row)}` : textOf(column, row);
  });
}

/** 199013 as 1990. */
function asYears(column: Column): Column {
  if (column.type === "number") return { ...column, values: column.values.map((value) => Math.floor(value / 100)) };
  return { ...column, levels: column.levels.map((level) => /\d{4}/.exec(level)?.[0] ?? level) };
}

function keptFrequency({ column, lengths, averages }: Periods, reading: Reading): keyof typeof MONTHS | null {
  const given = reading.options.frequency;
  const present = WRITTEN_FREQUENCIES.filter(
    (name) =>
      lengths.filter((months) => months === MONTHS[name]).length > (given || (averages && name === "annual") ? 0 : 1),
  );
  const halves = averages && lengths.includes(6);
  if (lengths.includes(0) || present.length + Number(halves) < 2) return null;
  if (given && !present.includes(given)) {
    throw new InputError(`It has no ${given} rows. Set ${option("frequency")} to ${listOf(present, "or")}.`);
  }
  if (!given && present.filter((name) => !averages || name !== "annual").length > 1) {
    reading.ask({
      option: "frequency",
      text: `The column ${quoted(column.name)} mixes ${listOf(present)} rows, of which one kind can be read.`,
      choices: present.map((value) => ({ value, meaning: `the ${value} rows` })),
    });
  }
  return reading.use("frequency") ?? (halves && present[0] === "annual" ? "half-yearly" : present[0]);
}

/** Statistical offices list years, quarters and months in one column. This keeps the rows of one of them. */
export function oneFrequency(written: Draft, reading: Reading): Draft {
  const { dateColumn = written.dateColumn } = reading.options;
  if (dateColumn === false) return written;
  const found =
    dateColumn === undefined
      ? likelyDateColumns(written).find(opensWithDate)
      : written.columns.find(({ name }) => name === dateColumn);
  const dates = found && withYearsCarried(found);
  const draft =
    dates && dates !== found
      ? { ...written, columns: written.columns.map((one) => (one === found ? dates : one)) }
      : written;
  const inDates = dates && periodsInDates(dates, draft.rows);
  const periods = inDates?.lengths.includes(0) === false ? inDates : periodsBesideYear(draft);
  const wanted = periods && keptFrequency(periods, reading);
  if (!wanted) return draft;
  const { column, lengths, averages } = periods;
  const rows = rowsWhere(draft.rows, (row) => column.codes[row] < 0 || lengths[column.codes[row]] === MONTHS[wanted]);
  const remedy =
    averages && wanted !== "annual" && lengths.includes(12)
      ? ` For the annual averages, set ${option("frequency")} to annual.`
      : "";
  reading.note(`Left out: ${countOf(draft.rows - rows.length, "row")} other than the ${wanted} ones.${remedy}`);
  const kept = withRows(draft, rows);
  if (wanted !== "annual" || !averages || periods !== inDates) return kept;
  return { ...kept, columns: kept.columns.map((one) => (one.name === column.name ? asYears(one) : one)) };
}
