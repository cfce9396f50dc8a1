import { allow, fail, spend, unsupported } from "../failure";
import { arrayOf, Cell, countIn, EMPTY, matrixOf, Struct, type Held, type Value } from "./value";

interface Grid<T> {
  readonly rows: number;
  readonly columns: number;
  readonly items: readonly T[];
}

function joined<T>(all: readonly Grid<T>[], down: boolean): Grid<T> {
  const across = (grid: Grid<T>): number => (down ? grid.columns : grid.rows);
  // An empty array that does not fit is left out.
  const fitting = all.find(({ items }) => items.length > 0) ?? all.find(({ rows, columns }) => rows + columns > 0);
  if (!fitting) return { rows: 0, columns: 0, items: [] };
  const shared = across(fitting);
  const parts = all.filter((grid) => across(grid) === shared || grid.items.length > 0 || grid.rows + grid.columns > 1);
  if (parts.some((grid) => across(grid) !== shared))
    fail(`The parts in these brackets do not have the same number of ${down ? "columns" : "rows"}.`);
  const length = parts.reduce((total, { rows, columns }) => total + (down ? rows : columns), 0);
  const [rows, columns] = down ? [length, shared] : [shared, length];
  allow(rows, columns);
  const items: T[] = [];
  if (!down) for (const part of parts) for (const item of part.items) items.push(item);
  else {
    spend(columns * parts.length);
    for (let j = 0; j < columns; j++)
      for (const part of parts) for (let i = 0; i < part.rows; i++) items.push(part.items[i + j * part.rows]);
  }
  return { rows, columns, items };
}

/** `[a, b]`, or `[a; b]` if `down`. */
export function concatenate(values: readonly Value[], down: boolean): Value {
  if (values.length <= 1) return values[0] ?? EMPTY;
  if (values.every((value) => typeof value === "number"))
    return down ? arrayOf(allow(values.length), 1, values) : arrayOf(1, allow(values.length), values);
  if (!down && values.every((value) => typeof value === "string")) {
    allow(values.reduce((total, text) => total + text.length, 0));
    return values.join("");
  }
  if (values.some((value) => value instanceof Cell)) {
    const cells = values.map((value) =>
      value instanceof Cell
        ? value
        : countIn(value) === 0 && value !== ""
          ? new Cell(0, 0, [])
          : new Cell(1, 1, [value]),
    );
    const { rows, columns, items } = joined<Held>(cells, down);
    return new Cell(rows, columns, items);
  }
  if (values.some((value) => value instanceof Struct)) unsupported("An array of structs", "Use a cell array of them.");
  const parts = values.map(matrixOf);
  const { rows, columns, items } = joined(
    parts.map((part) => ({ rows: part.rows, columns: part.columns, items: part.real })),
    down,
  );
  const imaginary = parts.some((part) => part.imaginary)
    ? joined(
        parts.map((part) => ({ ...part, items: part.imaginary ?? part.real.map(() => 0) })),
        down,
      ).items
    : null;
  const type = parts.some((part) => part.type === "char")
    ? "char"
    : parts.every((part) => part.type === "logical")
      ? "logical"
      : "double";
  return arrayOf(rows, columns, items, imaginary, type);
}
