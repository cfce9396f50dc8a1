import { choleskyInPlace } from "../../../numerics/cholesky";
import { dot } from "../../../numerics/vector";
import { within, type Rows } from "../design";

/** The lower triangle of the cross-products of some columns over some rows, row-major. */
export interface CrossProducts {
  readonly rows: Rows;
  readonly sums: Float64Array;
}

/** The cross-products over `rows`, by adding and removing rows if those of an earlier window are at hand. */
export function crossProducts(columns: readonly Float64Array[], rows: Rows, earlier?: CrossProducts): CrossProducts {
  const size = columns.length;
  const sums = earlier?.sums.slice() ?? new Float64Array(size * size);
  const add = (first: number, end: number, sign: number): void =>
    within(columns, { first, end }).forEach((a, i, all) => {
      for (let j = 0; j <= i; j++) sums[i * size + j] += sign * dot(a, all[j]);
    });
  add(earlier?.rows.end ?? rows.first, rows.end, 1);
  if (earlier && earlier.rows.first < rows.first) add(earlier.rows.first, rows.first, -1);
  return { rows, sums };
}

/**
 * Regresses the last column on the others. Null if a column adds a sum of squares below `least` to the earlier ones,
 * when the normal equations would lose too many digits.
 */
export function solveProducts(
  { sums }: CrossProducts,
  least: number,
): { coefficients: number[]; squares: number } | null {
  const size = Math.sqrt(sums.length);
  const factor = sums.slice();
  if (!choleskyInPlace(factor, size)) return null;
  for (let i = 0; i < size; i++) if (factor[i * size + i] ** 2 < least) return null;
  const last = size - 1;
  const coefficients = Array.from(factor.subarray(last * size, last * size + last));
  for (let i = last - 1; i >= 0; i--) {
    for (let j = i + 1; j < last; j++) coefficients[i] -= factor[j * size + i] * coefficients[j];
    coefficients[i] /= factor[i * size + i];
  }
  return { coefficients, squares: factor[last * size + last] ** 2 };
}
