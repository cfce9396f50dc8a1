import { Matrix } from "ml-matrix";
import { centred, dot, laggedProduct } from "./vector";

/**
 * The Bartlett lag count of Andrews (1991), from an AR(1) fitted to each series. The series are standardized, so
 * the count does not depend on units. It is at most a quarter of the sample.
 */
export function automaticLags(series: readonly Float64Array[]): number {
  let numerator = 0;
  let denominator = 0;
  for (const values of series.map(centred)) {
    const squares = dot(values, values);
    if (!(squares > 0)) continue;
    const rho = Math.max(-0.97, Math.min(0.97, laggedProduct(values, values, 1) / squares));
    const weight = ((1 + rho) / (1 - rho)) ** 2;
    numerator += weight * ((2 * rho) / (1 - rho * rho)) ** 2;
    denominator += weight;
  }
  if (denominator === 0) return 0;
  const length = series[0].length;
  return Math.floor(Math.min(1.1447 * Math.cbrt((numerator / denominator) * length), length / 4));
}

/**
 * Sums of `lags + 1` neighbours, the series being zero beyond its ends. Their cross-products are the
 * Bartlett-weighted autocovariances, at a cost that does not grow with the lags, and never a negative variance.
 */
function movingSums(values: Float64Array, lags: number): Float64Array {
  if (lags === 0) return values;
  const sums = new Float64Array(values.length + lags);
  let running = 0;
  for (let t = 0; t < sums.length; t++) {
    if (t < values.length) running += values[t];
    if (t > lags) running -= values[t - lags - 1];
    sums[t] = running;
  }
  return sums;
}

/** The long-run covariance with weights 1 - k/(lags + 1), centred, divided by the sample size. */
export function longRunCovariance(series: readonly Float64Array[], lags: number): Matrix {
  const sums = series.map((values) => movingSums(centred(values), lags));
  const covariance = new Matrix(series.length, series.length);
  for (let i = 0; i < sums.length; i++) {
    for (let j = 0; j <= i; j++) {
      const value = dot(sums[i], sums[j]) / (series[i].length * (lags + 1));
      covariance.set(i, j, value).set(j, i, value);
    }
  }
  return covariance;
}

export function longRunVariance(values: Float64Array, lags: number): number {
  return longRunCovariance([values], lags).get(0, 0);
}
