import { sampleRowLabel } from "../../data/calendar";
import { InputError } from "../../input-error";
import { combination } from "../../models/common/design";
import { influencesOf, type Linearization, type Prediction } from "../../models/common/estimator";
import { familyOf } from "../../models/fitted";
import { mean } from "../../numerics/vector";
import { penaltyOf } from "../information-criteria";
import type { BoundModel } from "./bound-model";
import { judge, lossSlopes } from "./criterion";
import type { Problem } from "./problem";
import { vintagesOf, type Fits } from "./refit";
import { likelihoodRows, withJacobian } from "./scale";
import { westWeights } from "./west";

/** The variance test takes fourth powers of the losses, which must not overflow. */
const LARGEST_LOSS = 1e60;

/** A fitted model's lack of fit, and the influence of each observation on it. */
export interface Assessment extends Fits {
  readonly model: BoundModel;
  /** Q_n, with its penalty. */
  readonly lackOfFit: number;
  /** One for each judged row. */
  readonly losses: Float64Array;
  readonly prediction?: Prediction;
  /** The sampling error of the lack of fit is that of the sum of the means of these series, taken as independent. */
  readonly influence: readonly Float64Array[];
  /** Whether its estimator minimizes the criterion, at least in the limit. */
  readonly optimizes: boolean;
  readonly linearization: Linearization;
  /** The influence of each fitted row on each estimated quantity, and the derivatives of the losses in those. */
  readonly estimateInfluences: readonly Float64Array[];
  readonly slopes: readonly Float64Array[];
}

function optimizesCriterion({ options: { criterion } }: Problem, { options, estimator, logged }: BoundModel): boolean {
  const { kind, horizon, holdout, weighting } = criterion;
  if (estimator.names.length === 0) return true;
  if (kind === "likelihood") return horizon === 1 || !familyOf(options).dynamic;
  if (kind === "gmm") return holdout === 0 || weighting !== "two-step";
  return kind === "squared-error" && !logged && (familyOf(options).minimizesSquares?.(criterion) ?? false);
}

/** Adds the estimation term of Theorem 2 to the losses; with a holdout it is scaled as in West (1996). */
function influenceOf(
  { options, judged, fitted, firstWindow }: Problem,
  losses: Float64Array,
  term: Float64Array,
): Float64Array[] {
  const { holdout, scheme } = options.criterion;
  if (holdout === 0) return [losses.map((loss, t) => loss + term[t])];
  const { cross, own } = westWeights(scheme, holdout, firstWindow);
  const apart = Math.sqrt(((own - cross * cross) * fitted.end) / holdout);
  return [
    cross === 0 ? losses : losses.map((loss, t) => loss + cross * term[judged.first + t]),
    term.map((value) => apart * value),
  ];
}

/** As in R, its n is the rows that are in the likelihood. */
function penaltyFor({ options, response }: Problem, model: BoundModel, estimated: number): number {
  const parameters = familyOf(model.options).statedParameters?.(model.options) ?? estimated;
  const rows = likelihoodRows(model, response);
  const penalty = penaltyOf(options.criterion.penalty, parameters, rows) * (rows / response.length);
  if (Number.isNaN(penalty))
    throw new InputError("It has too many parameters for AICc on so few rows. Choose another penalty.");
  return penalty;
}

export function assess(problem: Problem, model: BoundModel, fits: Fits): Assessment {
  const { fitted, judged, sample } = problem;
  const { kind, holdout } = problem.options.criterion;
  const { parameters, atBound } = fits.reported;
  const linearization = model.estimator.linearize(fits.reported, fitted);
  const optimizes = optimizesCriterion(problem, model);
  const ownObjective = holdout === 0 && optimizes && (kind === "likelihood" || kind === "gmm");
  const { losses, prediction } = ownObjective
    ? { losses: withJacobian(model, linearization.losses, problem.response), prediction: undefined }
    : judge(problem, model, vintagesOf(problem, fits));
  const undefinedAt = losses.findIndex((loss) => !(Math.abs(loss) < LARGEST_LOSS));
  if (undefinedAt >= 0) {
    throw new InputError(
      `Its loss is undefined or too large at ${sampleRowLabel(sample, judged.first + undefinedAt)}. ` +
        "Look for an extreme value in that row, or rescale the data.",
    );
  }

  const slopes = ownObjective
    ? linearization.scores
    : lossSlopes(problem, model, parameters).map((slope, j) => (atBound[j] ? slope.fill(0) : slope));
  const estimateInfluences = influencesOf(linearization).slice(0, slopes.length);
  const term = optimizes ? new Float64Array(fitted.end) : combination(estimateInfluences, slopes.map(mean), fitted);
  return {
    ...fits,
    model,
    lackOfFit: mean(losses) + penaltyFor(problem, model, parameters.length),
    losses,
    prediction,
    influence: influenceOf(problem, losses, term),
    optimizes,
    linearization,
    estimateInfluences,
    slopes,
  };
}
