import { InputError, type FieldPath } from "../../input-error";
import { faultText, isFault, ModelSolver } from "../../model-file/index";
import { range } from "../../numerics/vector";
import { countOf, listOf, quoted, suggestion } from "../../wording";
import type { Inputs } from "../method";
import { lastUnpooled, poolsOf } from "./moments";
import { positionAmong, refuseRepeats } from "./names";
import { partNames, partValues } from "./parameters";
import { checkSettable, counterpartOf, functionsOf, loadFiles, type ModelFile } from "./prepare-files";
import { matchableHorizons, type EstimatedParameter, type Evidence, type ModelPart, type Pair } from "./problem";
import type { Simulation, Theory } from "./problem";
import { isDrawn, type ModelChoice, type Options } from "./schema";
import { MOST_EXHAUSTIVE } from "./subset-search";

const MOST_RESPONSES = 1500;
const MOST_SIMULATED_VALUES = 5e6;

function estimatedParameters({ estimate, model: choice }: Options, files: readonly ModelFile[]): EstimatedParameter[] {
  if (!estimate.some(({ role }) => role === "interest")) {
    throw new InputError(
      "Mark at least one parameter as of interest, or leave out the model to see the responses alone.",
      ["estimate"],
    );
  }
  const names = estimate.map(({ name }) => name);
  refuseRepeats(names, (i) => ["estimate", i, "name"]);
  return estimate.map(({ name, role, lower = -Infinity, upper = Infinity, start }, i) => {
    const refuse = (message: string, field: string): never => {
      throw new InputError(message, ["estimate", i, field]);
    };
    checkSettable(files, name, ["estimate", i, "name"]);
    if (Object.hasOwn(choice?.fixed ?? {}, name))
      refuse(`${quoted(name)} is both fixed and estimated. Choose one.`, "name");
    if (!(lower < upper)) refuse(`The upper bound of ${quoted(name)} must be above its lower bound.`, "upper");
    if (start !== undefined && (start < lower || start > upper))
      refuse(`Start ${quoted(name)} between its bounds.`, "start");
    const given =
      start ?? files.map(({ values }) => values.get(name)).find((value) => typeof value === "number") ?? NaN;
    const first = given >= lower && given <= upper ? given : lower / 2 + upper / 2;
    if (!Number.isFinite(first))
      refuse(`The file gives ${quoted(name)} no value within its bounds. Give a starting value.`, "start");
    return { name, role, lower, upper, start: first };
  });
}

function refuseUntied({ variables, source }: Evidence, { model }: ModelFile, variable: number): never {
  const name = variables[variable];
  const remedy = `${suggestion(name, model.variables.slice(0, model.declared))} Or observe it as an expression in the model's variables.`;
  const isSeries = source.kind === "estimated" && variable < source.series.length;
  throw new InputError(
    `The model has no variable ${quoted(name)}. ${remedy}`,
    isSeries ? ["series", name] : ["model", "observe", name],
  );
}

/** `files` has the file of each shock. The simulation-based estimator identifies the model's shocks as it does the data's. */
function candidatePairs(evidence: Evidence, files: readonly ModelFile[], simulated: boolean): Pair[] {
  const { options, variables, shocks, source } = evidence;
  const isKnown = (shock: number): boolean => simulated || files[shock].model.shocks.includes(shocks[shock]);
  const checkShock = (shock: number): void => {
    const path: FieldPath = source.kind === "given" ? files[shock].path : ["responses", "shocks", shock];
    if (!isKnown(shock)) positionAmong(shocks[shock], files[shock].model.shocks, "model's shocks", path);
  };
  const isTied = ({ variable, shock }: Pair): boolean => files[shock].ties[variable] !== null;
  if (!options.match) {
    const known = range(0, shocks.length).filter(isKnown);
    if (known.length === 0) checkShock(0);
    const pairs = known.flatMap((shock) => variables.map((_, variable) => ({ variable, shock }))).filter(isTied);
    return pairs.length > 0 ? pairs : refuseUntied(evidence, files[known[0]], 0);
  }
  refuseRepeats(
    options.match.map((pair) => pair.join(" to ")),
    (i) => ["match", i],
  );
  return options.match.map(([variableName, shockName], i) => {
    const variable = positionAmong(variableName, variables, "series", ["match", i, 0]);
    const shock = positionAmong(shockName, shocks, "shocks named for the responses", ["match", i, 1]);
    if (!isTied({ variable, shock })) refuseUntied(evidence, files[shock], variable);
    checkShock(shock);
    return { variable, shock };
  });
}

/** Leaves out the pairs with nothing to match, and checks the number of the rest. */
function matchablePairs(evidence: Evidence, pairs: readonly Pair[]): Pair[] {
  const { options, source } = evidence;
  if (options.firstHorizon > evidence.horizon)
    throw new InputError("The first horizon matched cannot be past the last. Lower it.", ["firstHorizon"]);
  const horizons = pairs.map((pair) => matchableHorizons(evidence, pair));
  const targets = horizons.flatMap((own, pair) => own.map((horizon) => ({ pair, horizon })));
  const total = targets.length;
  const kept = pairs.filter((_, i) => horizons[i].length > 0);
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
  const judged =
    options.criteria === "both" || options.criteria === "valid" ? poolsOf(targets, lastUnpooled(evidence)).length : 0;
  const inverted = options.weighting === "optimal" ? total : judged;
  if (source.kind === "estimated" && isDrawn(options.responses.covariance) && options.responses.draws < 2 * inverted) {
    const message = `The covariance of ${countOf(total, "response")} needs at least ${2 * inverted} draws. Raise their number.`;
    throw new InputError(message, ["responses", "draws"]);
  }
  if (options.search === "exhaustive" && kept.length > MOST_EXHAUSTIVE) {
    throw new InputError(`An exhaustive search takes at most ${MOST_EXHAUSTIVE} responses. Choose the stepwise one.`, [
      "search",
    ]);
  }
  return kept;
}

function simulationOf(evidence: Evidence, choice: ModelChoice, files: readonly ModelFile[]): Simulation | null {
  const { options, source, variables } = evidence;
  const { estimator, paths } = options.responses;
  if (estimator !== "simulated-var" || source.kind === "given") return null;
  if (files.length > 1)
    throw new InputError("A simulated sample has all the shocks at once. Use one model file.", ["model", "forShock"]);
  if (choice.reverse.length > 0)
    throw new InputError("The VAR gives simulated shocks the same signs as the data's. Reverse none.", [
      "model",
      "reverse",
    ]);
  const [file] = files;
  const { series, specification, combinations } = source;
  const observed = series.map((_, i) => counterpartOf(file.model, variables[i]) ?? refuseUntied(evidence, file, i));
  if (paths * series[0].length * file.model.shocks.length > MOST_SIMULATED_VALUES) {
    const message = `The simulated samples would need over ${countOf(MOST_SIMULATED_VALUES, "shock")}. Use fewer of them.`;
    throw new InputError(message, ["responses", "paths"]);
  }
  return { paths, length: series[0].length, observed, specification, combinations };
}

/** The model must have a solution at the starting values, with the shocks that the estimator needs. */
function checkStart(theory: Theory, part: ModelPart, path: FieldPath): void {
  const { model } = part;
  const starts = theory.parameters.map(({ start }) => start);
  const solution = new ModelSolver(model, partNames(theory, part)).solve(partValues(part, starts));
  if (isFault(solution)) throw new InputError(`At the starting values: ${faultText(solution)}`, path);
  const active = solution.active.filter(Boolean).length;
  const size = theory.simulation?.observed.length ?? 0;
  if (active < size) {
    throw new InputError(
      `A VAR in ${size} simulated series needs as many shocks, but the model has ${countOf(active, "shock")} with a variance. ` +
        "Add shocks or measurement errors to the model, use fewer series, or match the model's own responses.",
      ["responses", "estimator"],
    );
  }
  const silent = part.shocks
    .filter(({ position }) => !solution.active[position])
    .map(({ position }) => model.shocks[position]);
  if (silent.length > 0) {
    const remedy = `Give it a stderr in the shocks block, or estimate "stderr ${silent[0]}" from a start above 0.`;
    throw new InputError(
      `The model gives ${listOf(silent.map(quoted))} no variance, so nothing responds. ${remedy}`,
      path,
    );
  }
}

export function prepareTheory(evidence: Evidence, inputs: Inputs): Theory | null {
  const { options, variables, shocks } = evidence;
  const { model: choice, responses } = options;
  if (!choice) {
    const wanted = options.estimate.length + Object.keys(options.functions).length;
    if (wanted === 0 && responses.estimator !== "simulated-var") return null;
    throw new InputError("Estimation needs a model. Choose a model file.", ["model"]);
  }
  responses.cumulate.forEach((name, i) => positionAmong(name, variables, "series", ["responses", "cumulate", i]));
  const files = loadFiles(evidence, choice, inputs);
  const byShock = shocks.map((shock) => files.find(({ name }) => name === choice.forShock[shock]?.file) ?? files[0]);
  const fixed = Object.entries(choice.fixed);
  for (const [name] of fixed) checkSettable(files, name, ["model", "fixed", name]);
  const parameters = estimatedParameters(options, files);
  const simulation = simulationOf(evidence, choice, files);
  const pairs = matchablePairs(evidence, candidatePairs(evidence, byShock, simulation !== null));
  const matched = simulation ? [] : [...new Set(pairs.map(({ shock }) => shock))];
  const parts = files.map((file): ModelPart => ({
    model: file.model,
    ties: file.ties,
    estimated: range(0, parameters.length).filter((j) => file.values.has(parameters[j].name)),
    fixed: fixed.filter(([name]) => file.values.has(name)),
    shocks: matched
      .filter((shock) => byShock[shock] === file)
      .map((shock) => ({
        shock,
        position: file.model.shocks.indexOf(shocks[shock]),
        sign: choice.reverse.includes(shocks[shock]) ? -1 : 1,
      })),
  }));
  const theory = { parts, parameters, functions: functionsOf(evidence, files), pairs, simulation };
  parts.forEach((part, i) => (simulation || part.shocks.length > 0) && checkStart(theory, part, files[i].path));
  return theory;
}
