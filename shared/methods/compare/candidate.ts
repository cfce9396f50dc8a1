import type { Sample, SeriesRequest, Term } from "../../data/sample";
import { atField, InputError, type FieldPath } from "../../input-error";
import { FormulaCompiler, type Formula } from "../../models/formula/compile";
import type { FormulaParameter } from "../../models/formula/evaluate";
import { quoted } from "../../wording";
import type { ModelOptions } from "./schema";

/** A model's options with its series read: plain data, which can be sent to a worker. */
export interface Candidate {
  readonly options: ModelOptions;
  /** With the constant first, if there is one. */
  readonly regressors: readonly Term[];
  readonly instruments: readonly Term[];
  readonly formulas: readonly Formula[];
  /** What the formulas refer to, or the imported series. */
  readonly series: readonly Term[];
}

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
  options: ModelOptions,
  isSeries: (name: string) => boolean,
): { formulas: Formula[]; requests: SeriesRequest[] } {
  if ("series" in options) return { formulas: [], requests: [{ expression: options.series, path: ["series"] }] };
  if (!("parameters" in options)) return { formulas: [], requests: [] };
  const names = options.parameters.map(({ name }) => name);
  options.parameters.forEach((parameter, i) => {
    const taken =
      isSeries(parameter.name) ||
      names.indexOf(parameter.name) < i ||
      (parameter.name === "sigma" && "formula" in options);
    atField(["parameters", i], () => checkParameter(parameter, taken));
  });
  const sources: [string, FieldPath][] =
    "formula" in options
      ? [[options.formula, ["formula"]]]
      : options.residuals.map((text, i) => [text, ["residuals", i]]);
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
  const constant = "constant" in options && options.constant;
  const listed = (key: string, expressions: readonly string[]): SeriesRequest[] =>
    expressions.map((expression, i) => ({
      expression,
      path: [key, i],
      categories: constant ? "all-but-first" : "all",
    }));
  const regressors = listed("regressors", "regressors" in options ? options.regressors : []);
  const instruments = listed("instruments", "instruments" in options ? options.instruments : []);
  const { formulas, requests } = compileFormulas(options, isSeries);
  return {
    requests: [...regressors, ...instruments, ...requests],
    complete(terms, length) {
      const name = "ar" in options || "arch" in options ? "mu" : "constant";
      const ones = constant ? [{ name, values: new Float64Array(length).fill(1) }] : [];
      const take = (first: number, count: number): Term[] => [
        ...ones,
        ...terms
          .slice(first, first + count)
          .flat()
          .map((term) => (RESERVED.test(term.name) ? { ...term, name: `\`${term.name}\`` } : term)),
      ];
      return {
        options,
        regressors: "regressors" in options ? take(0, regressors.length) : [],
        instruments: "instruments" in options ? take(regressors.length, instruments.length) : [],
        formulas,
        series: terms.slice(regressors.length + instruments.length).flat(),
      };
    },
  };
}

/** How many parameters it has, before any collinear regressor is dropped. */
export function parameterCount({ options, regressors }: Candidate): number {
  const means = "parameters" in options ? options.parameters.length : regressors.length;
  if ("ar" in options) return means + options.ar + options.ma + 1;
  if ("arch" in options) {
    return (
      means + 1 + options.arch * (options.family === "gjr" ? 2 : 1) + options.garch + Number(options.errors === "t")
    );
  }
  return means + Number(["linear", "nonlinear", "negative-binomial"].includes(options.family));
}

/** Whether its forecasts are built from its own past errors. */
export const isDynamic = (options: ModelOptions): boolean => "ar" in options || "arch" in options;
