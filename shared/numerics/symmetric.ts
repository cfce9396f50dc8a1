import { EigenvalueDecomposition, Matrix } from "ml-matrix";

export interface Spectrum {
  /** Ascending. */
  readonly values: readonly number[];
  /** One eigenvector a column. */
  readonly vectors: Matrix;
}

export function spectrum(matrix: Matrix): Spectrum {
  // The library's iteration would never end on NaN.
  if (!Number.isFinite(matrix.sum())) throw new RangeError("Eigenvalues need a finite matrix.");
  const symmetric = Matrix.add(matrix, matrix.transpose()).mul(0.5);
  const decomposition = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  return { values: decomposition.realEigenvalues, vectors: decomposition.eigenvectorMatrix };
}

export interface PseudoInverse {
  readonly inverse: Matrix;
  /** One row for each unit of rank, with root' root = inverse. */
  readonly root: Matrix;
  readonly rank: number;
}

/**
 * A generalized inverse of a positive semi-definite matrix. It is taken of the matrix scaled to a unit diagonal, so
 * the rank does not depend on units. Eigenvalues below `tolerance` times the largest count as zero.
 */
export function pseudoInverse(matrix: Matrix, tolerance = 1e-10): PseudoInverse {
  const size = matrix.rows;
  const scales = matrix.diag().map((value) => (value > 0 ? 1 / Math.sqrt(value) : 0));
  const { values, vectors } = spectrum(matrix.clone().mulRowVector(scales).mulColumnVector(scales));
  const rank = values.filter((value) => value > tolerance * values[size - 1]).length;
  const root = new Matrix(rank, size);
  for (let row = 0; row < rank; row++) {
    const which = size - 1 - row;
    for (let i = 0; i < size; i++) root.set(row, i, (vectors.get(i, which) * scales[i]) / Math.sqrt(values[which]));
  }
  return { inverse: root.transpose().mmul(root), root, rank };
}

/** The inverse of a positive definite matrix, or null if it is singular, indefinite or not finite. */
export function definiteInverse(matrix: Matrix, tolerance = 1e-13): Matrix | null {
  if (matrix.rows === 0) return matrix;
  if (!Number.isFinite(matrix.sum())) return null;
  const { inverse, rank } = pseudoInverse(matrix, tolerance);
  return rank === matrix.rows ? inverse : null;
}

/** bread * filling * bread' */
export function sandwich(bread: Matrix, filling: Matrix): Matrix {
  return bread.mmul(filling).mmul(bread.transpose());
}
