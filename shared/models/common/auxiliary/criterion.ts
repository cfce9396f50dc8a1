import type { LagMoments } from "../../../numerics/lag-moments";
import { sum } from "../../../numerics/vector";
import type { Limits } from "../simulable/model";

/** One sample: a buffer for each series. */
export type Path = readonly Float64Array[];

/** The criterion of an auxiliary model, pooled over some paths. It is valid until those paths are overwritten. */
export interface PooledCriterion {
  /** The mean quasi-log-likelihood, NaN where it is undefined. Fills `score` with its gradient. */
  evaluate(parameters: Float64Array, score: Float64Array): number;
  /** The unconstrained maximum, where a formula gives it; null if there is none. */
  maximum?(): Float64Array | null;
}

/** The criterion of an auxiliary model, with the units and bandwidths that suit one sample. */
export interface Criterion {
  readonly limits: readonly Limits[];
  /** From where to maximize it on that sample. Not needed where there is a formula. */
  readonly starts: readonly (readonly number[])[];
  over(paths: readonly Path[]): PooledCriterion;
  /** The same from the lag moments of the paths, if they are all that it needs. */
  overMoments?(moments: LagMoments): PooledCriterion;
  /** Rewrites `to` so that its difference from `from` is measured in better coordinates. To first order it stays the same. */
  straighten?(from: Float64Array, to: Float64Array): void;
  /** The score of each observation, one series a parameter, in buffers that the next call may overwrite. */
  scores(parameters: Float64Array, path: Path): readonly Float64Array[];
}

export interface AuxiliaryFamily {
  readonly names: readonly string[];
  /** The first observations of a path, on which the criterion is conditional. */
  readonly presample: number;
  /** Whether a formula gives its estimate, which makes it some ten times cheaper. */
  readonly byFormula?: boolean;
  criterion(sample: Path): Criterion;
}

/** Gives the summed log density of a series, and writes the score of each observation, one series a parameter. */
export type Scorer = (parameters: Float64Array, series: Float64Array, scores: readonly Float64Array[]) => number;

/** The two ways to use a criterion that is written observation by observation. */
export function scoredBy(scorer: Scorer, count: number, rows: number): Pick<Criterion, "over" | "scores"> {
  const scratch = Array.from({ length: count }, () => new Float64Array(rows));
  return {
    over: (paths) => ({
      evaluate(parameters, score) {
        const weight = 1 / (rows * paths.length);
        let total = 0;
        score.fill(0);
        for (const [series] of paths) {
          total += scorer(parameters, series, scratch);
          for (let j = 0; j < count; j++) score[j] += weight * sum(scratch[j]);
        }
        return weight * total;
      },
    }),
    scores(parameters, [series]) {
      scorer(parameters, series, scratch);
      return scratch;
    },
  };
}
