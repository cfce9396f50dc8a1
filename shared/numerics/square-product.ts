/** The product of two row-major square matrices; with `transposed`, of the first and the transpose of the second. */
export function squareProduct(a: Float64Array, b: Float64Array, size: number, transposed = false): Float64Array {
  const product = new Float64Array(size * size);
  const [down, across] = transposed ? [1, size] : [size, 1];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let total = 0;
      for (let k = 0; k < size; k++) total += a[i * size + k] * b[k * down + j * across];
      product[i * size + j] = total;
    }
  }
  return product;
}
