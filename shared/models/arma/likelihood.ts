import { LOG_TWO_PI } from "../../numerics/distributions";
import type { Contributions } from "../common/likelihood-model";
import type { FilterBuffers } from "./filter";

/** The sum of the squared errors over their relative variances, after a run of the filter. */
export function weightedSquares({ errors, variances, transient }: FilterBuffers, length: number): number {
  let total = 0;
  for (let t = 0; t < transient; t++) total += (errors[t] * errors[t]) / variances[t];
  for (let t = transient; t < length; t++) total += errors[t] * errors[t];
  return total;
}

export function gaussianLogLikelihood(filter: FilterBuffers, length: number, squares: number, sigma: number): number {
  const { variances, transient } = filter;
  let logDeterminant = 0;
  let product = 1;
  for (let t = 0; t < transient; t++) {
    product *= variances[t];
    if (product < 1e100) continue;
    logDeterminant += Math.log(product);
    product = 1;
  }
  logDeterminant += Math.log(product);
  return (
    -0.5 *
    ((length - filter.skipped.length) * (LOG_TWO_PI + 2 * Math.log(sigma)) + logDeterminant + squares / sigma ** 2)
  );
}

/** The derivative of the log-likelihood in the mean, AR or MA coefficient `j`. */
export function summedScore(filter: FilterBuffers, length: number, j: number, sigma: number): number {
  const { errors, variances, transient } = filter;
  const [errorSlope, varianceSlope] = [filter.errorSlopes[j], filter.varianceSlopes[j]];
  let squares = 0;
  let determinant = 0;
  for (let t = 0; t < transient; t++) {
    const surprise = errors[t] / variances[t];
    squares += surprise * (errorSlope[t] - 0.5 * surprise * varianceSlope[t]);
    determinant += varianceSlope[t] / variances[t];
  }
  for (let t = transient; t < length; t++) squares += errors[t] * errorSlope[t];
  return -squares / sigma ** 2 - determinant / 2;
}

/** `count` is the number of parameters before sigma. */
export function contributionsOf(filter: FilterBuffers, length: number, count: number, sigma: number): Contributions {
  const { errors, variances, transient, errorSlopes, varianceSlopes } = filter;
  const logDensities = new Float64Array(length);
  const scores = Array.from({ length: count + 1 }, () => new Float64Array(length));
  const level = LOG_TWO_PI + 2 * Math.log(sigma);
  for (let t = 0; t < length; t++) {
    const early = t < transient;
    const relative = early ? variances[t] : 1;
    const surprise = errors[t] / (relative * sigma * sigma);
    const excess = surprise * errors[t] - 1;
    logDensities[t] = -0.5 * (level + (early ? Math.log(relative) : 0) + excess + 1);
    for (let j = 0; j < count; j++) {
      scores[j][t] = (early ? (0.5 * excess * varianceSlopes[j][t]) / relative : 0) - surprise * errorSlopes[j][t];
    }
    scores[count][t] = excess / sigma;
  }
  for (const t of filter.skipped) logDensities[t] = scores[count][t] = 0;
  return { logDensities, scores };
}

/** The errors at the variance of the innovations. */
export function scaledErrors({ errors, variances, transient }: FilterBuffers, length: number): Float64Array {
  return errors.subarray(0, length).map((error, t) => (t < transient ? error / Math.sqrt(variances[t]) : error));
}

/** The expected information of the first `count` parameters, by rows. */
export function information(filter: FilterBuffers, length: number, count: number, sigma: number): Float64Array {
  const { variances, transient, errorSlopes, varianceSlopes } = filter;
  const matrix = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      const [first, second, firstSpread, secondSpread] = [
        errorSlopes[i],
        errorSlopes[j],
        varianceSlopes[i],
        varianceSlopes[j],
      ];
      let squares = 0;
      let spreads = 0;
      for (let t = 0; t < transient; t++) {
        const inverse = 1 / variances[t];
        squares += first[t] * second[t] * inverse;
        spreads += firstSpread[t] * secondSpread[t] * inverse * inverse;
      }
      for (let t = transient; t < length; t++) squares += first[t] * second[t];
      matrix[i * count + j] = matrix[j * count + i] = squares / sigma ** 2 + spreads / 2;
    }
  }
  return matrix;
}
