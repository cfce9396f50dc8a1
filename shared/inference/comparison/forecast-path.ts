import type { Term } from "../../data/sample";
import type { Density, Forecast } from "../../models/common/density";
import type { Rows } from "../../models/common/design";
import { asReported, forecastAt, type Estimator } from "../../models/common/estimator";
import type { Binding, Setting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import { normalQuantile } from "../../numerics/distributions";
import { Random } from "../../numerics/random";
import { range, sum } from "../../numerics/vector";
import type { Candidate } from "./candidate";
import { feedBack, recursionOf, type Feedback, type Recursion } from "./own-history";
import { ownResponse } from "./scale";

// Forecasts of the rows after the sample, from a model fitted to all of it.

export interface Step {
  /** For a model of the logarithm under absolute error, the median, as in the rows on which it was judged. */
  readonly mean: number;
  readonly standardError: number;
  /** The 95% interval, which takes the estimates as true. */
  readonly lower: number;
  readonly upper: number;
}

const TAILS = [0.025, 0.975] as const;
const FINE = range(-1400, 1400).map((i) => (i + 0.5) / 200);

/** A term whose later values follow from those of `response`. */
function continued({ name, values }: Term, { lags, own }: Recursion, response: Float64Array, length: number): Term {
  const filled = values.slice();
  const moving = (t: number): number =>
    own * filled[t - 1] + sum(lags.map((weight, i) => weight * response[t - 1 - i]));
  const constant = filled[length - 1] - moving(length - 1);
  for (let t = length; t < filled.length; t++) filled[t] = constant + moving(t);
  return { name, values: filled };
}

function quantilesOn(points: readonly (readonly [value: number, mass: number])[]): number[] {
  const total = sum(points.map(([, mass]) => mass));
  return TAILS.map((tail) => {
    let below = 0;
    return points.find(([, mass]) => (below += mass) >= tail * total)?.[0] ?? NaN;
  });
}

/** Of an error with this variance, and the shape of the forecast. */
function errorQuantiles(density: Density | null, [, , shape, further]: Forecast, variance: number): number[] {
  const points = (law: Density): (readonly [number, number])[] =>
    FINE.map((u) => [Math.sinh(u), Math.cosh(u) * Math.exp(law.logDensity(Math.sinh(u), 0, 1, shape, further))]);
  const standard = density && shape > 0 ? quantilesOn(points(density)) : TAILS.map(normalQuantile);
  return standard.map((z) => z * Math.sqrt(variance));
}

/** For a choice, a count or a censored response. */
function limitedStep(density: Density, forecast: Forecast, limits: Binding["limits"]): Step {
  const mean = density.mean(...forecast);
  const points = density
    .grid(...forecast)
    .map(([y, width]) => [y, width * Math.exp(density.logDensity(y, ...forecast))] as const);
  const [lower, upper] = limits
    ? errorQuantiles(null, forecast, forecast[1]).map((error) =>
        Math.min(limits[1], Math.max(limits[0], forecast[0] + error)),
      )
    : quantilesOn(points);
  return { mean, standardError: Math.sqrt(sum(points.map(([y, mass]) => mass * (y - mean) ** 2))), lower, upper };
}

/** What an error of one adds to the rows from its own on, with the regressors held as they are. */
function errorResponse({ simulate }: Estimator, parameters: Float64Array, length: number, steps: number): Float64Array {
  const [still, moved] = [0, 1].map((size) => {
    const shocks = new Float64Array(length + steps);
    shocks[length] = size;
    return (
      simulate?.(parameters, { first: 0, end: shocks.length }, new Random(0), shocks).subarray(length) ??
      new Float64Array(steps)
    );
  });
  return moved.map((value, k) => (value - still[k]) / (moved[0] - still[0]));
}

function forecastsAfter(
  { predictPath, predict }: Estimator,
  parameters: Float64Array,
  rows: Rows,
  steps: number,
): Forecast[] {
  const path = predictPath?.(parameters, rows, steps);
  return range(0, steps).map((k) =>
    path
      ? forecastAt(path, k)
      : forecastAt(predict(parameters, rows, { first: rows.end + k, end: rows.end + k + 1 }, k + 1), 0),
  );
}

const runningSum = (values: Float64Array, from = 0): Float64Array => {
  let total = from;
  return values.map((value) => (total += value));
};

/**
 * The candidate's terms go on for `steps` rows after the response, and are NaN where the data do not give them. Those that
 * are linear in the response's past follow its forecasts; at any other gap the path ends, and `lacking` names the term.
 */
export function forecastPath(given: Candidate, setting: Setting, steps: number): { path: Step[]; lacking?: string } {
  const { length } = setting.response;
  const family = familyOf(given.options);
  const additive = family.likelihood !== "discrete" && family.likelihood !== "censored";
  const observed = ownResponse(given, setting.response);
  // Until the forecasts take its place, the response repeats its last value.
  const response = new Float64Array(length + steps).fill(observed[length - 1]);
  response.set(observed);

  const recursions = new Map<Term, Recursion>();
  let [reach, lacking] = [steps, undefined as string | undefined];
  const filled = (term: Term, needed = true): Term => {
    const gap = term.values.subarray(length).findIndex(Number.isNaN);
    if (gap < 0) return term;
    const follows = needed && additive && given.formulas.length === 0;
    const recursion = follows ? recursionOf(term, observed) : null;
    if (recursion) {
      const whole = continued(term, recursion, response, length);
      recursions.set(whole, recursion);
      return whole;
    }
    if (needed && gap < reach) [reach, lacking] = [gap, term.name];
    return { ...term, values: term.values.slice().fill(term.values[length - 1], length + gap) };
  };
  const candidate = {
    ...given,
    regressors: given.regressors.map((term) => filled(term)),
    zeroRegressors: given.zeroRegressors?.map((term) => filled(term)),
    offset: given.offset && filled(given.offset),
    series: given.series.map((term) => filled(term)),
    instruments: given.instruments.map((term) => filled(term, false)),
  };
  if (reach === 0) return { path: [], lacking };

  const { estimator, carries, limits } = family.bind(candidate, { ...setting, response });
  const { density } = estimator;
  const { parameters } = estimator.fit({ first: 0, end: length });
  const forecasts = forecastsAfter(estimator, parameters, { first: 0, end: length }, reach);
  if (!additive && density)
    return { path: forecasts.map((forecast) => limitedStep(density, forecast, limits)), lacking };

  const reported = asReported(
    estimator,
    Array.from(parameters, (value) => Float64Array.of(value)),
  );
  const feedback = [...recursions].map(([term, recursion]): Feedback => {
    const coefficient = term === carries ? 1 : (reported[estimator.names.indexOf(term.name)]?.[0] ?? 0);
    return { ...recursion, term, coefficient };
  });
  let means: Float64Array = Float64Array.from(forecasts, ([location]) => location);
  let variances = forecasts.map(([, variance]) => variance);
  if (feedback.length > 0 || given.previous) {
    const remembers = family.dynamic && !family.modelsVariance;
    const shocks = remembers ? variances.map(() => forecasts[0][1]) : variances;
    const impulse = remembers
      ? errorResponse(estimator, parameters, length, reach)
      : means.map((_, k) => Number(k === 0));
    feedBack(means, response.subarray(length), feedback);
    feedBack(impulse, new Float64Array(reach), feedback);
    const weights = given.previous ? runningSum(impulse) : impulse;
    if (given.previous) means = runningSum(means, given.previous.values[length - 1] + observed[length - 1]);
    variances = shocks.map((_, k) => sum(shocks.slice(0, k + 1).map((variance, j) => variance * weights[k - j] ** 2)));
  }
  const path = forecasts.map((forecast, k): Step => {
    const [lower, upper] = errorQuantiles(density, forecast, variances[k]).map((error) => means[k] + error);
    if (!given.logged) return { mean: means[k], standardError: Math.sqrt(variances[k]), lower, upper };
    const mean = Math.exp(means[k] + variances[k] / 2);
    return {
      mean: setting.criterion.kind === "absolute-error" ? Math.exp(means[k]) : mean,
      standardError: mean * Math.sqrt(Math.expm1(variances[k])),
      lower: Math.exp(lower),
      upper: Math.exp(upper),
    };
  });
  return { path, lacking };
}
