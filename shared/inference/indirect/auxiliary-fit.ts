import { Matrix } from "ml-matrix";
import { hessianFromGradient } from "../../numerics/derivative";
import { lowestOf, minimize, type Objective } from "../../numerics/minimize";
import type { Criterion, Path, PooledCriterion } from "../../models/common/auxiliary/criterion";
import type { Auxiliary } from "./auxiliary";

/** A maximum of the criterion. Parameters are the free ones, each divided by its scale. */
export interface AuxiliaryEstimate {
  readonly point: Float64Array;
  /** The mean score: zero, except for a parameter on a constraint, where it is the Lagrange multiplier. */
  readonly score: Float64Array;
  readonly curvature?: Float64Array;
}

/** Estimates on simulated paths are differenced, so they are taken as far as rounding allows. */
const TOLERANCE = 1e-18;
const MOST_REFIT_STEPS = 80;

/** An auxiliary model tuned to a sample, in free parameters of order one. */
export class AuxiliaryFit {
  readonly scales: Float64Array;
  readonly criterion: Criterion;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly parameters: Float64Array;

  private readonly fullScore: Float64Array;
  private readonly observed: PooledCriterion;

  constructor(
    readonly auxiliary: Auxiliary,
    private readonly sample: Path,
  ) {
    const { limits } = (this.criterion = auxiliary.criterion(sample));
    this.scales = Float64Array.from(auxiliary.free, (j) => limits[j].scale);
    this.lower = Float64Array.from(auxiliary.free, (j) => limits[j].lower / limits[j].scale);
    this.upper = Float64Array.from(auxiliary.free, (j) => limits[j].upper / limits[j].scale);
    this.parameters = Float64Array.from(auxiliary.fixed, (value) => value ?? NaN);

    this.fullScore = new Float64Array(limits.length);
    this.observed = this.criterion.over([sample]);
  }

  /** The quasi-maximum-likelihood estimate on the sample, or null if none is found. */
  estimate(): AuxiliaryEstimate | null {
    const { observed, lower, upper } = this;
    if (observed.maximum) return this.estimateOn(observed);
    const searches = this.criterion.starts.map((start) =>
      minimize(this.objective(observed), this.pointOf(start), { lower, upper, tolerance: TOLERANCE }),
    );
    const best = lowestOf(searches);
    return best.converged ? this.estimateAt(observed, best.point, best.curvature) : null;
  }

  /** Fills `score` with the mean score on simulated paths. False where it is undefined. */
  meanScore(pooled: PooledCriterion, point: Float64Array, score: Float64Array): boolean {
    return Number.isFinite(this.scoreOn(pooled, point, score));
  }

  /** The score of each observation of a path, by default the sample: one series a parameter, valid until the next call. */
  scores(point: Float64Array, path = this.sample): Float64Array[] {
    const all = this.criterion.scores(this.parametersAt(point), path);
    return this.auxiliary.free.map((j, i) => {
      for (let t = 0, scale = this.scales[i], series = all[j]; t < series.length; t++) series[t] *= scale;
      return all[j];
    });
  }

  /** How far one estimate is from another, in the family's best coordinates. */
  change(from: Float64Array, to: Float64Array): Float64Array {
    if (!this.criterion.straighten) return to.map((value, i) => value - from[i]);
    const [origin, moved] = [from, to].map((point) => this.parametersAt(point).slice());
    this.criterion.straighten(origin, moved);
    return this.pointOf(moved).map((value, i) => value - from[i]);
  }

  /** J: minus the Hessian of the mean criterion on the sample, or on other paths. */
  information(point: Float64Array, pooled = this.observed): Matrix {
    const score = new Float64Array(point.length);
    const gradient = (at: Float64Array): Float64Array =>
      Number.isFinite(this.scoreOn(pooled, at, score)) ? score : score.fill(NaN);
    return hessianFromGradient(
      gradient,
      point,
      point.map((value) => 1e-6 + 1e-10 * Math.abs(value)),
    ).neg();
  }

  /** The names of the parameters that a constraint holds. */
  constrained(point: Float64Array): string[] {
    const { names, free } = this.auxiliary;
    return free.filter((_, i) => point[i] <= this.lower[i] || point[i] >= this.upper[i]).map((j) => names[j]);
  }

  /** The estimate on some paths, pooled: by its formula, or else the maximum next to `near`. */
  estimateOn(pooled: PooledCriterion, near?: AuxiliaryEstimate): AuxiliaryEstimate | null {
    const { lower, upper, auxiliary } = this;
    const formula = pooled.maximum?.();
    const start = formula ? this.pointOf(formula) : formula === undefined && near?.point;
    if (!start) return null;
    if (formula && auxiliary.free.length === formula.length)
      return { point: start, score: new Float64Array(start.length) };
    const options = { lower, upper, curvature: near?.curvature, tolerance: TOLERANCE, maxIterations: MOST_REFIT_STEPS };
    const found = minimize(this.objective(pooled), start, options);
    return found.converged ? this.estimateAt(pooled, found.point, found.curvature, found.atBound) : null;
  }

  private estimateAt(
    pooled: PooledCriterion,
    point: Float64Array,
    curvature: Float64Array,
    atBound?: readonly boolean[],
  ): AuxiliaryEstimate {
    const score = new Float64Array(point.length);
    if (!atBound || atBound.includes(true)) this.scoreOn(pooled, point, score);
    return { point, score, curvature };
  }

  private objective(pooled: PooledCriterion): Objective {
    return {
      evaluate: (point, gradient) => {
        const value = this.scoreOn(pooled, point, gradient);
        for (let i = 0; i < gradient.length; i++) gradient[i] = -gradient[i];
        return -value;
      },
    };
  }

  private scoreOn(pooled: PooledCriterion, point: Float64Array, score: Float64Array): number {
    const { free } = this.auxiliary;
    const value = pooled.evaluate(this.parametersAt(point), this.fullScore);
    for (let i = 0; i < free.length; i++) score[i] = this.fullScore[free[i]] * this.scales[i];
    return value;
  }

  private parametersAt(point: Float64Array): Float64Array {
    const { free } = this.auxiliary;
    for (let i = 0; i < free.length; i++) this.parameters[free[i]] = point[i] * this.scales[i];
    return this.parameters;
  }

  private pointOf(parameters: ArrayLike<number>): Float64Array {
    return this.scales.map((scale, i) => parameters[this.auxiliary.free[i]] / scale);
  }
}
