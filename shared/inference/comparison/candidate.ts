import { regressorRequests, type Sample, type SeriesRequest, type Term } from "../../data/sample";
import { atField, InputError } from "../../input-error";
import type { ModelInputs, Specified } from "../../models/common/fitted/role";
import { FormulaCompiler, type Formula } from "../../models/common/formula/compile";
import type { FormulaParameter } from "../../models/common/formula/evaluate";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { quoted } from "../../wording";
import type { Scale } from "./scale";

export type Candidate = Specified<ModelOptions> & Scale;

/** What a model needs from the data, and how to make its candidate once they are read. */
export interface CandidatePlan {
  readonly requests: readonly SeriesRequest[];
  complete(terms: Sample["terms"], response: Float64Array): Candidate;
}

const RESERVED = /^(constant|mu|sigma|omega|nu|alpha|(s?ar|s?ma|alpha|beta|gamma)\d+)$/;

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
  const { constant, offset, reserved = [] } = inputs;
  const listed = (key: "regressors" | "instruments" | "zeroRegressors", withConstant: boolean): SeriesRequest[] =>
    regressorRequests(inputs[key] ?? [], key, withConstant);
  const { formulas, requests } = compileFormulas(inputs, isSeries);
  const groups: SeriesRequest[][] = [
    listed("regressors", constant !== undefined),
    listed("instruments", constant !== undefined),
    listed("zeroRegressors", true),
    offset === undefined ? [] : [{ expression: offset, path: ["offset"] }],
    requests,
  ];
  return {
    requests: groups.flat(),
    complete(terms, response) {
      let next = 0;
      const [regressors, instruments, zeroRegressors, offsets, series] = groups.map(({ length }) =>
        terms.slice(next, (next += length)).flat(),
      );
      const withOnes = (given: readonly Term[], name: string | undefined): Term[] => [
        ...(name ? [{ name, values: new Float64Array(response.length).fill(1) }] : []),
        ...given.map((term) =>
          RESERVED.test(term.name) || reserved.includes(term.name) ? { ...term, name: `\`${term.name}\`` } : term,
        ),
      ];
      return {
        options,
        regressors: inputs.regressors ? withOnes(regressors, constant) : [],
        instruments: inputs.instruments ? withOnes(instruments, constant) : [],
        zeroRegressors: inputs.zeroRegressors && withOnes(zeroRegressors, "constant"),
        offset: offsets[0],
        categories: inputs.categorical ? [...new Set(response)].sort((a, b) => a - b) : undefined,
        formulas,
        series,
      };
    },
  };
}

/** How many parameters it has, before any collinear regressor is dropped. */
export const parameterCount = (candidate: Candidate): number => familyOf(candidate.options).parameterCount(candidate);
