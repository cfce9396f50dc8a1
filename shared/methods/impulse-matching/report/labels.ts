import { distinctLabels, type SeriesNamer } from "../../../report/series-names";
import { describedSymbol, symbolName, type SymbolName } from "../../../report/symbol-names";
import type { NamedPair, Problem } from "../problem";
import { isMatched, type Estimates, type EstimateSet, type Ranking, type Response, type Result } from "../result";

/** The problem with its variables and shocks under their labels. */
export interface Labelled extends Problem {
  /** By the name in the study or the file. */
  readonly labelOf: Readonly<Record<"variable" | "shock", (name: string) => string>>;
  readonly parameterOf: (name: string) => SymbolName;
  /** "Discount factor (β)" */
  readonly headingOf: (name: string) => string;
}

/**
 * A variable takes the user's label if its series is just that column, and otherwise the model file's long name or
 * TeX name. A shock that is named after its variable follows it.
 */
export function labelledProblem(problem: Problem, nameOf: SeriesNamer): Labelled {
  const { options, source, theory } = problem;
  const models = theory?.parts.map(({ model }) => model) ?? [];
  const inFile = (name: string): string => {
    const { description, symbol } = symbolName(models, name);
    return description ?? symbol;
  };
  const ofVariable = (name: string): string => {
    const expression = source.kind === "estimated" && Object.hasOwn(options.series, name) ? options.series[name] : "";
    const label = expression && nameOf(expression);
    if (label === expression) return inFile(name);
    const isColumn = /^\s*(`[^]*`|[^\s()*/+^-]+)\s*$/.test(expression);
    return isColumn || (inFile(name) === name && expression.includes(name)) ? label : inFile(name);
  };
  const variables = distinctLabels(problem.variables.map((name) => [name, ofVariable(name)]));
  const shocks = distinctLabels(problem.shocks.map((name) => [name, variables.get(name) ?? inFile(name)]));
  const labelOf = {
    variable: (name: string) => variables.get(name) ?? name,
    shock: (name: string) => shocks.get(name) ?? name,
  };
  const parameterOf = (name: string): SymbolName => symbolName(models, name);
  return {
    ...problem,
    variables: problem.variables.map(labelOf.variable),
    shocks: problem.shocks.map(labelOf.shock),
    labelOf,
    parameterOf,
    headingOf: (name) => describedSymbol(parameterOf(name)),
  };
}

/** The result with its variables and shocks under the same labels. Parameters keep their names. */
export function labelledResult(result: Result, { labelOf }: Labelled): Result {
  const pairs = (all: readonly NamedPair[]): NamedPair[] =>
    all.map(([variable, shock]) => [labelOf.variable(variable), labelOf.shock(shock)]);
  const response = <One extends Response>(one: One): One => ({
    ...one,
    variable: labelOf.variable(one.variable),
    shock: labelOf.shock(one.shock),
  });
  const fit = <One extends Estimates>(one: One): One => ({ ...one, pairs: pairs(one.pairs) });
  const set = (one: EstimateSet): EstimateSet => ({ ...fit(one), responses: one.responses.map(response) });
  const ranking = (one: Ranking | null): Ranking | null => one && { ...one, candidates: one.candidates.map(fit) };
  const responses = result.responses.map(response);
  if (!isMatched(result)) return { ...result, responses };
  const { selected, estimates } = result;
  return {
    ...result,
    responses,
    selected: { ...selected, valid: pairs(selected.valid), relevant: pairs(selected.relevant) },
    estimates: { all: set(estimates.all), valid: set(estimates.valid), selected: set(estimates.selected) },
    virsc: ranking(result.virsc),
    rirsc: ranking(result.rirsc),
  };
}
