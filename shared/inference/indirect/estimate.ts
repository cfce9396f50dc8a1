import {
  levenbergMarquardt,
  type LeastSquaresProblem,
  type LeastSquaresSolution,
  type SearchOptions,
} from "../../numerics/levenberg-marquardt";
import { dot } from "../../numerics/vector";
import type { Matching } from "./matching";
import type { ParameterSpace } from "./space";

export interface Estimate extends LeastSquaresSolution {
  /** All the parameters, held ones included. */
  readonly values: Float64Array;
  /** The minimum that each start led to. */
  readonly minima: readonly number[];
}

export interface Effort {
  /** Of the specification statistic, relative to its size plus one. */
  readonly tolerance?: number;
  /** A search ends once a leg of it gains less than this, on the same scale. Minima as close are the same. */
  readonly leastGain?: number;
  /** Starts to fall back on, in this order. */
  readonly reserves?: readonly ArrayLike<number>[];
  /** Whether the one start is an earlier estimate, which needs no pilot. */
  readonly warm?: boolean;
}

/** Of the specification statistic: the estimate is then within a thousandth of a standard error or so. */
const TOLERANCE = 1e-7;
/** Of two minima that differ by less than this, a satisfactory one is preferred. */
const TIE = 1e-5;
/** Near a unit root the way to the minimum is long and curved, and worth following where each step is cheap. */
const MOST_ITERATIONS = { byFormula: 1000, otherwise: 100 } as const;
/** The iterations of a leg. */
const LEG = 10;

export const differenceStepOf = (matching: Matching): number =>
  matching.simulation.model.differenceStep ?? (matching.nested ? 1e-5 : 1e-7);

export function problemOf(matching: Matching, space: ParameterSpace): LeastSquaresProblem {
  const { lower, upper, scale } = space;
  return {
    residualCount: matching.target.estimate.point.length,
    residuals: (point, into) => matching.residuals(space.values(point), into),
    lower,
    upper,
    scale,
  };
}

/** The starts that are feasible, as points of the box, the nearest to the data first. */
function screened(matching: Matching, space: ParameterSpace, starts: readonly ArrayLike<number>[]): Float64Array[] {
  const points = starts
    .map((start) => space.point(start).map((value, i) => Math.min(space.upper[i], Math.max(space.lower[i], value))))
    .filter((point, k, all) => all.findIndex((other) => other.every((value, i) => value === point[i])) === k);
  if (points.length === 1) return points;
  const residuals = new Float64Array(matching.target.estimate.point.length);
  const scored = points.map((point) => {
    matching.restart();
    return { point, value: matching.residuals(space.values(point), residuals) ? dot(residuals, residuals) : NaN };
  });
  return scored
    .filter(({ value }) => value < Infinity)
    .sort((a, b) => a.value - b.value)
    .map(({ point }) => point);
}

/** A search in legs, which gives up crawling along a ridge on which the fit no longer improves to speak of. */
function inLegs(
  problem: LeastSquaresProblem,
  start: Float64Array,
  options: Required<SearchOptions>,
  leastGain: number,
): LeastSquaresSolution | null {
  const leg = { ...options, iterations: LEG };
  let found = levenbergMarquardt(problem, start, leg);
  for (let done = LEG; found?.end === "exhausted" && done < options.iterations; done += LEG) {
    const before: LeastSquaresSolution = found;
    found = levenbergMarquardt(problem, before.point, leg) ?? before;
    const isCrawling = before.value - found.value < leastGain * (found.value + options.floor);
    if (found.end === "exhausted" && isCrawling) return { ...found, end: "stalled" };
  }
  return found;
}

/**
 * Minimizes the distance from the best of the starts, and from the others in turn until the lowest minimum so far is
 * `satisfactory` or has been reached twice. Null if no start is feasible.
 */
export function estimate(
  matching: Matching,
  space: ParameterSpace,
  starts: readonly ArrayLike<number>[],
  satisfactory: (solution: LeastSquaresSolution) => boolean,
  effort: Effort = {},
): Estimate | null {
  const { tolerance = TOLERANCE, leastGain, reserves = [], warm = false } = effort;
  const problem = problemOf(matching, space);
  const floor = matching.variance ? Math.min(...matching.variance.diag()) : 1;
  const options = {
    tolerance,
    floor,
    differenceStep: differenceStepOf(matching),
    iterations: MOST_ITERATIONS[matching.target.fit.auxiliary.byFormula ? "byFormula" : "otherwise"],
  };
  const search = (start: Float64Array): LeastSquaresSolution | null => {
    matching.restart();
    return leastGain ? inLegs(problem, start, options, leastGain) : levenbergMarquardt(problem, start, options);
  };
  // Far from the data, a refitted auxiliary model can stop at a local maximum that happens to lie near the observed
  // estimate, as ARMA(1,1) does on its ridge. Scores need no refit, so their minimum shows where to start.
  const pilot = matching.nested && !warm ? estimate(matching.byScores(), space, starts, satisfactory, effort) : null;
  const fromPilot = pilot && search(pilot.point);
  if (fromPilot) return { ...fromPilot, values: space.values(fromPilot.point), minima: [fromPilot.value] };

  let best: LeastSquaresSolution | null = null;
  const tie = leastGain ?? TIE;
  const minima: number[] = [];
  for (const start of [...screened(matching, space, starts), ...reserves.map((values) => space.point(values))]) {
    const found = search(start);
    if (!found) continue;
    minima.push(found.value);
    const gain: number = best ? (best.value - found.value) / (best.value + floor) : Infinity;
    if (gain > (satisfactory(found) ? -tie : tie)) best = found;
    if (best && (satisfactory(best) || Math.abs(gain) < tie)) break;
  }
  return best && { ...best, values: space.values(best.point), minima };
}
