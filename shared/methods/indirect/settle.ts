import { positionOfLeast, range } from "../../numerics/vector";
import type { Candidate } from "./result";

/** Each further round takes this many times the paths, and so halves the simulation error. */
export const GROWTH = 4;
/** Candidates are tied while the gap between their criteria is within this many of its simulation errors. */
const TIE_ERRORS = 2;
/** The share of a standard error beyond which the seed matters to an estimate. */
const MOST_SIMULATION_SHARE = 0.5;
/** The simulation error of ln |W| beyond which the seed matters to the standard errors. */
const MOST_CRITERION_ERROR = 0.5;

/** The numbers of paths of the rounds after the first. */
export function furtherPaths(paths: number, mostPaths: number): number[] {
  const next = Math.min(mostPaths, GROWTH * paths);
  return next > paths ? [next, ...furtherPaths(next, mostPaths)] : [];
}

const leaderOf = (candidates: readonly Candidate[]): number => positionOfLeast(candidates.map(({ ic }) => ic ?? NaN));

/** The positions of the candidates that another seed could put before the first by IC_IM, the closest first. */
export function tiedWithLeader(candidates: readonly Candidate[]): number[] {
  const leader = leaderOf(candidates);
  if (leader < 0) return [];
  const gapOf = (k: number): number => (candidates[k].ic ?? NaN) - (candidates[leader].ic ?? NaN);
  const errorOf = (k: number): number => candidates[k].simulationError ?? NaN;
  return range(0, candidates.length)
    .filter((k) => k !== leader && gapOf(k) <= TIE_ERRORS * Math.hypot(errorOf(k), errorOf(leader)))
    .sort((a, b) => gapOf(a) - gapOf(b));
}

/** The positions of the parameters that the seed moves by much of a standard error, and by twice what H would suggest. */
export function noisyParameters({ parameters, paths }: Candidate): number[] {
  const share = Math.max(MOST_SIMULATION_SHARE, 2 / Math.sqrt(paths + 1));
  return range(0, parameters.length).filter(
    (j) => (parameters[j].simulationError ?? 0) > share * (parameters[j].standardError ?? Infinity),
  );
}

/**
 * The candidates on which more paths could change the answer: the first and those tied with it, and any that the first
 * round kept out for being near a bound, since it would be likely to win if it came in. None once the choice is settled.
 */
export function unsettled(candidates: readonly Candidate[], firstPaths: number): number[] {
  const leader = leaderOf(candidates);
  const tied = tiedWithLeader(candidates);
  const keptOut = range(0, candidates.length).filter(
    (k) => candidates[k].status === "boundary" && candidates[k].nearEdge && candidates[k].paths === firstPaths,
  );
  if (leader < 0) return keptOut;
  const first = candidates[leader];
  const isNoisy = (first.simulationError ?? 0) > MOST_CRITERION_ERROR || noisyParameters(first).length > 0;
  const isShaky = tied.length > 0 || first.nearEdge || isNoisy;
  return [...(isShaky ? [leader] : []), ...tied, ...keptOut];
}
