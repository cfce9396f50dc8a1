import type { Nesting } from "../../models/common/fitted/role";
import { longRunVariance } from "../../numerics/long-run-variance";
import { mean, sum, variance } from "../../numerics/vector";
import type { Assessment } from "./assess";
import { difference, varianceTest } from "./degenerate-tests";
import { kernelOn, lagsFor, studentize } from "./dependence";
import { compareNested, isHeldOut, type SimulatedPValue } from "./nested";
import type { Problem } from "./problem";
import type { PairResult } from "./result";

/** Losses that differ by less than this share of their spread are the same but for rounding and the searches' tolerance. */
const SAME = 1e-6;

/**
 * In sample the normal statistic is far out if its p-value is below this share of the level. Out of sample the level
 * serves, since the test of equal loss is then valid by itself.
 */
const FAR_OUT = 0.2;

/** Two models, how each contains the other if it does, and a simulated p-value if their nested test needs one. */
export interface Pairing {
  readonly first: Assessment;
  readonly second: Assessment;
  readonly firstContains: Nesting | null;
  readonly secondContains: Nesting | null;
  readonly simulated?: SimulatedPValue | null;
}

/** The steps of the paper for one pair: identical? nested? is the variance positive? and then statistic (5). */
export function comparePair(problem: Problem, pairing: Pairing): PairResult {
  const { first, second, firstContains, secondContains, simulated } = pairing;
  const { level } = problem.options;
  const gap = first.lackOfFit - second.lackOfFit;
  const influence = first.influence.map((part, i) => difference(part, second.influence[i]));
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
    equalLoss: null,
    simulations: null,
    conflict: false,
    verdict: "indistinguishable",
  };
  const lower = gap < 0 ? "first" : "second";
  if (identical) return untested;
  if (steady) return { ...untested, standardError: 0, pValue: 0, verdict: lower };

  const kernels = [problem.judged, problem.fitted].map((rows) => kernelOn(problem, rows, untested.lags));
  const standardError = Math.sqrt(sum(influence.map((part, i) => longRunVariance(part, kernels[i]) / part.length)));
  const { statistic, pValue } = studentize(problem, gap / standardError);
  // A penalty alone puts the statistic far out when the models coincide.
  const unpenalized = studentize(problem, mean(rowGaps) / standardError);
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
    conflict:
      !distinct &&
      Math.max(pValue, unpenalized.pValue) <= (isHeldOut(problem) ? 1 : FAR_OUT) * level &&
      mean(rowGaps) * gap > 0,
    verdict,
  };
  const nesting = firstContains ?? secondContains;
  const [small, large] = firstContains ? [second, first] : [first, second];
  return nesting ? compareNested(problem, { small, large, nesting, simulated }, pair) : pair;
}

/** Holm's step-down adjustment, over those that have a p-value. */
function holm(pValues: readonly (number | null)[]): (number | null)[] {
  const ordered = pValues
    .flatMap((pValue, i) => (pValue === null || Number.isNaN(pValue) ? [] : [{ pValue, i }]))
    .sort((a, b) => a.pValue - b.pValue);
  const adjusted = new Map<number, number>();
  ordered.reduce((floor, { pValue, i }, rank) => {
    const value = Math.max(floor, Math.min(1, (ordered.length - rank) * pValue));
    adjusted.set(i, value);
    return value;
  }, 0);
  return pValues.map((_, i) => adjusted.get(i) ?? null);
}

/** A test of equal loss is adjusted among the tests of the other pairs that ask the same question. */
export function withHolm(pairs: readonly PairResult[]): PairResult[] {
  const own = holm(pairs.map(({ pValue }) => pValue));
  const ofLosses = holm(pairs.map((pair) => (pair.equalLoss ?? pair).pValue));
  return pairs.map((pair, i) => ({
    ...pair,
    adjustedPValue: own[i],
    equalLoss: pair.equalLoss && { ...pair.equalLoss, adjustedPValue: ofLosses[i] },
  }));
}
