import type { SampleSummary } from "../../data/sample";
import type { Warning } from "../../input-error";
import type { Model } from "../../model-file/index";
import type { LagChoice } from "../../models/var/estimate";
import { firstRecursive, type ResponseSpecification } from "../../models/var/responses";
import type { Combination } from "./combinations";
import type { Options, Role } from "./schema";

/** A variable and a shock, by their positions in the problem. */
export interface Pair {
  readonly variable: number;
  readonly shock: number;
}

/** Responses to be estimated from series. */
export interface Autoregression {
  readonly kind: "estimated";
  readonly series: readonly Float64Array[];
  readonly sample: SampleSummary;
  /** Doubts about the sample. */
  readonly warnings: readonly Warning[];
  readonly specification: ResponseSpecification;
  readonly lagChoice: LagChoice | null;
  /** Each variable of the problem, in terms of the series. */
  readonly combinations: readonly Combination[];
}

/** The user's own responses, in the order of `pathIndex`; NaN where there is none. */
export interface GivenResponses {
  readonly kind: "given";
  readonly values: Float64Array;
  readonly standardErrors: Float64Array;
}

/** The data's side of the match. */
export interface Evidence {
  readonly options: Options;
  /** The series, and then the derived responses. */
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly horizon: number;
  readonly source: Autoregression | GivenResponses;
}

export interface EstimatedParameter {
  readonly name: string;
  readonly role: Role;
  /** May be infinite. */
  readonly lower: number;
  readonly upper: number;
  readonly start: number;
}

/** One model file, and what the match takes from it. */
export interface ModelPart {
  readonly model: Model;
  /** The estimated parameters that it has, by position, and the calibrated values that replace its own. */
  readonly estimated: readonly number[];
  readonly fixed: readonly (readonly [name: string, value: number])[];
  /** Each variable of the problem, in terms of the file's; null if it has no counterpart. */
  readonly ties: readonly (Combination | null)[];
  /** The matched shocks that it answers for, each with its position in the file. */
  readonly shocks: readonly { readonly shock: number; readonly position: number; readonly sign: number }[];
}

/** The simulation-based estimator fits the data's VAR to `paths` samples of the model's `observed` variables. */
export interface Simulation extends Pick<Autoregression, "specification" | "combinations"> {
  readonly paths: number;
  readonly length: number;
  readonly observed: readonly string[];
}

/** The model's side of the match. It is plain data, for workers. */
export interface Theory {
  /** The main file first. */
  readonly parts: readonly ModelPart[];
  readonly parameters: readonly EstimatedParameter[];
  /** In the order of each file's formulas, with the part that computes it. */
  readonly functions: readonly { readonly name: string; readonly part: number }[];
  /** The candidate responses. */
  readonly pairs: readonly Pair[];
  readonly simulation: Simulation | null;
}

export interface Problem extends Evidence {
  readonly theory: Theory | null;
}

export type NamedPair = readonly [variable: string, shock: string];

export function namedPair({ variables, shocks }: Evidence, { variable, shock }: Pair): NamedPair {
  return [variables[variable], shocks[shock]];
}

/** Responses are kept by variable, then shock, then horizon. This is the place of a pair's impact. */
export function pathIndex(
  { shocks, horizon }: Pick<Evidence, "shocks" | "horizon">,
  { variable, shock }: Pair,
): number {
  return (variable * shocks.length + shock) * (horizon + 1);
}

/** Whether the sample response is zero whatever the data. */
export function isZeroByConstruction(evidence: Evidence, pair: Pair, horizon: number): boolean {
  const { source } = evidence;
  if (source.kind === "given") {
    const at = pathIndex(evidence, pair) + horizon;
    return source.values[at] === 0 && !(source.standardErrors[at] > 0);
  }
  const { specification } = source;
  return source.combinations[pair.variable].every(({ variable, lag, sums }) => {
    if (horizon < lag) return true;
    const noImpact = variable < pair.shock && pair.shock >= firstRecursive(specification);
    if (horizon === lag) return noImpact;
    return specification.lags === 0 && (noImpact || (sums === 0 && !specification.cumulated.includes(variable)));
  });
}

/** The horizons at which a pair has something to match. */
export function matchableHorizons(evidence: Evidence, pair: Pair): number[] {
  const { source, options } = evidence;
  const horizons = [];
  for (let h = options.firstHorizon; h <= evidence.horizon; h++) {
    const isKnown = source.kind === "estimated" || source.standardErrors[pathIndex(evidence, pair) + h] > 0;
    if (isKnown && !isZeroByConstruction(evidence, pair, h)) horizons.push(h);
  }
  return horizons;
}
