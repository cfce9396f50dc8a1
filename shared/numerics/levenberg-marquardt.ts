import { choleskyInPlace, choleskySolveInPlace } from "./cholesky";
import { orthonormalBasis } from "./least-squares";
import { addScaled, dot, range } from "./vector";

/** Minimize the sum of squared residuals over a box. */
export interface LeastSquaresProblem {
  readonly residualCount: number;
  /** Writes the residuals at `point`. False, or a residual that is not finite, marks the point as infeasible. */
  residuals(point: Float64Array, into: Float64Array): boolean;
  /** The derivatives at a feasible point, one column a coordinate. Without them, or given null, they are differenced. */
  jacobian?(point: Float64Array): Float64Array[] | null;
  /** May be infinite. */
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
  /** A large change in each coordinate, in its own units. Difference steps and the damping go by it. */
  readonly scale: ArrayLike<number>;
}

export interface SearchOptions {
  /** The search ends once a full Gauss-Newton step would gain under `tolerance * (value + floor)`. */
  readonly tolerance?: number;
  /** A sum of squares that counts as small. */
  readonly floor?: number;
  /** The forward-difference step, as a share of the scale. */
  readonly differenceStep?: number;
  readonly iterations?: number;
}

/**
 * `converged`: the first-order conditions hold. `stalled`: they do not, yet no step gains anything, as at a kink or
 * where the Jacobian is singular. `blocked`: the way down leads into infeasible points. `exhausted`: out of iterations.
 */
export type SearchEnd = "converged" | "stalled" | "blocked" | "exhausted";

export interface LeastSquaresSolution {
  readonly point: Float64Array;
  /** The sum of squared residuals. */
  readonly value: number;
  readonly residuals: Float64Array;
  /** At `point`, one column a coordinate. */
  readonly jacobian: readonly Float64Array[];
  readonly end: SearchEnd;
  /** The coordinates that lie on a bound. */
  readonly onBound: readonly number[];
}

/** A step moves a coordinate by at most this many scales, plus the distance that it has come so far. */
const LONGEST_STEP = 2;
const MOST_DAMPING = 1e12;

function evaluate(problem: LeastSquaresProblem, point: Float64Array, into: Float64Array): number {
  const value = problem.residuals(point, into) ? dot(into, into) : NaN;
  return value < Infinity ? value : NaN;
}

/** One-sided differences, taken the other way at a bound or an infeasible point. A column is zero if neither works. */
export function differenceJacobian(
  problem: LeastSquaresProblem,
  point: Float64Array,
  residuals: Float64Array,
  differenceStep = 1e-7,
): Float64Array[] {
  const moved = point.slice();
  return Array.from(point, (value, j) => {
    const column = new Float64Array(problem.residualCount);
    const size = Math.max(differenceStep * problem.scale[j], 1e-12 * Math.abs(value));
    const works = (step: number): boolean => {
      moved[j] = value + step;
      return moved[j] >= problem.lower[j] && moved[j] <= problem.upper[j] && evaluate(problem, moved, column) >= 0;
    };
    const step = works(size) || works(-size) ? moved[j] - value : 0;
    moved[j] = value;
    for (let i = 0; i < column.length; i++) column[i] = step === 0 ? 0 : (column[i] - residuals[i]) / step;
    return column;
  });
}

/** The coordinates along which the residuals do not move, or move only as they do along earlier ones. */
export function flatCoordinates(
  jacobian: readonly Float64Array[],
  scale: ArrayLike<number>,
  tolerance = 1e-5,
): number[] {
  const sizes = jacobian.map((column, j) => Math.sqrt(dot(column, column)) * scale[j]);
  const least = 0.01 * tolerance * Math.max(...sizes);
  const columns = jacobian.map((column, j) => (sizes[j] > least ? column : new Float64Array(column.length)));
  return [...orthonormalBasis(columns, tolerance).dependent];
}

/** The sum of squares near a point, to second order, in coordinates divided by their scales. */
class LocalModel {
  /** J'r */
  readonly gradient: Float64Array;
  /** J'J */
  private readonly normal: Float64Array;
  private readonly size: number;

  constructor(
    readonly jacobian: readonly Float64Array[],
    residuals: Float64Array,
    private readonly scale: ArrayLike<number>,
  ) {
    const size = (this.size = jacobian.length);
    this.gradient = this.slope(residuals);
    this.normal = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) this.normal[i * size + j] = dot(jacobian[i], jacobian[j]) * scale[i] * scale[j];
    }
  }

  slope(residuals: Float64Array): Float64Array {
    const slope = new Float64Array(this.size);
    for (let j = 0; j < this.size; j++) slope[j] = dot(this.jacobian[j], residuals) * this.scale[j];
    return slope;
  }

  /** The damped step in the `free` coordinates, given the step of the others. Null if it has no minimum. */
  step(free: readonly number[], given: Float64Array, damping: number, extra: Float64Array | null): Float64Array | null {
    const { size, normal } = this;
    const count = free.length;
    const entry = (i: number, j: number): number => normal[i * size + j] + (extra ? extra[i * size + j] : 0);
    let largest = 0;
    for (const i of free) largest = Math.max(largest, normal[i * size + i]);
    const matrix = new Float64Array(count * count);
    const solution = new Float64Array(count);
    free.forEach((i, row) => {
      free.forEach((j, column) => (matrix[row * count + column] = entry(i, j)));
      matrix[row * count + row] += damping * (normal[i * size + i] + 1e-4 * largest) + 1e-300;
      solution[row] = -this.gradient[i];
      for (let j = 0; j < size; j++) solution[row] -= entry(i, j) * given[j];
    });
    if (!choleskyInPlace(matrix, count)) return null;
    choleskySolveInPlace(matrix, count, solution);
    const step = given.slice();
    free.forEach((i, row) => (step[i] = solution[row]));
    return step;
  }

  gain(step: Float64Array, extra: Float64Array | null): number {
    return -2 * dot(this.gradient, step) - quadraticForm(this.normal, step) - (extra ? quadraticForm(extra, step) : 0);
  }
}

function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const { length } = vector;
  const product = new Float64Array(length);
  for (let i = 0; i < length; i++) for (let j = 0; j < length; j++) product[i] += matrix[i * length + j] * vector[j];
  return product;
}

const quadraticForm = (matrix: Float64Array, vector: Float64Array): number => dot(vector, times(matrix, vector));

/**
 * The secant update of Dennis, Gay and Welsch (1981) for the curvature that J'J leaves out. Without it the search
 * crawls when the residuals stay large at the minimum, as they do in an over-identified model.
 */
function learnCurvature(
  extra: Float64Array,
  step: Float64Array,
  old: LocalModel,
  now: LocalModel,
  at: Float64Array,
): void {
  const change = now.gradient.map((value, j) => value - old.gradient[j]);
  const along = dot(change, step);
  if (!(along > 0)) return;
  const miss = old.slope(at).map((value, j) => now.gradient[j] - value);
  const shrink = Math.min(1, Math.abs(dot(miss, step) / quadraticForm(extra, step)) || 0);
  for (let i = 0; i < extra.length; i++) extra[i] *= shrink;
  addScaled(miss, -1, times(extra, step));
  const excess = dot(miss, step) / along;
  for (let i = 0; i < step.length; i++) {
    for (let j = 0; j < step.length; j++) {
      extra[i * step.length + j] +=
        (miss[i] * change[j] + change[i] * miss[j] - excess * change[i] * change[j]) / along;
    }
  }
}

/** Where a damped step leads. A coordinate that would leave the box stops on its bound, and the others adapt. */
function propose(
  { lower, upper, scale }: LeastSquaresProblem,
  point: Float64Array,
  free: readonly number[],
  solve: (free: readonly number[], given: Float64Array) => Float64Array | null,
): Float64Array | null {
  const target = point.slice();
  const given = new Float64Array(point.length);
  for (let moving = free; ;) {
    const step = solve(moving, given);
    if (!step) return null;
    let first = -1;
    let share = 1;
    for (const j of moving) {
      const move = step[j] * scale[j];
      target[j] = Math.min(upper[j], Math.max(lower[j], point[j] + move));
      if (target[j] !== point[j] + move && (target[j] - point[j]) / move <= share) {
        [first, share] = [j, (target[j] - point[j]) / move];
      }
    }
    if (first < 0) return target;
    given[first] = (target[first] - point[first]) / scale[first];
    moving = moving.filter((j) => j !== first);
  }
}

/** Searches from `start`, moved into the box. Null if that point is infeasible. */
export function levenbergMarquardt(
  problem: LeastSquaresProblem,
  start: ArrayLike<number>,
  { tolerance = 1e-10, floor = 1e-6, differenceStep, iterations = 200 }: SearchOptions = {},
): LeastSquaresSolution | null {
  const { lower, upper, scale } = problem;
  const all = range(0, start.length);
  let point: Float64Array = Float64Array.from(start, (value, j) => Math.min(upper[j], Math.max(lower[j], value)));
  const origin = point;
  let residuals = new Float64Array(problem.residualCount);
  let tried = new Float64Array(problem.residualCount);
  let value = evaluate(problem, point, residuals);
  if (Number.isNaN(value)) return null;

  const linearize = (): LocalModel =>
    new LocalModel(
      problem.jacobian?.(point) ?? differenceJacobian(problem, point, residuals, differenceStep),
      residuals,
      scale,
    );
  let model = linearize();
  const finish = (end: SearchEnd): LeastSquaresSolution => {
    const onBound = all.filter((j) => point[j] <= lower[j] || point[j] >= upper[j]);
    return { point, value, residuals, jacobian: model.jacobian, end, onBound };
  };

  const curvature = new Float64Array(all.length ** 2);
  let extra: Float64Array | null = null;
  let damping = 1e-6;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const free = all.filter((j) => (model.gradient[j] > 0 ? point[j] > lower[j] : point[j] < upper[j]));
    const negligible = tolerance * (value + floor);
    const full = model.step(free, new Float64Array(all.length), 1e-12, null);
    if (full && model.gain(full, null) <= negligible) return finish("converged");

    let blocked = false;
    for (let growth = 4; ; damping = Math.max(damping * growth, 1e-5), growth = Math.min(2 * growth, 16)) {
      if (damping > MOST_DAMPING) return finish(blocked ? "blocked" : "stalled");
      const target = propose(problem, point, free, (moving, given) => model.step(moving, given, damping, extra));
      if (
        !target?.every((to, j) => Math.abs(to - point[j]) <= LONGEST_STEP * scale[j] + Math.abs(point[j] - origin[j]))
      )
        continue;
      const step = target.map((to, j) => (to - point[j]) / scale[j]);
      const expected = model.gain(step, extra);
      if (!(expected > 0)) continue;
      const reached = evaluate(problem, target, tried);
      const gain = value - reached;
      blocked ||= Number.isNaN(reached);
      if (!(gain > 0)) {
        if (expected < 0.01 * negligible) return finish(blocked ? "blocked" : "stalled");
        continue;
      }
      const previous = model;
      extra = Math.abs(model.gain(step, curvature) - gain) < Math.abs(model.gain(step, null) - gain) ? curvature : null;
      damping *= Math.max(0.1, 1 - (2 * (gain / expected) - 1) ** 3);
      [point, value, residuals, tried] = [target, reached, tried, residuals];
      model = linearize();
      learnCurvature(curvature, step, previous, model, residuals);
      if (gain < 0.01 * negligible && damping > 1e-5) return finish(blocked ? "blocked" : "stalled");
      break;
    }
  }
  return finish("exhausted");
}
