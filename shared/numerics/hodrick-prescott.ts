/**
 * The trend that minimises the squared gaps to `values` plus `smoothing` times its own squared second differences.
 * A NaN has no weight. At least two values must be given.
 *
 * It is solved as a banded least-squares problem by Givens rotations, since the normal equations lose most of their digits
 * at the smoothing used for daily data.
 */
export function hodrickPrescott(values: Float64Array, smoothing: number): Float64Array {
  const n = values.length;
  /** Row t of the triangle: its entries in the columns t, t + 1 and t + 2, and then its right-hand side. */
  const triangle = new Float64Array(4 * n);
  const absorb = (from: number, a: number, b: number, c: number, side: number): void => {
    for (let t = from; t < Math.min(n, from + 3); t++) {
      const [p, q, r, s] = triangle.subarray(4 * t, 4 * t + 4);
      const length = Math.hypot(p, a);
      const [cos, sin] = length > 0 ? [p / length, a / length] : [1, 0];
      triangle.set([length, cos * q + sin * b, cos * r + sin * c, cos * s + sin * side], 4 * t);
      [a, b, c, side] = [cos * b - sin * q, cos * c - sin * r, 0, cos * side - sin * s];
    }
  };
  const weight = Math.sqrt(smoothing);
  for (let t = 0; t < n; t++) {
    if (!Number.isNaN(values[t])) absorb(t, 1, 0, 0, values[t]);
    if (t + 2 < n) absorb(t, weight, -2 * weight, weight, 0);
  }
  const trend = new Float64Array(n + 2);
  for (let t = n - 1; t >= 0; t--) {
    const at = 4 * t;
    trend[t] = (triangle[at + 3] - triangle[at + 1] * trend[t + 1] - triangle[at + 2] * trend[t + 2]) / triangle[at];
  }
  return trend.subarray(0, n);
}
