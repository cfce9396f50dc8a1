import { fail, unsupported } from "../failure";
import { leftDivide, matrixPower, product, transposed, transposedItems } from "./algebra";
import { hasRealPower, over, power, realPower, times, type Complex } from "./complex";
import {
  arrayOf,
  Cell,
  countIn,
  elements,
  isTrue,
  Matrix,
  matrixOf,
  numberOf,
  realMatrixOf,
  sizeText,
  type ElementType,
  type Value,
} from "./value";

export type Binary = (left: Value, right: Value) => Value;

export const simplest = ({ rows, columns, real, imaginary, type }: Matrix): Value =>
  arrayOf(rows, columns, real, imaginary, type);

export const complexAt = ({ real, imaginary }: Matrix, k: number): Complex => [real[k], imaginary?.[k] ?? 0];

export function complexArray(rows: number, columns: number, at: (k: number) => Complex, type?: ElementType): Value {
  const pairs = elements(rows, columns, at);
  return arrayOf(
    rows,
    columns,
    pairs.map(([part]) => part),
    pairs.map(([, part]) => part),
    type,
  );
}

/** For each element of a result of that size, the position of its operand, which is repeated along a single row or column. */
function spread({ rows, columns }: Matrix, height: number, width: number): (k: number) => number {
  if (rows === height && columns === width) return (k) => k;
  return rows === 1 && columns === 1 ? () => 0 : rows === 1 ? (k) => Math.floor(k / height) : (k) => k % height;
}

interface Elementwise {
  readonly real: (a: number, b: number) => number;
  readonly complex?: (a: Complex, b: Complex) => Complex;
  /** Whether real operands give a real result, if they do not always. */
  readonly staysReal?: (a: number, b: number) => boolean;
  readonly type?: ElementType;
}

const isPlain = (value: Value): value is number | boolean => typeof value === "number" || typeof value === "boolean";

export function elementwise({ real, complex, staysReal, type }: Elementwise): Binary {
  return (left, right) => {
    if (isPlain(left) && isPlain(right) && (!staysReal || staysReal(+left, +right))) {
      const result = real(+left, +right);
      return type === "logical" ? result !== 0 : result;
    }
    const [a, b] = complex ? [matrixOf(left), matrixOf(right)] : [realMatrixOf(left), realMatrixOf(right)];
    const [rows, columns] = [a.rows === 1 ? b.rows : a.rows, a.columns === 1 ? b.columns : a.columns];
    if ((b.rows !== 1 && b.rows !== rows) || (b.columns !== 1 && b.columns !== columns))
      fail(`The sizes ${sizeText(left)} and ${sizeText(right)} do not agree.`);
    const [i, j] = [spread(a, rows, columns), spread(b, rows, columns)];
    if (!a.imaginary && !b.imaginary) {
      const result = elements(rows, columns, (k) => real(a.real[i(k)], b.real[j(k)]));
      if (!staysReal || result.every((_, k) => staysReal(a.real[i(k)], b.real[j(k)])))
        return arrayOf(rows, columns, result, null, type);
    }
    return complexArray(rows, columns, (k) => complex?.(complexAt(a, i(k)), complexAt(b, j(k))) ?? [NaN, 0], type);
  };
}

/** MATLAB orders complex numbers by their real parts. */
const comparison = (holds: (a: number, b: number) => boolean): Binary =>
  elementwise({
    real: (a, b) => Number(holds(a, b)),
    complex: ([a], [b]) => [Number(holds(a, b)), 0],
    type: "logical",
  });

const equality = (wanted: boolean): Binary =>
  elementwise({
    real: (a, b) => Number((a === b) === wanted),
    complex: (a, b) => [Number((a[0] === b[0] && a[1] === b[1]) === wanted), 0],
    type: "logical",
  });

const connective = (holds: (a: boolean, b: boolean) => boolean): Binary =>
  elementwise({ real: (a, b) => Number(holds(isTrue(a), isTrue(b))), type: "logical" });

const multiply = elementwise({ real: (a, b) => a * b, complex: times });
const divide = elementwise({ real: (a, b) => a / b, complex: over });
const raise = elementwise({ real: realPower, complex: power, staysReal: hasRealPower });
const isScalar = (value: Value): boolean => countIn(value) === 1;

export const BINARY = {
  "+": elementwise({ real: (a, b) => a + b, complex: ([a, b], [c, d]) => [a + c, b + d] }),
  "-": elementwise({ real: (a, b) => a - b, complex: ([a, b], [c, d]) => [a - c, b - d] }),
  ".*": multiply,
  "./": divide,
  ".\\": (a, b) => divide(b, a),
  ".^": raise,
  "*": (a, b) => (isScalar(a) || isScalar(b) ? multiply(a, b) : simplest(product(matrixOf(a), matrixOf(b)))),
  "/": (a, b) =>
    isScalar(b) ? divide(a, b) : simplest(transposed(leftDivide(transposed(matrixOf(b)), transposed(matrixOf(a))))),
  "\\": (a, b) => (isScalar(a) ? divide(b, a) : simplest(leftDivide(matrixOf(a), matrixOf(b)))),
  "^": (a, b) => {
    if (!isScalar(b)) unsupported("A matrix as an exponent", "Write .^ for powers of the elements.");
    return isScalar(a) ? raise(a, b) : simplest(matrixPower(matrixOf(a), numberOf(b)));
  },
  "==": equality(true),
  "~=": equality(false),
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  ">": comparison((a, b) => a > b),
  ">=": comparison((a, b) => a >= b),
  "&": connective((a, b) => a && b),
  "|": connective((a, b) => a || b),
} satisfies Record<string, Binary>;

function transpose(value: Value, sign: number): Value {
  if (value instanceof Cell)
    return new Cell(value.columns, value.rows, transposedItems(value.rows, value.columns, value.items));
  const { rows, columns, real, imaginary, type } = transposed(matrixOf(value));
  return arrayOf(
    rows,
    columns,
    real,
    imaginary?.map((part) => sign * part),
    type,
  );
}

const negate = elementwise({ real: (a) => -a, complex: ([a, b]) => [-a, -b] });
const negation = connective((a) => !a);

export const UNARY = {
  "-": (value) => negate(value, 0),
  "+": (value) => BINARY["-"](value, 0),
  "~": (value) => (typeof value === "boolean" ? !value : negation(value, 0)),
  "'": (value) => transpose(value, -1),
  ".'": (value) => transpose(value, 1),
} satisfies Record<string, (value: Value) => Value>;

/** How many numbers `from:step:to` has, allowing for rounding error in the last. */
export function rangeLength(from: number, step: number, to: number): number {
  if (Number.isNaN(from + step + to) && !(from > to)) fail("A range has NaN in it. Look for a missing value.");
  const slack = 2 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  return step === 0 || (to - from) * step < 0 ? 0 : Math.floor((to - from) / step + slack / Math.abs(step)) + 1;
}

export function rangeOf(from: number, step: number, to: number): Value {
  const count = rangeLength(from, step, to);
  return arrayOf(
    1,
    count,
    elements(1, count, (k) => (step > 0 ? Math.min : Math.max)(from + k * step, to)),
  );
}
