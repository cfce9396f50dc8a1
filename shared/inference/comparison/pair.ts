import type { Warning } from "../../input-error";
import type { Nesting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import { normalTwoSided, studentTwoSided } from "../../numerics/distributions";
import { automaticLags, longRunVariance } from "../../numerics/long-run-variance";
import { mean, sum, variance } from "../../numerics/vector";
import { quoted } from "../../wording";
import type { Assessment } from "./assess";
import { settingOf } from "./bound-model";
import { adjustedDifferences } from "./clark-west";
import { difference, nestedTest, varianceTest } from "./degenerate-tests";
import type { Problem } from "./problem";
import type { PairResult, Verdict } from "./result";

/** Losses that differ by less than this share of their spread are the same but for rounding and the searches' tolerance. */
const SAME = 1e-6;

export interface Comparison {
  readonly pair: PairResult;
  readonly warnings: readonly Warning[];
}

/** Errors of forecasts h steps ahead overlap, so the automatic choice is at least h - 1. */
export function lagsFor({ lags, options }: Problem, series: readonly Float64Array[]): number {
  return lags ?? Math.max(options.criterion.horizon - 1, automaticLags(series));
}

/** A ratio and its two-sided p-value: normal, or with the correction of Harvey, Leybourne and Newbold (1997). */
function studentize({ options, judged }: Problem, ratio: number): { statistic: number; pValue: number } {
  if (!options.harvey) return { statistic: ratio, pValue: normalTwoSided(ratio) };
  const [n, h] = [judged.end - judged.first, options.criterion.horizon];
  const statistic = ratio * Math.sqrt((n + 1 - 2 * h + (h * (h - 1)) / n) / n);
  return { statistic, pValue: studentTwoSided(statistic, n - 1) };
}

function clarkWest(
  problem: Problem,
  small: Assessment,
  large: Assessment,
): { statistic: number; pValue: number; lags: number } {
  const adjusted = adjustedDifferences(problem, small, large);
  const lags = lagsFor(problem, [adjusted]);
  const { statistic, pValue } = studentize(
    problem,
    mean(adjusted) / Math.sqrt(longRunVariance(adjusted, lags) / adjusted.length),
  );
  return { statistic, pValue: statistic > 0 ? pValue / 2 : 1 - pValue / 2, lags };
}

/** Replaces the normal test, which Theorem 5 rules out, by one of whether the larger model adds anything. */
function compareNested(
  problem: Problem,
  normal: PairResult,
  [small, large]: readonly Assessment[],
  nesting: Nesting,
): Comparison {
  const { criterion, level } = problem.options;
  const heldOut = criterion.holdout > 0 && criterion.kind !== "gmm";
  const { statistic, pValue, lags } = heldOut
    ? clarkWest(problem, small, large)
    : { ...nestedTest(problem, small, large, nesting, normal.lags), lags: normal.lags };
  const larger = large.model.options.name === normal.first ? "first" : "second";
  let verdict: Verdict = pValue !== null && pValue <= level ? larger : "indistinguishable";
  // The models differ, yet the criterion does not favour the larger: for its penalty, or as it was fitted to another end.
  if (verdict === larger && !heldOut && large.lackOfFit >= small.lackOfFit) {
    verdict = large.optimizes || normal.verdict === "indistinguishable" ? "tie" : normal.verdict;
  }

  const [inner, outer] = [small, large].map(({ model }) => quoted(model.options.name));
  const warnings: Warning[] = [];
  if (nesting.unidentified && !heldOut) {
    const message =
      `If ${inner} is true, a parameter of ${outer} is not identified, so the p-value of that pair is only a guide. ` +
      "Add one order at a time, or compare out of sample.";
    warnings.push({ code: "nested-unidentified", message });
  }
  const test = heldOut ? "clark-west" : "weighted-chi-square";
  const tested = {
    test,
    lags,
    pValue,
    verdict,
    nestedStatistic: statistic,
    statistic: null,
    standardError: null,
  } as const;
  // The variance test assumes estimates inside their ranges, and the same treatment of the first rows.
  const regular = nesting.onBoundary === 0 && nesting.startUp === 0 && !nesting.unidentified;
  const pretest = regular ? normal.varianceTest : { ...normal.varianceTest, pValue: null };
  return { pair: { ...normal, ...tested, varianceTest: pretest, nested: true, larger }, warnings };
}

/** How `small` is a special case of `large`, or null if it is not. */
function nestingOf(problem: Problem, large: Assessment, small: Assessment): Nesting | null {
  const [outer, inner] = [large, small].map(({ model, reported }) => ({ ...model, fit: reported }));
  return familyOf(large.model.options).contains(outer, inner, settingOf(problem));
}

/** The steps of the paper for one pair: identical? nested? is the variance positive? and then statistic (5). */
export function comparePair(problem: Problem, first: Assessment, second: Assessment): Comparison {
  const { level } = problem.options;
  const gap = first.lackOfFit - second.lackOfFit;
  const influence = first.influence.map((part, i) => difference(part, second.influence[i]));
  const [firstContains, secondContains] = [nestingOf(problem, first, second), nestingOf(problem, second, first)];
  const rowGaps = difference(first.losses, second.losses);
  const noise = SAME ** 2 * Math.min(variance(first.losses), variance(second.losses));
  const steady = variance(rowGaps) <= noise;
  const identical = (steady && mean(rowGaps) ** 2 <= noise) || (firstContains !== null && secondContains !== null);
  const nested = !firstContains !== !secondContains;
  const untested: PairResult = {
    first: first.model.options.name,
    second: second.model.options.name,
    nested,
    larger: nested ? (firstContains ? "first" : "second") : null,
    identical,
    difference: gap,
    standardError: null,
    lags: steady ? 0 : lagsFor(problem, [influence[0]]),
    test: "none",
    statistic: null,
    nestedStatistic: null,
    pValue: null,
    adjustedPValue: null,
    varianceTest: { statistic: null, pValue: null },
    verdict: "indistinguishable",
  };
  const lower = gap < 0 ? "first" : "second";
  if (identical) return { pair: untested, warnings: [] };
  if (steady) return { pair: { ...untested, standardError: 0, pValue: 0, verdict: lower }, warnings: [] };

  const standardError = Math.sqrt(sum(influence.map((part) => longRunVariance(part, untested.lags) / part.length)));
  const { statistic, pValue } = studentize(problem, gap / standardError);
  const pretest = varianceTest(problem, first, second, untested.lags);
  const distinct = pretest.pValue === null || pretest.pValue <= level;
  const verdict = !distinct ? "indistinguishable" : pValue <= level ? lower : "tie";
  const pair: PairResult = {
    ...untested,
    test: "normal",
    standardError,
    statistic,
    pValue,
    varianceTest: pretest,
    verdict,
  };
  if (firstContains) return compareNested(problem, pair, [second, first], firstContains);
  return secondContains ? compareNested(problem, pair, [first, second], secondContains) : { pair, warnings: [] };
}

/** Holm's step-down adjustment, over the pairs that have a p-value. */
export function withHolm(pairs: readonly PairResult[]): PairResult[] {
  const ordered = pairs
    .flatMap(({ pValue }, i) => (pValue === null || Number.isNaN(pValue) ? [] : [{ pValue, i }]))
    .sort((a, b) => a.pValue - b.pValue);
  const adjusted = new Map<number, number>();
  ordered.reduce((floor, { pValue, i }, rank) => {
    const value = Math.max(floor, Math.min(1, (ordered.length - rank) * pValue));
    adjusted.set(i, value);
    return value;
  }, 0);
  return pairs.map((pair, i) => ({ ...pair, adjustedPValue: adjusted.get(i) ?? null }));
}
