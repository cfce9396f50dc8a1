import type { Term } from "../../data/sample";
import { when, type Warning } from "../../input-error";
import { designOf, within, type Rows } from "../../models/common/design";
import { orthonormalBasis } from "../../numerics/least-squares";
import { listOf, quoted } from "../../wording";
import type { Candidate } from "./candidate";

// A regressor, such as a dummy, can be constant or collinear in an estimation window and not in the sample. As in R, the
// model is then fitted to that window without it.

function idleAmong(terms: readonly Term[], window: Rows): string[] {
  const kept = designOf(terms).terms;
  const columns = kept.map(({ values }) => values);
  return orthonormalBasis(within(columns, window)).dependent.map((j) => kept[j].name);
}

/** The regressors that add nothing to the earlier ones in this window, though they do in the sample. */
export const idleTerms = ({ regressors, zeroRegressors = [] }: Candidate, window: Rows): string[] => [
  ...new Set([...idleAmong(regressors, window), ...idleAmong(zeroRegressors, window)]),
];

export function withoutTerms(candidate: Candidate, names: readonly string[]): Candidate {
  const others = (terms: readonly Term[]): Term[] => terms.filter(({ name }) => !names.includes(name));
  const { regressors, zeroRegressors } = candidate;
  return { ...candidate, regressors: others(regressors), zeroRegressors: zeroRegressors && others(zeroRegressors) };
}

/** The candidates less the regressors that are idle in a window that stays fixed, with a warning for each that has some. */
export function fittableIn(
  all: readonly Candidate[],
  window: Rows,
  length: number,
): { candidates: Candidate[]; warnings: Warning[][] } {
  const idle = all.map((candidate) =>
    window.end < length && window.end > candidate.regressors.length ? idleTerms(candidate, window) : [],
  );
  const warningFor = (names: readonly string[], i: number): Warning[] =>
    when(
      names.length > 0,
      "idle-regressor",
      `${quoted(all[i].options.name)} was fitted without ${listOf(names.map(quoted))}, which did not vary in the estimation window or repeated the other regressors there.`,
    );
  return {
    candidates: all.map((candidate, i) => withoutTerms(candidate, idle[i])),
    warnings: idle.map(warningFor),
  };
}
