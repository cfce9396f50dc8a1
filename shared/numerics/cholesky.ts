/**
 * Overwrites the lower triangle of a symmetric row-major matrix with its Cholesky factor, without allocating.
 * Returns false if the matrix is not positive definite.
 */
export function choleskyInPlace(matrix: Float64Array, size: number): boolean {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let value = matrix[row * size + column];
      for (let k = 0; k < column; k++) value -= matrix[row * size + k] * matrix[column * size + k];
      if (column < row) matrix[row * size + column] = value / matrix[column * size + column];
      else if (value > 0 && value < Infinity) matrix[row * size + row] = Math.sqrt(value);
      else return false;
    }
  }
  return true;
}

/** Overwrites `vector` with the solution of L x = vector. */
export function forwardSolveInPlace(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let row = 0; row < size; row++) {
    let value = vector[row];
    for (let k = 0; k < row; k++) value -= factor[row * size + k] * vector[k];
    vector[row] = value / factor[row * size + row];
  }
}

/** Overwrites `vector` with the solution of L L' x = vector. */
export function choleskySolveInPlace(factor: Float64Array, size: number, vector: Float64Array): void {
  forwardSolveInPlace(factor, size, vector);
  for (let row = size - 1; row >= 0; row--) {
    let value = vector[row];
    for (let k = row + 1; k < size; k++) value -= factor[k * size + row] * vector[k];
    vector[row] = value / factor[row * size + row];
  }
}

/** log |L L'| */
export function choleskyLogDeterminant(factor: Float64Array, size: number): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += Math.log(factor[i * size + i]);
  return 2 * total;
}
