import type { Matrix } from "ml-matrix";
import type { Path } from "../../models/common/auxiliary/criterion";
import { differenceStepOf, estimate, problemOf, type Estimate } from "../../inference/indirect/estimate";
import { matchesOf, type Match } from "../../inference/indirect/matches";
import { Matching, targetOf } from "../../inference/indirect/matching";
import { ParameterSpace } from "../../inference/indirect/space";
import { differenceJacobian, type LeastSquaresSolution } from "../../numerics/levenberg-marquardt";
import { spectrum } from "../../numerics/symmetric";
import type { Hypothesis } from "./hypothesis";
import { Linearization } from "./linearization";
import type { Statistic } from "./schema";
import type { Workspace } from "./workspace";

export interface Fitted extends Estimate {
  readonly space: ParameterSpace;
}

/** A statistic, and the weights of the chi-squares in its limit if they are not all 1. They are found on demand. */
export interface Measured {
  readonly value: number;
  readonly weights?: () => number[];
}

const hasEnded = ({ end }: LeastSquaresSolution): boolean => end !== "exhausted";

/**
 * The estimates and statistics of one sample. The observed sample and every simulated one go through this same code,
 * which takes its weights, bounds and starting values from that sample alone. That is what makes the tests exact.
 */
export class SampleAnalysis {
  private constructor(
    private readonly matching: Matching,
    private readonly sample: Path,
    private readonly workspace: Workspace,
  ) {}

  /** The reason, if the auxiliary model cannot be fitted. */
  static of(sample: Path, workspace: Workspace): SampleAnalysis | string {
    const { auxiliary, setup, simulation, options } = workspace;
    const target = targetOf(auxiliary, sample, setup);
    if ("reason" in target) return target.reason;
    return new SampleAnalysis(new Matching(target, simulation, setup, options.weighting), sample, workspace);
  }

  /** Under the hypothesis, or without one. Null if the search fails. */
  fit(hypothesis?: Hypothesis, furtherStart?: Float64Array): Fitted | null {
    const { model } = this.workspace;
    const held = hypothesis?.held ?? model.fixed;
    const space = new ParameterSpace(model, this.sample, held, hypothesis?.dependence);
    const starts = [...model.starts(this.sample, held), ...(furtherStart ? [furtherStart] : [])];
    const found = estimate(this.matching, space, starts, hasEnded);
    return found && hasEnded(found) ? { ...found, space } : null;
  }

  /** Of all the parameters; zero for those that are held. */
  standardErrors(fitted: Fitted): number[] {
    if (fitted.point.length === 0) return Array.from(fitted.values, () => 0);
    return this.linearized(fitted)
      .covariance(fitted.space.slopes(fitted.point, (values) => values))
      .diag()
      .map(Math.sqrt);
  }

  matches({ values }: Fitted): Match[] {
    return matchesOf(values, this.matching.target, this.workspace.setup, this.workspace.simulation);
  }

  /** Sections 2.2, 2.3, 3.3 and 3.4 of Dufour, Gouriéroux and Valéry (2000). Null if an estimate that it needs fails. */
  statistic(kind: Statistic, hypothesis: Hypothesis): Measured | null {
    const gaps = (values: ArrayLike<number>): number[] => hypothesis.equations.map((equation) => equation(values));
    const slopesAt = ({ space, point }: Pick<Fitted, "space" | "point">): Matrix => space.slopes(point, gaps);
    const weighted = (weights: () => number[]): Measured["weights"] => (this.matching.variance ? weights : undefined);

    if (kind === "wald" || kind === "specification") {
      const free = this.fit();
      if (!free) return null;
      if (kind === "wald") return { value: this.linearized(free).chiSquare(slopesAt(free), gaps(free.values)) };
      const { variance } = this.matching;
      const weights = (): number[] =>
        variance && free.point.length === 0
          ? [...spectrum(variance).values]
          : this.linearized(free).specificationWeights();
      return { value: free.value, weights: weighted(weights) };
    }

    const restricted = this.fit(hypothesis);
    if (!restricted) return null;
    if (kind === "score") {
      const released = this.released(restricted.values);
      if (!released) return null;
      const [slopes, linearized] = [slopesAt(released), this.linearized(released)];
      return { value: linearized.chiSquare(slopes, linearized.pull(slopes, released.residuals)) };
    }

    const free = this.fit(undefined, restricted.values);
    if (!free) return null;
    const weights = weighted(() => this.linearized(free).distanceWeights(slopesAt(free)));
    return { value: Math.max(0, restricted.value - free.value), weights };
  }

  private linearized({ jacobian, space }: Pick<Fitted, "jacobian" | "space">): Linearization {
    return new Linearization(jacobian, space.scale, this.matching.variance);
  }

  /** The residuals at the restricted estimate, and their derivatives in every free parameter of the model. */
  private released(values: Float64Array): Pick<Fitted, "jacobian" | "space" | "point" | "residuals"> | null {
    const { matching } = this;
    const space = new ParameterSpace(this.workspace.model, this.sample);
    const point = space.point(values);
    // The hypothesis may lie beyond the box that the search keeps to.
    const problem = {
      ...problemOf(matching, space),
      lower: point.map(() => -Infinity),
      upper: point.map(() => Infinity),
    };
    const residuals = new Float64Array(problem.residualCount);
    matching.restart();
    if (!problem.residuals(point, residuals)) return null;
    return {
      space,
      point,
      residuals,
      jacobian: differenceJacobian(problem, point, residuals, differenceStepOf(matching)),
    };
  }
}
