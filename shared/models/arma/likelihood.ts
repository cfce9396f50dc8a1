import { LOG_TWO_PI } from "../../numerics/distributions";
import type { Contributions } from "../common/likelihood-model";
import type { ArmaFilter } from "./filter";

/** The sum of the squared errors over their relative variances, after a run of the filter. */
export function weightedSquares({ errors, variances, transient }: ArmaFilter, length: number): number {
  let total = 0;
  for (let t = 0; t < transient; t++) total += (errors[t] * errors[t]) / variances[t];
  for (let t = transient; t < length; t++) total += errors[t] * errors[t];
  return total;
}

export function gaussianLogLikelihood(filter: ArmaFilter, length: number, squares: number, sigma: number): number {
  let logDeterminant = 0;
  for (let t = 0; t < filter.transient; t++) logDeterminant += Math.log(filter.variances[t]);
  return -0.5 * (length * (LOG_TWO_PI + 2 * Math.log(sigma)) + logDeterminant + squares / sigma ** 2);
}

/** The derivative of the log-likelihood in the mean, AR or MA coefficient `j`. */
export function summedScore(filter: ArmaFilter, length: number, j: number, sigma: number): number {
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
export function contributionsOf(filter: ArmaFilter, length: number, count: number, sigma: number): Contributions {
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
  return { logDensities, scores };
}
