import {
  levenbergMarquardt,
  type LeastSquaresProblem,
  type LeastSquaresSolution,
} from "../../numerics/levenberg-marquardt";
import { dot } from "../../numerics/vector";
import type { Matching } from "./matching";
import type { ParameterSpace } from "./space";

export interface Estimate extends LeastSquaresSolution {
  /** All the parameters, held ones included. */
  readonly values: Float64Array;
}

/** Of the specification statistic: the estimate is then within a thousandth of a standard error or so. */
const TOLERANCE = 1e-7;
/** Of two minima that differ by less than this, a satisfactory one is preferred. */
const TIE = 1e-5;
/** Near a unit root the way to the minimum is long and curved, and worth following where each step is cheap. */
const MOST_ITERATIONS = { byFormula: 1000, otherwise: 100 } as const;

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

/**
 * Minimizes the distance from the best of the starts, and from the others in turn until the lowest minimum so far is
 * `satisfactory` or has been reached twice. Null if no start is feasible.
 */
export function estimate(
  matching: Matching,
  space: ParameterSpace,
  starts: readonly ArrayLike<number>[],
  satisfactory: (solution: LeastSquaresSolution) => boolean,
): Estimate | null {
  const problem = problemOf(matching, space);
  const floor = matching.variance ? Math.min(...matching.variance.diag()) : 1;
  const options = {
    tolerance: TOLERANCE,
    floor,
    differenceStep: differenceStepOf(matching),
    iterations: MOST_ITERATIONS[matching.target.fit.auxiliary.byFormula ? "byFormula" : "otherwise"],
  };
  let best: LeastSquaresSolution | null = null;
  // Far from the data, a refitted auxiliary model can stop at a local maximum that happens to lie near the observed
  // estimate, as ARMA(1,1) does on its ridge. Scores need no refit, so their minimum shows where to start.
  const pilot = matching.nested ? estimate(matching.byScores(), space, starts, satisfactory) : null;
  matching.restart();
  const fromPilot = pilot && levenbergMarquardt(problem, pilot.point, options);
  if (fromPilot) return { ...fromPilot, values: space.values(fromPilot.point) };

  for (const start of screened(matching, space, starts)) {
    matching.restart();
    const found = levenbergMarquardt(problem, start, options);
    const gain: number = found && best ? (best.value - found.value) / (best.value + floor) : Infinity;
    if (found && gain > (satisfactory(found) ? -TIE : TIE)) best = found;
    if (best && (satisfactory(best) || Math.abs(gain) < TIE)) break;
  }
  return best && { ...best, values: space.values(best.point) };
}
