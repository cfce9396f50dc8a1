import { sampleRowLabel } from "../../data/calendar";
import { InputError, when, type Warning } from "../../input-error";
import type { Prediction } from "../../models/common/estimator";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { mean, variance } from "../../numerics/vector";
import { formatNumber } from "../../report/format";
import { quoted } from "../../wording";
import type { Problem } from "./problem";

// Forecasts of a variance, judged against a noisy measure of it. Both losses rank the forecasts as the true variance
// would, so long as the measure is unbiased (Patton 2011).

/** How far the mean of a realized measure may be from the variance of the response, as a factor. */
const UNLIKE = 3;
/** The share of the squared response that its squared mean may be. */
const SMALL_MEAN = 0.05;

/** A series made elsewhere is itself the forecast of the variance. */
export const variancesOf = (options: ModelOptions, { location, variance }: Prediction): Float64Array =>
  familyOf(options).imported ? location : variance;

/** The measure of each judged row's variance. */
export const proxyOf = ({ realized, response, judged }: Problem): Float64Array =>
  realized?.subarray(judged.first) ?? response.subarray(judged.first).map((y) => y * y);

export function varianceLosses(problem: Problem, forecasts: Float64Array): Float64Array {
  const { options, judged, sample } = problem;
  const wrong = forecasts.findIndex((h) => (options.criterion.kind === "qlike" ? h <= 0 : h < 0));
  if (wrong >= 0) {
    throw new InputError(
      `Its forecast at ${sampleRowLabel(sample, judged.first + wrong)} is not positive, so it is no variance. Give forecasts of the variance.`,
    );
  }
  return proxyOf(problem).map((proxy, t) => {
    const h = forecasts[t];
    if (Number.isNaN(proxy) || h === Infinity) return 0;
    return options.criterion.kind === "qlike" ? Math.log(h) + proxy / h : (proxy - h) ** 2;
  });
}

/** The smaller model's loss less the larger's, less what that would be if the measure equalled the smaller's forecast. */
export function adjustedVarianceLosses(problem: Problem, small: Float64Array, large: Float64Array): Float64Array {
  const pull = (t: number): number =>
    problem.options.criterion.kind === "qlike" ? 1 / small[t] - 1 / large[t] : 2 * (large[t] - small[t]);
  return proxyOf(problem).map((proxy, t) => (Number.isNaN(proxy) ? 0 : (proxy - small[t]) * pull(t)));
}

/** A warning if the measure is plainly not of the response's variance. */
export function proxyWarnings(problem: Problem): Warning[] {
  const { options, response, judged } = problem;
  const outcomes = response.subarray(judged.first).filter((y) => !Number.isNaN(y));
  const { realized } = options.criterion;
  if (realized === undefined) {
    const far = mean(outcomes) ** 2 > (SMALL_MEAN + 9 / outcomes.length) * variance(outcomes);
    const message =
      "The response is far from zero on average, so its square overstates its variance and favours forecasts that are too high. " +
      "Use returns or demean it, or name a realized measure.";
    return when(far, "variance-proxy", message);
  }
  const ratio = mean(proxyOf(problem)) / variance(outcomes);
  return when(
    ratio > UNLIKE || ratio < 1 / UNLIKE,
    "variance-proxy",
    `On average ${quoted(realized)} is ${formatNumber(ratio)} times the variance of the response, which favours forecasts that err the same way. ` +
      "Give it as a variance of one period, in the units of the squared response.",
  );
}
