import { atField, InputError } from "../../input-error";
import { quoted } from "../../wording";
import { FUNCTIONS } from "../../model-file/functions";
import { Op } from "../../model-file/graph";
import {
  loadModel,
  modelSimulator,
  parameterSymbol,
  parametersOf,
  variablePosition,
  type Model,
} from "../../model-file/index";
import { symbolName } from "../../report/symbol-names";
import { fillShocks, type Dynamics, type Limits } from "../common/simulable/model";
import { positionOfParameter, type ModelParameter } from "../common/simulable/parameters";
import type { FileOptions } from "./schema";

const STEP_FUNCTIONS = ["sign", "floor", "ceil", "trunc", "round"];
/** Wide enough for many observations to cross a threshold, so that the difference measures its effect. */
const STEP_ACROSS_JUMPS = 0.05;

function canJump({ equationNodes, graph: { op, second } }: Model): boolean {
  return equationNodes.some(
    (node) =>
      [Op.Less, Op.LessOrEqual, Op.Equal].includes(op[node]) ||
      (op[node] === Op.Call && STEP_FUNCTIONS.includes(FUNCTIONS[second[node]].name)),
  );
}

/** Those given a number in the file and the sizes of the shocks. One given by a formula follows it, unless it is named. */
function parametersIn(model: Model, { estimate, fixed = {}, bounds = {} }: FileOptions): ModelParameter[] {
  estimate?.forEach((name, i) => atField(["estimate", i], () => parameterSymbol(model, name)));
  const named = [...(estimate ?? []), ...Object.keys(fixed)];
  const parameters = parametersOf(model)
    .filter(
      ({ name, source }) =>
        source === "number" || source === "shock" || (source !== "steady-state" && named.includes(name)),
    )
    .map(({ name, value, source }): ModelParameter => {
      const [lower, upper] = Object.hasOwn(bounds, name)
        ? bounds[name]
        : [source === "shock" ? 0 : -Infinity, Infinity];
      if (!(lower < upper)) {
        throw new InputError(`The bounds of ${quoted(name)} leave no room. Put the lower one first.`, ["bounds", name]);
      }
      const typical = Math.min(upper, Math.max(lower, value ?? (lower + upper) / 2));
      const isEstimated = estimate ? estimate.includes(name) : source !== "shock";
      const { symbol: label, description } = symbolName([model], name);
      return { name, label, description, lower, upper, closed: true, typical, calibrated: !isEstimated };
    });
  for (const name of Object.keys(bounds)) atField(["bounds"], () => positionOfParameter(parameters, name));
  return parameters;
}

function limitsOf({ lower, upper, typical }: ModelParameter): Limits {
  return { lower, upper, scale: Math.min((upper - lower) / 4, Math.abs(typical) / 4 || 0.25) };
}

/** The user's own equations. Each path starts at the steady state, and its first `burnIn` periods are dropped. */
export function fileModel(options: FileOptions, readFile: (name: string) => string): Dynamics {
  const { file, burnIn, degrees } = options;
  const model = atField(["file"], () => loadModel(file, readFile));
  const observed = [options.observed].flat();
  observed.forEach((name, i) => {
    atField(["observed"], () => variablePosition(model, name));
    if (observed.indexOf(name) < i) throw new InputError(`${quoted(name)} is listed twice. Remove one.`, ["observed"]);
  });
  if (model.shocks.length === 0) {
    throw new InputError("The model has no shocks, so its paths are not random. Declare one with varexo.", ["file"]);
  }
  const parameters = parametersIn(model, options);
  const simulator = atField(["file"], () =>
    modelSimulator(model, { parameters: parameters.map(({ name }) => name), observed }),
  );
  const guess = parameters.map(({ typical }) => typical);
  return {
    name: file.replace(/^.*[\\/]/, ""),
    parameters,
    series: observed,
    warnings: model.warnings,
    differenceStep: canJump(model) ? STEP_ACROSS_JUMPS : undefined,
    shockCount: (length) => (burnIn + length) * simulator.shockCount,
    drawShocks: (random, into) => fillShocks(random, into, degrees),
    simulate: (values, shocks, into) => simulator.simulate(values, shocks, burnIn, into),
    failure: () => simulator.failure(),
    starts: () => [guess, guess.map((value) => value / 2)],
    limits: () => parameters.map(limitsOf),
  };
}
