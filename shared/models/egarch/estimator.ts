import { normalCdf } from "../../numerics/distributions";
import { range, sum } from "../../numerics/vector";
import { combination, within, type Design } from "../common/design";
import type { Estimator } from "../common/estimator";
import { numberedNames, type LikelihoodModel } from "../common/likelihood-model";
import { seriesEstimator } from "../common/series-estimator";
import { densityOf, ErrorLaw, SHAPE_NAMES, shocksFor, volatilityPrediction } from "../garch/errors";
import { EgarchFilter, equationOf, logVarianceAt, type EgarchOrders, type Equation, type Path } from "./filter";
import { fitEgarch } from "./fit";

/**
 * For each number of unknown shocks, what they add to the log of the expected variance. They are taken as normal: under
 * Student's t that expectation is infinite.
 */
function unknownNews({ alpha, gamma, beta }: Equation, count: number): number[] {
  const [sizes, signs] = [alpha, gamma].map((own) => {
    const weights: number[] = [];
    for (let k = 0; k < count; k++)
      weights.push((own[k] ?? 0) + sum(beta.map((b, j) => b * (weights[k - 1 - j] ?? 0))));
    return weights;
  });
  const half = (slope: number): number => Math.exp(slope ** 2 / 2) * normalCdf(slope);
  let total = 0;
  return [
    0,
    ...sizes.map((a, k) => (total += Math.log(half(a + signs[k]) + half(a - signs[k])) - a * Math.sqrt(2 / Math.PI))),
  ];
}

/** The log variance of row `t` if there is no news from row `origin` on. */
function logAhead(equation: Equation, known: Path, before: number, origin: number, t: number): number {
  const first = Math.max(0, origin - Math.max(equation.alpha.length, equation.beta.length));
  const [logs, shocks, sizes] = [known.logs, known.shocks, known.sizes].map((series) =>
    series.slice(first, t + 1).fill(0, origin - first),
  );
  for (let s = origin - first; s < logs.length; s++)
    logs[s] = logVarianceAt(equation, { logs, shocks, sizes }, before, s);
  return logs[t - first];
}

export function egarchEstimator(orders: EgarchOrders, response: Float64Array, design: Design): Estimator {
  const { arch, garch, errors } = orders;
  const means = design.columns.length;
  const filter = new EgarchFilter(orders);
  const names = [
    ...design.terms.map(({ name }) => name),
    "omega",
    ...numberedNames("alpha", arch),
    ...numberedNames("gamma", arch),
    ...numberedNames("beta", garch),
    ...SHAPE_NAMES[errors],
  ];
  // The estimator differences the gradient only after it has asked for the contributions at the estimate.
  const model: LikelihoodModel = {
    names,
    logLikelihood(parameters, series, gradient = new Float64Array(names.length), columns = []) {
      filter.run(Float64Array.from(parameters), series, columns, series.length, true);
      return filter.logLikelihood(gradient);
    },
    contributions(parameters, series, columns = []) {
      filter.run(Float64Array.from(parameters), series, columns);
      return filter.contributions();
    },
    fit: (series, { regressors = [], start } = {}) => fitEgarch(filter, series, regressors, start),
  };

  const runOn = (parameters: Float64Array, first: number, end: number, startRows?: number): Equation => {
    const [series, ...columns] = within([response, ...design.columns], { first, end });
    filter.run(parameters, series, columns, startRows);
    return equationOf(orders, parameters, means);
  };
  const predict: Estimator["predict"] = (parameters, window, target, horizon) => {
    const equation = runOn(parameters, window.first, target.end, window.end - window.first);
    const location = combination(design.columns, parameters, target);
    const unknown = unknownNews(equation, horizon - 1);
    const variance = location.map((_, i) => {
      const t = target.first - window.first + i;
      const origin = Math.max(0, t + 1 - horizon);
      if (origin === t) return Math.exp(filter.buffers.logs[t]);
      return Math.exp(logAhead(equation, filter.buffers, filter.before, origin, t) + unknown[t - origin]);
    });
    return volatilityPrediction(location, variance, equation.shapes);
  };
  const steps: Estimator["steps"] = (parameters, rows) => {
    const { shapes } = runOn(parameters, rows.first, rows.end);
    return range(0, names.length).map((j) => {
      const shape = j - names.length + shapes.length;
      if (shape >= 0) return 1e-4 * (shape === 0 ? shapes[0] - 2 : shapes[1]);
      return j < means ? 1e-6 * Math.exp(filter.before / 2) : 1e-6 / (1 + Math.abs(filter.before));
    });
  };
  return {
    ...seriesEstimator(model, response, design, { predict, steps }),
    density: densityOf(errors),
    simulate(parameters, rows, random, given) {
      const equation = runOn(parameters, rows.first, rows.end);
      const shocks = shocksFor(equation.shapes, rows.end - rows.first, random, given);
      const { meanSize } = new ErrorLaw(...equation.shapes).moments();
      const path = { shocks, sizes: shocks.map((z) => Math.abs(z) - meanSize), logs: new Float64Array(shocks.length) };
      return combination(design.columns, parameters, rows).map((level, t) => {
        path.logs[t] = logVarianceAt(equation, path, filter.before, t);
        return level + Math.exp(path.logs[t] / 2) * shocks[t];
      });
    },
  };
}
