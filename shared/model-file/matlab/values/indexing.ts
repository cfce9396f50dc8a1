import { quoted } from "../../../wording";
import { allow, fail, Failure, spend, unsupported } from "../failure";
import {
  arrayOf,
  Cell,
  classOf,
  countIn,
  elements,
  EMPTY,
  known,
  Matrix,
  matrixOf,
  NOTHING,
  realMatrixOf,
  sizeOf,
  sizeText,
  Struct,
  type Held,
  type Value,
} from "./value";

/** Positions in an array, from 0, and the shape that they are taken in. */
interface Choice {
  readonly positions: readonly number[];
  readonly rows: number;
  readonly columns: number;
}

function positionOf(index: number): number {
  return Number.isInteger(index) && index > 0
    ? index - 1
    : fail(`An index must be a whole number from 1 up, not ${index}.`);
}

function choiceOf(index: Value, length: number): Choice {
  if (typeof index === "number") return { positions: [positionOf(index)], rows: 1, columns: 1 };
  if (index === ":") return { positions: elements(length, 1, (k) => k), rows: length, columns: 1 };
  const { rows, columns, real, type } = realMatrixOf(index);
  spend(real.length);
  if (type !== "logical") return { positions: real.map(positionOf), rows, columns };
  const positions = [...real.keys()].filter((k) => real[k] !== 0);
  const count = positions.length;
  if (real.length <= 1 && rows === columns) return { positions, rows: count, columns: count };
  return rows === 1 ? { positions, rows: 1, columns: count } : { positions, rows: count, columns: 1 };
}

const extentOf = ({ positions }: Choice): number =>
  positions.reduce((most, position) => Math.max(most, position + 1), 0);

function checkPlane(indices: readonly Value[]): void {
  if (indices.slice(2).some((index) => index !== 1 && index !== ":"))
    unsupported("An array of more than two dimensions");
}

function within(choice: Choice, length: number, value: Value): Choice {
  const extent = extentOf(choice);
  return extent <= length ? choice : fail(`The index ${extent} is beyond the end of a ${sizeText(value)} array.`);
}

const crossed = (down: Choice, across: Choice, height: number): number[] => {
  const count = down.positions.length;
  return elements(
    count,
    across.positions.length,
    (k) => down.positions[k % count] + height * across.positions[Math.floor(k / count)],
  );
};

function chosen(value: Value, indices: readonly Value[]): Choice {
  const [rows, columns] = sizeOf(value);
  if (indices.length > 1) {
    checkPlane(indices);
    const down = within(choiceOf(indices[0], rows), rows, value);
    const across = within(choiceOf(indices[1], columns), columns, value);
    return { positions: crossed(down, across, rows), rows: down.positions.length, columns: across.positions.length };
  }
  const choice = within(choiceOf(indices[0], rows * columns), rows * columns, value);
  const { positions } = choice;
  // A vector of positions in a vector gives one that lies the same way.
  if (indices[0] === ":" || (rows === 1) === (columns === 1) || (choice.rows !== 1 && choice.columns !== 1))
    return choice;
  return rows === 1 ? { positions, rows, columns: positions.length } : { positions, rows: positions.length, columns };
}

function taken(value: Value, { positions, rows, columns }: Choice): Value {
  const take = <T>(items: readonly T[]): T[] => positions.map((position) => items[position]);
  if (value instanceof Cell) return new Cell(rows, columns, take(value.items));
  if (value instanceof Struct) return positions.length === 1 ? value : unsupported("An array of structs");
  const { real, imaginary, type } = matrixOf(value);
  return arrayOf(rows, columns, take(real), imaginary && take(imaginary), type);
}

/** `value(indices)` */
export function select(value: Value, indices: readonly Value[]): Value {
  const [i, j] = indices;
  if (value instanceof Matrix && typeof i === "number" && value.type === "double" && !value.imaginary) {
    const fits =
      indices.length === 2 &&
      typeof j === "number" &&
      Number.isInteger(i) &&
      Number.isInteger(j) &&
      i > 0 &&
      i <= value.rows;
    const element =
      indices.length === 1 ? value.real[i - 1] : fits ? value.real[i - 1 + (j - 1) * value.rows] : undefined;
    if (element !== undefined) return element;
  }
  return indices.length === 0 ? value : taken(value, chosen(value, indices));
}

/** `value{indices}` */
export function contentsOf(value: Value, indices: readonly Value[]): Value[] {
  if (!(value instanceof Cell)) return fail(`Curly brackets need a cell array, not a ${classOf(value)}.`);
  const item = indices.length === 1 && typeof indices[0] === "number" ? value.items[indices[0] - 1] : undefined;
  if (item !== undefined) return [known(item)];
  return chosen(value, indices.length > 0 ? indices : [":"]).positions.map((position) => known(value.items[position]));
}

export function structOf(value: Value): Struct {
  return value instanceof Struct ? value : fail(`A struct is needed here, not a ${classOf(value)}.`);
}

/** The field, if there is one. Of Dynare's structures that can be told only for the fields that are kept. */
export function fieldIn({ fields, partOf }: Struct, name: string): Held | undefined {
  if (!partOf || fields.has(name)) return fields.get(name);
  throw new Failure("unsupported", `${quoted(`${partOf}.${name}`)} is not available. Write the code without it.`);
}

export const fieldOf = (value: Value, name: string): Value =>
  known(fieldIn(structOf(value), name) ?? fail(`The struct has no field ${quoted(name)}.`));

export function withField(value: Value, name: string, field: Held): Struct {
  const { fields, partOf } = countIn(value) === 0 ? new Struct(new Map()) : structOf(value);
  spend(4 * fields.size + 4);
  return new Struct(new Map(fields).set(name, field), partOf);
}

/** Where an assignment goes, and the size that the array must grow to. */
function destination(target: Value, indices: readonly Value[], source: Value): Choice {
  const [[rows, columns], [height, width]] = [sizeOf(target), sizeOf(source)];
  const count = height * width;
  const misfit = (size: string): never => fail(`A ${sizeText(source)} value cannot be put in ${size} places.`);
  if (indices.length === 0) fail("An index is missing between these brackets.");
  if (indices.length === 1) {
    const choice = choiceOf(indices[0], rows * columns);
    const [{ positions }, extent] = [choice, extentOf(choice)];
    if (count !== 1 && count !== positions.length) misfit(String(positions.length));
    if (extent <= rows * columns) return { positions, rows, columns };
    if (rows <= 1) return { positions, rows: 1, columns: extent };
    return columns === 1
      ? { positions, rows: extent, columns }
      : fail(`The index ${extent} is beyond the end of a ${sizeText(target)} array.`);
  }
  checkPlane(indices);
  // In an array without a size, a colon takes the size of what is put there.
  const isNew = rows + columns === 0;
  const isLine = (other: Value): boolean => other !== ":" && countIn(other) === 1;
  const down = choiceOf(indices[0], isNew ? (isLine(indices[1]) ? count : height) : rows);
  const across = choiceOf(indices[1], isNew ? (isLine(indices[0]) ? count : width) : columns);
  const [m, n] = [down.positions.length, across.positions.length];
  const fits =
    (m === height && n === width) || (m * n === count && Math.min(m, n) <= 1 && Math.min(height, width) <= 1);
  if (count !== 1 && !fits) misfit(`${m} by ${n}`);
  const grown = Math.max(rows, extentOf(down));
  return { positions: crossed(down, across, grown), rows: grown, columns: Math.max(columns, extentOf(across)) };
}

/** `target(indices) = source` */
export function replaced(target: Value, indices: readonly Value[], source: Value): Value {
  const [index] = indices;
  if (target instanceof Matrix && typeof source === "number" && typeof index === "number" && indices.length === 1) {
    if (target.type === "double" && !target.imaginary && target.real[index - 1] !== undefined) {
      spend(target.real.length >> 3);
      const real = target.real.slice();
      real[index - 1] = source;
      return new Matrix(target.rows, target.columns, real);
    }
  }
  const isCell = target instanceof Cell || (source instanceof Cell && countIn(target) === 0);
  if (!isCell && (source instanceof Struct || target instanceof Struct)) {
    return indices.every((one) => one === 1) && countIn(target) <= 1
      ? source
      : unsupported("An array of structs", "Use a cell array of them.");
  }
  const given = isCell && !(source instanceof Cell) ? new Cell(1, 1, [source]) : source;
  const { positions, rows, columns } = destination(target, indices, given);
  const [height, width] = sizeOf(target);
  const put = <T>(items: readonly T[], parts: readonly T[], filler: T): T[] => {
    const keeps = rows === height && columns === width;
    if (keeps) spend(items.length >> 3);
    else allow(rows, columns);
    const result = keeps ? items.slice() : new Array<T>(rows * columns).fill(filler);
    if (!keeps) items.forEach((item, k) => (result[(k % height) + rows * Math.floor(k / height)] = item));
    positions.forEach((position, k) => (result[position] = parts[parts.length === 1 ? 0 : k]));
    return result;
  };
  if (isCell && given instanceof Cell)
    return new Cell(rows, columns, put(target instanceof Cell ? target.items : [], given.items, EMPTY));
  const [a, b] = [matrixOf(target), matrixOf(source)];
  const imaginaryOf = ({ real, imaginary }: Matrix): readonly number[] => imaginary ?? real.map(() => 0);
  const imaginary = a.imaginary || b.imaginary ? put(imaginaryOf(a), imaginaryOf(b), 0) : null;
  return arrayOf(
    rows,
    columns,
    put(a.real, b.real, 0),
    imaginary,
    a.type === b.type || target === NOTHING || (height + width === 0 && b.type === "char") ? b.type : "double",
  );
}

/** `target(indices) = []` */
export function without(target: Value, indices: readonly Value[]): Value {
  const [rows, columns] = sizeOf(target);
  const rest = (index: Value, length: number): Value => {
    const gone = new Set(within(choiceOf(index, length), length, target).positions);
    const kept = elements(1, length, (k) => k + 1).filter((k) => !gone.has(k - 1));
    return arrayOf(1, kept.length, kept);
  };
  if (indices.length === 1) {
    const kept = rest(indices[0], rows * columns);
    return countIn(kept) === rows * columns ? target : select(target, [kept]);
  }
  if (indices.length !== 2 || !indices.includes(":"))
    unsupported("Deleting other than whole rows or columns", "Use a colon.");
  return select(target, indices[1] === ":" ? [rest(indices[0], rows), ":"] : [":", rest(indices[1], columns)]);
}
