import { spans } from "../common/design";
import { forecastAt } from "../common/estimator";
import { REGULAR } from "../common/fitted/nesting";
import type { FittedModel, Nesting, Setting } from "../common/fitted/role";

/** What the larger model's regressors must make up for between two offsets: nothing, if they are the same. */
function offsetGap(outer: Float64Array | undefined, inner: Float64Array | undefined): Float64Array[] {
  const gap = (outer ?? inner)?.map((_, t) => (outer?.[t] ?? 0) - (inner?.[t] ?? 0));
  return gap?.some((value) => Math.abs(value) > 1e-10) ? [gap] : [];
}

/** The log odds of a positive count in each row, at the estimate and away from it. */
function oddsOfPositive({ estimator, fit }: FittedModel, length: number): Float64Array[] {
  const rows = { first: 0, end: length };
  return [fit.parameters, fit.parameters.map((value, j) => 0.5 * value + 0.1 / (1 + j))].map((parameters) => {
    const prediction = estimator.predict(parameters, rows, rows, 1);
    return prediction.location.map((_, t) => {
      const logZero = estimator.density?.logDensity(0, ...forecastAt(prediction, t)) ?? NaN;
      return Math.log(-Math.expm1(logZero)) - logZero;
    });
  });
}

/** Whether the probability of an excess zero is some four standard errors from zero: its log odds have one below 1/4. */
function hasClearInflation({ estimator, fit }: FittedModel, length: number): boolean {
  const level = estimator.design?.columns.length ?? 0;
  const { inverseHessian } = estimator.linearize(fit, { first: 0, end: length });
  return !fit.atBound[level] && inverseHessian.get(level, level) / length < 1 / 16;
}

/**
 * A count lies on the boundary of its zero-inflated form, where the slopes of the logit mean nothing (Wilson 2015). A
 * hurdle contains another kind of model only if its logit can match that model's zeros, as with indicators alone.
 */
export function countNesting(large: FittedModel, small: FittedModel, { response }: Setting): Nesting | null {
  const [outer, inner] = [large.counts, small.counts];
  if (!outer || !inner || (inner.dispersed && !outer.dispersed)) return null;
  const needed = [...(small.estimator.design?.columns ?? []), ...offsetGap(outer.offset, inner.offset)];
  if (!spans(large.estimator.design?.columns ?? [], needed)) return null;
  const nesting = { ...REGULAR, onBoundary: Number(outer.dispersed) - Number(inner.dispersed) };
  if (!outer.zeros) return inner.zeros ? null : nesting;
  const { kind, design } = outer.zeros;
  if (kind === inner.zeros?.kind) {
    if (!spans(design.columns, inner.zeros.design.columns)) return null;
    const addsSlopes = kind === "inflated" && design.columns.length > inner.zeros.design.columns.length;
    return { ...nesting, unidentified: addsSlopes && !hasClearInflation(small, response.length) };
  }
  if (kind === "inflated") {
    if (inner.zeros) return null;
    return { ...nesting, onBoundary: nesting.onBoundary + 1, unidentified: design.columns.length > 1 };
  }
  const odds = oddsOfPositive(small, response.length);
  return odds.every((series) => series.every(Number.isFinite)) && spans(design.columns, odds) ? nesting : null;
}
