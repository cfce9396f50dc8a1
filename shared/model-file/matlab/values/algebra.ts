import { eliminateInPlace } from "../../../numerics/gaussian-elimination";
import { coefficientsOf, orthonormalBasis } from "../../../numerics/least-squares";
import { dot } from "../../../numerics/vector";
import { allow, fail, spend, unsupported } from "../failure";
import { elements, Matrix, sizeText } from "./value";

export const identity = (rows: number, columns = rows): Matrix =>
  new Matrix(
    rows,
    columns,
    elements(rows, columns, (k) => Number(k % rows === Math.floor(k / rows))),
  );

export const transposedItems = <T>(rows: number, columns: number, items: readonly T[]): readonly T[] =>
  rows === 1 || columns === 1
    ? items
    : elements(rows, columns, (k) => items[Math.floor(k / columns) + (k % columns) * rows]);

export function transposed({ rows, columns, real, imaginary, type }: Matrix): Matrix {
  const turned = imaginary && transposedItems(rows, columns, imaginary);
  return new Matrix(columns, rows, transposedItems(rows, columns, real), turned, type);
}

export function product(left: Matrix, right: Matrix): Matrix {
  const [{ rows, columns: inner }, { columns }] = [left, right];
  if (inner !== right.rows) fail(`A ${sizeText(left)} matrix cannot multiply a ${sizeText(right)} one.`);
  const multiply = (a: readonly number[] | null, b: readonly number[] | null): number[] => {
    const result = new Array<number>(allow(rows, columns)).fill(0);
    if (!a || !b) return result;
    spend((rows * inner * columns) / 8);
    for (let j = 0; j < columns; j++) {
      for (let k = 0; k < inner; k++) {
        const factor = b[k + j * inner];
        for (let i = 0; i < rows; i++) result[i + j * rows] += a[i + k * rows] * factor;
      }
    }
    return result;
  };
  const real = multiply(left.real, right.real);
  if (!left.imaginary && !right.imaginary) return new Matrix(rows, columns, real);
  const [both, cross] = [multiply(left.imaginary, right.imaginary), multiply(left.imaginary, right.real)];
  const imaginary = multiply(left.real, right.imaginary).map((part, k) => part + cross[k]);
  return new Matrix(
    rows,
    columns,
    real.map((part, k) => part - both[k]),
    imaginary,
  );
}

/** X with A X = B, or the least-squares X if A is tall. Null if the columns of A depend on one another. */
export function solutionOf(a: Matrix, b: Matrix): Matrix | null {
  const [{ rows, columns: size }, { columns }] = [a, b];
  if (rows !== b.rows) fail(`A ${sizeText(a)} matrix cannot divide a ${sizeText(b)} one.`);
  if (a.imaginary || b.imaginary)
    fail("A linear system has complex numbers. Look for a root or logarithm of a negative value.");
  spend((rows * size * (size + columns)) / 8);
  if (rows < size) return null;
  if (rows > size) {
    const column = ({ real }: Matrix, j: number): Float64Array =>
      Float64Array.from(real.slice(j * rows, (j + 1) * rows));
    const basis = orthonormalBasis(
      elements(1, size, (j) => column(a, j)),
      1e-13,
    );
    if (basis.vectors.length < size) return null;
    const fits = elements(1, columns, (j) =>
      coefficientsOf(
        basis,
        basis.vectors.map((unit) => dot(unit, column(b, j))),
      ),
    );
    return new Matrix(
      size,
      columns,
      elements(size, columns, (k) => fits[Math.floor(k / size)][k % size]),
    );
  }
  const width = size + columns;
  const system = new Float64Array(size * width);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < width; j++)
      system[i * width + j] = j < size ? a.real[i + j * size] : b.real[i + (j - size) * size];
  }
  if (eliminateInPlace(system, size, width) === 0) return null;
  return new Matrix(
    size,
    columns,
    elements(size, columns, (k) => system[(k % size) * width + size + Math.floor(k / size)]),
  );
}

export function leftDivide(a: Matrix, b: Matrix): Matrix {
  const solution = solutionOf(a, b);
  if (solution) return solution;
  if (a.rows !== a.columns) unsupported("Dividing by a matrix without full column rank");
  // MATLAB warns, and goes on with numbers that are not finite.
  return new Matrix(
    b.rows,
    b.columns,
    elements(b.rows, b.columns, () => NaN),
  );
}

export function squareOf(matrix: Matrix): Matrix {
  return matrix.rows === matrix.columns
    ? matrix
    : fail(`A square matrix is needed here, not a ${sizeText(matrix)} one.`);
}

export const inverse = (matrix: Matrix): Matrix => leftDivide(squareOf(matrix), identity(matrix.rows));

export function matrixPower(matrix: Matrix, exponent: number): Matrix {
  if (!Number.isInteger(exponent)) unsupported("A power of a matrix that is not a whole number");
  let result = identity(squareOf(matrix).rows);
  let square = exponent < 0 ? inverse(matrix) : matrix;
  for (let rest = Math.abs(exponent); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = product(result, square);
    if (rest > 1) square = product(square, square);
  }
  return result;
}
