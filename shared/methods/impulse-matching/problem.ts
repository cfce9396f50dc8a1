import type { SampleSummary } from "../../data/sample";
import type { Model } from "../../model-file/index";
import type { LagChoice } from "../../models/var/estimate";
import type { ResponseSpecification } from "../../models/var/responses";
import type { Options, Role } from "./schema";

/** A variable and a shock, by their positions in the VAR. */
export interface Pair {
  readonly variable: number;
  readonly shock: number;
}

export interface EstimatedParameter {
  readonly name: string;
  readonly role: Role;
  /** May be infinite. */
  readonly lower: number;
  readonly upper: number;
  readonly start: number;
}

/** The model's side of the match. It is plain data, for workers. */
export interface Theory {
  readonly model: Model;
  readonly parameters: readonly EstimatedParameter[];
  /** Calibrated values that replace the file's. */
  readonly fixed: readonly (readonly [name: string, value: number])[];
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  /** The candidate responses. */
  readonly pairs: readonly Pair[];
  /** For the simulation-based estimator, how many samples are simulated, and their length. */
  readonly simulation: { readonly paths: number; readonly length: number } | null;
}

export interface Problem {
  readonly options: Options;
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly series: readonly Float64Array[];
  readonly sample: SampleSummary;
  readonly specification: ResponseSpecification;
  readonly lagChoice: LagChoice | null;
  readonly theory: Theory | null;
}

export type NamedPair = readonly [variable: string, shock: string];

export function namedPair(
  { variables, shocks }: Pick<Problem, "variables" | "shocks">,
  { variable, shock }: Pair,
): NamedPair {
  return [variables[variable], shocks[shock]];
}

/** Whether the sample response is zero whatever the data, so that there is nothing to match. */
export function isZeroByConstruction(
  specification: ResponseSpecification,
  { variable, shock }: Pair,
  horizon: number,
): boolean {
  const { lags, permanent, cumulated } = specification;
  const noImpact = variable < shock && (shock >= permanent || lags === 0);
  if (horizon === 0 || (lags === 0 && cumulated.includes(variable))) return noImpact;
  return lags === 0;
}
