import type { Nesting } from "../../models/common/fitted/role";
import { longRunVariance } from "../../numerics/long-run-variance";
import { mean } from "../../numerics/vector";
import type { Assessment } from "./assess";
import { adjustedDifferences } from "./clark-west";
import { difference, nestedTest } from "./degenerate-tests";
import { kernelOn, lagsFor, studentize } from "./dependence";
import type { Problem } from "./problem";
import type { PairResult, Verdict } from "./result";

// Theorem 5 rules out the normal test for nested models. These take its place.

export interface SimulatedPValue {
  readonly pValue: number;
  readonly draws: number;
}

export interface NestedPair {
  readonly small: Assessment;
  readonly large: Assessment;
  readonly nesting: Nesting;
  /** Given if the chi-square is no guide: the simulated p-value, or null if there is none. */
  readonly simulated?: SimulatedPValue | null;
}

type Tested = Pick<PairResult, "test" | "lags" | "pValue" | "nestedStatistic" | "verdict"> &
  Partial<Pick<PairResult, "simulations" | "equalLoss">>;

/** Out of sample the GMM criterion estimates its multipliers on other rows, so it is tested in sample. */
export const isHeldOut = ({ options: { criterion } }: Problem): boolean =>
  criterion.holdout > 0 && criterion.kind !== "gmm";

/** Whether the mean of a series over the judged rows is zero, two-sided. */
function meanTest(problem: Problem, series: Float64Array): { statistic: number; pValue: number; lags: number } {
  const lags = lagsFor(problem, [series]);
  const variance = longRunVariance(series, kernelOn(problem, problem.judged, lags));
  return { ...studentize(problem, mean(series) / Math.sqrt(variance / series.length)), lags };
}

/**
 * Clark and West ask whether the extra terms matter, and Giacomini and White which forecasts were better. The second
 * question decides. A growing window makes its test too slow to favour the larger model, so there Clark and West's
 * serves that model, if it also has the lower loss.
 */
function outOfSample(problem: Problem, { small, large }: NestedPair, normal: PairResult, larger: Verdict): Tested {
  const { level, criterion } = problem.options;
  const adjusted = meanTest(problem, adjustedDifferences(problem, small, large));
  const pValue = adjusted.statistic > 0 ? adjusted.pValue / 2 : 1 - adjusted.pValue / 2;
  const [first, second] = larger === "first" ? [large, small] : [small, large];
  const equalLoss = meanTest(problem, difference(first.losses, second.losses));
  const lower = normal.difference < 0 ? "first" : "second";
  const matters = pValue <= level;
  const wins = criterion.scheme === "recursive" && lower === larger ? matters : equalLoss.pValue <= level;
  return {
    test: "clark-west",
    lags: adjusted.lags,
    pValue,
    nestedStatistic: adjusted.statistic,
    equalLoss: { statistic: equalLoss.statistic, pValue: equalLoss.pValue, adjustedPValue: null },
    verdict: wins ? lower : matters ? "tie" : "indistinguishable",
  };
}

function inSample(problem: Problem, pair: NestedPair, normal: PairResult, larger: Verdict): Tested {
  const { small, large, nesting, simulated } = pair;
  const usual = nestedTest(problem, small, large, nesting, normal.lags);
  // Only additive errors can be drawn by unit, so in a panel the clustered test must reject too.
  const least = problem.clusters ? (usual.pValue ?? 0) : 0;
  const pValue = simulated === undefined ? usual.pValue : simulated && Math.max(least, simulated.pValue);
  let verdict: Verdict = pValue !== null && pValue <= problem.options.level ? larger : "indistinguishable";
  // The models differ, yet the criterion does not favour the larger: for its penalty, or as it was fitted to another end.
  if (verdict === larger && large.lackOfFit >= small.lackOfFit) {
    verdict = large.optimizes || normal.verdict === "indistinguishable" ? "tie" : normal.verdict;
  }
  const test = simulated === undefined ? "weighted-chi-square" : simulated ? "simulated" : "none";
  return {
    test,
    lags: normal.lags,
    pValue,
    nestedStatistic: usual.statistic,
    simulations: simulated?.draws ?? null,
    verdict,
  };
}

/** `normal` is the pair as it would be tested if it were not nested. */
export function compareNested(problem: Problem, pair: NestedPair, normal: PairResult): PairResult {
  const { nesting, simulated, large } = pair;
  const larger = large.model.options.name === normal.first ? "first" : "second";
  const tested = (isHeldOut(problem) ? outOfSample : inSample)(problem, pair, normal, larger);
  // The variance test assumes estimates inside their ranges, and the same treatment of the first rows.
  const regular = nesting.onBoundary === 0 && nesting.startUp === 0 && !nesting.unidentified && simulated === undefined;
  const varianceTest = regular ? normal.varianceTest : { ...normal.varianceTest, pValue: null };
  return { ...normal, ...tested, statistic: null, standardError: null, conflict: false, varianceTest };
}
