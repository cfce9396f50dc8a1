import type { Term } from "../../data/sample";
import { InputError } from "../../input-error";
import { fillGaps } from "../../numerics/fill-gaps";
import { addScaled, range } from "../../numerics/vector";
import { countOf } from "../../wording";
import { combination, designOf, within, type Rows } from "../common/design";
import type { Estimate, Estimator } from "../common/estimator";
import { checkedFit, seriesEstimator } from "../common/series-estimator";
import { differenced, integration, rowsLost, type Differences } from "./differences";
import { ArmaFilter, type Filter } from "./filter";
import { GapFilter } from "./gap-filter";
import { armaModel } from "./index";
import { predictionOf, predictSkipping, predictWhole } from "./predict";
import { armaProcess } from "./process";
import { denseOf, recurse, shapeOf, type ShapeOptions } from "./shape";

/** The many models of a search share one response. */
const filledResponses = new WeakMap<Float64Array, Float64Array>();

/** A regression on `terms` whose errors, once differenced, are ARMA. The response may have gaps; the terms are in levels. */
export function armaEstimator(
  options: ShapeOptions & Differences,
  response: Float64Array,
  terms: readonly Term[],
): Estimator {
  const levels = filledResponses.get(response) ?? fillGaps(response, options.period);
  filledResponses.set(response, levels);
  const lost = rowsLost(options);
  const summing = integration(options);
  const changes = differenced(levels, options);
  const design = designOf(terms.map(({ name, values }) => ({ name, values: differenced(values, options) })));
  const means = design.columns.length;
  const whole = new ArmaFilter(shapeOf(options));
  const { polynomials } = whole;
  const count = means + polynomials.directions.length;
  const specification = { ...options, constant: false, regressors: design.terms.map(({ name }) => name) };

  const inner = ({ first, end }: Rows): Rows => ({ first: first + lost, end });
  const gapFilter = ({ first, end }: Rows): GapFilter | null => {
    const gaps = levels === response ? [] : range(first, end).filter((t) => Number.isNaN(response[t]));
    return gaps.length > 0
      ? new GapFilter(
          whole.shape,
          summing,
          gaps.map((t) => t - first - lost),
        )
      : null;
  };

  const forecast = (
    parameters: Float64Array,
    first: number,
    target: Rows,
    horizon: number,
    origin = 0,
  ): ReturnType<Estimator["predict"]> => {
    const start = first + lost;
    const [series, ...columns] = within([changes, ...design.columns], { first: start, end: target.end });
    const origins = range(Math.max(start, target.first), target.end).map(
      (t) => Math.max(start, origin, t + 1 - horizon) - start,
    );
    const gaps = gapFilter({ first, end: target.end });
    const data = { parameters, series, columns, origins, horizon };
    const found = gaps ? predictSkipping(gaps, data) : predictWhole(whole, summing, data);
    polynomials.set(parameters, means);
    return predictionOf(levels.subarray(target.first, target.end), found, {
      polynomials,
      summing,
      horizon,
      sigma: parameters[count],
    });
  };
  const predict: Estimator["predict"] = (parameters, window, target, horizon) =>
    forecast(parameters, window.first, target, horizon);

  /** A filter with gaps has its derivatives by differences, so those of its scores need longer steps. */
  const steps = (parameters: Float64Array): number[] =>
    Array.from(parameters, (_, j) =>
      j >= means && j < count ? (levels === response ? 1e-6 : 1e-5) : 1e-5 * parameters[count],
    );
  const over = (filter: Filter): Estimator =>
    seriesEstimator(armaModel(specification, filter), changes, design, { predict, steps });
  const plain = over(whole);
  const climbWith = (filter: Filter, rows: Rows, near?: Estimate): Estimate | null => {
    const [series, ...columns] = within([changes, ...design.columns], inner(rows));
    const fit = armaModel(specification, filter).climb(series, columns, near?.coordinates ?? []);
    return fit && checkedFit(fit, design, inner(rows));
  };

  return {
    ...plain,
    // With gaps, the peak is chosen on the filled series, by the fast filter.
    fit(rows, previous) {
      const left = response.subarray(rows.first, rows.end).filter((value) => !Number.isNaN(value)).length - lost;
      if (left <= count + 1) {
        throw new InputError(
          `It has ${countOf(count + 1, "parameter")} but only ${countOf(Math.max(0, left), "row")} for estimation, after differences and gaps. Simplify it, or give it more rows.`,
        );
      }
      const gaps = gapFilter(rows);
      return gaps ? over(gaps).fit(inner(rows), previous ?? plain.fit(inner(rows))) : plain.fit(inner(rows), previous);
    },
    climb(rows, near) {
      const [gaps, filled] = [gapFilter(rows), climbWith(whole, rows, near)];
      return gaps && filled ? climbWith(gaps, rows, filled) : filled;
    },
    refitsAfresh: () => polynomials.maDegree > 0,
    // The rows that the differences use up have no loss.
    linearize(fit, rows) {
      const gaps = gapFilter(rows);
      const own = (gaps ? over(gaps) : plain).linearize(fit, inner(rows));
      if (lost === 0) return own;
      const length = rows.end - rows.first;
      const padded = (values: Float64Array): Float64Array =>
        new Float64Array(length).map((_, t) => (t < lost ? 0 : values[t - lost]));
      const inverseHessian = own.inverseHessian.mul(length / (length - lost));
      return { ...own, losses: padded(own.losses), scores: own.scores.map(padded), inverseHessian };
    },
    predictPath: (parameters, { first, end }, ahead) =>
      forecast(parameters, first, { first: end, end: end + ahead }, ahead, end),
    // The rows that the differences use up stay as they are, and so do the gaps.
    simulate(parameters, rows, random, shocks) {
      const [series, errors] = [combination(design.columns, parameters, rows), new Float64Array(rows.end - rows.first)];
      polynomials.set(parameters, means);
      const [ar, ma] = [denseOf(polynomials.ar), denseOf(polynomials.ma)];
      const innovations = random.fillNormal(new Float64Array(ma.length + errors.length));
      shocks?.forEach((shock, t) => t < lost || Number.isNaN(shock) || (innovations[ma.length + t] = shock));
      armaProcess({ ar: ar.length, ma: ma.length }).simulate([0, ...ar, ...ma, parameters[count]], innovations, [
        errors,
      ]);
      addScaled(series, 1, errors);
      series.set(levels.subarray(rows.first, rows.first + lost));
      return recurse(summing, series, lost).map((value, t) => (Number.isNaN(response[rows.first + t]) ? NaN : value));
    },
  };
}
