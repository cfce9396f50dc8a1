import type { Contributions } from "../common/likelihood-model";
import type { ErrorLaw } from "./errors";

// The inner loops of the GARCH filter. Each is a function of its own, so that it is compiled early and only once.

/** Fills `squares` from `lead` on, and gives the mean of the first `count` of them. */
export function fillSquares(
  squares: Float64Array,
  lead: number,
  residuals: Float64Array,
  length: number,
  count: number,
): number {
  let total = 0;
  for (let t = 0; t < length; t++) {
    const square = residuals[t] * residuals[t];
    squares[lead + t] = square;
    if (t < count) total += square;
  }
  return total / count;
}

/** Sets `target[t]`, for t < length, to `source[t]` less the factor times `column[t]`. */
export function subtractColumn(
  target: Float64Array,
  source: Float64Array,
  factor: number,
  column: Float64Array,
  length: number,
): void {
  for (let t = 0; t < length; t++) target[t] = source[t] - factor * column[t];
}

/**
 * Adds to `length` rows of `target`, from `first`, a distributed lag of `source`. The lags are taken three at a time, as
 * a pass over the rows costs more than its arithmetic.
 */
export function distribute(
  target: Float64Array,
  source: Float64Array,
  weights: Float64Array,
  first: number,
  length: number,
): void {
  for (let lag = 0; lag < weights.length; lag += 3) {
    const near = weights[lag];
    const middle = lag + 1 < weights.length ? weights[lag + 1] : 0;
    const far = lag + 2 < weights.length ? weights[lag + 2] : 0;
    let second = source[Math.max(0, first - lag - 2)];
    let third = source[Math.max(0, first - lag - 3)];
    for (let t = first, end = first + length; t < end; t++) {
      const latest = source[t - lag - 1];
      target[t] += near * latest + middle * second + far * third;
      third = second;
      second = latest;
    }
  }
}

/** Passes `length` values through 1 / (1 - beta1 L - ...), from `first` in the direction `step`, and gives their sum. */
export function recur(values: Float64Array, beta: Float64Array, first: number, length: number, step: 1 | -1): number {
  const end = first + step * length;
  const nearest = beta.length > 0 ? beta[0] : 0;
  let total = 0;
  for (let t = first, last = values[first - step]; t !== end; t += step) {
    let value = values[t];
    for (let j = 1; j < beta.length; j++) value += beta[j] * values[t - step * (j + 1)];
    total += values[t] = last = value + nearest * last;
  }
  return total;
}

/** The sum over t < length of a[t] b[t + offset]. */
export function offsetDot(a: Float64Array, b: Float64Array, offset: number, length: number): number {
  let even = 0;
  let odd = 0;
  let t = 0;
  for (; t + 3 < length; t += 4) {
    const u = t + offset;
    even += a[t] * b[u] + a[t + 2] * b[u + 2];
    odd += a[t + 1] * b[u + 1] + a[t + 3] * b[u + 3];
  }
  for (; t < length; t++) even += a[t] * b[t + offset];
  return even + odd;
}

/** The sum of the logs of positive values, with one logarithm for a long run of them; NaN if one is not positive. */
export function sumOfLogs(values: Float64Array, length: number): number {
  let total = 0;
  let product = 1;
  for (let t = 0; t < length; t++) {
    product *= values[t];
    if (product > 1e-100 && product < 1e100) continue;
    total += Math.log(product);
    product = 1;
  }
  return total + Math.log(product);
}

/** The derivatives of each log density in its own variance and its own residual. */
export interface Pulls {
  readonly inVariance: Float64Array;
  readonly inResidual: Float64Array;
}

/** Fills the pulls of normal errors, and gives the sum of the squared standardized residuals and the logs of the variances. */
export function normalPulls(
  { inVariance, inResidual }: Pulls,
  residuals: Float64Array,
  variances: Float64Array,
  length: number,
): number {
  let misfit = 0;
  let product = 1;
  for (let t = 0; t < length; t++) {
    const precision = 1 / variances[t];
    const pull = residuals[t] * precision;
    misfit += pull * residuals[t];
    inResidual[t] = -pull;
    inVariance[t] = 0.5 * (pull * pull - precision);
    // As in sumOfLogs; here it costs nothing, as the loop waits for the division.
    product *= variances[t];
    if (product > 1e-100 && product < 1e100) continue;
    misfit += Math.log(product);
    product = 1;
  }
  return misfit + Math.log(product);
}

/** Fills the pulls of Student's t errors, and `kernels` with 1 + z^2 / (nu - 2). */
export function studentPulls(
  { inVariance, inResidual, kernels }: Pulls & { readonly kernels: Float64Array },
  residuals: Float64Array,
  variances: Float64Array,
  length: number,
  degrees: number,
): void {
  for (let t = 0, scale = 1 / (degrees - 2); t < length; t++) {
    const precision = 1 / variances[t];
    const ratio = residuals[t] * precision * scale;
    kernels[t] = 1 + ratio * residuals[t];
    inResidual[t] = (-(degrees + 1) * ratio) / kernels[t];
    inVariance[t] = -0.5 * precision * (1 + inResidual[t] * residuals[t]);
  }
}

/** Fills the pulls of skewed errors, and gives each log density with its derivatives in nu and the skew. */
export function skewedPulls(
  { inVariance, inResidual }: Pulls,
  residuals: Float64Array,
  variances: Float64Array,
  length: number,
  law: ErrorLaw,
): Contributions {
  const [logDensities, inDegrees, inSkew] = [0, 1, 2].map(() => new Float64Array(length));
  const { slopes } = law;
  for (let t = 0; t < length; t++) {
    const precision = 1 / Math.sqrt(variances[t]);
    const z = residuals[t] * precision;
    logDensities[t] = law.logDensity(z) + Math.log(precision);
    inResidual[t] = slopes[0] * precision;
    inVariance[t] = -0.5 * precision * precision * (1 + slopes[0] * z);
    inDegrees[t] = slopes[1];
    inSkew[t] = slopes[2];
  }
  return { logDensities, scores: [inDegrees, inSkew] };
}

/**
 * Carries the effects of the variances back through the lagged squares that `weights` multiply, in one pass for every
 * three lags. `gradient` gets, from `at`, the sample's part of the derivative in each weight, and each residual's pull
 * gains what it does through its square. `counted` is the residuals, or their negative parts.
 */
export function pullThroughSquares(
  { inVariance, inResidual }: Pulls,
  counted: Float64Array,
  weights: Float64Array,
  length: number,
  gradient: Float64Array,
  at: number,
): void {
  for (let lag = 0; lag < weights.length; lag += 3) {
    const near = 2 * weights[lag];
    const middle = lag + 1 < weights.length ? 2 * weights[lag + 1] : 0;
    const far = lag + 2 < weights.length ? 2 * weights[lag + 2] : 0;
    let inNear = 0;
    let inMiddle = 0;
    let inFar = 0;
    for (let t = length - lag - 2, second = 0, third = 0; t >= 0; t--) {
      const first = inVariance[t + lag + 1];
      const residual = counted[t];
      const square = residual * residual;
      inResidual[t] += residual * (near * first + middle * second + far * third);
      inNear += square * first;
      inMiddle += square * second;
      inFar += square * third;
      third = second;
      second = first;
    }
    gradient[at + lag] = inNear;
    if (lag + 1 < weights.length) gradient[at + lag + 1] = inMiddle;
    if (lag + 2 < weights.length) gradient[at + lag + 2] = inFar;
  }
}
