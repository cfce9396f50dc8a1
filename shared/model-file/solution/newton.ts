import { choleskyInPlace, choleskySolveInPlace } from "../../numerics/cholesky";
import { eliminateInPlace } from "../../numerics/gaussian-elimination";

/** As many equations as unknowns. */
export interface EquationSystem {
  readonly size: number;
  residuals(point: Float64Array, into: Float64Array): void;
  /** Adds the Jacobian at the last point given to `residuals` to a matrix whose rows are `width` long. */
  addJacobian(into: Float64Array, width: number): void;
}

/** A residual is negligible below this share of the terms in its equation. */
const SOLVED = 1e-13;
const ACCEPTABLE = 1e-8;
const MOST_STEPS = 300;
/** The factorizations allowed in one search, times the cube of its size. */
const MOST_WORK = 1e10;

/** Newton's method with backtracking; where that fails, damped steps, which also cope with a singular Jacobian. */
export class NewtonSolver {
  readonly residuals: Float64Array;
  /** For each equation, the size of its terms: the sum of |derivative times value|. */
  readonly magnitudes: Float64Array;
  private readonly jacobian: Float64Array;
  private readonly work: Float64Array;
  private readonly weights: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialResiduals: Float64Array;
  private damping = 0;
  private factorizations = 0;

  constructor(private readonly system: EquationSystem) {
    const { size } = system;
    const vector = (): Float64Array => new Float64Array(size);
    [this.residuals, this.magnitudes, this.weights] = [vector(), vector(), vector()];
    [this.step, this.trial, this.trialResiduals] = [vector(), vector(), vector()];
    this.jacobian = new Float64Array(size * (size + 1));
    this.work = new Float64Array(size * (size + 1));
  }

  /** The largest residual at a point, relative to the terms of its equation. NaN if one cannot be computed. */
  error(point: Float64Array): number {
    const { system, residuals, jacobian, magnitudes, weights } = this;
    const { size } = system;
    system.residuals(point, residuals);
    let exact = true;
    for (let i = 0; i < size; i++) exact &&= residuals[i] === 0;
    if (exact) return 0;
    system.addJacobian(jacobian.fill(0), size + 1);
    let worst = 0;
    for (let i = 0; i < size; i++) {
      let largest = 0;
      magnitudes[i] = 0;
      for (let j = 0; j < size; j++) {
        const slope = Math.abs(jacobian[i * (size + 1) + j]);
        // The floor lets a variable whose solution is zero converge.
        magnitudes[i] += slope * (Math.abs(point[j]) + 1e-6);
        largest = Math.max(largest, slope * Math.max(Math.abs(point[j]), 1));
      }
      weights[i] = largest > 0 ? 1 / largest : 1;
      if (residuals[i] !== 0)
        worst = Math.max(worst, Math.abs(residuals[i]) / (magnitudes[i] + 1e-6 * Number(largest === 0)));
    }
    return worst;
  }

  private merit(residuals: Float64Array): number {
    let total = 0;
    for (let i = 0; i < residuals.length; i++) total += (this.weights[i] * residuals[i]) ** 2;
    return total;
  }

  /** Moves the point along `step` if that lowers the weighted residuals. */
  private tryStep(point: Float64Array, length: number): boolean {
    const { trial, step } = this;
    for (let j = 0; j < trial.length; j++) trial[j] = point[j] - length * step[j];
    this.system.residuals(trial, this.trialResiduals);
    if (!(this.merit(this.trialResiduals) < (1 - 1e-6 * length) * this.merit(this.residuals))) return false;
    point.set(trial);
    return true;
  }

  private newtonStep(point: Float64Array): boolean {
    const { work, jacobian, weights, step } = this;
    const { size } = this.system;
    const width = size + 1;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        work[i * width + j] = weights[i] * jacobian[i * width + j] * Math.max(Math.abs(point[j]), 1);
      work[i * width + size] = weights[i] * this.residuals[i];
    }
    if (eliminateInPlace(work, size, width) < 1e-13) return false;
    for (let j = 0; j < size; j++) step[j] = work[j * width + size] * Math.max(Math.abs(point[j]), 1);
    for (let length = 1; length > 1e-3; length /= 2) if (this.tryStep(point, length)) return true;
    return false;
  }

  private dampedStep(point: Float64Array): boolean {
    const { work, jacobian, weights, step, residuals } = this;
    const { size } = this.system;
    const scales = point.map((value) => Math.max(Math.abs(value), 1));
    for (; this.damping < 1e6 && this.factorizations++ * size ** 3 < MOST_WORK; this.damping *= 10) {
      work.fill(0);
      step.fill(0);
      for (let i = 0; i < size; i++) {
        const row = i * (size + 1);
        for (let j = 0; j < size; j++) {
          const slope = weights[i] ** 2 * jacobian[row + j] * scales[j];
          if (slope === 0) continue;
          step[j] += slope * residuals[i];
          for (let k = 0; k <= j; k++) work[j * size + k] += slope * jacobian[row + k] * scales[k];
        }
        work[i * size + i] += this.damping;
      }
      if (!choleskyInPlace(work, size)) continue;
      choleskySolveInPlace(work, size, step);
      for (let j = 0; j < size; j++) step[j] *= scales[j];
      if (!this.tryStep(point, 1)) continue;
      this.damping = Math.max(this.damping / 10, 1e-15);
      return true;
    }
    return false;
  }

  /** Moves `point` to a solution, and says whether it got there. `cautious` takes damped steps only. */
  solve(point: Float64Array, cautious = false): boolean {
    const mostSteps = Math.max(30, Math.min(MOST_STEPS, MOST_WORK / this.system.size ** 3));
    this.factorizations = 0;
    this.damping = cautious ? 1 : 1e-6;
    for (let steps = 0, before = Infinity; ; steps++) {
      const error = this.error(point);
      if (error <= SOLVED || (error <= ACCEPTABLE && error >= before)) return true;
      if (Number.isNaN(error) || steps >= mostSteps) return error <= ACCEPTABLE;
      before = error;
      if (!((!cautious && this.newtonStep(point)) || this.dampedStep(point))) return this.error(point) <= ACCEPTABLE;
    }
  }
}
