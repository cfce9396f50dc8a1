import { fail, unsupported } from "../failure";
import type { Callable } from "../run/frame";
import { identity } from "../values/algebra";
import { concatenate } from "../values/concatenate";
import { select } from "../values/indexing";
import { BINARY, rangeOf, simplest } from "../values/operators";
import {
  arrayOf,
  Cell,
  classOf,
  countIn,
  elements,
  EMPTY,
  Matrix,
  matrixOf,
  numberOf,
  realMatrixOf,
  rowOf,
  sizeOf,
  sizeText,
  type ElementType,
  type Value,
} from "../values/value";
import { builtIn, named, type Library } from "./define";

/** The size asked for by `f()`, `f(n)`, `f(m, n)` or `f([m n])`. */
function sizeIn(inputs: readonly Value[]): readonly [number, number] {
  if (inputs.some((input) => typeof input === "string")) unsupported("An array of another class than double");
  const sizes = inputs.flatMap((input) => realMatrixOf(input).real);
  if (!sizes.every(Number.isInteger)) fail("The size of an array must be a whole number.");
  if (sizes.slice(2).some((size) => size !== 1)) unsupported("An array of more than two dimensions");
  const [rows = 1, columns = rows] = sizes;
  return [Math.max(0, rows), Math.max(0, columns)];
}

const filled = (value: number, type?: ElementType): Callable =>
  builtIn(0, 8, (inputs) => {
    const [rows, columns] = sizeIn(inputs);
    return arrayOf(
      rows,
      columns,
      elements(rows, columns, () => value),
      null,
      type,
    );
  });

export function reshaped(value: Value, rows: number, columns: number): Value {
  if (rows * columns !== countIn(value) || !Number.isInteger(rows) || !Number.isInteger(columns))
    fail(`A ${sizeText(value)} array cannot be made ${rows} by ${columns}.`);
  if (value instanceof Cell) return new Cell(rows, columns, value.items);
  const { real, imaginary, type } = matrixOf(value);
  return arrayOf(rows, columns, real, imaginary, type);
}

const tabulated = (rows: number, columns: number, at: (i: number, j: number) => number, type?: ElementType): Value =>
  arrayOf(
    rows,
    columns,
    elements(rows, columns, (k) => at(k % rows, Math.floor(k / rows))),
    null,
    type,
  );

function diagonal([value, offset = 0]: readonly Value[]): Value {
  const [{ rows, columns, real, type }, k] = [realMatrixOf(value), numberOf(offset)];
  if (!Number.isInteger(k)) fail("A diagonal is chosen by a whole number.");
  const [down, across] = [Math.max(0, -k), Math.max(0, k)];
  const size = real.length + Math.abs(k);
  if (rows === 1 || columns === 1 || rows + columns === 0)
    return tabulated(size, size, (i, j) => (j - i === k ? real[i - down] : 0), type);
  return tabulated(
    Math.max(0, Math.min(rows - down, columns - across)),
    1,
    (i) => real[i + down + (i + across) * rows],
    type,
  );
}

const triangle = (side: number): Callable =>
  builtIn(1, 2, ([value, offset = 0]) => {
    const [{ rows, columns, real, type }, k] = [realMatrixOf(value), numberOf(offset)];
    return tabulated(rows, columns, (i, j) => (side * (j - i - k) >= 0 ? real[i + j * rows] : 0), type);
  });

function find([value, most = Infinity, end = "first"]: readonly Value[], outputs: number): Value[] {
  const { rows, columns, real } = matrixOf(BINARY["~="](value, 0));
  const all = [...real.keys()].filter((k) => real[k] !== 0);
  const found = end === "last" ? all.slice(-numberOf(most)) : all.slice(0, numberOf(most));
  const count = found.length;
  const [height, width] = rows === columns && rows <= 1 ? [count, count] : rows === 1 ? [1, count] : [count, 1];
  const shaped = (at: (k: number) => number): Value => arrayOf(height, width, found.map(at));
  return outputs < 2
    ? [shaped((k) => k + 1)]
    : [shaped((k) => (k % rows) + 1), shaped((k) => Math.floor(k / rows) + 1)];
}

const cycled = (length: number, times: number): Value => rowOf(elements(1, length * times, (k) => (k % length) + 1));
const reversed = (length: number): Value => rangeOf(length, -1, 1);
const query = (answer: (value: Value) => Value): Callable => builtIn(1, 1, ([value]) => answer(value));
const isOf = (...classes: string[]): Callable => query((value) => classes.includes(classOf(value)));

export const ARRAYS: Library = {
  zeros: filled(0),
  ones: filled(1),
  ...named("NaN nan", filled(NaN)),
  ...named("Inf inf", filled(Infinity)),
  true: filled(1, "logical"),
  false: filled(0, "logical"),
  eye: builtIn(0, 2, (inputs) => simplest(identity(...sizeIn(inputs)))),
  cell: builtIn(
    1,
    2,
    (inputs) =>
      new Cell(
        ...sizeIn(inputs),
        elements(...sizeIn(inputs), () => EMPTY),
      ),
  ),
  linspace: builtIn(2, 3, (inputs) => {
    const [from, to, points = 100] = inputs.map(numberOf);
    const count = Math.max(0, Math.floor(points));
    return rowOf(elements(1, count, (k) => (k === count - 1 ? to : from + (k * (to - from)) / (count - 1))));
  }),
  size: builtIn(1, 2, ([value, along], outputs) => {
    if (along !== undefined) return sizeOf(value)[numberOf(along) - 1] ?? 1;
    return outputs < 2 ? rowOf(sizeOf(value)) : elements(1, outputs, (k) => sizeOf(value)[k] ?? 1);
  }),
  numel: query(countIn),
  length: query((value) => countIn(value) && Math.max(...sizeOf(value))),
  rows: query((value) => sizeOf(value)[0]),
  columns: query((value) => sizeOf(value)[1]),
  ndims: query(() => 2),
  class: query(classOf),
  isempty: query((value) => countIn(value) === 0),
  isscalar: query((value) => countIn(value) === 1),
  isvector: query((value) => sizeOf(value).includes(1)),
  isrow: query((value) => sizeOf(value)[0] === 1),
  iscolumn: query((value) => sizeOf(value)[1] === 1),
  isreal: query((value) => typeof value !== "object" || (value instanceof Matrix && !value.imaginary)),
  ...named("isnumeric isfloat", isOf("double")),
  islogical: isOf("logical"),
  ischar: isOf("char"),
  iscell: isOf("cell"),
  isstruct: isOf("struct"),
  squeeze: query((value) => value),
  reshape: builtIn(2, 3, ([value, ...sizes]) => {
    const free = sizes.findIndex((size) => countIn(size) === 0);
    return reshaped(
      value,
      ...sizeIn(free < 0 ? sizes : sizes.with(free, countIn(value) / numberOf(sizes[1 - free] ?? NaN))),
    );
  }),
  repmat: builtIn(2, 3, ([value, ...times]) =>
    select(
      value,
      sizeIn(times).map((count, k) => cycled(sizeOf(value)[k], count)),
    ),
  ),
  horzcat: builtIn(0, Infinity, (inputs) => concatenate(inputs, false)),
  vertcat: builtIn(0, Infinity, (inputs) => concatenate(inputs, true)),
  fliplr: query((value) => select(value, [":", reversed(sizeOf(value)[1])])),
  flipud: query((value) => select(value, [reversed(sizeOf(value)[0]), ":"])),
  diag: builtIn(1, 2, diagonal),
  triu: triangle(1),
  tril: triangle(-1),
  find: builtIn(1, 3, find),
  kron: builtIn(2, 2, (inputs) => {
    const [a, b] = inputs.map(realMatrixOf);
    const entry = (i: number, j: number): number =>
      a.real[Math.floor(i / b.rows) + a.rows * Math.floor(j / b.columns)] *
      b.real[(i % b.rows) + b.rows * (j % b.columns)];
    return tabulated(a.rows * b.rows, a.columns * b.columns, entry);
  }),
};
