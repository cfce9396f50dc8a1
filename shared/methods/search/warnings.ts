import type { Warning } from "../../input-error";
import { pValuePhrase } from "../../report/format";
import { quoted } from "../../wording";
import { logFactor } from "./forecasts";
import type { EquationResult } from "./result";
import type { SearchOptions } from "./schema";
import type { Space } from "./space";

const REMEDIES = {
  arima: "Look for a break or an outlier, or widen the set.",
  regressors: "Add lags of the response to the candidates.",
  volatility: "Add lags of the response to the regressors.",
  var: "Look for a break, or take more lags.",
} as const;

/** Several equations share the level, by Bonferroni's rule. */
export function residualWarnings(
  equations: readonly EquationResult[],
  { sample, steps, responses }: Space,
  { level, space }: SearchOptions,
): Warning[] {
  const failing = (pValueOf: (equation: EquationResult) => number | undefined): string | null => {
    const [worst] = equations.toSorted((a, b) => (pValueOf(a) ?? 1) - (pValueOf(b) ?? 1));
    const pValue = (worst && pValueOf(worst)) ?? 1;
    if (!(pValue * equations.length <= level)) return null;
    return `${equations.length > 1 ? `for ${quoted(worst.series)}, ` : ""}${pValuePhrase(pValue)}`;
  };
  const correlated = sample.timeSeries && failing(({ residuals }) => residuals?.ljungBox?.pValue);
  const changing = failing(({ residuals }) => residuals?.changingVariance?.pValue);
  const warnings: Warning[] = [];
  if (correlated) {
    const message = `The residuals of the best model are autocorrelated (${correlated}), so it misses some of the dynamics, and its standard errors are in doubt. ${REMEDIES[space.kind]}`;
    warnings.push({ code: "residual-autocorrelation", message });
  }
  if (changing) {
    const doubt = steps > 0 ? "standard errors and forecast intervals" : "standard errors";
    const loggable = responses.every(({ name, values }) => logFactor(name) === null && !values.some((y) => y <= 0));
    const message =
      space.kind === "volatility"
        ? `The best model leaves some volatility unexplained (${changing}). Try higher orders, or look for a break.`
        : `The variance of the best model's residuals is not constant (${changing}), so its ${doubt} are in doubt.${loggable ? " If it grows with the level, take logarithms." : ""}`;
    warnings.push({ code: "changing-variance", message });
  }
  return warnings;
}
