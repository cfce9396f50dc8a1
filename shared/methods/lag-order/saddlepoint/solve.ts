import { choleskyInPlace, choleskyLogDeterminant, choleskySolveInPlace } from "../../../numerics/cholesky";
import { dot } from "../../../numerics/vector";
import { CumulantFunction } from "./cumulant-function";
import type { NullProcess } from "./null-process";

export interface Saddlepoint {
  readonly s: Float64Array;
  /** log|P| - log|Ω| */
  readonly logP: number;
  /** log|H| */
  readonly logH: number;
  /** tr P^-1 */
  readonly trace: number;
}

const MOST_STEPS = 300;
// Bounds on g'H^-1 g, the gain in log|P| that a Newton step promises.
const SOLVED = 1e-18;
/** Below this, a gain that has stopped falling is rounding error. */
const ROUNDING = 1e-7;
/** Below this, a full step stays inside and converges, -log|P| being self-concordant. */
const CLOSE = 0.02;

interface Point {
  readonly s: Float64Array;
  readonly logP: number;
}

function pointAt(cumulant: CumulantFunction, from: Float64Array, step: Float64Array, size: number): Point {
  const s = from.map((value, i) => value - size * step[i]);
  return { s, logP: cumulant.logDeterminant(s) };
}

/** Halves the step until it gains a fair part of what it promised, which also keeps it clear of the boundary. */
function dampedStep(cumulant: CumulantFunction, from: Point, step: Float64Array, gain: number): Point | null {
  for (let size = 1; size > 1e-12; size /= 2) {
    const trial = pointAt(cumulant, from.s, step, size);
    if (trial.logP > (gain < CLOSE ? -Infinity : from.logP + 0.5 * size * gain)) return trial;
  }
  return null;
}

/** Steps that reuse a factored Hessian, for as long as each gains two digits. They cost a fraction of a Newton step. */
function polished(cumulant: CumulantFunction, start: Point, factor: Float64Array, lastGain: number): Point {
  for (let point = start, before = lastGain; ;) {
    const { gradient } = cumulant.cumulants(false);
    const step = gradient.slice();
    choleskySolveInPlace(factor, step.length, step);
    const gain = dot(gradient, step);
    if (gain < SOLVED / 4 || !(gain < before / 100)) return point;
    point = pointAt(cumulant, point.s, step, 1);
    before = gain;
  }
}

/**
 * Solves equation (5) by damped Newton steps from the best of `starts`, of which one must be inside the domain.
 * Gives null if there is no solution: the autocorrelations are then on the edge of their support.
 */
export function solveSaddlepoint(
  process: NullProcess,
  autocorrelations: Float64Array,
  starts: readonly Float64Array[],
): Saddlepoint | null {
  const lags = autocorrelations.length;
  const cumulant = new CumulantFunction(process, autocorrelations);
  const tried = starts.map((s) => ({ s, logP: cumulant.logDeterminant(s) }));
  let point: Point | null = tried.reduce((best, other) => (other.logP >= best.logP ? other : best));
  if (point !== tried.at(-1)) cumulant.logDeterminant(point.s);

  for (let count = 0, before = Infinity; point && point.logP > -Infinity && count < MOST_STEPS; count++) {
    const { gradient, hessian, trace } = cumulant.cumulants(true);
    if (!choleskyInPlace(hessian, lags)) return null;
    const step = gradient.slice();
    choleskySolveInPlace(hessian, lags, step);
    const gain = dot(gradient, step);
    if (gain < SOLVED || (gain < ROUNDING && gain > before / 4)) {
      const s = point.s.map((value, i) => value - step[i]);
      return { s, logP: point.logP + gain, logH: choleskyLogDeterminant(hessian, lags), trace };
    }
    point = dampedStep(cumulant, point, step, gain);
    if (point && gain < CLOSE && lags > 2) point = polished(cumulant, point, hessian, gain);
    before = gain;
  }
  return null;
}
