import type { Rows } from "../../models/common/design";
import { normalQuantile, normalTwoSided, studentTwoSided } from "../../numerics/distributions";
import { automaticLags, kernelWithin, type Kernel } from "../../numerics/long-run-variance";
import type { Problem } from "./problem";

// How the rows depend on one another: through time, or within the units of a panel.

/** Errors of forecasts h steps ahead overlap, so the automatic choice is at least h - 1. */
export function lagsFor({ lags, options }: Problem, series: readonly Float64Array[]): number {
  return lags ?? Math.max(options.criterion.horizon - 1, automaticLags(series));
}

export const kernelOn = ({ clusters }: Problem, rows: Rows, lags: number): Kernel =>
  kernelWithin(clusters?.units ?? lags, rows);

/**
 * A ratio and its two-sided p-value: normal, with the correction of Harvey, Leybourne and Newbold (1997), or by Student's
 * t on one less than the number of clusters.
 */
export function studentize(
  { options, judged, clusters }: Problem,
  ratio: number,
): { statistic: number; pValue: number } {
  if (clusters) return { statistic: ratio, pValue: studentTwoSided(ratio, clusters.count - 1) };
  if (!options.harvey) return { statistic: ratio, pValue: normalTwoSided(ratio) };
  const [n, h] = [judged.end - judged.first, options.criterion.horizon];
  const statistic = ratio * Math.sqrt((n + 1 - 2 * h + (h * (h - 1)) / n) / n);
  return { statistic, pValue: studentTwoSided(statistic, n - 1) };
}

/**
 * The p-value of a test whose weights come from a covariance of scores. In a panel it is the larger of the clustered one,
 * read off Student's t, and the plain one: the scores of a unit's own dummy sum to zero within it, whatever the truth.
 */
export function quadraticPValue(
  problem: Problem,
  lags: number,
  tail: (kernel: (rows: Rows) => Kernel) => number,
): number {
  const pValue = tail((rows) => kernelOn(problem, rows, lags));
  if (!problem.clusters) return pValue;
  const widened = pValue > 0 ? studentize(problem, normalQuantile(pValue / 2)).pValue : pValue;
  return Math.max(
    widened,
    tail(() => 0),
  );
}
