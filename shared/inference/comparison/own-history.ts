import type { Term } from "../../data/sample";
import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { dot, range } from "../../numerics/vector";

const LONGEST_LAG = 24;
/** Rows enough to tell an exact relation from a close one. */
const MOST_ROWS = 300;

/** How a term follows from the response's past: by these weights on lags 1, 2..., and `own` times its last value. */
export interface Recursion {
  readonly lags: readonly number[];
  readonly own: number;
}

/** Null unless the term is exactly linear in the past, as a lag, a lagged difference or the level behind a difference is. */
export function recursionOf({ values }: Term, response: Float64Array): Recursion | null {
  const end = Math.min(response.length, MOST_ROWS);
  const count = Math.min(LONGEST_LAG, Math.floor(end / 3) - 1);
  const lagged = (series: Float64Array, lag: number): Float64Array => series.subarray(count - lag, end - lag);
  const target = lagged(values, 0);
  const columns = [target.map(() => 1), ...range(1, count + 1).map((lag) => lagged(response, lag)), lagged(values, 1)];
  const basis = orthonormalBasis(columns);
  const { coefficients, residuals } = regress(basis, target);
  if (!(count > 0 && dot(residuals, residuals) <= 1e-18 * dot(target, target))) return null;
  let next = 0;
  const weights = columns.map((_, j) => (basis.dependent.includes(j) ? 0 : coefficients[next++]));
  return { lags: weights.slice(1, -1), own: weights[count + 1] };
}

/** A term that is made from the response's past, and its coefficient in the mean that is simulated. */
export interface Feedback extends Recursion {
  readonly term: Term;
  readonly coefficient: number;
}

/**
 * Takes a response drawn with every regressor at its observed values, and lets those made from the response's past follow
 * the new one. `drawn` is changed in place; the terms' new values are given by name.
 */
export function feedBack(
  drawn: Float64Array,
  observed: Float64Array,
  feedback: readonly Feedback[],
): Map<string, Float64Array> {
  const moves = feedback.map(() => new Float64Array(observed.length));
  const gaps = new Float64Array(drawn.length);
  for (let t = 0; t < drawn.length; t++) {
    feedback.forEach(({ lags, own, coefficient }, j) => {
      let move = t > 0 ? own * moves[j][t - 1] : 0;
      for (let i = 0; i < lags.length && i < t; i++) move += lags[i] * gaps[t - 1 - i];
      moves[j][t] = move;
      drawn[t] += coefficient * move;
    });
    gaps[t] = drawn[t] - observed[t];
  }
  return new Map(feedback.map(({ term }, j) => [term.name, moves[j].map((move, t) => term.values[t] + move)]));
}
