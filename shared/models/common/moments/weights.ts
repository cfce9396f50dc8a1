import { Matrix } from "ml-matrix";
import { automaticLags, clusterSums, longRunCovariance, type Kernel } from "../../../numerics/long-run-variance";
import { pseudoInverse } from "../../../numerics/symmetric";
import { centred, dot, mean, range } from "../../../numerics/vector";
import { combination } from "../design";

/** The weight matrix W, whose inverse is the mean over the rows of matrices Omega_t. */
export interface Weights {
  readonly matrix: Matrix;
  /** root' root = W */
  readonly root: Matrix;
  /** The series Omega_t a, one for each moment. */
  spread(multipliers: readonly number[]): Float64Array[];
}

const allOf = (series: readonly Float64Array[]): { first: 0; end: number } => ({ first: 0, end: series[0].length });
const times = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, t) => value * b[t]);

/** Cuts a series that holds several equations, one after another, into one for each. */
export function byEquation(stacked: Float64Array, length: number): Float64Array[] {
  return range(0, stacked.length / length).map((equation) =>
    stacked.subarray(equation * length, (equation + 1) * length),
  );
}

/** Each instrument times each equation's residual. */
export function momentSeries(instruments: readonly Float64Array[], stacked: Float64Array): Float64Array[] {
  return byEquation(stacked, instruments[0].length).flatMap((residuals) => instruments.map((z) => times(z, residuals)));
}

/** The means of `momentSeries`. */
export function momentMeans(instruments: readonly Float64Array[], stacked: Float64Array): number[] {
  const { length } = instruments[0];
  return byEquation(stacked, length).flatMap((residuals) => instruments.map((z) => dot(z, residuals) / length));
}

/** The mean absolute values of `momentSeries`. */
export function absoluteMeans(instruments: readonly Float64Array[], stacked: Float64Array): number[] {
  return byEquation(stacked, instruments[0].length).flatMap((residuals) =>
    instruments.map((z) => {
      let total = 0;
      for (let t = 0; t < z.length; t++) total += Math.abs(z[t] * residuals[t]);
      return total / z.length;
    }),
  );
}

/** For each equation in turn, the instruments combined by its share of the multipliers. */
export function instrumentIndex(instruments: readonly Float64Array[], multipliers: readonly number[]): Float64Array {
  const { length } = instruments[0];
  const stacked = new Float64Array((multipliers.length / instruments.length) * length);
  byEquation(stacked, length).forEach((index, equation) =>
    index.set(combination(instruments, multipliers.slice(equation * instruments.length), allOf(instruments))),
  );
  return stacked;
}

function inverted(covariance: Matrix, spread: Weights["spread"]): Weights {
  const { inverse, root } = pseudoInverse(covariance);
  return { matrix: inverse, root, spread };
}

export function identityWeights(count: number, length: number): Weights {
  const spread: Weights["spread"] = (multipliers) => multipliers.map((value) => new Float64Array(length).fill(value));
  return { matrix: Matrix.eye(count), root: Matrix.eye(count), spread };
}

/** (Z'Z/n)^-1 for each equation, which gives two-stage least squares. */
export function instrumentWeights(instruments: readonly Float64Array[], equations: number): Weights {
  const products = new Matrix(instruments.map((a) => momentMeans(instruments, a)));
  return inverted(Matrix.eye(equations).kroneckerProduct(products), (multipliers) =>
    momentSeries(instruments, instrumentIndex(instruments, multipliers)),
  );
}

/** The sum of each value's neighbours and itself, with Bartlett weights: a moving sum forward, then back. Or its cluster's. */
function smoothed(values: Float64Array, lags: Kernel): Float64Array {
  if (typeof lags !== "number") {
    const [totals, count] = [clusterSums(values, lags), new Set(lags).size];
    return count > 1 ? values.map((_, t) => (totals[lags[t]] * count) / (count - 1)) : values;
  }
  if (lags === 0) return values;
  const sums = new Float64Array(values.length + lags);
  for (let t = 0, total = 0; t < sums.length; t++)
    sums[t] = total += (values[t] ?? 0) - (t > lags ? values[t - lags - 1] : 0);
  const result = new Float64Array(values.length);
  for (let t = 0, total = 0; t < sums.length; t++) {
    total += sums[t] - (t > lags ? sums[t - lags - 1] : 0);
    if (t >= lags) result[t - lags] = total / (lags + 1);
  }
  return result;
}

/** The inverse of the centred long-run covariance of the moments. */
export function efficientWeights(moments: readonly Float64Array[], lags: Kernel = automaticLags(moments)): Weights {
  return inverted(longRunCovariance(moments, lags), (multipliers) => {
    const deviations = moments.map(centred);
    const index = combination(deviations, multipliers, allOf(moments));
    const smoothIndex = smoothed(index, lags);
    return deviations.map((moment) =>
      smoothed(moment, lags).map((smooth, t) => (moment[t] * smoothIndex[t] + smooth * index[t]) / 2),
    );
  });
}

/** g'Wg as the mean of a series whose deviations are the influences of the rows, through both g and W (Theorem 3). */
export interface QuadraticForm {
  /** 2 a'm_t - a'Omega_t a */
  readonly losses: Float64Array;
  /** a = W g, which maximizes the mean loss. */
  readonly multipliers: readonly number[];
  /** The derivatives of the losses in a. */
  readonly scores: readonly Float64Array[];
}

export function quadraticForm(moments: readonly Float64Array[], weights: Weights, met = false): QuadraticForm {
  const multipliers = weights.matrix.mmul(Matrix.columnVector(moments.map((m) => (met ? 0 : mean(m))))).to1DArray();
  const spread = weights.spread(multipliers);
  const parts = moments.map((moment, i) => moment.map((value, t) => 2 * value - spread[i][t]));
  return {
    losses: combination(parts, multipliers, allOf(moments)),
    multipliers,
    scores: parts.map((part, i) => part.map((value, t) => value - spread[i][t])),
  };
}
