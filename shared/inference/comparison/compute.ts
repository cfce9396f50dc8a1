import { InputError } from "../../input-error";
import { positionOfLeast } from "../../numerics/vector";
import { thin } from "../../report/thin";
import type { RunContext } from "../../tasks";
import { quoted } from "../../wording";
import { assess, type Assessment } from "./assess";
import { boundModel } from "./bound-model";
import { confidenceSetPValues } from "../confidence-set";
import { leftOut, modelResult } from "./model-result";
import { comparePair, withHolm } from "./pair";
import type { Problem } from "./problem";
import { attempt, fitAll, type Attempt } from "./refit";
import type { CompareResult, CumulativeLoss, PairResult } from "./result";
import { comparisonWarnings, modelWarnings } from "./warnings";

const nameOf = ({ model }: Assessment): string => model.options.name;

async function assessAll(problem: Problem, context: RunContext): Promise<Attempt<Assessment>[]> {
  const fits = await fitAll(problem, context);
  const outcomes = fits.map((fit, i) =>
    typeof fit === "string" ? fit : attempt(() => assess(problem, boundModel(problem, i), fit)),
  );
  if (outcomes.some((outcome) => typeof outcome !== "string")) return outcomes;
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

async function confidenceSetOf(
  problem: Problem,
  assessments: readonly Assessment[],
  pairs: readonly PairResult[],
  context: RunContext,
): Promise<Pick<CompareResult, "confidenceSet" | "blockLength">> {
  const { bootstrap: draws, level, models } = problem.options;
  const names = assessments.map(nameOf);
  const blockLength = 1 + Math.max(0, ...pairs.map(({ lags }) => lags));
  const twins = pairs.filter(({ identical }) => identical).map(({ first, second }) => [first, second]);
  const same = (i: number, j: number): boolean =>
    twins.some((pair) => pair.includes(names[i]) && pair.includes(names[j]));
  const skipped = context.brief && models.length < 3;
  const pValues = skipped ? [] : await confidenceSetPValues(assessments, { blockLength, draws, same }, context);
  const confidenceSet = models.map(({ name }) => {
    const pValue: number | null = pValues[names.indexOf(name)] ?? null;
    return { name, pValue, included: pValue !== null && pValue > level };
  });
  return { confidenceSet, blockLength };
}

/** Fits the models, finds each one's lack of fit and influences, tests every pair, and forms the confidence set. */
export async function compute(problem: Problem, context: RunContext): Promise<CompareResult> {
  const { sample, judged, candidates, refusals } = problem;
  const outcomes = await assessAll(problem, context);
  const assessments = outcomes.filter((outcome) => typeof outcome !== "string");
  const comparisons = assessments.flatMap((first, i) => {
    context.progress("Testing the pairs", 0.85 + (0.07 * i) / assessments.length);
    return assessments.slice(i + 1).map((second) => comparePair(problem, first, second));
  });
  const pairs = withHolm(comparisons.map(({ pair }) => pair));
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
    best: nameOf(best),
    models,
    pairs,
    ...(await confidenceSetOf(problem, assessments, pairs, context)),
    cumulativeLoss: context.brief
      ? []
      : assessments.filter((one) => one !== best).map((rival) => cumulativeLoss(rival, best)),
    warnings: [
      ...outcomes.flatMap((outcome, i) => modelWarnings(models[i], typeof outcome === "string" ? undefined : outcome)),
      ...problem.warnings,
      ...comparisons.flatMap(({ warnings }) => warnings),
      ...comparisonWarnings(problem, models, assessments),
      ...sample.warnings,
    ],
  };
}
