export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The mean squared deviation from the mean: its divisor is the length. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return total / values.length;
}

export function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] - centre;
  return result;
}

/** target += factor * source */
export function addScaled(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** The sum over t of a[t] b[t - lag]. */
export function laggedProduct(a: Float64Array, b: Float64Array, lag: number): number {
  let total = 0;
  for (let t = lag; t < a.length; t++) total += a[t] * b[t - lag];
  return total;
}

/** Whether the values differ by no more than rounding error. */
export function isConstant(values: ArrayLike<number>): boolean {
  const tolerance = 1e-13 * Math.abs(values[0]);
  for (let i = 1; i < values.length; i++) if (Math.abs(values[i] - values[0]) > tolerance) return false;
  return true;
}

/** The position of the first smallest value, passing over NaN; -1 if there is none. */
export function positionOfLeast(values: ArrayLike<number>): number {
  let best = -1;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i]) && (best < 0 || values[i] < values[best])) best = i;
  }
  return best;
}

/** The quantile of ascending values, interpolated as R's default (type 7). */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = (sorted.length - 1) * probability;
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** The whole numbers from `first` up to but not including `end`. */
export function range(first: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i);
}

/** The median, and half the interquartile range, which is near the scale of any stable law with a mean. */
export function centreAndSpread(series: Float64Array): [number, number] {
  const sorted = series.toSorted();
  const width = (tail: number): number => quantileOfSorted(sorted, 1 - tail) - quantileOfSorted(sorted, tail);
  return [quantileOfSorted(sorted, 0.5), (width(0.25) || width(0)) / 1.93];
}

export function simpleReturns(
  prices: Float64Array,
  into: Float64Array = new Float64Array(prices.length - 1),
): Float64Array {
  for (let t = 0; t < into.length; t++) into[t] = prices[t + 1] / prices[t] - 1;
  return into;
}
