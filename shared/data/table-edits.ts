import { atField, InputError, isInputError } from "../input-error";
import { quoted, suggestion } from "../wording";
import { rowsInRange } from "./sample-range";
import { textFor, type Correction, type DataSettings } from "./settings";
import type { Column, Table, TextColumn } from "./table";
import { cellOf } from "./table-summary";

// Corrected cells and renamed columns. The table as it was read is never changed.

type Cell = Correction["value"];

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;

export const cellText = (cell: Cell): string =>
  cell === null ? "missing" : typeof cell === "string" ? quoted(cell) : String(cell);

export const rowText = (row: Correction["row"]): string => (typeof row === "number" ? `row ${row}` : row);

function columnNamed({ columns }: Table, name: string): Column {
  const column = columns.find((one) => one.name === name);
  if (column) return column;
  const known = columns.map((one) => one.name);
  throw new InputError(`The file has no column ${quoted(name)}. ${suggestion(name, known)}`);
}

/** The one row that a date or a row number names. */
function rowAt(table: Table, place: Correction["row"]): number {
  try {
    const { first, end } = rowsInRange(table, { from: place, to: place });
    if (end === first + 1) return first;
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
  throw new InputError(`${quoted(rowText(place))} is not one row of the data. Give a row's own date, or its number.`);
}

/** A cell as the file has it. */
export function findCell(
  table: Table,
  place: Pick<Correction, "column" | "row">,
): { column: Column; row: number; cell: Cell } {
  const [column, row] = [columnNamed(table, place.column), rowAt(table, place.row)];
  if (column.name === table.panel?.unit)
    throw new InputError(`${quoted(column.name)} tells the units of the panel apart. Correct it in the file.`);
  return { column, row, cell: cellOf(column, row) };
}

function rowToCorrect(table: Table, correction: Correction): number {
  const { column, row, cell } = findCell(table, correction);
  const { value, was = cell } = correction;
  const place = `${quoted(column.name)} at ${rowText(correction.row)}`;
  if (column.type === "number" && typeof value === "string")
    throw new InputError(
      `${place} must be a number or missing, not ${cellText(value)}. Give it without quotation marks.`,
    );
  if (cell !== was && cell !== value && !(typeof cell === "number" && value !== null && cell === Number(value))) {
    throw new InputError(
      `${place} was corrected from ${cellText(was)} to ${cellText(value)}, but in the file it is now ${cellText(cell)}. ` +
        "Remove the correction, or make it again.",
    );
  }
  return row;
}

/** A column that was text only for its slips becomes numbers once they are corrected. */
function correctedText(column: TextColumn, cells: ReadonlyMap<number, Cell>): Column {
  const texts = Array.from(column.codes, (code): string | null => column.levels[code] ?? null);
  for (const [row, cell] of cells) texts[row] = cell === null ? null : String(cell);
  const used = new Set(texts.filter((text) => text !== null));
  const { name, label } = column;
  const areNumbers = (levels: readonly string[]): boolean => levels.every((text) => DECIMAL.test(text));
  if (areNumbers([...used]) && !areNumbers(column.levels))
    return { type: "number", name, label, values: Float64Array.from(texts, (text) => Number(text ?? NaN)) };
  const levels = [...new Set([...column.levels.filter((level) => used.has(level)), ...used])];
  const codes = new Map<string | null, number>(levels.map((level, code) => [level, code]));
  return { ...column, levels, codes: Int32Array.from(texts, (text) => codes.get(text) ?? -1) };
}

export interface Corrected {
  readonly table: Table;
  /** For each correction its row, or why it was not made. */
  readonly outcomes: readonly (number | string)[];
}

export function withCorrections(table: Table, corrections: readonly Correction[] = []): Corrected {
  const changes = new Map<string, Map<number, Cell>>();
  const outcomes = corrections.map((correction) => {
    try {
      const row = rowToCorrect(table, correction);
      changes.set(correction.column, (changes.get(correction.column) ?? new Map()).set(row, correction.value));
      return row;
    } catch (error) {
      if (isInputError(error)) return error.message;
      throw error;
    }
  });
  const columns = table.columns.map((column) => {
    const cells = changes.get(column.name);
    if (!cells) return column;
    if (column.type === "text") return correctedText(column, cells);
    const values = column.values.slice();
    for (const [row, cell] of cells) values[row] = Number(cell ?? NaN);
    return { ...column, values };
  });
  return { table: { ...table, columns }, outcomes };
}

function withNames(table: Table, rename: DataSettings["rename"]): Table {
  const now = (name: string): string => textFor(rename, name) ?? name;
  const columns = table.columns.map((column) => ({ ...column, name: now(column.name) }));
  return { ...table, columns, panel: table.panel && { ...table.panel, unit: now(table.panel.unit) } };
}

/** The table as the data screen shows it, without the corrections that cannot be made. */
export function shownTable(table: Table, { corrections, rename }: DataSettings): Table {
  return withNames(withCorrections(table, corrections).table, rename);
}

/** The table as an analysis gets it. An edit that cannot be made is an input error. */
export function editedTable(table: Table, { corrections, rename }: DataSettings): Table {
  if (!corrections && !rename) return table;
  const corrected = withCorrections(table, corrections);
  corrected.outcomes.forEach((outcome, i) => {
    if (typeof outcome === "string") throw new InputError(outcome, ["corrections", i]);
  });
  const edited = withNames(corrected.table, rename);
  for (const [old, name] of Object.entries(rename ?? {})) {
    atField(["rename"], () => columnNamed(table, old));
    if (name.trim() === "" || edited.columns.filter((column) => column.name === name).length > 1)
      throw new InputError(`${quoted(old)} cannot be renamed ${quoted(name)}. Give it a name of its own.`, ["rename"]);
  }
  return edited;
}
