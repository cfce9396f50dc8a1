import type { Column, Panel, TextColumn } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { quoted, suggestion } from "../../../shared/wording";
import { someOf, type Reading } from "./reading";

/** What every reader makes: named columns in the order of the file, with any dates still among them. */
export interface Draft {
  readonly rows: number;
  readonly columns: readonly Column[];
  /** The column of dates, or false for none, if the file itself says so. */
  readonly dateColumn?: string | false;
  /** Columns that the file marks as times, to be tried first. */
  readonly likelyDates?: readonly string[];
  /** The layout of a panel, if the file itself gives it. */
  readonly panel?: Panel;
  /** Numbers that the file says are missing values. */
  readonly missingCodes?: readonly number[];
  /** The labels of a table that was turned. The conditions of `where` on them have been applied. */
  readonly labels?: readonly string[];
  /** Where a row stands in the file: "line 12". */
  place(row: number): string;
}

/** Text as it is compared and shown: composed accents, single spaces, nothing invisible. */
export function tidy(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060]/g, "")
    .trim()
    .normalize("NFC");
}

/** A column of categories from the text of each row, which is empty where missing. */
export function textColumn(name: string, rows: number, textAt: (row: number) => string): TextColumn {
  const levels: string[] = [];
  const codes = new Int32Array(rows);
  // Texts that only rise or only fall, as dates do, are all new and need no index.
  let index: Map<string, number> | undefined;
  for (let row = 0; row < rows; row++) {
    const text = textAt(row);
    if (text === "") {
      codes[row] = -1;
      continue;
    }
    const last = levels[levels.length - 1];
    if (!index && levels.length > 0 && (text === last || (levels.length > 1 && text > last !== last > levels[0]))) {
      index = new Map(levels.map((level, code) => [level, code]));
    }
    codes[row] = index?.get(text) ?? levels.push(text) - 1;
    index?.set(text, codes[row]);
  }
  return { type: "text", name, levels, codes };
}

/** A cell of a column as text, empty where missing. */
export function textOf(column: Column, row: number): string {
  if (column.type === "text") return column.codes[row] < 0 ? "" : column.levels[column.codes[row]];
  return Number.isNaN(column.values[row]) ? "" : String(column.values[row]);
}

/** The given rows of a column; -1 makes a missing one. */
export function pickRows(column: Column, rows: Int32Array): Column {
  if (column.type === "text") return { ...column, codes: rows.map((row) => (row < 0 ? -1 : column.codes[row])) };
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = rows[i] < 0 ? NaN : column.values[rows[i]];
  return { ...column, values };
}

/** Drops the categories that no row has, and numbers the others in the order of their first rows. */
function compacted(column: Column): Column {
  if (column.type === "number") return column;
  const levels: string[] = [];
  const renumbered = new Int32Array(column.levels.length).fill(-1);
  const codes = column.codes.map((code) => {
    if (code >= 0 && renumbered[code] < 0) renumbered[code] = levels.push(column.levels[code]) - 1;
    return code < 0 ? -1 : renumbered[code];
  });
  return { ...column, levels, codes };
}

export const rowsWhere = (rows: number, test: (row: number) => boolean): Int32Array =>
  new Int32Array(rows).map((_, row) => row).filter(test);

/** A draft of only the given rows. */
export function withRows(draft: Draft, rows: Int32Array): Draft {
  const { panel } = draft;
  const units = new Map<number, number>();
  const unitOf = (unit: number): number => units.get(unit) ?? units.set(unit, units.size).size - 1;
  return {
    ...draft,
    rows: rows.length,
    columns: draft.columns.map((column) => compacted(pickRows(column, rows))),
    panel: panel && {
      unit: panel.unit,
      units: rows.map((row) => unitOf(panel.units[row])),
      periods: rows.map((row) => panel.periods[row]),
    },
    place: (row) => draft.place(rows[row]),
  };
}

export const categoriesOf = (column: Column, rows: number): TextColumn =>
  column.type === "text" ? column : textColumn(column.name, rows, (row) => textOf(column, row));

export function columnNamed(columns: readonly Column[], name: string): Column {
  const found = columns.find((column) => column.name === name);
  if (found) return found;
  const names = columns.map((column) => column.name);
  throw new InputError(
    `A read option names the column ${quoted(name)}, which is not there. ${suggestion(name, names)}`,
  );
}

/** Gives each column a name of its own: `column3` if it has none, `gdp_2` if another has it. */
export function distinctNames(written: readonly string[], reading: Reading): string[] {
  const taken = new Set(written);
  const uses = new Map<string, number>();
  const renamed: string[] = [];
  const names = written.map((given, position) => {
    const stem = given || `column${position + 1}`;
    let count = (uses.get(stem) ?? 0) + 1;
    const numbered = (): string => (count === 1 ? stem : `${stem}_${count}`);
    while (numbered() !== given && taken.has(numbered())) count++;
    uses.set(stem, count);
    taken.add(numbered());
    if (given && count > 1) renamed.push(quoted(numbered()));
    return numbered();
  });
  if (renamed.length > 0) {
    reading.warn("repeated-name", `Some columns share a name. The later ones are called ${someOf(renamed)}.`);
  }
  return names;
}
