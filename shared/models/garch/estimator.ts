import { combination, within, type Design, type Rows } from "../common/design";
import type { Estimate, Estimator } from "../common/estimator";
import { fixedValues } from "../common/likelihood-model";
import { subtractMean, type StandardizedMean } from "../common/linear-mean";
import { meanSquare } from "../common/regression/residuals";
import { seriesEstimator } from "../common/series-estimator";
import { GarchFilter, type GarchOrders } from "./filter";
import { garchModel } from "./index";
import { GarchSearch } from "./search";

/** The expected variance of row `end - 1` when the errors are known only before row `origin`. */
function varianceAhead(filter: GarchFilter, coefficients: Float64Array, origin: number, end: number): number {
  const expected: number[] = [];
  for (let t = origin; t < end; t++) {
    const valueOf = ({ source, lag }: GarchFilter["terms"][number]): number =>
      t - lag < origin
        ? filter.valueAt(source, t - lag)
        : expected[t - lag - origin] * (source === "negatives" ? 0.5 : 1);
    expected.push(
      filter.terms.reduce((total, term, i) => total + coefficients[i + 1] * valueOf(term), coefficients[0]),
    );
  }
  return expected[end - 1 - origin];
}

/** The residuals of a fit on every row, over their spread in the window. The design's columns need no restating. */
function meanAround(response: Float64Array, { columns }: Design, centre: Float64Array, window: Rows): StandardizedMean {
  const residuals = new Float64Array(response.length);
  subtractMean(residuals, response, columns, centre);
  const scale = Math.sqrt(meanSquare(residuals.subarray(window.first, window.end)));
  return {
    series: residuals.map((residual) => residual / scale),
    columns,
    scale,
    coefficients: (point) => columns.map((_, j) => centre[j] + scale * point[j]),
    coordinates: (coefficients) => columns.map((_, j) => (coefficients[j] - centre[j]) / scale),
  };
}

/** Neighbouring windows hand one search on, so that the data are standardized once for them all. */
interface GarchEstimate extends Estimate {
  readonly search?: GarchSearch;
}

export function garchEstimator(orders: GarchOrders, response: Float64Array, design: Design): Estimator<GarchEstimate> {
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
      if (horizon === 1) return filter.valueAt("variances", t);
      return varianceAhead(filter, parameters.subarray(means), Math.max(0, t + 1 - horizon), t + 1);
    });
    return { location, variance, shape: location.map(() => 1 / (parameters[degreesAt] ?? Infinity)) };
  };

  const steps: Estimator["steps"] = (parameters, rows) => {
    const spread = meanAround(response, design, parameters, rows).scale;
    return Array.from(parameters, (value, j) => {
      if (j <= means) return j < means ? 1e-6 * spread : 1e-5 * (value + 1e-4 * spread ** 2);
      return j === degreesAt ? 1e-4 * (value - 2) : 1e-6;
    });
  };
  const general = seriesEstimator(model, response, design, { predict, steps });
  return {
    ...general,
    fit(rows, previous) {
      if (!previous) return general.fit(rows);
      const { parameters, curvature } = previous;
      const search =
        previous.search ??
        new GarchSearch(filter, meanAround(response, design, parameters, rows), fixedValues(model.names));
      search.moveTo(rows);
      const fit = search.fitAt(search.from(parameters, curvature));
      return fit.status === "failed" ? general.fit(rows) : { ...fit, search };
    },
  };
}
