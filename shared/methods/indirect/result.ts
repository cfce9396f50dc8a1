import type { SampleSummary } from "../../data/sample";
import type { Match } from "../../inference/indirect/matches";
import type { MethodResult } from "../method";

export type Status = "ok" | "boundary" | "unidentified" | "failed";

export interface ParameterEstimate {
  readonly name: string;
  readonly estimate: number;
  /** Null unless the status is `ok`. */
  readonly standardError: number | null;
  /** The factor by which it exceeds the asymptotic one, because W is itself uncertain. */
  readonly widening: number | null;
  /** The standard deviation of the estimate over seeds. */
  readonly simulationError: number | null;
}

/** A parameter that the data do not fix: the best fit is at the `edge` of its values, or the fit is `flat` along it. */
export interface Unfixed {
  readonly name: string;
  readonly cause: "edge" | "flat";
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
  /** The H of this estimate, which is more than the study's if it took more to settle the choice. */
  readonly paths: number;
  /** The free parameters; none if there is no estimate. */
  readonly parameters: readonly ParameterEstimate[];
  /** W, in the order of `parameters`. */
  readonly asymptoticVariance: readonly (readonly number[])[] | null;
  readonly logDeterminant: number | null;
  /** The standard deviation over seeds of ln |W|, and so of both criteria. */
  readonly simulationError: number | null;
  /** Null if q = p. */
  readonly specificationTest: SpecificationTest | null;
  readonly varianceLags: number | null;
  /** The factor furthest from 1 by which that variance was scaled for dependence that the kernel misses; 1 if it was not. */
  readonly varianceInflation: number | null;
  readonly matches: readonly Match[];
  readonly unfixed: readonly Unfixed[];
  /** The starting points of the search, and how many of them led to the best fit. */
  readonly starts: { readonly tried: number; readonly agreeing: number } | null;
  /** Whether a bound is within one standard error of the estimate. */
  readonly nearEdge: boolean;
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
  /** The other candidates that are within simulation error of the choice of IC_IM, the closest first. */
  readonly tied: readonly number[];
  /** The budget: the most paths that a candidate could get. */
  readonly mostPaths: number;
  readonly byDraws: readonly (Selection & { readonly draws: number })[];
  /** Null with fewer than two candidates to rank. */
  readonly common: CommonRanking | null;
}
