import { choleskyInPlace } from "../../../numerics/cholesky";
import { realSchur, schurBlocks } from "../../../numerics/real-schur";
import { sum } from "../../../numerics/vector";
import { allow, fail, spend, unsupported } from "../failure";
import type { Frame } from "../run/frame";
import { inverse, product, squareOf, transposed } from "../values/algebra";
import { over, times, type Complex } from "../values/complex";
import { BINARY, complexArray, simplest } from "../values/operators";
import {
  arrayOf,
  columnOf,
  elements,
  matrixOf,
  numberOf,
  realMatrixOf,
  sizeOf,
  type Matrix,
  type Value,
} from "../values/value";
import { builtIn, type Library } from "./define";

function eigenvalues(entries: readonly number[], size: number): Complex[] {
  spend(4 * size ** 3);
  const schur = realSchur(Float64Array.from(entries), size) ?? fail("Roots and eigenvalues need finite numbers.");
  return schurBlocks(schur).flatMap(({ order, real, imaginary }): Complex[] =>
    order === 1
      ? [[real, 0]]
      : [
          [real, imaginary],
          [real, -imaginary],
        ],
  );
}

/** Largest first. MATLAB promises no order, and this is its order only for a quadratic, so the run is told of any other. */
function listed(values: Complex[], isSure: boolean, { machine }: Frame): Value {
  values.sort((a, b) => Math.hypot(...b) - Math.hypot(...a) || b[0] - a[0] || b[1] - a[1]);
  if (!isSure && values.length > 1) {
    machine.unorderedRoots ??= machine.place;
    if (machine.shiftsRoots) values.push(...values.splice(0, 1));
  }
  return complexArray(values.length, 1, (k) => values[k]);
}

/** A step of Newton's method, which mends what the unbalanced companion matrix loses. It is not taken far. */
function polished(coefficients: readonly number[], root: Complex): Complex {
  let [value, slope]: Complex[] = [
    [0, 0],
    [0, 0],
  ];
  for (const coefficient of coefficients) {
    const [grown, raised] = [times(slope, root), times(value, root)];
    [slope, value] = [
      [grown[0] + value[0], grown[1] + value[1]],
      [raised[0] + coefficient, raised[1]],
    ];
  }
  const step = over(value, slope);
  return Math.hypot(...step) < 1e-9 * Math.hypot(...root) ? [root[0] - step[0], root[1] - step[1]] : root;
}

function roots([polynomial]: readonly Value[], _: number, frame: Frame): Value {
  const { real } = realMatrixOf(polynomial);
  if (!real.every(Number.isFinite)) fail("Roots and eigenvalues need finite numbers.");
  const [first, last] = [real.findIndex(Boolean), real.findLastIndex(Boolean)];
  const [kept, size] = [real.slice(first, last + 1), last - first];
  // In units of the roots' typical size, the companion matrix is near enough to balanced.
  const unit = size > 0 ? Math.abs(kept[size] / kept[0]) ** (1 / size) : 1;
  const companion = elements(size, size, (k) =>
    k < size ? -kept[k + 1] / kept[0] / unit ** (k + 1) : Number(k % (size + 1) === size),
  );
  const found = size > 0 ? eigenvalues(companion, size).map((root) => polished(kept, times(root, [unit, 0]))) : [];
  const zeros = elements(1, first < 0 ? 0 : real.length - 1 - last, (): Complex => [0, 0]);
  return listed([...found, ...zeros], size <= 2, frame);
}

function eig([value]: readonly Value[], _: number, frame: Frame): Value {
  const matrix = squareOf(realMatrixOf(value));
  const found = eigenvalues(matrix.real, matrix.rows);
  if (transposed(matrix).real.some((entry, k) => entry !== matrix.real[k])) return listed(found, false, frame);
  return columnOf(found.map(([real]) => real).sort((a, b) => a - b));
}

function determinant({ rows: size, real }: Matrix): number {
  spend(size ** 3);
  const rows = elements(size, 1, (i) => real.slice(i * size, (i + 1) * size));
  let result = 1;
  for (let k = 0; k < size && result !== 0; k++) {
    const best = rows.reduce((at, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[at][k]) ? i : at), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    result *= (best === k ? 1 : -1) * rows[k][k];
    for (const row of rows.slice(k + 1))
      for (let j = size - 1; j >= k; j--) row[j] -= (row[k] / rows[k][k]) * rows[k][j];
  }
  return result;
}

function chol([value, side = "upper"]: readonly Value[]): Value {
  const matrix = squareOf(realMatrixOf(value));
  const [size, isLower] = [matrix.rows, side === "lower"];
  spend(size ** 3 / 8);
  const factor = Float64Array.from((isLower ? transposed(matrix) : matrix).real);
  if (!choleskyInPlace(factor, size)) fail("chol needs a positive definite matrix.");
  const upper = arrayOf(
    size,
    size,
    elements(size, size, (k) => (k % size <= k / size ? factor[k] : 0)),
  );
  return isLower ? simplest(transposed(matrixOf(upper))) : upper;
}

function norm([value, kind = 2]: readonly Value[]): number {
  const { rows, columns, real, imaginary, type } = matrixOf(value);
  if (type !== "double") fail("norm needs numbers, not text or logical values.");
  const sizes = elements(rows, columns, (k) => Math.hypot(real[k], imaginary?.[k] ?? 0));
  const order = kind === "fro" ? 2 : kind === "inf" || kind === "Inf" ? Infinity : numberOf(kind);
  const largest = (all: readonly number[]): number => all.reduce((a, b) => Math.max(a, b), 0);
  if (order < 1) unsupported("A norm of order under 1");
  if (kind === "fro" || rows <= 1 || columns <= 1)
    return order === Infinity ? largest(sizes) : sum(sizes.map((size) => size ** order)) ** (1 / order);
  if (order === 1) return largest(elements(1, columns, (j) => sum(sizes.slice(j * rows, (j + 1) * rows))));
  if (order === Infinity)
    return largest(elements(rows, 1, (i) => sum(elements(1, columns, (j) => sizes[i + j * rows]))));
  if (order !== 2) unsupported("This norm of a matrix");
  const matrix = realMatrixOf(value);
  return Math.sqrt(largest(eigenvalues(product(transposed(matrix), matrix).real, columns).map(([square]) => square)));
}

export const LINEAR_ALGEBRA: Library = {
  inv: builtIn(1, 1, ([value]) => (typeof value === "number" ? 1 / value : simplest(inverse(matrixOf(value))))),
  det: builtIn(1, 1, ([value]) => determinant(squareOf(realMatrixOf(value)))),
  trace: builtIn(1, 1, ([value]) => {
    const { rows, real } = squareOf(realMatrixOf(value));
    return sum(elements(rows, 1, (k) => real[k * (rows + 1)]));
  }),
  chol: builtIn(1, 2, chol),
  norm: builtIn(1, 2, norm),
  rcond: builtIn(1, 1, ([value]) => 1 / (norm([value, 1]) * norm([inverse(matrixOf(value)), 1])) || 0),
  eig: builtIn(1, 1, eig),
  roots: builtIn(1, 1, roots),
  polyval: builtIn(2, 2, ([polynomial, x]) => {
    const zeros = arrayOf(...sizeOf(x), new Array<number>(allow(...sizeOf(x))).fill(0));
    return realMatrixOf(polynomial).real.reduce(
      (total, coefficient) => BINARY["+"](BINARY[".*"](total, x), coefficient),
      zeros,
    );
  }),
};
