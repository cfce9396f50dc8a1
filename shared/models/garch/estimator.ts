import { combination, within, type Design, type Rows } from "../common/design";
import type { Estimate, Estimator } from "../common/estimator";
import { fixedValues } from "../common/likelihood-model";
import { subtractMean, type StandardizedMean } from "../common/linear-mean";
import { meanSquare } from "../common/regression/residuals";
import { seriesEstimator } from "../common/series-estimator";
import { densityOf, ErrorLaw, shocksFor, volatilityPrediction } from "./errors";
import { GarchFilter, type GarchOrders } from "./filter";
import { garchModel } from "./index";
import { GarchSearch } from "./search";

/** The expected variance of row `end - 1` when the errors are known only before row `origin`. */
function varianceAhead(
  filter: GarchFilter,
  coefficients: Float64Array,
  negativeShare: number,
  origin: number,
  end: number,
): number {
  const expected: number[] = [];
  for (let t = origin; t < end; t++) {
    const valueOf = ({ source, lag }: GarchFilter["terms"][number]): number =>
      t - lag < origin
        ? filter.valueAt(source, t - lag)
        : expected[t - lag - origin] * (source === "negatives" ? negativeShare : 1);
    expected.push(
      filter.terms.reduce((total, term, i) => total + coefficients[i + 1] * valueOf(term), coefficients[0]),
    );
  }
  return expected[end - 1 - origin];
}

/** The errors that standardized shocks give, from a variance of `before` ahead of the first row. */
function errorsFrom(
  { terms }: GarchFilter,
  coefficients: Float64Array,
  before: number,
  shocks: Float64Array,
): Float64Array {
  const [errors, variances] = [new Float64Array(shocks.length), new Float64Array(shocks.length)];
  const valueAt = (source: GarchFilter["terms"][number]["source"], t: number): number => {
    if (t < 0) return source === "negatives" ? before / 2 : before;
    return source === "variances" ? variances[t] : source === "negatives" && errors[t] > 0 ? 0 : errors[t] ** 2;
  };
  for (let t = 0; t < shocks.length; t++) {
    variances[t] = coefficients[0];
    for (let i = 0; i < terms.length; i++)
      variances[t] += coefficients[i + 1] * valueAt(terms[i].source, t - terms[i].lag);
    errors[t] = Math.sqrt(variances[t]) * shocks[t];
  }
  return errors;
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
    const shapes = parameters.subarray(degreesAt);
    const negativeShare = horizon > 1 ? new ErrorLaw(...shapes).moments().negativeShare : NaN;
    const variance = location.map((_, i) => {
      const t = target.first - window.first + i;
      if (horizon === 1) return filter.valueAt("variances", t);
      return varianceAhead(filter, parameters.subarray(means), negativeShare, Math.max(0, t + 1 - horizon), t + 1);
    });
    return volatilityPrediction(location, variance, shapes);
  };

  const steps: Estimator["steps"] = (parameters, rows) => {
    const spread = meanAround(response, design, parameters, rows).scale;
    return Array.from(parameters, (value, j) => {
      if (j <= means) return j < means ? 1e-6 * spread : 1e-5 * (value + 1e-4 * spread ** 2);
      return j === degreesAt ? 1e-4 * (value - 2) : 1e-6;
    });
  };

  const simulate: Estimator["simulate"] = (parameters, rows, random, shocks) => {
    const before = meanAround(response, design, parameters, rows).scale ** 2;
    const news = shocksFor(parameters.subarray(degreesAt), rows.end - rows.first, random, shocks);
    const errors = errorsFrom(filter, parameters.subarray(means), before, news);
    return combination(design.columns, parameters, rows).map((level, t) => level + errors[t]);
  };
  const general = seriesEstimator(model, response, design, { predict, steps });
  return {
    ...general,
    density: densityOf(orders.errors),
    simulate,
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
