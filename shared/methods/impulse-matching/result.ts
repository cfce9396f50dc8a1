import type { MethodResult } from "../method";
import type { NamedPair } from "./problem";
import type { Role } from "./schema";

export type SearchKind = "exhaustive" | "stepwise";

/** At horizons 0 to H. */
export interface Response {
  readonly variable: string;
  readonly shock: string;
  readonly values: readonly number[];
}

export interface SampleResponse extends Response {
  readonly standardErrors: readonly number[];
  /** The values less their bias, if the estimates were matched to these. */
  readonly corrected?: readonly number[];
}

export interface ParameterEstimate {
  readonly name: string;
  readonly role: Role;
  /** NaN, as is the standard error, if the responses do not pin the parameter down. */
  readonly estimate: number;
  readonly standardError: number;
  readonly onBound: boolean;
}

/** `onBound` if a parameter that it depends on is. */
export type FunctionEstimate = Omit<ParameterEstimate, "role">;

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
  readonly over: "horizons" | SearchKind;
  /** How many were fitted. Of subsets, only the best are listed. */
  readonly tried: number;
  /** For VIRSC, the last horizon that entered singly. Later ones were pooled. */
  readonly unpooled?: number;
  /** Horizons in order; subsets from best to worst. */
  readonly candidates: readonly Candidate[];
}

export type SetName = "all" | "valid" | "selected";

/** With the study's functions, and the model's responses for every candidate pair. */
export interface EstimateSet extends Estimates {
  readonly functions: readonly FunctionEstimate[];
  readonly responses: readonly Response[];
}

export interface Matched {
  /** As used. */
  readonly weighting: "optimal" | "diagonal";
  /** Of all the candidate responses, by which the weights are chosen; null for given ones. */
  readonly covarianceRank: number | null;
  /** Null unless the diagonal weights were adjusted for a small sample. */
  readonly smallSample: { readonly biasRemoved: boolean } | null;
  readonly selected: {
    readonly valid: readonly NamedPair[];
    readonly relevant: readonly NamedPair[];
    readonly horizon: number;
  };
  readonly estimates: Readonly<Record<SetName, EstimateSet>>;
  readonly virsc: Ranking | null;
  readonly rirsc: Ranking | null;
}

interface ResponsesResult extends MethodResult {
  /** Null for given responses. */
  readonly lags: number | null;
  /** Of the long-run variance, if the covariance is robust. */
  readonly varianceLags?: number;
  readonly responses: readonly SampleResponse[];
}

export type Result = ResponsesResult | (ResponsesResult & Matched);

export const isMatched = (result: Result): result is ResponsesResult & Matched => "estimates" in result;

/** The p-value, if the responses that the criteria keep reject the model at 1%. */
export function rejectionOf({ virsc, estimates }: Matched): number | null {
  const pValue = (virsc?.candidates.at(0) ?? estimates.selected).test?.pValue ?? 1;
  return pValue < 0.01 ? pValue : null;
}

export const pairLabel = ([variable, shock]: NamedPair): string => `${variable} to ${shock}`;
export const pairsLabel = (pairs: readonly NamedPair[]): string => pairs.map(pairLabel).join(", ");
