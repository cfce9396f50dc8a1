import { dynamicsOf, propagate, responseIndex } from "../../../models/var/dynamics";
import type { VarFit } from "../../../models/var/fit";
import { DETERMINISTIC_TERMS } from "../../../models/var/specification";
import { choleskyLogDeterminant, forwardSolveInPlace } from "../../../numerics/cholesky";
import { LOG_TWO_PI } from "../../../numerics/distributions";
import { dot, range } from "../../../numerics/vector";
import type { VarModel } from "../result";
import type { Step } from "../space";
import { errorFactor } from "./orders";

/** The prediction of row `t` from the rows before it, by a fit whose first row was `first`. */
function predicted(series: readonly Float64Array[], model: VarModel, fit: VarFit, first: number, t: number): number[] {
  const terms = [1, t - first + 1].slice(0, DETERMINISTIC_TERMS[model.deterministic]);
  for (let lag = 1; lag <= model.lags; lag++) for (const values of series) terms.push(values[t - lag]);
  return series.map((_, i) => dot(terms, fit.coefficients.subarray(i * fit.width)));
}

/** One path for each series. The covariance of the errors has the usual degrees of freedom, as in R's vars. */
export function forecastVar(
  series: readonly Float64Array[],
  model: VarModel,
  fit: VarFit,
  first: number,
  steps: number,
): Step[][] {
  const { size } = fit;
  const { length } = series[0];
  const longer = series.map((values) => Float64Array.from({ length: length + steps }, (_, t) => values[t]));
  for (let t = length; t < length + steps; t++)
    predicted(longer, model, fit, first, t).forEach((value, i) => (longer[i][t] = value));
  const impact = errorFactor({ ...fit, rows: fit.rows - fit.width }).map((value, at) =>
    at % size > at / size ? 0 : value,
  );
  const responses = propagate(dynamicsOf(fit, model.lags), impact, steps - 1);
  return longer.map((values, i) => {
    let variance = 0;
    return range(0, steps).map((h) => {
      for (let shock = 0; shock < size; shock++) variance += responses[responseIndex(size, h, i, shock)] ** 2;
      return { mean: values[length + h], variance };
    });
  });
}

/** Minus the joint log density of each row from `from` on, given the rows before it. */
export function jointLosses(
  series: readonly Float64Array[],
  model: VarModel,
  fit: VarFit,
  first: number,
  from: number,
): Float64Array {
  const factor = errorFactor(fit);
  const level = fit.size * LOG_TWO_PI + choleskyLogDeterminant(factor, fit.size);
  return Float64Array.from(range(from, series[0].length), (t) => {
    const errors = Float64Array.from(predicted(series, model, fit, first, t), (value, i) => series[i][t] - value);
    forwardSolveInPlace(factor, fit.size, errors);
    return (level + dot(errors, errors)) / 2;
  });
}

/** Each series as a random walk, in the form of a VAR(1) without a constant, on the rows from `first` up to `end`. */
export function randomWalks(series: readonly Float64Array[], first: number, end: number): VarFit {
  const size = series.length;
  const changes = series.map((values) => values.subarray(first, end).map((value, t) => value - values[first + t - 1]));
  const square = (entry: (i: number, j: number) => number): Float64Array =>
    Float64Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));
  return {
    size,
    rows: end - first,
    width: size,
    coefficients: square((i, j) => Number(i === j)),
    residualProducts: square((i, j) => dot(changes[i], changes[j])),
  };
}
