import type { SampleSummary } from "../../data/sample";
import type { MethodResult } from "../method";
import type { NamedPair } from "./problem";
import type { Role } from "./schema";
import type { Comparison } from "./selection";

/** At horizons 0 to H. */
export interface Response {
  readonly variable: string;
  readonly shock: string;
  readonly values: readonly number[];
}

export interface SampleResponse extends Response {
  readonly standardErrors: readonly number[];
}

export interface ParameterEstimate {
  readonly name: string;
  readonly role: Role;
  /** NaN, as is the standard error, if the responses do not pin the parameter down. */
  readonly estimate: number;
  readonly standardError: number;
  readonly onBound: boolean;
}

/** The match to one selection of responses. */
export interface Estimates {
  readonly pairs: readonly NamedPair[];
  readonly horizon: number;
  /** |c|: responses matched, counting each horizon and leaving out those that are zero by construction. */
  readonly count: number;
  /** Of their covariance; null under diagonal weights, which do not invert it. */
  readonly rank: number | null;
  /** Roughly, the largest variance over the least among the directions that get weight. */
  readonly conditionNumber: number | null;
  readonly status: "ok" | "boundary" | "unidentified" | "failed";
  readonly parameters: readonly ParameterEstimate[];
  /** Γ */
  readonly distance: number;
  /** Of the over-identifying restrictions; null under diagonal weights, or if there are none. */
  readonly test: { readonly degrees: number; readonly pValue: number } | null;
}

export interface Candidate extends Estimates {
  /** VIRSC or RIRSC; NaN if the responses do not identify the parameters. */
  readonly criterion: number;
}

export interface Ranking {
  readonly over: Comparison["over"];
  /** How many were fitted. Of subsets, only the best are listed. */
  readonly tried: number;
  /** Horizons in order; subsets from best to worst. */
  readonly candidates: readonly Candidate[];
}

export type SetName = "all" | "valid" | "selected";

export interface Matched {
  readonly selected: {
    readonly valid: readonly NamedPair[];
    readonly relevant: readonly NamedPair[];
    readonly horizon: number;
  };
  /** Each with the model's responses for every candidate pair. */
  readonly estimates: Readonly<Record<SetName, Estimates & { readonly responses: readonly Response[] }>>;
  readonly virsc: Ranking | null;
  readonly rirsc: Ranking | null;
}

interface ResponsesResult extends MethodResult {
  readonly observations: number;
  readonly sample: SampleSummary;
  readonly lags: number;
  readonly responses: readonly SampleResponse[];
}

export type Result = ResponsesResult | (ResponsesResult & Matched);

export const isMatched = (result: Result): result is ResponsesResult & Matched => "estimates" in result;

export const pairLabel = ([variable, shock]: NamedPair): string => `${variable} to ${shock}`;
export const pairsLabel = (pairs: readonly NamedPair[]): string => pairs.map(pairLabel).join(", ");
