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

/** Which rows may be correlated: those up to some lags apart, or those of one cluster, numbered from 0 for each row. */
export type Kernel = number | Int32Array;

export const kernelWithin = (kernel: Kernel, { first, end }: { first: number; end: number }): Kernel =>
  typeof kernel === "number" ? kernel : kernel.subarray(first, end);

/** The sum of the values in each cluster, by its number. */
export function clusterSums(values: Float64Array, clusters: Int32Array): Float64Array {
  const sums = new Float64Array(clusters.reduce((most, cluster) => Math.max(most, cluster), 0) + 1);
  for (let t = 0; t < values.length; t++) sums[clusters[t]] += values[t];
  return sums;
}

/**
 * The long-run covariance, centred and divided by the sample size: with weights 1 - k/(lags + 1), or summed within each of
 * G clusters and raised by G/(G - 1).
 */
export function longRunCovariance(series: readonly Float64Array[], kernel: Kernel): Matrix {
  const count = typeof kernel === "number" ? 0 : new Set(kernel).size;
  if (count === 1) return longRunCovariance(series, 0);
  const sums = series.map((values) =>
    typeof kernel === "number" ? movingSums(centred(values), kernel) : clusterSums(centred(values), kernel),
  );
  const width = typeof kernel === "number" ? kernel + 1 : (count - 1) / count;
  const covariance = new Matrix(series.length, series.length);
  for (let i = 0; i < sums.length; i++) {
    for (let j = 0; j <= i; j++) {
      const value = dot(sums[i], sums[j]) / (series[i].length * width);
      covariance.set(i, j, value).set(j, i, value);
    }
  }
  return covariance;
}

export function longRunVariance(values: Float64Array, kernel: Kernel): number {
  return longRunCovariance([values], kernel).get(0, 0);
}
