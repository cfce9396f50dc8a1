import { combination, within, type Design } from "../design";
import type { Estimator } from "../estimator";
import { seriesEstimator } from "../series-estimator";
import { GarchFilter, type GarchOrders } from "./filter";
import { garchModel } from "./index";

/** The expected variance of row `end - 1` when the errors are known only before row `origin`. */
function varianceAhead(filter: GarchFilter, coefficients: Float64Array, origin: number, end: number): number {
  const expected: number[] = [];
  for (let t = origin; t < end; t++) {
    const valueOf = ({ source, lag }: GarchFilter["terms"][number]): number =>
      t - lag < origin
        ? filter[source][filter.lead + t - lag]
        : expected[t - lag - origin] * (source === "negatives" ? 0.5 : 1);
    expected.push(
      filter.terms.reduce((total, term, i) => total + coefficients[i + 1] * valueOf(term), coefficients[0]),
    );
  }
  return expected[end - 1 - origin];
}

export function garchEstimator(orders: GarchOrders, response: Float64Array, design: Design): Estimator {
  const means = design.columns.length;
  const model = garchModel({ ...orders, constant: false, regressors: design.terms.map(({ name }) => name) });
  const filter = new GarchFilter(orders);
  const degreesAt = means + 1 + filter.terms.length;

  const predict: Estimator["predict"] = (parameters, window, target, horizon) => {
    const [series, ...columns] = within([response, ...design.columns], { first: window.first, end: target.end });
    filter.run(parameters, series, columns, window.end - window.first);
    const location = combination(design.columns, parameters, target);
    const variance = location.map((_, i) => {
      const t = target.first - window.first + i;
      if (horizon === 1) return filter.variances[filter.lead + t];
      return varianceAhead(filter, parameters.subarray(means), Math.max(0, t + 1 - horizon), t + 1);
    });
    return { location, variance, shape: location.map(() => 1 / (parameters[degreesAt] ?? Infinity)) };
  };

  const steps: Estimator["steps"] = (parameters, rows) => {
    const fitted = combination(design.columns, parameters, rows);
    const spread = Math.sqrt(
      fitted.reduce((total, mean, t) => total + (response[rows.first + t] - mean) ** 2, 0) / fitted.length,
    );
    return Array.from(parameters, (value, j) => {
      if (j <= means) return j < means ? 1e-6 * spread : 1e-5 * (value + 1e-4 * spread ** 2);
      return j === degreesAt ? 1e-4 * (value - 2) : 1e-6;
    });
  };
  return seriesEstimator(model, response, design, { predict, steps });
}
