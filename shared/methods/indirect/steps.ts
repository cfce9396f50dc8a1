import { estimate, type Effort, type Estimate } from "../../inference/indirect/estimate";
import { Matching, type Target } from "../../inference/indirect/matching";
import { reweighted, simulatedVariance, type SimulatedVariance } from "../../inference/indirect/score-variance";
import type { Setup } from "../../inference/indirect/setup";
import { chiSquareTail } from "../../numerics/distributions";
import type { LeastSquaresSolution } from "../../numerics/levenberg-marquardt";
import { EXACT_MATCH } from "./fault";
import type { CandidateFit } from "./result";
import type { Workspace } from "./workspace";

/** A fit so poor that it may be a local minimum, and is worth another start. */
const DOUBTFUL_P_VALUE = 1e-3;
/** Minima of the specification statistic that are within 1% are the same. */
const LEAST_GAIN = 0.01;
/** Where each trial is dear: the estimate is then within a hundredth of a standard error or so. */
const LOOSE_TOLERANCE = 2e-5;

const effortFor = ({ target }: Matching): Effort => ({
  leastGain: LEAST_GAIN,
  tolerance: target.fit.auxiliary.byFormula ? undefined : LOOSE_TOLERANCE,
});

interface Step {
  readonly found: Estimate;
  readonly target: Target;
  /** Null if the weights were not checked against the model. */
  readonly correction: SimulatedVariance | null;
}

const isAtEdge = ({ end, onBound }: LeastSquaresSolution): boolean => onBound.length > 0 || end === "blocked";

function isSatisfactory(solution: LeastSquaresSolution, degrees: number): boolean {
  const { end, value } = solution;
  if (isAtEdge(solution) || end === "exhausted") return false;
  return degrees === 0 ? value < EXACT_MATCH : chiSquareTail(value, degrees) > DOUBTFUL_P_VALUE;
}

function agreementOf({ minima, value }: Estimate): CandidateFit["starts"] {
  const agreeing = minima.filter((minimum) => minimum - value <= LEAST_GAIN * (1 + value));
  return { tried: minima.length, agreeing: agreeing.length };
}

/**
 * The estimate under the sample's own weights, and then under weights corrected for the dependence that the fitted model
 * shows. A doubtful result is sought again from other starts. With `from`, only the last step is taken, from there.
 */
export function estimateInSteps(
  fitted: Target,
  degrees: number,
  setup: Setup,
  { space, simulation, starts, reserves }: Workspace,
  from: Float64Array | undefined,
): (Step & Pick<CandidateFit, "starts">) | null {
  const satisfactory = (solution: LeastSquaresSolution): boolean => isSatisfactory(solution, degrees);
  const search = (
    matching: Matching,
    start: Float64Array,
    others: readonly ArrayLike<number>[] = [],
  ): Estimate | null =>
    estimate(matching, space, [start], satisfactory, { ...effortFor(matching), warm: true, reserves: others });
  // A refit at every trial is dear, and can stop at a local maximum. So all steps but the last match the scores.
  const quickly = (target: Target): Matching => {
    const matching = new Matching(target, simulation, setup);
    return matching.nested ? matching.byScores() : matching;
  };
  const isChecked = !setup.plain && setup.lags === undefined;
  const stepFrom = (start: Float64Array, count: number, matchingOf: (target: Target) => Matching): Step | null => {
    const correction = isChecked ? simulatedVariance(fitted, start, simulation, count) : null;
    const target = correction?.gaps.length ? reweighted(fitted, fitted.scoreVariance, correction.gaps) : fitted;
    const found = search(matchingOf(target), start);
    return found && { found, target, correction };
  };
  const lastStep = (start: Float64Array): Step | null =>
    stepFrom(
      start,
      Math.max(from ? setup.paths : 0, simulation.longCount),
      (target) => new Matching(target, simulation, setup),
    );
  if (from) {
    const last = lastStep(from);
    return last && { ...last, starts: null };
  }

  const uncorrected = quickly(fitted);
  const first = estimate(uncorrected, space, starts, satisfactory, effortFor(uncorrected));
  if (!first) return null;
  const rough = isChecked ? stepFrom(first.values, simulation.shortCount, quickly) : null;
  const second = rough ?? { found: first, target: fitted, correction: null };
  const others = [...starts.slice(1), ...(isAtEdge(second.found) ? reserves : reserves.slice(0, 1))];
  const best = satisfactory(second.found)
    ? second.found
    : (search(quickly(second.target), second.found.values, others) ?? second.found);
  const last = lastStep(best.values);
  return last && { ...last, starts: agreementOf(best) };
}
