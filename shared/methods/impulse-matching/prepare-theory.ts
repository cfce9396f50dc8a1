import { atField, InputError, type FieldPath } from "../../input-error";
import { faultText, isFault, loadModel, ModelSolver, parametersOf, parameterSymbol } from "../../model-file/index";
import { variablePosition, type Model } from "../../model-file/index";
import { range } from "../../numerics/vector";
import { countOf, listOf, quoted, suggestion } from "../../wording";
import type { Inputs } from "../method";
import { isZeroByConstruction, type EstimatedParameter, type Pair, type Problem, type Theory } from "./problem";
import type { Options } from "./schema";
import { MOST_EXHAUSTIVE } from "./subset-search";

type Data = Omit<Problem, "theory">;

const MOST_RESPONSES = 1500;
const MOST_SIMULATED_VALUES = 5e6;

export function refuseRepeats(names: readonly string[], pathOf: (position: number) => FieldPath): void {
  const repeat = names.findIndex((name, i) => names.indexOf(name) < i);
  if (repeat >= 0) throw new InputError(`${quoted(names[repeat])} is listed twice. List it once.`, pathOf(repeat));
}

export function positionAmong(name: string, known: readonly string[], what: string, path: FieldPath): number {
  if (known.includes(name)) return known.indexOf(name);
  throw new InputError(`${quoted(name)} is not among the ${what}. ${suggestion(name, known)}`, path);
}

function estimatedParameters({ estimate, model: choice }: Options, model: Model): EstimatedParameter[] {
  if (!estimate.some(({ role }) => role === "interest")) {
    throw new InputError(
      "Mark at least one parameter as of interest, or leave out the model to see the responses alone.",
      ["estimate"],
    );
  }
  const names = estimate.map(({ name }) => name);
  refuseRepeats(names, (i) => ["estimate", i, "name"]);
  const inFile = new Map(parametersOf(model).map(({ name, value }) => [name, value]));
  return estimate.map(({ name, role, lower = -Infinity, upper = Infinity, start }, i) => {
    const refuse = (message: string, field: string): never => {
      throw new InputError(message, ["estimate", i, field]);
    };
    atField(["estimate", i, "name"], () => parameterSymbol(model, name));
    if (Object.hasOwn(choice?.fixed ?? {}, name))
      refuse(`${quoted(name)} is both fixed and estimated. Choose one.`, "name");
    if (!(lower < upper)) refuse(`The upper bound of ${quoted(name)} must be above its lower bound.`, "upper");
    if (start !== undefined && (start < lower || start > upper))
      refuse(`Start ${quoted(name)} between its bounds.`, "start");
    const given = start ?? inFile.get(name) ?? NaN;
    const first = given >= lower && given <= upper ? given : lower / 2 + upper / 2;
    if (!Number.isFinite(first))
      refuse(`The file gives ${quoted(name)} no value within its bounds. Give a starting value.`, "start");
    return { name, role, lower, upper, start: first };
  });
}

function candidatePairs({ options, variables, shocks }: Data, model: Model, simulated: boolean): Pair[] {
  const tie = (variable: number): number =>
    atField(["series", variables[variable]], () => variablePosition(model, variables[variable]));
  const all = range(0, variables.length);
  if (simulated) all.forEach(tie);
  if (!options.match) {
    const known = all.filter((shock) => simulated || model.shocks.includes(shocks[shock]));
    const tied = all.filter((variable) => model.variables.includes(variables[variable]));
    if (known.length === 0) positionAmong(shocks[0], model.shocks, "model's shocks", ["responses", "shocks", 0]);
    if (tied.length === 0) tie(0);
    return known.flatMap((shock) => tied.map((variable) => ({ variable, shock })));
  }
  refuseRepeats(
    options.match.map((pair) => pair.join(" to ")),
    (i) => ["match", i],
  );
  return options.match.map(([variableName, shockName], i) => {
    const variable = positionAmong(variableName, variables, "series", ["match", i, 0]);
    const shock = positionAmong(shockName, shocks, "shocks named for the responses", ["match", i, 1]);
    tie(variable);
    if (!simulated) positionAmong(shockName, model.shocks, "model's shocks", ["responses", "shocks", shock]);
    return { variable, shock };
  });
}

/** Leaves out the pairs with nothing to match, and checks the number of the rest. */
function matchablePairs({ options, specification }: Data, pairs: readonly Pair[]): Pair[] {
  const horizons = range(options.firstHorizon, specification.horizon + 1);
  if (horizons.length === 0)
    throw new InputError("The first horizon matched cannot be past the last. Lower it.", ["firstHorizon"]);
  const counts = pairs.map((pair) => horizons.filter((h) => !isZeroByConstruction(specification, pair, h)).length);
  const total = counts.reduce((a, b) => a + b, 0);
  const kept = pairs.filter((_, i) => counts[i] > 0);
  if (total < options.estimate.length) {
    throw new InputError(
      `${countOf(total, "response")} cannot identify ${countOf(options.estimate.length, "parameter")}; those that are zero by construction do not count. ` +
        "Match more responses or horizons, or calibrate some parameters.",
      ["match"],
    );
  }
  if (total > MOST_RESPONSES) {
    const message = `At most ${countOf(MOST_RESPONSES, "response")} can be matched, counting each horizon. Choose fewer, or a shorter horizon.`;
    throw new InputError(message, ["match"]);
  }
  if (options.responses.covariance === "simulated" && options.responses.draws < 2 * total) {
    const message = `The covariance of ${countOf(total, "response")} needs at least ${2 * total} draws. Raise their number.`;
    throw new InputError(message, ["responses", "draws"]);
  }
  if (options.search === "exhaustive" && kept.length > MOST_EXHAUSTIVE) {
    throw new InputError(`An exhaustive search takes at most ${MOST_EXHAUSTIVE} responses. Choose the stepwise one.`, [
      "search",
    ]);
  }
  return kept;
}

/** The model must have a solution at the starting values, with the shocks that the estimator needs. */
function checkStart({ model, parameters, fixed, pairs, shocks, variables, simulation }: Theory): void {
  const set = [...parameters.map(({ name, start }) => [name, start] as const), ...fixed];
  const solution = new ModelSolver(
    model,
    set.map(([name]) => name),
  ).solve(set.map(([, value]) => value));
  if (isFault(solution)) throw new InputError(`At the starting values: ${faultText(solution)}`, ["model", "file"]);
  const active = model.shocks.filter((_, j) => solution.active[j]);
  if (simulation && active.length < variables.length) {
    throw new InputError(
      `A VAR in ${variables.length} simulated series needs as many shocks, but the model has ${countOf(active.length, "shock")} with a variance. ` +
        "Add shocks or measurement errors to the model, use fewer series, or match the model's own responses.",
      ["responses", "estimator"],
    );
  }
  const silent = [...new Set(pairs.map(({ shock }) => shocks[shock]))].filter((name) => !active.includes(name));
  if (!simulation && silent.length > 0) {
    const remedy = `Give it a stderr in the shocks block, or estimate "stderr ${silent[0]}" from a start above 0.`;
    throw new InputError(`The model gives ${listOf(silent.map(quoted))} no variance, so nothing responds. ${remedy}`, [
      "model",
      "file",
    ]);
  }
}

export function prepareTheory(data: Data, inputs: Inputs): Theory | null {
  const { options, variables, shocks, series } = data;
  const { model: choice, responses } = options;
  const simulated = responses.estimator === "simulated-var";
  if (!choice) {
    if (options.estimate.length === 0 && !simulated) return null;
    throw new InputError("Estimation needs a model. Choose a model file.", ["model"]);
  }
  const model = atField(["model", "file"], () => loadModel(choice.file, (name) => inputs.readFile(name)));
  const fixed = Object.entries(choice.fixed);
  for (const [name] of fixed) atField(["model", "fixed", name], () => parameterSymbol(model, name));
  const parameters = estimatedParameters(options, model);
  const pairs = matchablePairs(data, candidatePairs(data, model, simulated));
  const simulation = simulated ? { paths: responses.paths, length: series[0].length } : null;
  if (simulation && simulation.paths * simulation.length * model.shocks.length > MOST_SIMULATED_VALUES) {
    const message = `The simulated samples would need over ${countOf(MOST_SIMULATED_VALUES, "shock")}. Use fewer of them.`;
    throw new InputError(message, ["responses", "paths"]);
  }
  const theory = { model, parameters, fixed, variables, shocks, pairs, simulation };
  checkStart(theory);
  return theory;
}
