import { addScaled, dot, range } from "../../numerics/vector";
import { combination, within, type Design } from "../common/design";
import type { Estimator } from "../common/estimator";
import { seriesEstimator } from "../common/series-estimator";
import { impulseWeights } from "./autocovariance";
import { ArmaFilter } from "./filter";
import { armaModel } from "./index";
import { armaProcess } from "./process";

/** The weights of a transient one-step error in its own row and the next ones, from its covariances with them. */
function transientWeights(covariances: Float64Array, variance: number, ar: readonly number[], count: number): number[] {
  const weights = [1, ...covariances.map((covariance) => covariance / variance)];
  while (weights.length < count)
    weights.push(ar.reduce((total, c, i) => total + c * weights[weights.length - 1 - i], 0));
  return weights;
}

export function armaEstimator(
  { ar: p, ma: q }: { ar: number; ma: number },
  response: Float64Array,
  design: Design,
): Estimator {
  const means = design.columns.length;
  const model = armaModel({ ar: p, ma: q, constant: false, regressors: design.terms.map(({ name }) => name) });
  const filter = new ArmaFilter(p, q);

  // The error of a forecast several steps ahead is a weighted sum of the one-step errors since it was made.
  const predict: Estimator["predict"] = (parameters, window, target, horizon) => {
    const [series, ...columns] = within([response, ...design.columns], { first: window.first, end: target.end });
    const ar = Array.from(parameters.subarray(means, means + p));
    const settled = impulseWeights(ar, Array.from(parameters.subarray(means + p, -1)), horizon);
    const first = target.first - window.first;
    const early = new Map<number, number[]>();
    const stationary = filter.run(parameters, series, columns, false, (t, covariances) => {
      if (horizon > 1 && t > first - horizon)
        early.set(t, transientWeights(covariances, filter.variances[t], ar, horizon));
    });
    const [location, variance, shape, errorScale] = range(0, 4).map(() => new Float64Array(target.end - target.first));
    for (let i = 0, t = first; i < location.length; i++, t++) {
      let [error, relative] = [stationary ? 0 : NaN, 0];
      for (let s = t; s > t - horizon && s >= 0; s--) {
        const weight = (early.get(s) ?? settled)[t - s];
        error += weight * filter.errors[s];
        relative += weight * weight * (s < filter.transient ? filter.variances[s] : 1);
      }
      location[i] = series[t] - error;
      variance[i] = relative * parameters[means + p + q] ** 2;
      errorScale[i] = Math.sqrt(dot(settled, settled) / relative);
    }
    return { location, variance, shape, errorScale };
  };

  const steps = (parameters: Float64Array): number[] =>
    Array.from(parameters, (_, j) => (j >= means && j < means + p + q ? 1e-6 : 1e-5 * parameters[means + p + q]));

  const simulate: Estimator["simulate"] = (parameters, rows, random, shocks) => {
    const [series, errors] = [combination(design.columns, parameters, rows), new Float64Array(rows.end - rows.first)];
    const innovations = random.fillNormal(new Float64Array(q + errors.length));
    if (shocks) innovations.set(shocks, q);
    armaProcess({ ar: p, ma: q }).simulate([0, ...parameters.subarray(means)], innovations, [errors]);
    addScaled(series, 1, errors);
    return series;
  };
  return { ...seriesEstimator(model, response, design, { predict, steps }), simulate, refitsAfresh: () => q > 0 };
}
