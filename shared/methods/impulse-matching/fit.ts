import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { levenbergMarquardt, type LeastSquaresSolution } from "../../numerics/levenberg-marquardt";
import { dot, sum } from "../../numerics/vector";
import type { Task } from "../../tasks";
import { distanceOf, type Distance, type Matching, type Purpose, type Selection } from "./matching";
import { scaleOf } from "./parameters";
import { precisionOf, type Precision } from "./precision";
import type { Theory } from "./problem";
import { whitened, type Weights } from "./weights";

export interface FitRequest extends Selection {
  readonly purpose: Purpose;
  readonly starts: readonly (readonly number[])[];
  /** Whether to find the `misfits`. */
  readonly screens?: boolean;
}

export interface Fit extends Selection, Precision {
  /** |c| */
  readonly count: number;
  /** Of the weighting matrix, without the pooled moments. */
  readonly rank: number;
  readonly weakest: number;
  readonly point: readonly number[];
  /** Γ, the weighted distance at `point`. */
  readonly distance: number;
  readonly converged: boolean;
  /** Whether the search ended against values at which the model has no solution. */
  readonly blocked: boolean;
  readonly onBound: readonly number[];
  /** For each of `pairs`, how far Γ would fall without it if the responses were linear in the parameters. */
  readonly misfits?: readonly number[];
  /** Set if it only leaves out responses that follow from those that it keeps. VIRSC cannot choose it. */
  readonly isNeedless?: boolean;
}

const MOST_RESTARTS = 3;

/** A local search, begun again with fresh scales for as long as it stops short while still gaining. */
function descend(
  { parameters }: Theory,
  { gap, slopes }: Distance,
  weights: Weights,
  start: readonly number[],
): LeastSquaresSolution | null {
  const problem = {
    residualCount: weights.rank,
    residuals: (point: Float64Array, into: Float64Array): boolean =>
      Number.isFinite(weights.whiten(gap(point), into)[0]),
    jacobian: (point: Float64Array) => slopes(point)?.map((slope) => whitened(weights, slope)) ?? null,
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

/** Dropping a pair is the same as giving each of its moments a free parameter. */
function misfitsOf(
  { list }: Distance,
  weights: Weights,
  found: LeastSquaresSolution,
  pairs: readonly number[],
): number[] {
  const free = orthonormalBasis(found.jacobian.filter((_, j) => !found.onBound.includes(j)));
  return pairs.map((pair) => {
    const dummies = list.flatMap((moment, i) =>
      moment.pair === pair
        ? [regress(free, whitened(weights, new Float64Array(list.length).fill(1, i, i + 1))).residuals]
        : [],
    );
    return sum(orthonormalBasis(dummies).vectors.map((vector) => dot(vector, found.residuals) ** 2));
  });
}

/** Equation (2), from several starts. Null if the model has no solution at any of them. */
export const fitTask: Task<Matching, FitRequest, Fit | null> = {
  name: "fit",
  run(matching, { pairs, horizon, purpose, starts, screens }) {
    const distance = distanceOf(matching, { pairs, horizon }, purpose);
    const weights = distance.weights();
    let best: LeastSquaresSolution | null = null;
    for (const start of starts) {
      const found = descend(matching.theory, distance, weights, start);
      if (found && (!best || found.value < best.value - 1e-7 * (1 + best.value))) best = found;
    }
    if (!best) return null;
    return {
      pairs,
      horizon,
      count: distance.count,
      rank: weights.rank - distance.list.filter(({ isPooled }) => isPooled).length,
      weakest: weights.weakest,
      point: Array.from(best.point),
      distance: best.value,
      converged: best.end !== "exhausted",
      blocked: best.end === "blocked",
      onBound: best.onBound,
      misfits: screens ? misfitsOf(distance, weights, best, pairs) : undefined,
      ...precisionOf(matching.theory, distance, weights, best.point),
    };
  },
};
