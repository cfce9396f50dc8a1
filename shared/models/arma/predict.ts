import { dot } from "../../numerics/vector";
import type { Prediction } from "../common/estimator";
import type { Regressors } from "../common/likelihood-model";
import { impulseWeights } from "./autocovariance";
import type { ArmaFilter } from "./filter";
import type { GapFilter } from "./gap-filter";
import { recurse, type LagPolynomials, type SparsePolynomial } from "./shape";

/** The last rows of a differenced series are to be forecast, each from the rows before its origin. */
interface Wanted {
  readonly parameters: Float64Array;
  readonly series: Float64Array;
  readonly columns: Regressors;
  readonly origins: readonly number[];
  /** The most steps that any is ahead. */
  readonly horizon: number;
}

/** The errors of the forecasts of the levels, and their variances over that of the innovations. */
interface Errors {
  readonly errors: Float64Array;
  readonly variances: Float64Array;
}

function undefinedErrors({ length }: readonly number[]): Errors {
  return { errors: new Float64Array(length).fill(NaN), variances: new Float64Array(length).fill(NaN) };
}

const settledWeights = (polynomials: LagPolynomials, summing: SparsePolynomial, horizon: number): Float64Array =>
  recurse(summing, impulseWeights(polynomials, new Float64Array(horizon)));

/** The error of a forecast several steps ahead is a weighted sum of the one-step errors since it was made. */
export function predictWhole(
  filter: ArmaFilter,
  summing: SparsePolynomial,
  { parameters, series, columns, origins, horizon }: Wanted,
): Errors {
  const { polynomials, output } = filter;
  const found = undefinedErrors(origins);
  const early = new Map<number, Float64Array>();
  const stationary = filter.run(parameters, series, columns, false, (t, covariances) => {
    if (horizon === 1 || t < origins[0]) return;
    const weights = new Float64Array(horizon).map((_, k) =>
      k === 0 ? 1 : k > covariances.length ? 0 : covariances[k - 1] / output.variances[t],
    );
    early.set(t, recurse(summing, recurse(polynomials.ar, weights, covariances.length + 1)));
  });
  const settled = settledWeights(polynomials, summing, horizon);
  for (let i = 0, t = series.length - origins.length; stationary && i < origins.length; i++, t++) {
    found.errors[i] = found.variances[i] = 0;
    for (let s = t; s >= origins[i]; s--) {
      const weight = (early.get(s) ?? settled)[t - s];
      found.errors[i] += weight * output.errors[s];
      found.variances[i] += weight * weight * (s < output.transient ? output.variances[s] : 1);
    }
  }
  return found;
}

/** The rows since a forecast was made are skipped, as gaps are. */
export function predictSkipping(filter: GapFilter, { parameters, series, columns, origins, horizon }: Wanted): Errors {
  const found = undefinedErrors(origins);
  const distinct = [...new Set(origins)];
  const paths = filter.forecast(parameters, series, columns, distinct, horizon);
  for (let i = 0, t = series.length - origins.length; paths && i < origins.length; i++, t++) {
    const { errors, variances } = paths[origins[i] - distinct[0]];
    found.errors[i] = errors[t - origins[i]];
    found.variances[i] = variances[t - origins[i]];
  }
  return found;
}

/** The errors are those of the last of `levels`. A row before them, which the differences use up, has an infinite variance. */
export function predictionOf(
  levels: Float64Array,
  { errors, variances }: Errors,
  model: { polynomials: LagPolynomials; summing: SparsePolynomial; horizon: number; sigma: number },
): Prediction {
  const settled = settledWeights(model.polynomials, model.summing, model.horizon);
  const usual = dot(settled, settled);
  const before = levels.length - errors.length;
  const relative = levels.map((_, t) => (t < before ? Infinity : variances[t - before]));
  return {
    location: levels.map((level, t) => (t < before ? level : level - errors[t - before])),
    variance: relative.map((value) => value * model.sigma ** 2),
    shape: new Float64Array(levels.length),
    errorScale: relative.map((value) => Math.sqrt(usual / value)),
  };
}
