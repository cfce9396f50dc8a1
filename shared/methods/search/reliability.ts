import { nameInExpression } from "../../data/expression";
import type { Term } from "../../data/sample";
import { fittedMean, lagOf } from "../../inference/fitted-mean";
import type { NamedEstimate } from "../../models/common/fitted/role";
import { familyOf, type ModelOptions } from "../../models/fitted";
import type { FollowUp } from "../../report/tree";
import { specify, type Equation } from "./equation";
import type { SearchResult } from "./result";
import type { SearchOptions } from "./schema";

/** Regressors are copied into the experiment, and so into the project. */
const MOST_VALUES = 50_000;
/** Multiplications that take about a minute. */
const WORK = 2e10;

interface Copy {
  readonly spelled: string;
  readonly column: { kind: "column"; name: string; values: number[]; coefficient: number };
}

/** Regressors as an experiment holds them fixed, each with its estimate if it has one. Null if they are too long. */
export function copiedColumns(terms: readonly Term[], estimates: readonly NamedEstimate[]): Copy[] | null {
  if (terms.length >= 100 || terms.length * (terms[0]?.values.length ?? 0) > MOST_VALUES) return null;
  return terms.map((term) => {
    const name = term.name === "y" ? "y′" : term.name;
    const coefficient = estimates.find((one) => one.name === term.name)?.estimate ?? 0;
    return {
      spelled: nameInExpression(name),
      column: { kind: "column", name, values: Array.from(term.values), coefficient },
    };
  });
}

interface Design {
  readonly generate: object;
  /** The options of the search that differ in the experiment. */
  readonly analysis: object;
  /** The options by which the true model is known. */
  readonly expected: object;
  /** Of one search, in multiplications. */
  readonly work: number;
}

/** The search on data simulated from its best model. */
export function experimentOn(
  { criterion }: SearchOptions,
  { best: { name }, likelihoodRows }: SearchResult,
  design: Design,
): FollowUp[] {
  const analysis = {
    method: "experiment",
    replications: [1000, 500, 200, 100].find((count) => count * design.work <= WORK) ?? 50,
    generate: { length: likelihoodRows, ...design.generate },
    analysis: { method: "search", criterion, ...design.analysis, expected: { name, ...design.expected } },
    correct: name,
  };
  return [{ label: "How reliable is this choice?", title: `Reliability of the search if ${name} is true`, analysis }];
}

/**
 * How an experiment draws from the best model of one equation, and how it spells each term that `widest` has. Lags of the
 * response are simulated with it; other regressors keep their values. Null if the family cannot be simulated.
 */
export function simulatedEquation(
  equation: Equation,
  widest: ModelOptions,
  { best }: SearchResult,
): { generate: object; response: string; spell(term: Term): string } | null {
  const { response } = equation;
  const model = best.model as ModelOptions;
  const { ar, level, path } = fittedMean(best.parameters, specify(equation, model), response);
  const truth = familyOf(model).truth?.(best.parameters, { ar, level }, model);
  const fixed = specify(equation, widest)
    .regressors.slice(1)
    .filter((term) => lagOf(term, response) === 0);
  const columns = copiedColumns(fixed, []);
  if (!truth || !columns) return null;
  const mean = path ? [{ kind: "column", name: "fitted mean", values: path, coefficient: 1 }] : [];
  return {
    generate: { ...truth.generate, regressors: [...columns.map(({ column }) => column), ...mean] },
    response: truth.response,
    spell: (term) =>
      columns[fixed.findIndex(({ name }) => name === term.name)]?.spelled ??
      `lag(${truth.response}, ${lagOf(term, response)})`,
  };
}
