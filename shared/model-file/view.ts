import { InputError, type Warning } from "../input-error";
import { countOf, listOf } from "../wording";
import { recording } from "./companions";
import { loadModel } from "./load";
import { folderOf, type ReadFile } from "./macro/expand";
import type { Model } from "./model";
import { ModelFileError } from "./place";
import { parametersOf } from "./solution/calibration";
import { isLinear } from "./solution/doubts";
import { responsesTo } from "./solution/paths";
import { isFault, ModelSolver, type Solution } from "./solution/solver";
import type { ModelView, SolutionView } from "./views";

const MOST_VALUES = 5_000_000;
/** Roots beyond this, or below its inverse, cannot be told from infinity and zero. */
const LARGEST_ROOT = 1e4;

function solutionView(model: Model, solution: Solution, horizon: number): SolutionView {
  const { variables, shocks, form } = model;
  const active = shocks.flatMap((_, j) => (solution.active[j] ? [j] : []));
  if (variables.length * active.length * (horizon + 1) > MOST_VALUES) {
    throw new InputError(`The responses would have over ${countOf(MOST_VALUES, "value")}. Shorten the horizon.`);
  }
  const paths = active.map((shock) => responsesTo(solution, shock, [...variables.keys()], horizon));
  return {
    steadyState: Object.fromEntries(variables.map((name, i) => [name, solution.steadyState[i]])),
    responses: variables.flatMap((variable, i) =>
      active.map((shock, k) => ({ variable, shock: shocks[shock], values: Array.from(paths[k][i]) })),
    ),
    forwardLooking: Array.from(form.forward, (variable) => form.names[variable]),
    roots: solution.moduli.filter((size) => size > 1 / LARGEST_ROOT && size < LARGEST_ROOT).sort((a, b) => a - b),
  };
}

function solutionWarnings({ shocks, logarithmic }: Model, { active }: Solution): Warning[] {
  const warnings: Warning[] = [];
  const silent = shocks.filter((_, j) => !active[j]);
  if (silent.length > 0) {
    const names = silent.length > 8 ? countOf(silent.length, "shock") : listOf(silent);
    warnings.push({
      code: "no-variance",
      message: `There are no responses to ${names}, for want of a variance. Give one in the shocks block.`,
    });
  }
  if (logarithmic) {
    warnings.push({
      code: "loglinear",
      message: "The file asks for loglinear, so responses are in logarithms. The steady state is in levels.",
    });
  }
  return warnings;
}

/** Reads and solves a file, and tells as much as can be told. */
export function viewModel(name: string, readFile: ReadFile, horizon: number): ModelView {
  const texts = new Map<string, string>();
  const filesRead = (): string[] =>
    [...texts.keys()].filter((file) => file !== name).map((file) => file.slice(folderOf(file).length));
  let model: Model;
  try {
    model = loadModel(name, recording(texts, readFile));
  } catch (error) {
    if (!(error instanceof ModelFileError)) throw error;
    const lists = { variables: [], shocks: [], parameters: [], skipped: [], warnings: [] };
    return { ...lists, files: filesRead(), seeksSteadyState: false, fault: error.fault, solution: null };
  }
  const { variables, shocks, skipped, warnings } = model;
  const outcome = new ModelSolver(model).solve();
  const parameters = parametersOf(model);
  const seeksSteadyState =
    !model.steadyStateSource && (!isLinear(model) || parameters.some(({ value }) => value === null));
  const read = { variables, shocks, parameters, skipped, files: filesRead(), seeksSteadyState };
  if (isFault(outcome)) return { ...read, warnings, fault: outcome, solution: null };
  return {
    ...read,
    warnings: [...warnings, ...solutionWarnings(model, outcome)],
    fault: null,
    solution: solutionView(model, outcome, horizon),
  };
}
