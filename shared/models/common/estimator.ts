import { Matrix } from "ml-matrix";
import { hessianFromGradient } from "../../numerics/derivative";
import type { Random } from "../../numerics/random";
import { pseudoInverse } from "../../numerics/symmetric";
import { range } from "../../numerics/vector";
import type { Density, Forecast } from "./density";
import { combination, type Design, type Rows } from "./design";

export interface Estimate {
  /** Coefficients on the columns of the design come first. */
  readonly parameters: Float64Array;
  readonly atBound: readonly boolean[];
  /** Given by the families whose likelihood can have several peaks. */
  readonly logLikelihood?: number;
  /** The log-likelihood at a higher peak that was passed over as spurious. */
  readonly passedOver?: number;
  /** Where the search ended, in a form from which a model of other orders can start. */
  readonly coordinates?: readonly (readonly number[])[];
  /** For the next window's search. */
  readonly curvature?: Float64Array;
}

/** The forecast distributions of consecutive rows, as a `Density` reads them. One that has none has an infinite variance. */
export interface Prediction {
  readonly location: Float64Array;
  readonly variance: Float64Array;
  readonly shape: Float64Array;
  /** One series for each further parameter of the density. */
  readonly further?: readonly Float64Array[];
  /** What brings the error of a row near the start of the sample, which has little past, to the usual variance. */
  readonly errorScale?: Float64Array;
}

/** An estimator's own objective, to second order about its estimate. */
export interface Linearization {
  /** Their mean is the objective. */
  readonly losses: Float64Array;
  /** The derivatives of the losses: in each parameter, then in anything else that was estimated with them. */
  readonly scores: readonly Float64Array[];
  /** Of the mean loss. Zero for a parameter that a bound holds; a generalized inverse if it is singular. */
  readonly inverseHessian: Matrix;
  readonly identified: boolean;
  /** The influences behind the usual standard errors, where those differ from the exact ones. */
  readonly usualInfluences?: readonly Float64Array[];
}

/** A family of models bound to its data. */
export interface Estimator<Fit extends Estimate = Estimate> {
  readonly names: readonly string[];
  /** Null if no parameter is a coefficient on a regressor. */
  readonly design: Design | null;
  /** Maps the parameters to those that `names` names, where the design's own map is not enough. */
  readonly toReported?: Matrix;
  /** Null if the model says nothing of the distribution of its errors. */
  readonly density: Density | null;
  /** `previous` is the fit to a neighbouring window, or another point to climb from. A failure is an input error. */
  fit(rows: Rows, previous?: Fit): Fit;
  /** A quick search from the fit of a neighbouring model of the family. Null if it finds only spurious peaks. */
  climb?(rows: Rows, near?: Estimate): Fit | null;
  /** Whether peaks come and go so quickly that a window after this fit must be fitted from the usual starts. */
  refitsAfresh?(previous: Fit, rows: Rows): boolean;
  /** `fit` is the fit to these rows. */
  linearize(fit: Fit, rows: Rows): Linearization;
  /** Forecasts each target row from the rows up to `horizon` before it, with parameters estimated on `window`. */
  predict(parameters: Float64Array, window: Rows, target: Rows, horizon: number): Prediction;
  /** Forecasts the `steps` rows after the window, all from its end: quicker than `predict` for each. */
  predictPath?(parameters: Float64Array, window: Rows, steps: number): Prediction;
  /** Steps that suit a central difference in each parameter. */
  steps(parameters: Float64Array, rows: Rows): number[];
  /**
   * Draws a response for these rows, with the regressors as they are. A model with additive errors takes `shocks`, one a
   * row with a variance of one, in place of draws from its own distribution.
   */
  simulate?(parameters: Float64Array, rows: Rows, random: Random, shocks?: Float64Array): Float64Array;
}

/** A prediction whose variance and shape are the same in every row. */
export function steadyPrediction(location: Float64Array, variance: number, shape: number): Prediction {
  const filled = (value: number): Float64Array => new Float64Array(location.length).fill(value);
  return { location, variance: filled(variance), shape: filled(shape) };
}

export function forecastAt({ location, variance, shape, further }: Prediction, t: number): Forecast {
  return [location[t], variance[t], shape[t], further?.map((series) => series[t])];
}

/** Inverts a Hessian among the parameters that no bound holds. */
export function invertFree(
  hessian: Matrix,
  atBound: readonly boolean[],
  tolerance = 1e-9,
): Pick<Linearization, "inverseHessian" | "identified"> {
  const inverseHessian = new Matrix(hessian.rows, hessian.rows);
  const free = range(0, hessian.rows).filter((j) => !atBound[j]);
  if (free.length === 0) return { inverseHessian, identified: true };
  const block = hessian.selection(free, free);
  if (!Number.isFinite(block.sum())) return { inverseHessian, identified: false };
  const { inverse, rank } = pseudoInverse(block, tolerance);
  free.forEach((i, a) => free.forEach((j, b) => inverseHessian.set(i, j, inverse.get(a, b))));
  return { inverseHessian, identified: rank === free.length };
}

/** Completes a linearization by differencing the analytic gradient of the mean loss. */
export function linearizeAt(
  { parameters, atBound }: Estimate,
  { losses, scores }: Pick<Linearization, "losses" | "scores">,
  gradient: (parameters: Float64Array) => ArrayLike<number>,
  steps: readonly number[],
): Linearization {
  const hessian = steps.length > 0 ? hessianFromGradient(gradient, parameters, steps) : new Matrix(0, 0);
  return { losses, scores, ...invertFree(hessian, atBound) };
}

/** The series that `matrix` makes of `series`, one for each of its rows. */
export function mixed(matrix: Matrix, series: readonly Float64Array[]): Float64Array[] {
  const rows = { first: 0, end: series[0]?.length ?? 0 };
  return range(0, matrix.rows).map((i) => combination(series, matrix.getRow(i), rows));
}

/** One series for each parameter, restated for the parameters as they are named: on the regressors as given. */
export function asReported({ design, toReported }: Estimator, series: readonly Float64Array[]): Float64Array[] {
  const map = toReported ?? design?.toCoefficients;
  return map ? [...mixed(map, series.slice(0, map.columns)), ...series.slice(map.columns)] : [...series];
}

/** The influence of each row on each estimate: the estimate's error is, to first order, the mean of its series. */
export function influencesOf({ scores, inverseHessian }: Linearization): Float64Array[] {
  return mixed(inverseHessian.clone().neg(), scores);
}
