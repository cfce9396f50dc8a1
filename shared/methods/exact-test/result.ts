import type { SampleSummary } from "../../data/sample";
import type { Match } from "../../inference/indirect/matches";
import type { MethodResult } from "../method";

export type PValueKind = "asymptotic" | "local" | "maximized";

export const P_VALUE_NAMES: Readonly<Record<PValueKind, string>> = {
  asymptotic: "Asymptotic",
  local: "Local Monte Carlo",
  maximized: "Maximized Monte Carlo",
};

export const P_VALUE_KINDS = Object.keys(P_VALUE_NAMES) as PValueKind[];

/** Null for an end that was not found: no value on that side is rejected. */
export interface Ends {
  readonly lower: number | null;
  readonly upper: number | null;
}

/** Null for a p-value that was not needed. A maximized one above the level is a lower bound. */
export type CurvePoint = { readonly value: number } & Readonly<Record<PValueKind, number | null>>;

/** An interval is null if its test rejects every value. */
export interface Interval extends Readonly<Record<PValueKind, Ends | null>> {
  readonly parameter: string;
  readonly confidence: number;
  /** Whether the local test rejects some values between its ends. */
  readonly gaps: boolean;
  readonly curve: readonly CurvePoint[];
}

export interface TestedParameter {
  readonly name: string;
  /** Without the hypothesis; null if that estimation fails and the statistic does not need it. */
  readonly estimate: number | null;
  readonly standardError: number | null;
  readonly restricted: number;
}

export interface NuisanceParameter {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** Whether the range is the user's rather than the consistent set. */
  readonly given: boolean;
  readonly atMaximum: number;
}

export interface SearchPoint {
  /** In the order of `nuisance`. */
  readonly values: readonly number[];
  readonly pValue: number;
  readonly failures: number;
}

export interface ExactTestResult extends MethodResult {
  readonly observations: number;
  readonly sample: SampleSummary;
  readonly statistic: number;
  readonly degrees: number;
  /** Of the chi-squares in the asymptotic law; null if they are all 1. */
  readonly weights: readonly number[] | null;
  readonly pValues: Readonly<Record<PValueKind, number>>;
  /** Whether the search stopped once the p-value passed the level, so that the maximum may be larger. */
  readonly maximizedIsBound: boolean;
  readonly parameters: readonly TestedParameter[];
  readonly nuisance: readonly NuisanceParameter[];
  readonly search: readonly SearchPoint[];
  /** Replications with no statistic, at the restricted estimate and at the maximum. */
  readonly failures: { readonly local: number; readonly maximized: number };
  /** The statistics simulated at the restricted estimate; null for one that failed. */
  readonly simulated: readonly (number | null)[];
  readonly interval: Interval | null;
  /** For a specification test, how well the model reproduces each auxiliary parameter. */
  readonly matches: readonly Match[];
}
