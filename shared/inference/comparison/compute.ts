import { InputError } from "../../input-error";
import type { Nesting } from "../../models/common/fitted/role";
import { clusterSums } from "../../numerics/long-run-variance";
import { centred, positionOfLeast } from "../../numerics/vector";
import { thin } from "../../report/thin";
import type { RunContext } from "../../tasks";
import { quoted } from "../../wording";
import { assess, type Assessment } from "./assess";
import { attempt, type Attempt } from "./attempt";
import { boundModel } from "./bound-model";
import { confidenceSetPValues } from "../confidence-set";
import type { Candidate } from "./candidate";
import { containmentOf, orderedFits } from "./containment";
import { leftOut, modelResult } from "./model-result";
import { modelWarnings } from "./model-warnings";
import { isHeldOut } from "./nested";
import { comparePair, withHolm } from "./pair";
import type { Problem } from "./problem";
import { fitAll } from "./refit";
import type { CompareResult, CumulativeLoss, PairResult } from "./result";
import { withSimulations } from "./simulated-test";
import { comparisonWarnings, pairWarnings, peakWarnings } from "./warnings";

const nameOf = ({ model }: Assessment): string => model.options.name;

/** Assesses each model that could be fitted, and finds which of them contain which. */
async function assessAll(
  problem: Problem,
  context: RunContext,
): Promise<{ outcomes: Attempt<Assessment>[]; contains(large: Assessment, small: Assessment): Nesting | null }> {
  const fits = await fitAll(problem, context);
  const models = fits.flatMap((fit, i) =>
    typeof fit === "string" ? [] : [{ ...boundModel(problem, i), fit: fit.reported }],
  );
  const containment = containmentOf(problem, models);
  const mended = orderedFits(problem, models, containment);
  const placeOf = ({ options }: Candidate): number => models.findIndex((model) => model.options === options);
  const outcomes = fits.map((fit, i) => {
    if (typeof fit === "string") return fit;
    const model = boundModel(problem, i);
    return attempt(() => assess(problem, model, { ...fit, reported: mended[placeOf(model)] }));
  });
  if (outcomes.some((outcome) => typeof outcome !== "string"))
    return { outcomes, contains: (large, small) => containment[placeOf(large.model)][placeOf(small.model)] };
  const reasons = problem.candidates.slice(0, 3).map(({ options }, i) => `${quoted(options.name)}: ${outcomes[i]}`);
  throw new InputError(`No model could be fitted. ${reasons.join(" ")}`, ["models"]);
}

/** A penalty is spread evenly over the rows, so that each total ends at n times the difference in lack of fit. */
function cumulativeLoss(rival: Assessment, best: Assessment): CumulativeLoss {
  let total = 0;
  const running = rival.losses.map((loss, t) => (total += loss - best.losses[t]));
  const penalty = rival.lackOfFit - best.lackOfFit - total / running.length;
  const rows = thin(running, 600);
  return { name: nameOf(rival), rows, values: rows.map((t) => running[t] + (t + 1) * penalty) };
}

/** In a panel the bootstrap draws whole units, so each unit's influences count as one. */
function byCluster({ clusters, judged, fitted }: Problem, { influence }: Assessment): readonly Float64Array[] {
  if (!clusters) return influence;
  return influence.map((part, i) => {
    const units = clusters.units.subarray([judged, fitted][i].first, [judged, fitted][i].end);
    const [sums, present] = [clusterSums(centred(part), units), new Set(units)];
    return Float64Array.from(present, (unit) => (sums[unit] * present.size) / part.length);
  });
}

/** The p-value for which a pair has no winner, or 0 if it has one or was not tested. Forecasts need no variance test. */
function doubtOf(problem: Problem, pair: PairResult | undefined): number {
  if (!pair || pair.pValue === null || pair.verdict === "first" || pair.verdict === "second") return 0;
  if (pair.nested)
    return Math.max(pair.equalLoss?.pValue ?? 0, pair.verdict === "tie" && !pair.equalLoss ? 0 : pair.pValue);
  return isHeldOut(problem) ? pair.pValue : Math.max(pair.pValue, pair.varianceTest.pValue ?? 0);
}

async function confidenceSetOf(
  problem: Problem,
  assessments: readonly Assessment[],
  pairs: readonly PairResult[],
  context: RunContext,
): Promise<Pick<CompareResult, "confidenceSet" | "blockLength">> {
  const { bootstrap: draws, level, models } = problem.options;
  const names = assessments.map(nameOf);
  const blockLength = 1 + Math.max(0, ...pairs.map(({ lags }) => lags));
  const pairOf = (i: number, j: number): PairResult | undefined =>
    pairs.find(({ first, second }) => [names[i], names[j]].every((name) => name === first || name === second));
  const contenders = assessments.map((one) => ({ lackOfFit: one.lackOfFit, influence: byCluster(problem, one) }));
  const rules = {
    blockLength,
    draws,
    level,
    same: (i: number, j: number) => pairOf(i, j)?.identical ?? false,
    doubt: (i: number, j: number) => (problem.options.setGuard ? doubtOf(problem, pairOf(i, j)) : 0),
  };
  const pValues = context.brief && models.length < 3 ? [] : await confidenceSetPValues(contenders, rules, context);
  const confidenceSet = models.map(({ name }) => {
    const pValue: number | null = pValues[names.indexOf(name)] ?? null;
    return { name, pValue, included: pValue !== null && pValue > level };
  });
  return { confidenceSet, blockLength };
}

/** Fits the models, finds each one's lack of fit and influences, tests every pair, and forms the confidence set. */
export async function compute(problem: Problem, context: RunContext): Promise<CompareResult> {
  const { sample, judged, candidates, refusals } = problem;
  const { outcomes, contains } = await assessAll(problem, context);
  const assessments = outcomes.filter((outcome) => typeof outcome !== "string");
  const pairings = assessments.flatMap((first, i) =>
    assessments.slice(i + 1).map((second) => ({
      first,
      second,
      firstContains: contains(first, second),
      secondContains: contains(second, first),
    })),
  );
  const pairs = withHolm(
    (await withSimulations(problem, pairings, context)).map((pairing, i) => {
      context.progress("Testing the pairs", 0.88 + (0.04 * i) / pairings.length);
      return comparePair(problem, pairing);
    }),
  );
  const models = outcomes.map((outcome, i) =>
    typeof outcome === "string"
      ? leftOut(candidates[i].options, refusals[i] ? "unsuited" : "failed", outcome)
      : modelResult(problem, outcome, context.brief),
  );
  const best = assessments[positionOfLeast(assessments.map(({ lackOfFit }) => lackOfFit))];
  return {
    observations: sample.length,
    sample: sample.summary,
    evaluated: judged.end - judged.first,
    clusters: problem.clusters?.count ?? null,
    best: nameOf(best),
    models,
    pairs,
    ...(await confidenceSetOf(problem, assessments, pairs, context)),
    cumulativeLoss: context.brief
      ? []
      : assessments.filter((one) => one !== best).map((rival) => cumulativeLoss(rival, best)),
    warnings: [
      ...outcomes.flatMap((outcome, i) => modelWarnings(models[i], typeof outcome === "string" ? undefined : outcome)),
      ...problem.warnings.filter((_, i) => typeof outcomes[i] !== "string").flat(),
      ...peakWarnings(models),
      ...pairWarnings(pairs),
      ...comparisonWarnings(problem, models, assessments),
      ...sample.warnings,
    ],
  };
}
