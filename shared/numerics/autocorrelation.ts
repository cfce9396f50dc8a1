import { dot, laggedProduct } from "./vector";

/** r_1 .. r_lags, about zero. */
export function autocorrelationsOf(values: Float64Array, lags: number): Float64Array {
  const squares = dot(values, values);
  return new Float64Array(lags).map((_, i) => laggedProduct(values, values, i + 1) / squares);
}

export interface YuleWalker {
  /** 1, -φ_1 .. -φ_m */
  readonly polynomial: Float64Array;
  readonly partials: readonly number[];
  /** Of the innovations, as a share of that of the series. */
  readonly variance: number;
}

/** The autoregression with these autocorrelations, by the Durbin-Levinson recursion. */
export function yuleWalker(autocorrelations: Float64Array): YuleWalker {
  const polynomial = new Float64Array(autocorrelations.length + 1);
  const partials: number[] = [];
  let variance = (polynomial[0] = 1);
  for (let order = 1; order <= autocorrelations.length; order++) {
    let partial = 0;
    for (let i = 0; i < order; i++) partial += (polynomial[i] * autocorrelations[order - 1 - i]) / variance;
    reflect(polynomial, 0, order, partial);
    variance *= 1 - partial * partial;
    partials.push(partial);
  }
  return { polynomial, partials, variance };
}

/** One step of that recursion, in place: raises to `order` the polynomial that begins at `start`. */
export function reflect(values: Float64Array, start: number, order: number, partial: number): void {
  values[start + order] = 0;
  for (let low = start, high = start + order; low <= high; low++, high--) {
    const first = values[low];
    const last = values[high];
    values[low] = first - partial * last;
    values[high] = last - partial * first;
  }
}
