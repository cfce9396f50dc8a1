import { formatPeriod } from "../../../shared/data/calendar";
import type { Column } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { distinctNames, textColumn, tidy, type Draft } from "./draft";
import { DATA_LIMITS, refuseBeyond, refuseLargeTable } from "./limits";
import { someOf, type Reading } from "./reading";

/** Milliseconds since 1970, written as a date, with the time of day unless it is midnight. */
export const clockTime = (time: number): string =>
  new Date(time)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z|Z/, "")
    .replace("T", " ");

/** Numbers that stand for dates, as written dates. One outside the years 0 to 9999 keeps its digits, and so is no date. */
export function dateColumn(
  name: string,
  values: ArrayLike<number>,
  timeOf: (value: number) => number,
  write: (time: number) => string = clockTime,
): Column {
  return textColumn(name, values.length, (row) => {
    const time = Math.round(timeOf(values[row]));
    if (Number.isNaN(time)) return "";
    return time > -6.2e13 && time < 2.5e14 ? write(time) : String(values[row]);
  });
}

/** Writes a time as the quarter or month that holds it. */
export const asPeriod =
  (frequency: "quarterly" | "monthly") =>
  (time: number): string => {
    const date = new Date(time);
    const months = 12 * date.getUTCFullYear() + date.getUTCMonth();
    return formatPeriod(frequency, frequency === "monthly" ? months : Math.floor(months / 3));
  };

/** Gathers the columns of a format that states their types, within the limits of a table. */
export class TypedColumns {
  private readonly columns: Column[] = [];
  private readonly labelled: string[] = [];
  private readonly infinite: string[] = [];
  private readonly skipped: string[] = [];
  private texts = 0;

  constructor(
    readonly rows: number,
    private readonly reading: Reading,
  ) {
    refuseLargeTable(rows, 1);
  }

  /** Takes the column's values for its own. */
  add(column: Column, label?: string): void {
    refuseLargeTable(this.rows, this.columns.length + 1);
    if (column.type === "text") {
      refuseBeyond(DATA_LIMITS.texts, (this.texts += column.levels.length), "different texts");
    } else if (column.values.includes(Infinity) || column.values.includes(-Infinity)) {
      this.infinite.push(quoted(column.name));
      column.values.forEach((value, row, all) => (all[row] = Number.isFinite(value) ? value : NaN));
    }
    this.columns.push(label ? { ...column, label: tidy(label) } : column);
  }

  /** The labels of a variable's values as a further column, if they cover them all. */
  addLabels(name: string, values: Float64Array, labelOf: (value: number) => string | undefined, label?: string): void {
    const texts = new Map<number, string>();
    for (const value of values) {
      if (Number.isNaN(value) || texts.has(value)) continue;
      const text = labelOf(value);
      if (text === undefined) return;
      texts.set(value, tidy(text));
    }
    if (texts.size === 0) return;
    this.labelled.push(quoted(`${name}_label`));
    this.add(
      textColumn(`${name}_label`, this.rows, (row) => texts.get(values[row]) ?? ""),
      label,
    );
  }

  /** Records a variable that cannot be a column. */
  skip(name: string): void {
    this.skipped.push(quoted(name));
  }

  draft(): Draft {
    const { rows, columns, labelled, infinite, skipped, reading } = this;
    if (rows === 0 || columns.length === 0) throw new InputError("It has no data. Check that it is the right file.");
    if (labelled.length > 0)
      reading.note(`Value labels are in ${someOf(labelled)}, beside the numbers that they stand for.`);
    if (infinite.length > 0)
      reading.warn(
        "infinite-value",
        `Infinite values in ${someOf(infinite)} were taken as missing. Check how they arose.`,
      );
    if (skipped.length > 0) {
      const message = `Left out, as not one number or text a row: ${someOf(skipped)}. Save what you need as plain columns.`;
      reading.warn("column-left-out", message);
    }
    const names = distinctNames(
      columns.map(({ name }) => tidy(name)),
      reading,
    );
    return {
      rows,
      columns: columns.map((column, i) => ({ ...column, name: names[i] })),
      place: (row) => `observation ${row + 1}`,
    };
  }
}
