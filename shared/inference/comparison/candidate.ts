import type { Sample, SeriesRequest, Term } from "../../data/sample";
import { atField, InputError } from "../../input-error";
import type { ModelInputs, Specified } from "../../models/common/fitted/role";
import { FormulaCompiler, type Formula } from "../../models/common/formula/compile";
import type { FormulaParameter } from "../../models/common/formula/evaluate";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { quoted } from "../../wording";

export type Candidate = Specified<ModelOptions>;

/** What a model needs from the data, and how to make its candidate once they are read. */
export interface CandidatePlan {
  readonly requests: readonly SeriesRequest[];
  complete(terms: Sample["terms"], length: number): Candidate;
}

const RESERVED = /^(constant|mu|sigma|omega|nu|alpha|(ar|ma|alpha|beta|gamma)\d+)$/;

function checkParameter({ name, start, lower = -Infinity, upper = Infinity }: FormulaParameter, taken: boolean): void {
  if (taken)
    throw new InputError(`${quoted(name)} already names a series or a parameter. Choose another name.`, ["name"]);
  if (lower >= upper) throw new InputError("The upper bound must be above the lower bound.", ["upper"]);
  if (start < lower || start > upper) throw new InputError("Give a starting value within the bounds.", ["start"]);
}

function compileFormulas(
  { series, formulas: given }: ModelInputs,
  isSeries: (name: string) => boolean,
): { formulas: Formula[]; requests: SeriesRequest[] } {
  if (series !== undefined) return { formulas: [], requests: [{ expression: series, path: ["series"] }] };
  if (!given) return { formulas: [], requests: [] };
  const { sources, parameters, reserved } = given;
  const names = parameters.map(({ name }) => name);
  parameters.forEach((parameter, i) => {
    const taken = isSeries(parameter.name) || names.indexOf(parameter.name) < i || reserved.includes(parameter.name);
    atField(["parameters", i], () => checkParameter(parameter, taken));
  });
  const compiler = new FormulaCompiler(names);
  const requests: SeriesRequest[] = [];
  const formulas = sources.map(([source, path]) => {
    const formula = atField(path, () => compiler.compile(source));
    requests.push(...compiler.series.slice(requests.length).map((expression) => ({ expression, path })));
    return formula;
  });
  const unused = names.findIndex((name) => !compiler.used.has(name));
  if (unused >= 0) {
    throw new InputError(`The formula does not use ${quoted(names[unused])}. Remove this parameter.`, [
      "parameters",
      unused,
      "name",
    ]);
  }
  return { formulas, requests };
}

/** Paths in the requests and in errors are from the model's own options. */
export function planCandidate(options: ModelOptions, isSeries: (name: string) => boolean): CandidatePlan {
  const inputs = familyOf(options).inputs(options);
  const { constant } = inputs;
  const listed = (key: string, expressions: readonly string[]): SeriesRequest[] =>
    expressions.map((expression, i) => ({
      expression,
      path: [key, i],
      categories: constant ? "all-but-first" : "all",
    }));
  const regressors = listed("regressors", inputs.regressors ?? []);
  const instruments = listed("instruments", inputs.instruments ?? []);
  const { formulas, requests } = compileFormulas(inputs, isSeries);
  return {
    requests: [...regressors, ...instruments, ...requests],
    complete(terms, length) {
      const ones = constant ? [{ name: constant, values: new Float64Array(length).fill(1) }] : [];
      const take = (first: number, count: number): Term[] => [
        ...ones,
        ...terms
          .slice(first, first + count)
          .flat()
          .map((term) => (RESERVED.test(term.name) ? { ...term, name: `\`${term.name}\`` } : term)),
      ];
      return {
        options,
        regressors: inputs.regressors ? take(0, regressors.length) : [],
        instruments: inputs.instruments ? take(regressors.length, instruments.length) : [],
        formulas,
        series: terms.slice(regressors.length + instruments.length).flat(),
      };
    },
  };
}

/** How many parameters it has, before any collinear regressor is dropped. */
export const parameterCount = (candidate: Candidate): number => familyOf(candidate.options).parameterCount(candidate);
