function swapRows(matrix: Float64Array, width: number, one: number, other: number, from: number): void {
  for (let column = from; column < width; column++) {
    const value = matrix[one * width + column];
    matrix[one * width + column] = matrix[other * width + column];
    matrix[other * width + column] = value;
  }
}

/**
 * Solves A X = B by elimination with row pivoting, passing over zeros, so that sparse systems are cheap. `system` is
 * [A B], row-major, with `size` rows and `width` columns; X replaces B. Returns the size of the smallest pivot. If that
 * is 0, A is singular or not finite and X is meaningless.
 */
export function eliminateInPlace(system: Float64Array, size: number, width: number): number {
  const filled = new Int32Array(width);
  let smallest = Infinity;
  for (let step = 0; step < size; step++) {
    let best = step;
    let largest = 0;
    for (let row = step; row < size; row++) {
      const magnitude = Math.abs(system[row * width + step]);
      if (magnitude > largest) {
        largest = magnitude;
        best = row;
      }
    }
    if (!(largest > 0 && largest < Infinity)) return 0;
    smallest = Math.min(smallest, largest);
    if (best !== step) swapRows(system, width, step, best, step);
    const top = step * width;
    const pivot = system[top + step];
    let count = 0;
    for (let column = step + 1; column < width; column++) {
      if (system[top + column] === 0) continue;
      system[top + column] /= pivot;
      filled[count++] = column;
    }
    for (let at = top + width; at < size * width; at += width) {
      const factor = system[at + step];
      if (factor !== 0) for (let k = 0; k < count; k++) system[at + filled[k]] -= factor * system[top + filled[k]];
    }
  }
  for (let step = size - 1; step > 0; step--) {
    const top = step * width;
    let count = 0;
    for (let column = size; column < width; column++) if (system[top + column] !== 0) filled[count++] = column;
    for (let at = 0; at < top; at += width) {
      const factor = system[at + step];
      if (factor !== 0) for (let k = 0; k < count; k++) system[at + filled[k]] -= factor * system[top + filled[k]];
    }
  }
  return smallest;
}
