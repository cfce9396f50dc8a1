import { LuDecomposition, Matrix } from "ml-matrix";
import { automaticLags, longRunCovariance } from "../../numerics/long-run-variance";
import { pseudoInverse, sandwich } from "../../numerics/symmetric";
import { dot } from "../../numerics/vector";
import type { Path } from "../../models/common/auxiliary/criterion";
import { AuxiliaryFit, type AuxiliaryEstimate } from "./auxiliary-fit";
import type { Auxiliary } from "./auxiliary";
import type { Weighting } from "./schema";
import type { Setup } from "./setup";
import { seenAs, type Simulation } from "./simulation";

/** Why there is no estimate. The reason is a sentence. */
export interface Refusal {
  readonly status: "unidentified" | "failed";
  readonly reason: string;
}

/** The auxiliary model as fitted to a sample. */
export interface Target {
  readonly fit: AuxiliaryFit;
  /** The auxiliary estimate, beta hat. */
  readonly estimate: AuxiliaryEstimate;
  /** The observations that enter the criterion. */
  readonly rows: number;
  readonly lags: number;
  /** I: the long-run variance of the scores. */
  readonly scoreVariance: Matrix;
  /** R with R'R the inverse of I. */
  readonly root: Matrix;
}

/** Fits the auxiliary model to a sample, observed or simulated. */
export function targetOf(auxiliary: Auxiliary, sample: Path, { offset, lags: given }: Setup): Target | Refusal {
  const seen = seenAs(auxiliary.view, sample, offset);
  const rows = seen[0].length - auxiliary.presample;
  if (rows < 2 * auxiliary.free.length) {
    return { status: "failed", reason: `The sample is too short for its ${auxiliary.free.length} parameters.` };
  }
  const fit = new AuxiliaryFit(auxiliary, seen);
  const estimate = fit.estimate();
  if (!estimate) return { status: "failed", reason: "The auxiliary model could not be fitted to the data." };
  const scores = fit.scores(estimate.point);
  const lags = given ?? automaticLags(scores);
  const scoreVariance = longRunCovariance(scores, lags);
  const inverse = Number.isFinite(scoreVariance.sum()) ? pseudoInverse(scoreVariance) : null;
  if (inverse?.rank !== scores.length) {
    return { status: "unidentified", reason: "Its own parameters are not identified: their scores are collinear." };
  }
  return { fit, estimate, rows, lags, scoreVariance, root: inverse.root };
}

/** J^-1, which turns a gap in the mean score into a gap in the auxiliary estimate. Null if J is singular. */
export function inverseInformation({ fit, estimate }: Target): Matrix | null {
  const information = fit.information(estimate.point);
  if (!Number.isFinite(information.sum())) return null;
  const decomposition = new LuDecomposition(information);
  return decomposition.isSingular() ? null : decomposition.solve(Matrix.eye(information.rows));
}

/**
 * The distance between a sample and the model, as residuals. Under optimal weights their sum of squares is the
 * specification statistic, TH/(1 + H) times the criterion.
 *
 * Both estimators weigh a gap in units of the score. For EMM it is the mean score on the paths less that on the sample.
 * For indirect inference it is J times the gap in the estimates, plus the gap in the multipliers of any constraints that
 * bind (Calzolari, Fiorentini and Sentana 2004).
 */
export class Matching {
  /** Of the residuals; null for the identity matrix, as under optimal weights. */
  readonly variance: Matrix | null;
  /** Whether each evaluation has a search of its own inside, and so less precision. */
  readonly nested: boolean;
  private readonly weights: readonly (readonly number[])[];
  private readonly information: readonly (readonly number[])[] | null;
  private readonly gap: Float64Array;
  /** The simulated estimate at the best values so far, from which the next is sought. */
  private anchor: AuxiliaryEstimate;
  private best = Infinity;

  constructor(
    readonly target: Target,
    readonly simulation: Simulation,
    private readonly setup: Setup,
    weighting: Weighting = "optimal",
  ) {
    const { fit, estimate, rows, root, scoreVariance } = target;
    const byEstimates = setup.estimator === "indirect-inference";
    const weights = weighting === "optimal" ? root.clone() : this.identityWeights(byEstimates);
    this.variance = weighting === "optimal" ? null : sandwich(weights, scoreVariance);
    this.weights = weights.mul(Math.sqrt((rows * setup.paths) / (1 + setup.paths))).to2DArray();
    this.information = byEstimates ? fit.information(estimate.point).to2DArray() : null;
    this.nested = byEstimates && estimate.curvature !== undefined;
    this.gap = new Float64Array(estimate.point.length);
    this.anchor = estimate;
  }

  /** The same target, matched by its scores under optimal weights. */
  byScores(): Matching {
    return new Matching(this.target, this.simulation, { ...this.setup, estimator: "emm" });
  }

  /** Forgets the paths seen so far, so that a search does not depend on the one before. */
  restart(): void {
    this.anchor = this.target.estimate;
    this.best = Infinity;
  }

  residuals(values: Float64Array, into: Float64Array): boolean {
    const { gap, information, weights } = this;
    const { fit, estimate } = this.target;
    const pooled = this.simulation.criterion(fit, values, this.setup.paths);
    if (!pooled) return false;
    const simulated = information && fit.estimateOn(pooled, this.anchor);
    if (information ? !simulated : !fit.meanScore(pooled, estimate.point, gap)) return false;
    if (information && simulated) {
      const change = this.setup.plain
        ? simulated.point.map((value, i) => value - estimate.point[i])
        : fit.change(estimate.point, simulated.point);
      for (let i = 0; i < gap.length; i++) gap[i] = dot(information[i], change) + simulated.score[i];
    }
    for (let i = 0; i < gap.length; i++) gap[i] -= estimate.score[i];
    for (let i = 0; i < gap.length; i++) into[i] = dot(weights[i], gap);
    if (simulated && dot(into, into) < this.best) [this.anchor, this.best] = [simulated, dot(into, into)];
    return true;
  }

  /** The gap in the auxiliary parameters or in their scores, in the units of the data. */
  private identityWeights(byEstimates: boolean): Matrix {
    const scales = Array.from(this.target.fit.scales);
    if (!byEstimates) return Matrix.diag(scales.map((scale) => 1 / scale));
    return (inverseInformation(this.target) ?? Matrix.eye(scales.length).fill(NaN)).mulColumnVector(scales);
  }
}
