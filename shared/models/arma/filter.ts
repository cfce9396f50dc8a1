import type { Regressors } from "../common/likelihood-model";
import { subtractMean } from "../common/linear-mean";
import { autocovariances, type Autocovariances } from "./autocovariance";

/** The gain changes by the square of the remainder, so below this it is constant to rounding error. */
const SETTLED = 1e-8;

/** Moves a block of consecutive predictions on by one period: the last follows from the AR recursion. */
function shift(values: Float64Array, at: number, size: number, ar: readonly number[], extra = 0): void {
  let last = extra;
  for (let i = 0; i < ar.length; i++) last += ar[i] * values[at + size - 1 - i];
  for (let i = 1; i < size; i++) values[at + i - 1] = values[at + i];
  values[at + size - 1] = last;
}

/** Subtracts from `target[t]`, for t in [from, end), the coefficients times the earlier values of `source`. */
function subtractLags(
  target: Float64Array,
  source: Float64Array,
  coefficients: readonly number[],
  from: number,
  end: number,
): void {
  const count = coefficients.length;
  if (count === 1) for (let t = from, only = coefficients[0]; t < end; t++) target[t] -= only * source[t - 1];
  if (count <= 1) return;
  for (let t = from; t < end; t++) {
    let value = target[t];
    for (let i = count - 1; i >= 0; i--) value -= coefficients[i] * source[t - 1 - i];
    target[t] = value;
  }
}

/**
 * The exact one-step prediction errors of a regression with stationary ARMA errors, and their derivatives. It runs the
 * fast Kalman recursions of Morf, Sidhu and Kailath until the gain settles, and the plain ARMA recursion from there.
 * Buffers may be longer than the series.
 */
export class ArmaFilter {
  /** The series less its mean. */
  deviations = new Float64Array(0);
  errors = new Float64Array(0);
  /** The variance of each error over that of the innovations, up to `transient`; from there on it is one. */
  variances = new Float64Array(0);
  transient = 0;
  /** One series for each mean, AR and MA coefficient. */
  errorSlopes: Float64Array[] = [];
  varianceSlopes: Float64Array[] = [];

  constructor(
    readonly arOrder: number,
    readonly maOrder: number,
  ) {}

  /** False if the AR part is not stationary. `onGain` sees the covariances of each transient error with the next rows. */
  run(
    parameters: ArrayLike<number>,
    series: Float64Array,
    columns: Regressors,
    slopes: boolean,
    onGain?: (t: number, covariances: Float64Array) => void,
  ): boolean {
    const { length } = series;
    const ar = Array.from({ length: this.arOrder }, (_, i) => parameters[columns.length + i]);
    const ma = Array.from({ length: this.maOrder }, (_, i) => parameters[columns.length + ar.length + i]);
    const start = autocovariances(ar, ma, slopes);
    if (!start) return false;
    const count = slopes ? columns.length + ar.length + ma.length : 0;
    this.reserve(length, count);
    subtractMean(this.deviations.subarray(0, length), series, columns, parameters);
    this.transient = this.runTransient(ar, start, slopes ? columns : [], length, onGain);
    if (this.transient < 0) return false;

    const { deviations, errors, transient } = this;
    errors.set(deviations.subarray(transient, length), transient);
    subtractLags(errors, deviations, ar, transient, length);
    subtractLags(errors, errors, ma, transient, length);
    for (let j = 0; j < count; j++) {
      const slope = this.errorSlopes[j];
      const own = j - columns.length;
      if (own < 0) {
        const negated = ar.map((coefficient) => -coefficient);
        for (let t = transient, column = columns[j]; t < length; t++) slope[t] = -column[t];
        subtractLags(slope, columns[j], negated, transient, length);
      } else {
        const [source, lag] = own < ar.length ? [deviations, own + 1] : [errors, own - ar.length + 1];
        for (let t = transient; t < length; t++) slope[t] = -source[t - lag];
      }
      subtractLags(slope, slope, ma, transient, length);
    }
    return true;
  }

  private reserve(length: number, count: number): void {
    if (length > this.errors.length) {
      const room = length + (length >> 3);
      [this.deviations, this.errors, this.variances] = [0, 1, 2].map(() => new Float64Array(room));
      [this.errorSlopes, this.varianceSlopes] = [[], []];
    }
    while (this.errorSlopes.length < count) {
      this.errorSlopes.push(new Float64Array(this.errors.length));
      this.varianceSlopes.push(new Float64Array(this.errors.length));
    }
  }

  /** Gives the first row at which the plain recursion is exact, or -1 if rounding has made a variance negative. */
  private runTransient(
    ar: readonly number[],
    start: Autocovariances,
    columns: Regressors,
    length: number,
    onGain?: (t: number, covariances: Float64Array) => void,
  ): number {
    const size = start.values.length - 1;
    if (size === 0) return 0;
    const means = columns.length;
    const count = means + start.slopes.length;
    // Block 0 of each array is the quantity itself, and block j + 1 its derivative in parameter j.
    const [state, gain] = [0, 1].map(() => new Float64Array((count + 1) * size));
    const variance = new Float64Array(count + 1);
    [start.values, ...start.slopes].forEach((values, i) => {
      const block = i === 0 ? 0 : means + i;
      variance[block] = values[0];
      for (let k = 0; k < size; k++) gain[block * size + k] = values[k + 1];
    });
    const remainder = gain.slice();
    const { deviations, errors, variances, errorSlopes, varianceSlopes } = this;

    for (let t = 0, calm = 0; t < length; t++) {
      if (calm >= this.maOrder && t >= size && calm > 0) return t;
      const current = (variances[t] = variance[0]);
      if (!(current > 0)) return -1;
      onGain?.(t, gain.subarray(0, size));
      const surprise = (errors[t] = deviations[t] - state[0]) / current;
      const head = remainder[0];
      const reflection = head / current;
      let unsettled = Math.abs(current - 1);

      for (let j = 0; j < count; j++) {
        const at = (j + 1) * size;
        const own = j - means;
        const errorSlope = (errorSlopes[j][t] = (own < 0 ? -columns[j][t] : 0) - state[at]);
        const varianceSlope = (varianceSlopes[j][t] = variance[j + 1]);
        const surpriseSlope = (errorSlope - surprise * varianceSlope) / current;
        const isAr = own >= 0 && own < ar.length;
        shift(state, at, size, ar, isAr ? state[size - 1 - own] : 0);
        for (let k = 0; k < size; k++) state[at + k] += gain[at + k] * surprise + gain[k] * surpriseSlope;
        if (own < 0) continue;
        const reflectionSlope = (remainder[at] - reflection * varianceSlope) / current;
        variance[j + 1] -= remainder[at] * reflection + head * reflectionSlope;
        shift(remainder, at, size, ar, isAr ? remainder[size - 1 - own] : 0);
        let last = 0;
        for (let i = 0; i < ar.length; i++) last += ar[i] * remainder[size - 1 - i];
        for (let k = 0; k < size; k++) {
          const moved = remainder[at + k];
          remainder[at + k] -= reflection * gain[at + k] + reflectionSlope * gain[k];
          gain[at + k] -= reflection * moved + reflectionSlope * (k + 1 < size ? remainder[k + 1] : last);
          unsettled += Math.abs(moved);
        }
      }

      shift(state, 0, size, ar);
      shift(remainder, 0, size, ar);
      variance[0] -= head * reflection;
      for (let k = 0; k < size; k++) {
        const moved = remainder[k];
        state[k] += gain[k] * surprise;
        remainder[k] -= reflection * gain[k];
        gain[k] -= reflection * moved;
        unsettled += Math.abs(moved);
      }
      calm = this.maOrder === 0 || unsettled + Math.abs(head) < SETTLED ? calm + 1 : 0;
    }
    return length;
  }
}
