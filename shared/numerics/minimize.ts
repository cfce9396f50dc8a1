import { choleskyInPlace, choleskySolveInPlace } from "./cholesky";
import { dot } from "./vector";

/** A smooth function. Scale it, and its arguments, to be of order one: a mean log-likelihood on standardized data. */
export interface Objective {
  /** Fills `gradient` and gives the value, which is NaN or infinite where the function is undefined. */
  evaluate(point: Float64Array, gradient: Float64Array): number;
  /** Fills the row-major Hessian. With it every step is Newton's; without it, BFGS updates a differenced Hessian. */
  hessian?(point: Float64Array, hessian: Float64Array): void;
}

export interface MinimizeOptions {
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
  /** A guess at the Hessian, such as the `curvature` of a neighbouring problem's minimum. */
  readonly curvature?: Float64Array;
  /** The search ends when a Newton step promises a smaller fall than this. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
  /** Asked now and then in a long search, which ends unconverged if it says yes. */
  isHopeless?(point: Float64Array): boolean;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly value: number;
  /** Whether the first-order conditions hold. False if the search stalled, ran out of steps or could not start. */
  readonly converged: boolean;
  readonly atBound: readonly boolean[];
  /** The last approximation to the Hessian: for warm starts, not for standard errors. */
  readonly curvature: Float64Array;
  readonly iterations: number;
}

/** A search that needs more steps than this from a guessed curvature has its end checked against a measured one. */
const TRUSTED_STEPS = 8;
const DIFFERENCE_STEP = 1e-7;
/** The rounding error of an objective, relative to its size. */
const NOISE = 1e-13;
/** A search that can go no lower has converged if it is promised less than this. */
const STALLED_TOLERANCE = 1e-10;

class Search {
  readonly point: Float64Array;
  value: number;
  readonly curvature: Float64Array;
  private readonly size: number;
  private readonly gradient: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly factor: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly objective: Objective,
    start: ArrayLike<number>,
    private readonly lower: ArrayLike<number>,
    private readonly upper: ArrayLike<number>,
  ) {
    const size = (this.size = start.length);
    this.point = new Float64Array(size);
    for (let i = 0; i < size; i++) this.point[i] = Math.min(upper[i], Math.max(lower[i], start[i]));
    this.gradient = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.trialGradient = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.work = new Float64Array(size);
    this.curvature = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.value = objective.evaluate(this.point, this.gradient);
  }

  /** Takes the Hessian at the point: the objective's own, or differences of the gradient on a feasible side. */
  measureCurvature(): void {
    const { size, point, trial, curvature, trialGradient, objective } = this;
    if (objective.hessian) return objective.hessian(point, curvature);
    curvature.fill(0);
    for (let j = 0; j < size; j++) {
      let step = DIFFERENCE_STEP * Math.max(0.01, Math.abs(point[j]));
      trial.set(point);
      trial[j] += step;
      if (trial[j] > this.upper[j] || !Number.isFinite(objective.evaluate(trial, trialGradient))) {
        trial[j] = point[j] + (step = -step);
        if (!Number.isFinite(objective.evaluate(trial, trialGradient))) continue;
      }
      for (let i = 0; i < size; i++) {
        const half = (trialGradient[i] - this.gradient[i]) / (2 * step);
        curvature[i * size + j] += half;
        curvature[j * size + i] += half;
      }
    }
  }

  /** Finds the Newton direction among the coordinates that no bound holds, and gives the fall that it promises. */
  aim(): number {
    const { point, direction, gradient, lower, upper } = this;
    const blocked = (i: number, move: number): boolean =>
      (point[i] <= lower[i] && move <= 0) || (point[i] >= upper[i] && move >= 0);
    let free: number[] = [];
    for (let i = 0; i < this.size; i++) if (!blocked(i, -gradient[i])) free.push(i);
    for (;;) {
      if (!this.solveFor(free)) return NaN;
      const still = free.filter((i) => !blocked(i, direction[i]));
      if (still.length === free.length) return -dot(gradient, direction) / 2;
      free = still;
    }
  }

  /** Where the curvature is not positive definite, its diagonal is raised, for good, until it is. */
  private solveFor(free: readonly number[]): boolean {
    const { size, curvature, factor, work, direction } = this;
    const count = free.length;
    for (let ridge = 1e-8; ; ridge *= 5) {
      for (let a = 0; a < count; a++) {
        for (let b = 0; b <= a; b++) factor[a * count + b] = curvature[free[a] * size + free[b]];
      }
      if (choleskyInPlace(factor, count)) break;
      if (ridge > 1e8) return false;
      for (const i of free) curvature[i * size + i] += ridge * Math.max(1e-3, Math.abs(curvature[i * size + i]));
    }
    for (let a = 0; a < count; a++) work[a] = -this.gradient[free[a]];
    choleskySolveInPlace(factor, count, work);
    direction.fill(0);
    for (let a = 0; a < count; a++) direction[free[a]] = work[a];
    return true;
  }

  /** Backtracks from the full step, or from the first bound on the way. False if nothing lower was found. */
  advance(promised: number): boolean {
    const { size, point, direction, trial, lower, upper } = this;
    const wall = (i: number): number => (direction[i] < 0 ? lower[i] : upper[i]);
    const reach = (i: number): number => (direction[i] === 0 ? Infinity : (wall(i) - point[i]) / direction[i]);
    let length = 1;
    for (let i = 0; i < size; i++) length = Math.min(length, reach(i));
    for (let tries = 0; tries < 40; tries++) {
      for (let i = 0; i < size; i++) trial[i] = length >= reach(i) ? wall(i) : point[i] + length * direction[i];
      const value = this.objective.evaluate(trial, this.trialGradient);
      const defined = Number.isFinite(value) && Number.isFinite(dot(this.trialGradient, this.trialGradient));
      const allowance = tries === 0 ? NOISE * (1 + Math.abs(this.value)) : 0;
      const fall = 2 * promised * length;
      if (defined && (value < this.value - 1e-4 * fall + allowance || this.levelledOut(value, promised))) {
        if (!this.objective.hessian) this.updateCurvature();
        point.set(trial);
        this.gradient.set(this.trialGradient);
        this.value = value;
        return true;
      }
      length *= defined ? Math.min(0.5, Math.max(0.1, fall / (2 * (value - this.value + fall)))) : 0.25;
    }
    return false;
  }

  /** Near a minimum the value can be lost in rounding while the gradient still shows that the slope has gone. */
  private levelledOut(value: number, promised: number): boolean {
    const blur = 1e-8 * (1 + Math.abs(this.value));
    return promised < blur && value < this.value + blur && Math.abs(dot(this.trialGradient, this.direction)) < promised;
  }

  /** BFGS with Powell's damping, which keeps the curvature positive along the step. */
  private updateCurvature(): void {
    const { size, curvature, direction: step, work: expected, factor: change } = this;
    for (let i = 0; i < size; i++) step[i] = this.trial[i] - this.point[i];
    for (let i = 0; i < size; i++) {
      expected[i] = 0;
      for (let j = 0; j < size; j++) expected[i] += curvature[i * size + j] * step[j];
      change[i] = this.trialGradient[i] - this.gradient[i];
    }
    const assumed = dot(step, expected);
    const found = dot(step, change);
    if (!(assumed > 1e-24)) return;
    const weight = found >= 0.2 * assumed ? 1 : (0.8 * assumed) / (assumed - found);
    for (let i = 0; i < size; i++) change[i] = weight * change[i] + (1 - weight) * expected[i];
    const damped = dot(step, change);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        curvature[i * size + j] += (change[i] * change[j]) / damped - (expected[i] * expected[j]) / assumed;
      }
    }
  }
}

/** A local minimum within bounds, by an active-set Newton or quasi-Newton search. */
export function minimize(objective: Objective, start: ArrayLike<number>, options: MinimizeOptions = {}): Minimum {
  const size = start.length;
  const { tolerance = 1e-15, maxIterations = 200 + 20 * size } = options;
  const { lower = new Float64Array(size).fill(-Infinity), upper = new Float64Array(size).fill(Infinity) } = options;
  const search = new Search(objective, start, lower, upper);
  let iterations = 0;
  const finish = (converged: boolean): Minimum => {
    const { point, value, curvature } = search;
    const atBound: boolean[] = [];
    for (let i = 0; i < size; i++) atBound.push(point[i] <= lower[i] || point[i] >= upper[i]);
    return { point, value, converged, atBound, curvature, iterations };
  };
  if (!Number.isFinite(search.value)) return finish(false);

  const guess = objective.hessian ? undefined : options.curvature;
  if (guess) search.curvature.set(guess);
  let measure = !guess;
  let lastChecked = Infinity;
  for (let age = 0; iterations < maxIterations; iterations++, age++) {
    const fresh = measure || objective.hessian !== undefined || age > 10 + 2 * size;
    if (fresh && iterations > TRUSTED_STEPS && options.isHopeless?.(search.point)) break;
    if (fresh) search.measureCurvature();
    if (fresh) age = 0;
    const promised = search.aim();
    measure = true;
    if (promised <= tolerance) {
      if (fresh || (guess && iterations <= TRUSTED_STEPS)) return finish(true);
      continue;
    }
    if (fresh) {
      const stalled = lastChecked - search.value <= NOISE * (1 + Math.abs(search.value));
      if (stalled && promised <= STALLED_TOLERANCE) return finish(true);
      lastChecked = search.value;
    }
    if (promised > 0 && search.advance(promised)) measure = false;
    else if (fresh) return finish(promised <= STALLED_TOLERANCE);
  }
  return finish(false);
}

/** The lowest of several searches. One that converged is preferred to one that did not, unless it is clearly higher. */
export function lowestOf<Found extends Minimum>(minima: readonly Found[]): Found {
  const height = ({ value, converged }: Minimum): number =>
    Number.isFinite(value) ? value + (converged ? 0 : 1e-6) : Infinity;
  return minima.reduce((best, next) => (height(next) < height(best) - STALLED_TOLERANCE ? next : best));
}
