import type { SampleSummary } from "../../data/sample";
import type { MethodResult } from "../method";

export type Status = "ok" | "boundary" | "unidentified" | "failed";

export interface ParameterEstimate {
  readonly name: string;
  readonly estimate: number;
  /** Null unless the status is `ok`. */
  readonly standardError: number | null;
}

/** How well the model reproduces one auxiliary parameter. */
export interface Match {
  readonly name: string;
  readonly observed: number;
  readonly standardError: number | null;
  /** The estimate on the simulated paths; null for EMM, which makes none. */
  readonly simulated: number | null;
  /** The mean simulated score over its standard error; null for indirect inference. */
  readonly tRatio: number | null;
  /** Whether a constraint holds the observed estimate, so that its multiplier is matched instead. */
  readonly constrained: boolean;
}

export interface SpecificationTest {
  readonly statistic: number;
  readonly degrees: number;
  readonly pValue: number;
}

/** What estimation through one auxiliary model gives. */
export interface CandidateFit {
  readonly status: Status;
  /** Why the status is not `ok`. */
  readonly reason: string | null;
  /** The free parameters; none if there is no estimate. */
  readonly parameters: readonly ParameterEstimate[];
  /** W, in the order of `parameters`. */
  readonly asymptoticVariance: readonly (readonly number[])[] | null;
  readonly logDeterminant: number | null;
  /** Null if q = p. */
  readonly specificationTest: SpecificationTest | null;
  readonly varianceLags: number | null;
  /** The factor furthest from 1 by which that variance was scaled for dependence that the kernel misses; 1 if it was not. */
  readonly varianceInflation: number | null;
  readonly matches: readonly Match[];
}

export interface Candidate extends CandidateFit {
  readonly name: string;
  /** q */
  readonly auxiliaryParameters: number;
  readonly aic: number | null;
  readonly ic: number | null;
}

/** Positions among the candidates; null if none can be ranked. */
export interface Selection {
  readonly aic: number | null;
  readonly ic: number | null;
}

/** The ranking with every W taken at the estimate of one candidate. */
export interface CommonRanking {
  readonly candidate: number;
  readonly aic: readonly (number | null)[];
  readonly ic: readonly (number | null)[];
  readonly selected: Selection;
}

export interface IndirectResult extends MethodResult {
  readonly observations: number;
  readonly sample: SampleSummary;
  readonly candidates: readonly Candidate[];
  readonly selected: Selection;
  readonly byDraws: readonly (Selection & { readonly draws: number })[];
  /** Null with fewer than two candidates to rank. */
  readonly common: CommonRanking | null;
}
