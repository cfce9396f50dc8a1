import type { Calendar } from "../../data/calendar";
import type { Term } from "../../data/sample";
import type { Density } from "../../models/common/density";
import { designOf, type Rows } from "../../models/common/design";
import type { Prediction } from "../../models/common/estimator";
import { NO_ORDERS } from "../../models/common/fitted/nesting";
import { strayValue } from "../../models/common/fitted/parts";
import type { FittedModel } from "../../models/common/fitted/role";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { sum } from "../../numerics/vector";
import { judgesVariance, type Criterion } from "./schema";

// A model may explain the logarithm or the change of the response. Its estimator knows only that series, its own
// response; these functions take it there, and bring its forecasts and its likelihood back.

export interface Scale {
  readonly logged?: boolean;
  /** What its change is taken from: the response, or its logarithm, one horizon earlier. */
  readonly previous?: Term;
}

type Scaled = Scale & { readonly options: ModelOptions };

export function transformOf(options: ModelOptions): { logged: boolean; differenced: boolean } {
  const { transform } = familyOf(options).inputs(options);
  return {
    logged: transform === "log" || transform === "log-difference",
    differenced: transform === "difference" || transform === "log-difference",
  };
}

export function ownResponse({ logged, previous }: Scale, response: Float64Array): Float64Array {
  const levels = logged ? response.map(Math.log) : response;
  return previous ? levels.map((level, t) => level - previous.values[t]) : levels;
}

/** Adds back what a change was taken from. */
export const undifferenced = ({ previous }: Scale, values: Float64Array, { first }: Rows): Float64Array =>
  previous ? values.map((value, t) => value + previous.values[first + t]) : values;

export const levelPrediction = (scale: Scale, prediction: Prediction, rows: Rows): Prediction =>
  scale.previous ? { ...prediction, location: undifferenced(scale, prediction.location, rows) } : prediction;

/** The law of a response whose logarithm has this density. Its mean is the lognormal's, or else its median. */
export function exponentiated(density: Density, { kind }: Pick<Criterion, "kind">): Density {
  const share = kind === "absolute-error" ? 0 : 0.5;
  return {
    discrete: false,
    mean: (location, variance) => Math.exp(location + (variance < Infinity ? share * variance : 0)),
    logDensity: (y, ...forecast) => density.logDensity(Math.log(y), ...forecast) - Math.log(y),
    grid: (...forecast) =>
      density
        .grid(...forecast)
        .filter(([value]) => Math.abs(value) < 700)
        .map(([value, width]) => [Math.exp(value), width * Math.exp(value)]),
  };
}

/** The first rows, which its own differences use up. */
const lostRows = ({ options }: Scaled): number => sum(familyOf(options).differences?.(options) ?? []);

export const likelihoodRows = (model: Scaled, response: Float64Array): number =>
  response.subarray(lostRows(model)).reduce((count, y) => count + Number(!Number.isNaN(y)), 0);

/** Minus the log densities of its own response, as those of the response itself. */
export function withJacobian(model: Scaled, losses: Float64Array, response: Float64Array): Float64Array {
  const lost = lostRows(model);
  if (!model.logged) return losses;
  return losses.map((loss, t) => (t < lost || Number.isNaN(response[t]) ? loss : loss + Math.log(response[t])));
}

/**
 * The smaller model as the larger one sees it, or null if one is of the logarithm and the other is not. Between a change
 * and a level, the earlier value is one more regressor that the larger must be able to make.
 */
export function onScaleOf(large: Scale, small: Scale & FittedModel): FittedModel | null {
  if (Boolean(large.logged) !== Boolean(small.logged)) return null;
  const previous = large.previous ?? small.previous;
  if (!previous || (large.previous && small.previous)) return small;
  const { estimator, squares, carries } = small;
  if (estimator.density && carries?.values.every((value, t) => value === large.previous?.values[t])) {
    // A walk, seen in its changes, is a regression on its drift or on nothing.
    const drift = estimator.names.includes("drift") ? [{ name: "drift", values: previous.values.map(() => 1) }] : [];
    return { ...small, estimator: { ...estimator, design: designOf(drift) }, orders: NO_ORDERS };
  }
  const design = estimator.design && { ...estimator.design, columns: [...estimator.design.columns, previous.values] };
  return { ...small, estimator: { ...estimator, design }, squares: squares && { ...squares, design: null } };
}

/** Why this model cannot explain its transform of the response, or null. */
export function scaleFault(
  model: Scaled & { readonly series: readonly Term[] },
  criterion: Criterion,
  response: Float64Array,
  calendar: Calendar,
): string | null {
  const { options, logged, previous, series } = model;
  if (!logged && !previous) return null;
  if (judgesVariance(criterion))
    return "A forecast of the variance needs a model of the response itself. Remove its transform.";
  if (previous && criterion.horizon > 1 && familyOf(options).dynamic) {
    return "It forecasts the change one step ahead only. For ARMA, give it a difference among its orders in place of the transform.";
  }
  if (!logged) return null;
  const earlier = [...series, ...(previous ? [previous] : [])].some(({ values }) => !Number.isFinite(sum(values)));
  const found =
    strayValue(response, calendar, (y) => !(y <= 0)) ?? (earlier && "but it is not just before the sample.");
  return found ? `Its logarithm needs a positive response, ${found} Remove the transform, or change the sample.` : null;
}
