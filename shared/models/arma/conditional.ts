import { choleskyInPlace, choleskySolveInPlace } from "../../numerics/cholesky";
import { toPartials } from "./partial-autocorrelation";
import type { ArmaCoefficients } from "./shape";

const MOST_STEPS = 30;
/** A descent ends when a step lowers the sum of squares by less than this share. */
const SMALLEST_GAIN = 1e-5;

/** Passes `values`, from `first` on, through 1 / (1 + ma1 L + ...), in place. The MA coefficients begin at `at`. */
function throughMa(values: Float64Array, lags: Float64Array, at: number, first: number): void {
  for (let t = first; t < values.length; t++) {
    let value = values[t];
    for (let j = at; j < lags.length; j++) value -= lags[j] * values[t - 1 - j + at];
    values[t] = value;
  }
}

function shiftedDot(a: Float64Array, lagA: number, b: Float64Array, lagB: number, first: number): number {
  let total = 0;
  for (let t = first; t < a.length; t++) total += a[t - lagA] * b[t - lagB];
  return total;
}

/**
 * The sum of squared errors of an ARMA model, given its first p values and no errors before them. It costs a small part
 * of the exact likelihood and has its minima near that one's interior peaks, so it serves to sort the starts.
 */
export class ConditionalSquares {
  /** Each has q zeros before the sample. */
  private readonly series: Float64Array;
  private readonly errors: Float64Array;
  private readonly slopes: Float64Array[];
  private readonly first: number;

  constructor(
    series: Float64Array,
    private readonly p: number,
    private readonly q: number,
  ) {
    const padded = (): Float64Array => new Float64Array(q + series.length);
    [this.series, this.errors] = [padded(), padded()];
    this.series.set(series, q);
    this.slopes = Array.from({ length: p + 1 }, padded);
    this.first = p + q;
  }

  /** Infinite unless the MA part is invertible. */
  private squaresAt(lags: Float64Array): number {
    const { series, errors, first, p } = this;
    if (!toPartials(lags.subarray(p).map((coefficient) => -coefficient))) return Infinity;
    for (let t = first; t < series.length; t++) {
      let value = series[t];
      for (let i = 0; i < p; i++) value -= lags[i] * series[t - 1 - i];
      errors[t] = value;
    }
    throughMa(errors, lags, p, first);
    return shiftedDot(errors, 0, errors, 0, first);
  }

  /** The normal equations of a Gauss-Newton step from the point that was last evaluated. */
  private linearize(lags: Float64Array, products: Float64Array, pull: Float64Array): void {
    const { series, errors, slopes, first, p } = this;
    for (let i = 0; i <= p; i++) {
      slopes[i].set(i < p ? series.subarray(first - 1 - i, -1 - i) : errors.subarray(first), first);
      throughMa(slopes[i], lags, p, first);
    }
    for (let i = 0, size = lags.length; i < size; i++) {
      const [own, lag] = [slopes[Math.min(i, p)], Math.max(0, i - p + 1)];
      pull[i] = shiftedDot(own, lag, errors, 0, first);
      for (let j = 0; j <= i; j++)
        products[i * size + j] = shiftedDot(own, lag, slopes[Math.min(j, p)], Math.max(0, j - p + 1), first);
    }
  }

  /** Damped Gauss-Newton steps to the nearest minimum. */
  descend({ ar, ma }: ArmaCoefficients): ArmaCoefficients & { readonly squares: number } {
    const size = this.p + this.q;
    const lags = Float64Array.of(...ar, ...ma);
    const [pull, trial] = [new Float64Array(size), new Float64Array(size)];
    const [products, factor] = [new Float64Array(size * size), new Float64Array(size * size)];
    let squares = this.squaresAt(lags);
    for (let step = 0, damping = 1e-3, gain = 1; step < MOST_STEPS && gain > SMALLEST_GAIN; step++) {
      this.linearize(lags, products, pull);
      for (gain = 0; damping < 1e4 && gain === 0; damping *= gain > 0 ? 0.2 : 8) {
        factor.set(products);
        for (let i = 0; i < size; i++) factor[i * size + i] *= 1 + damping;
        if (!choleskyInPlace(factor, size)) continue;
        trial.set(pull);
        choleskySolveInPlace(factor, size, trial);
        for (let i = 0; i < size; i++) trial[i] += lags[i];
        const lower = this.squaresAt(trial);
        if (!(lower < squares)) continue;
        [gain, squares] = [1 - lower / squares, lower];
        lags.set(trial);
      }
    }
    return { ar: Array.from(lags.subarray(0, this.p)), ma: Array.from(lags.subarray(this.p)), squares };
  }
}
