import type { ResponseSpecification } from "../../models/var/responses";
import { levenbergMarquardt, type LeastSquaresSolution } from "../../numerics/levenberg-marquardt";
import type { Task } from "../../tasks";
import { bindingOf, type Binding } from "./binding";
import { precisionOf, scaleOf, type Distance, type Precision } from "./precision";
import type { Theory } from "./problem";
import type { Target } from "./sample-responses";
import type { Options } from "./schema";
import { deltaWeights, diagonalWeights, inverseWeights } from "./weights";

/** What every fit of one run shares. */
export interface Matching {
  readonly seed: number;
  /** T */
  readonly rows: number;
  readonly theory: Theory;
  readonly specification: ResponseSpecification;
  readonly targets: readonly Target[];
  /** For each target: γ, and a typical standard error for the responses of its variable. */
  readonly values: Float64Array;
  readonly units: Float64Array;
  /** Of γ - g at the true parameters. */
  readonly covariance: Float64Array;
  readonly isCovarianceSimulated: boolean;
  readonly rankTolerance: number | undefined;
}

/** c: some of the candidate pairs, up to a horizon. */
export interface Selection {
  readonly pairs: readonly number[];
  readonly horizon: number;
}

export interface FitRequest extends Selection {
  readonly weighting: Options["weighting"];
  readonly starts: readonly (readonly number[])[];
}

export interface Fit extends Selection, Precision {
  /** |c| */
  readonly count: number;
  /** Of the weighting matrix. */
  readonly rank: number;
  readonly weakest: number;
  readonly point: readonly number[];
  /** Γ, the weighted distance at `point`. */
  readonly distance: number;
  readonly converged: boolean;
  /** Whether the search ended against values at which the model has no solution. */
  readonly blocked: boolean;
  readonly onBound: readonly number[];
}

const bindings = new WeakMap<Matching, Binding>();

export function sharedBinding(matching: Matching): Binding {
  const binding = bindings.get(matching) ?? bindingOf(matching.theory, matching.specification, matching.seed);
  bindings.set(matching, binding);
  return binding;
}

export function positionsOf({ targets }: Matching, { pairs, horizon }: Selection): number[] {
  return targets.flatMap((target, i) => (target.horizon <= horizon && pairs.includes(target.pair) ? [i] : []));
}

export function distanceOf(matching: Matching, selection: Selection, weighting: Options["weighting"]): Distance {
  const { targets, values, rankTolerance } = matching;
  const binding = sharedBinding(matching);
  const chosen = positionsOf(matching, selection);
  const size = chosen.length;
  const covariance = new Float64Array(size * size);
  chosen.forEach((row, i) =>
    chosen.forEach((column, j) => (covariance[i * size + j] = matching.covariance[row * targets.length + column])),
  );
  const units = Float64Array.from(chosen, (i) => matching.units[i]);
  const gap = new Float64Array(size);
  return {
    covariance,
    units,
    weights:
      weighting === "diagonal"
        ? diagonalWeights(covariance, size)
        : matching.isCovarianceSimulated
          ? inverseWeights(covariance, size, rankTolerance)
          : deltaWeights(covariance, units, matching.rows, rankTolerance),
    gap(point) {
      const responses = binding(point, selection.horizon);
      for (let i = 0; i < size; i++) gap[i] = responses ? responses[targets[chosen[i]].index] - values[chosen[i]] : NaN;
      return gap;
    },
  };
}

const MOST_RESTARTS = 3;

/** A local search, begun again with fresh scales for as long as it stops short while still gaining. */
function descend(
  { parameters }: Theory,
  { weights, gap }: Distance,
  start: readonly number[],
): LeastSquaresSolution | null {
  const problem = {
    residualCount: weights.rank,
    residuals: (point: Float64Array, into: Float64Array): boolean =>
      Number.isFinite(weights.whiten(gap(point), into)[0]),
    lower: parameters.map(({ lower }) => lower),
    upper: parameters.map(({ upper }) => upper),
  };
  let best: LeastSquaresSolution | null = null;
  for (let round = 0; round <= MOST_RESTARTS && best?.end !== "converged"; round++) {
    const from: ArrayLike<number> = best?.point ?? start;
    const scale = parameters.map((parameter, j) => scaleOf(parameter, from[j]));
    const found = levenbergMarquardt({ ...problem, scale }, from, { tolerance: 1e-9, floor: 1e-2, iterations: 100 });
    const settled = found && best && best.value - found.value < 1e-6 * (1 + found.value);
    best = found ?? best;
    if (!found || settled) return best && { ...best, end: best.end === "blocked" ? "blocked" : "converged" };
  }
  return best;
}

/** Equation (2), from several starts. Null if the model has no solution at any of them. */
export const fitTask: Task<Matching, FitRequest, Fit | null> = {
  name: "fit",
  run(matching, { pairs, horizon, weighting, starts }) {
    const distance = distanceOf(matching, { pairs, horizon }, weighting);
    let best: LeastSquaresSolution | null = null;
    for (const start of starts) {
      const found = descend(matching.theory, distance, start);
      if (found && (!best || found.value < best.value - 1e-7 * (1 + best.value))) best = found;
    }
    if (!best) return null;
    return {
      pairs,
      horizon,
      count: distance.units.length,
      rank: distance.weights.rank,
      weakest: distance.weights.weakest,
      point: Array.from(best.point),
      distance: best.value,
      converged: best.end !== "exhausted",
      blocked: best.end === "blocked",
      onBound: best.onBound,
      ...precisionOf(matching.theory, distance, best.point, weighting),
    };
  },
};
