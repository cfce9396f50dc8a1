import { allow, fail, spend, unsupported, type Failure } from "../failure";

export type ElementType = "double" | "logical" | "char";

/** Its elements run down the columns. */
export class Matrix {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly real: readonly number[],
    readonly imaginary: readonly number[] | null = null,
    readonly type: ElementType = "double",
  ) {}
}

export class Cell {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly items: readonly Held[],
  ) {}
}

export class Struct {
  constructor(
    readonly fields: ReadonlyMap<string, Held>,
    /** The name of one of Dynare's structures, of which only some fields are kept. */
    readonly partOf?: string,
  ) {}
}

export class Handle {
  constructor(readonly call: (inputs: readonly Value[], outputs: number) => readonly Held[]) {}
}

/** What stands where a value could not be computed. Using it raises the reason. */
export class Unknown {
  constructor(readonly reason: Failure) {}
}

/** Values never change. A real scalar, a logical one and a row of text are always JavaScript's own. */
export type Value = number | boolean | string | Matrix | Cell | Struct | Handle;
export type Held = Value | Unknown;

export const EMPTY = new Matrix(0, 0, []);

/** Where nothing is yet. Unlike `[]`, it has no class, and takes that of what is put in it. */
export const NOTHING = new Matrix(0, 0, []);

export function known(held: Held): Value {
  if (held instanceof Unknown) throw held.reason;
  return held;
}

function textOfCodes(codes: readonly number[]): string {
  let text = "";
  for (const code of codes) text += String.fromCharCode(code);
  return text;
}

/** An array in its simplest form. */
export function arrayOf(
  rows: number,
  columns: number,
  real: readonly number[],
  imaginary: readonly number[] | null = null,
  type: ElementType = "double",
): Value {
  if (imaginary?.some((part) => part !== 0)) return new Matrix(rows, columns, real, imaginary);
  if (type === "char" && (rows === 1 ? columns > 0 : rows + columns === 0)) return textOfCodes(real);
  if (rows === 1 && columns === 1) return type === "logical" ? real[0] !== 0 : real[0];
  return new Matrix(rows, columns, real, null, type);
}

export const rowOf = (real: readonly number[]): Value => arrayOf(1, real.length, real);
export const columnOf = (real: readonly number[]): Value => arrayOf(real.length, 1, real);

/** Elements for a new array, counted against the limits. */
export function elements<T>(rows: number, columns: number, at: (position: number) => T): T[] {
  const items: T[] = [];
  for (let k = 0, count = allow(rows, columns); k < count; k++) items.push(at(k));
  return items;
}

export function classOf(value: Value): string {
  if (value instanceof Matrix) return value.type;
  if (typeof value === "object")
    return value instanceof Cell ? "cell" : value instanceof Struct ? "struct" : "function_handle";
  return typeof value === "number" ? "double" : typeof value === "string" ? "char" : "logical";
}

export function sizeOf(value: Value): readonly [number, number] {
  if (typeof value === "string") return [value ? 1 : 0, value.length];
  return value instanceof Matrix || value instanceof Cell ? [value.rows, value.columns] : [1, 1];
}

export function countIn(value: Value): number {
  const [rows, columns] = sizeOf(value);
  return rows * columns;
}

export const sizeText = (value: Value): string => sizeOf(value).join(" by ");

/** The array, whose elements are counted as work, since whoever asks goes on to read them. */
export function matrixOf(value: Value): Matrix {
  if (typeof value === "number") return new Matrix(1, 1, [value]);
  if (value instanceof Matrix) return (spend(value.real.length >> 3), value);
  if (typeof value === "boolean") return new Matrix(1, 1, [Number(value)], null, "logical");
  if (typeof value !== "string") return fail(`Numbers are needed here, not a ${classOf(value)}.`);
  return new Matrix(
    value ? 1 : 0,
    value.length,
    elements(1, value.length, (k) => value.charCodeAt(k)),
    null,
    "char",
  );
}

export function realMatrixOf(value: Value): Matrix {
  const matrix = matrixOf(value);
  return matrix.imaginary ? fail("A real number is needed here, but the value is complex.") : matrix;
}

export function numberOf(value: Value): number {
  if (typeof value === "number") return value;
  const { real } = realMatrixOf(value);
  return real.length === 1 ? real[0] : fail(`One number is needed here, but the value is ${sizeText(value)}.`);
}

export const isText = (value: Value): boolean => classOf(value) === "char";

/** The texts of a cell array, or the rows of a character array. */
export function textsOf(value: Value): string[] {
  if (typeof value === "string") return (spend(value.length >> 3), [value]);
  if (value instanceof Cell) return elements(1, value.items.length, (k) => textOf(known(value.items[k])));
  const { rows, columns, real, type } = matrixOf(value);
  if (type !== "char" && real.length > 0) fail("Text is needed here, not numbers.");
  return elements(rows, 1, (i) => textOfCodes(elements(1, columns, (j) => real[i + j * rows])));
}

/** Code written for Dynare 4 takes `M_.param_names(i,:)` for text, and it is now a cell: so one cell counts as its text. */
export function textOf(value: Value): string {
  const texts = textsOf(value);
  return texts.length > 1 ? unsupported("Several texts in place of one", "Give one at a time.") : (texts[0] ?? "");
}

export const cellOf = (texts: readonly Held[]): Cell => new Cell(texts.length, 1, texts);

/** Whether a condition holds: all its elements are other than zero. */
export function isTrue(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number" && !Number.isNaN(value)) return value !== 0;
  const { real, imaginary } = matrixOf(value);
  if (real.some(Number.isNaN)) fail("A condition is NaN, so it is neither true nor false. Look for a missing value.");
  return real.length > 0 && real.every((part, k) => part !== 0 || Boolean(imaginary?.[k]));
}
