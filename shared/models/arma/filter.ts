import type { Regressors } from "../common/likelihood-model";
import { subtractMean } from "../common/linear-mean";
import { Autocovariances } from "./autocovariance";
import { LagPolynomials, lagSum, type ArmaShape, type SparsePolynomial } from "./shape";

/** The gain changes by the square of the remainder, so below this it is constant to rounding error. */
const SETTLED = 1e-8;

/** Subtracts from `target[t]`, for t in [from, end), `sign` times the weights times the earlier values of `source`. */
function subtractLags(
  target: Float64Array,
  source: Float64Array,
  { lags, weights }: SparsePolynomial,
  sign: number,
  from: number,
  end: number,
): void {
  const count = lags.length;
  if (count === 1)
    for (let t = from, lag = lags[0], only = sign * weights[0]; t < end; t++) target[t] -= only * source[t - lag];
  if (count <= 1) return;
  for (let t = from; t < end; t++) {
    let total = 0;
    for (let i = count - 1; i >= 0; i--) total += weights[i] * source[t - lags[i]];
    target[t] -= sign * total;
  }
}

/** What a run of a filter gives. */
export class FilterBuffers {
  /** The series less its mean. */
  deviations = new Float64Array(0);
  errors = new Float64Array(0);
  /** The variance of each error over that of the innovations, up to `transient`; from there on it is one. */
  variances = new Float64Array(0);
  transient = 0;
  /** One series for each mean, AR and MA coefficient. */
  errorSlopes: Float64Array[] = [];
  varianceSlopes: Float64Array[] = [];
  /** Rows that are not in the likelihood. Their errors and slopes are zero, and their variances one. */
  skipped: readonly number[] = [];

  reserve(length: number, count: number): void {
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
}

/** Gives the exact one-step prediction errors of a regression with stationary ARMA errors, and their derivatives. */
export interface Filter {
  readonly shape: ArmaShape;
  /** What the last run gave. Its series may be longer than the data. */
  readonly output: FilterBuffers;
  /** False if the AR part is not stationary. */
  run(parameters: ArrayLike<number>, series: Float64Array, columns: Regressors, slopes: boolean): boolean;
}

/**
 * The filter of a series without gaps. It runs the fast Kalman recursions of Morf, Sidhu and Kailath until the gain
 * settles, and the plain ARMA recursion from there.
 */
export class ArmaFilter implements Filter {
  readonly output = new FilterBuffers();
  readonly polynomials: LagPolynomials;
  private readonly start: Autocovariances;
  /** The rows ahead that the state predicts. */
  private readonly size: number;
  // Block 0 of each is the quantity itself, and block j + 1 its derivative in parameter j. A block has a spare place at
  // its end, for the value that the AR recursion adds as it moves on by one row.
  private state = new Float64Array(0);
  private gain = new Float64Array(0);
  private remainder = new Float64Array(0);
  private variance = new Float64Array(0);

  constructor(readonly shape: ArmaShape) {
    this.polynomials = new LagPolynomials(shape);
    this.start = new Autocovariances(this.polynomials);
    this.size = this.start.values.length - 1;
  }

  /** `onGain` sees the covariances of each transient error with the next rows. */
  run(
    parameters: ArrayLike<number>,
    series: Float64Array,
    columns: Regressors,
    slopes: boolean,
    onGain?: (t: number, covariances: Float64Array) => void,
  ): boolean {
    const { length } = series;
    const { output, polynomials } = this;
    polynomials.set(parameters, columns.length);
    if (!this.start.update()) return false;
    const count = slopes ? columns.length + polynomials.directions.length : 0;
    output.reserve(length, count);
    subtractMean(output.deviations.subarray(0, length), series, columns, parameters);
    this.begin(columns.length, count);
    output.transient = this.size === 0 ? 0 : this.runTransient(columns, count, length, onGain);
    if (output.transient >= 0 && output.transient < length) this.runSettled(columns, count, length);
    return output.transient >= 0;
  }

  private begin(means: number, count: number): void {
    const { size, start } = this;
    const stride = size + 1;
    if (this.variance.length <= count) {
      const block = (count + 1) * stride;
      const all = new Float64Array(3 * block + count + 1);
      this.state = all.subarray(0, block);
      this.gain = all.subarray(block, 2 * block);
      this.remainder = all.subarray(2 * block, 3 * block);
      this.variance = all.subarray(3 * block);
    }
    const { gain, variance } = this;
    this.state.fill(0);
    variance.fill(0);
    for (let block = 0; block <= count; block++) {
      if (block > 0 && block <= means) continue;
      const values = block === 0 ? start.values : start.differentiate(this.polynomials.directions[block - means - 1]);
      variance[block] = values[0];
      for (let k = 0; k < size; k++) gain[block * stride + k] = values[k + 1];
    }
    this.remainder.set(gain);
  }

  /** Gives the first row at which the plain recursion is exact, or -1 if rounding has made a variance negative. */
  private runTransient(
    columns: Regressors,
    count: number,
    length: number,
    onGain?: (t: number, covariances: Float64Array) => void,
  ): number {
    const { size, state, gain, remainder, variance } = this;
    const { ar, maDegree, directions } = this.polynomials;
    const { deviations, errors, variances, errorSlopes, varianceSlopes } = this.output;
    const { lags, weights } = ar;
    const [means, terms] = [columns.length, lags.length];

    for (let t = 0, calm = 0; t < length; t++) {
      if (calm >= maDegree && t >= size) return t;
      const current = (variances[t] = variance[0]);
      if (!(current > 0)) return -1;
      onGain?.(t, gain.subarray(0, size));
      const inverse = 1 / current;
      const surprise = (errors[t] = deviations[t] - state[0]) * inverse;
      const head = remainder[0];
      const reflection = head * inverse;
      calm = Math.abs(current - 1) + Math.abs(head) < SETTLED && this.isSettled(means, count) ? calm + 1 : 0;
      state[size] = lagSum(ar, state, size);
      remainder[size] = lagSum(ar, remainder, size);

      for (let j = 0; j < count; j++) {
        const at = (j + 1) * (size + 1);
        const errorSlope = (errorSlopes[j][t] = (j < means ? -columns[j][t] : 0) - state[at]);
        const varianceSlope = (varianceSlopes[j][t] = variance[j + 1]);
        const surpriseSlope = (errorSlope - surprise * varianceSlope) * inverse;
        let nextState = 0;
        let nextRemainder = 0;
        for (let i = 0; i < terms; i++) {
          nextState += weights[i] * state[at + size - lags[i]];
          nextRemainder += weights[i] * remainder[at + size - lags[i]];
        }
        if (j < means) {
          state[at + size] = nextState;
          for (let k = 0; k < size; k++) state[at + k] = state[at + k + 1] + gain[k] * surpriseSlope;
          continue;
        }
        const reflectionSlope = (remainder[at] - reflection * varianceSlope) * inverse;
        variance[j + 1] -= remainder[at] * reflection + head * reflectionSlope;
        const direction = directions[j - means];
        for (let i = direction.isAr ? direction.lags.length - 1 : -1; i >= 0; i--) {
          const from = size - direction.lags[i];
          nextState += direction.weights[i] * state[from];
          nextRemainder += direction.weights[i] * remainder[from];
        }
        state[at + size] = nextState;
        remainder[at + size] = nextRemainder;
        for (let k = 0, own = at; k < size; k++, own++) {
          const moved = remainder[own + 1];
          const gainSlope = gain[own];
          const plain = gain[k];
          state[own] = state[own + 1] + gainSlope * surprise + plain * surpriseSlope;
          remainder[own] = moved - reflection * gainSlope - reflectionSlope * plain;
          gain[own] = gainSlope - reflection * moved - reflectionSlope * remainder[k + 1];
        }
      }

      variance[0] -= head * reflection;
      for (let k = 0; k < size; k++) {
        const moved = remainder[k + 1];
        const plain = gain[k];
        state[k] = state[k + 1] + plain * surprise;
        remainder[k] = moved - reflection * plain;
        gain[k] = plain - reflection * moved;
      }
    }
    return length;
  }

  private isSettled(means: number, count: number): boolean {
    const { size, remainder } = this;
    let total = 0;
    for (let block = 0; block <= count && total < SETTLED; block += block === 0 ? means + 1 : 1) {
      for (let k = 0; k < size; k++) total += Math.abs(remainder[block * (size + 1) + k]);
    }
    return total < SETTLED;
  }

  private runSettled(columns: Regressors, count: number, length: number): void {
    const { ar, ma, directions } = this.polynomials;
    const { deviations, errors, errorSlopes, transient } = this.output;
    errors.set(deviations.subarray(transient, length), transient);
    subtractLags(errors, deviations, ar, 1, transient, length);
    subtractLags(errors, errors, ma, 1, transient, length);
    for (let j = 0; j < count; j++) {
      const slope = errorSlopes[j];
      if (j < columns.length) {
        for (let t = transient, column = columns[j]; t < length; t++) slope[t] = -column[t];
        subtractLags(slope, columns[j], ar, -1, transient, length);
      } else {
        const direction = directions[j - columns.length];
        subtractLags(
          slope.fill(0, transient, length),
          direction.isAr ? deviations : errors,
          direction,
          1,
          transient,
          length,
        );
      }
      subtractLags(slope, slope, ma, 1, transient, length);
    }
  }
}
