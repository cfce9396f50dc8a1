import { countOf, listOf } from "../../../wording";
import type { Autoregression, NamedPair, Problem } from "../problem";
import { pairLabel, type EstimateSet, type Matched, type SetName } from "../result";

export const PENALTY_NAMES = { sic: "Schwarz", hqc: "Hannan–Quinn", aic: "Akaike" } as const;

export const CRITERION_NAMES = {
  VIRSC: "valid impulse response selection criterion",
  RIRSC: "relevant impulse response selection criterion",
} as const;

export const criterionNote = (name: keyof typeof CRITERION_NAMES): string =>
  `${name} is the ${CRITERION_NAMES[name]}; lower is better.`;

export function horizonsPhrase({ options }: Problem, last: number): string {
  const { firstHorizon } = options;
  if (last === firstHorizon) return last === 0 ? "impact" : `horizon ${last}`;
  return `horizons ${firstHorizon} to ${last}`;
}

export const includesPair = (pairs: readonly NamedPair[], [variable, shock]: NamedPair): boolean =>
  pairs.some((pair) => pair[0] === variable && pair[1] === shock);

/** "y and r to er; p to ep" */
export function pairsPhrase(pairs: readonly NamedPair[]): string {
  const shocks = [...new Set(pairs.map(([, shock]) => shock))];
  return shocks
    .map((shock) => pairLabel([listOf(pairs.filter((pair) => pair[1] === shock).map(([variable]) => variable)), shock]))
    .join("; ");
}

/** A subset by what it keeps, or by what it drops if that is shorter. */
export function subsetPhrase(pairs: readonly NamedPair[], all: readonly NamedPair[]): string {
  const dropped = all.filter((pair) => !includesPair(pairs, pair));
  if (dropped.length === 0) return all.length > 1 ? `All ${all.length}` : pairsPhrase(all);
  return all.length > 3 && dropped.length < pairs.length ? `All but ${pairsPhrase(dropped)}` : pairsPhrase(pairs);
}

export function identificationPhrase({ variables, shocks }: Problem, { specification }: Autoregression): string {
  const { permanent, policy } = specification;
  const series = variables.slice(0, shocks.length);
  const order = `in the order ${series.join(", ")}`;
  if (permanent === 0) return `recursively, ${order}`;
  if (permanent === series.length) return `by long-run restrictions, ${order}`;
  const how = `by long-run restrictions for ${listOf(shocks.slice(0, permanent))} and by impact restrictions for the rest`;
  if (policy === undefined) return `${how}, ${order}`;
  const withPolicy = policy < series.length ? `, with ${series[policy]} as the policy series` : "";
  return `${how}, through instrumental variables${withPolicy}, ${order}`;
}

export function estimatorPhrase({ specification: { projected, lags } }: Autoregression): string {
  return `${projected ? "local projections" : "a VAR"} with ${lags === 0 ? "no lags" : countOf(lags, "lag")}`;
}

const DETERMINISTIC = {
  none: "no deterministic terms",
  constant: "a constant",
  trend: "a constant and a linear trend",
};

export const regressionPhrase = (source: Autoregression): string =>
  `${estimatorPhrase(source)} and ${DETERMINISTIC[source.specification.deterministic]}`;

export interface ShownSet {
  readonly name: SetName;
  readonly label: string;
  readonly estimates: EstimateSet;
}

/** The sets of estimates that the criteria in use give rise to. */
export function shownSets({ estimates, virsc, rirsc }: Matched): ShownSet[] {
  const sets: ShownSet[] = [{ name: "all", label: "All responses", estimates: estimates.all }];
  if (virsc) sets.push({ name: "valid", label: "Valid (VIRSC)", estimates: estimates.valid });
  if (rirsc) sets.push({ name: "selected", label: "Selected (RIRSC)", estimates: estimates.selected });
  return sets;
}
