import type { Term } from "../data/sample";
import type { NamedEstimate } from "../models/common/fitted/role";
import { isConstant, mean, range, sum } from "../numerics/vector";
import type { Candidate } from "./comparison/candidate";

const LONGEST_LAG = 24;

/** The lag of the response that a regressor is, or 0. */
export function lagOf({ values }: Term, response: Float64Array): number {
  const matches = (lag: number): boolean => values.every((value, t) => t < lag || value === response[t - lag]);
  return range(1, Math.min(LONGEST_LAG, response.length >> 1) + 1).find(matches) ?? 0;
}

/** The fitted mean as an autoregression about a fixed path, which is a level if it has no other regressors. */
export function fittedMean(
  estimates: readonly NamedEstimate[],
  candidate: Candidate,
  response: Float64Array,
): { ar: number[]; level: number; path: number[] | null } {
  const estimate = (term: Term): number => estimates.find(({ name }) => name === term.name)?.estimate ?? 0;
  const lags = candidate.regressors.map((term) => lagOf(term, response));
  const ar = range(1, Math.max(0, ...lags) + 1).map((lag) =>
    lags.includes(lag) ? estimate(candidate.regressors[lags.indexOf(lag)]) : 0,
  );
  const others = candidate.regressors.filter((_, j) => lags[j] === 0);
  const forcing = (t: number): number => sum(others.map((term) => estimate(term) * term.values[t]));
  if (others.every(({ values }) => isConstant(values))) return { ar, level: forcing(0) / (1 - sum(ar)), path: null };
  const [path, before] = [[] as number[], mean(response.subarray(0, LONGEST_LAG))];
  for (let t = 0; t < response.length; t++)
    path.push(forcing(t) + sum(ar.map((c, i) => c * (path[t - 1 - i] ?? before))));
  return { ar, level: 0, path };
}
