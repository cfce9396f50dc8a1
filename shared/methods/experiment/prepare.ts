import { atField, InputError, isInputError, type FieldPath } from "../../input-error";
import { recording } from "../../model-file/companions";
import type { SimulableModel } from "../../models/common/simulable/model";
import { givenValues } from "../../models/common/simulable/parameters";
import { modelFileOf, processOf, simulableModel, type SimulableOptions } from "../../models/simulable";
import { Random } from "../../numerics/random";
import { parseOptions } from "../../parse-options";
import { countOf, quoted, suggestion } from "../../wording";
import type { Inputs, Method } from "../method";
import { DATA_METHODS, type DataMethodName } from "../registry";
import type { Design, DesignCell } from "./design";
import { gridPoints, labelOf, type GridPoint } from "./grid";
import type { ExperimentOptions } from "./schema";
import { PARAMETERS_FIELD, sampleSource, trueModel } from "./simulation";

export interface ExperimentProblem {
  readonly options: ExperimentOptions;
  readonly design: Design;
  /** The true model, as it reads in a sentence. */
  readonly modelName: string;
}

/** Simulated observations in all, and numbers in one sample. */
const MOST_OBSERVATIONS = 1e11;
const MOST_SAMPLE = 2e7;
/** A cell is refused only if this many trial samples fail; fewer are drawn if they are long. */
const TRIALS = 20;
const TRIAL_ROWS = 200_000;

async function loadDataMethod(name: string): Promise<Method> {
  if (Object.hasOwn(DATA_METHODS, name)) return (await DATA_METHODS[name as DataMethodName]()).method;
  const remedy = suggestion(name, Object.keys(DATA_METHODS));
  throw new InputError(`An experiment cannot repeat ${quoted(name)}. ${remedy}`, ["analysis", "method"]);
}

function checkSizes(
  { replications, generate }: ExperimentOptions,
  points: readonly GridPoint[],
  series: readonly string[],
): void {
  const longest = Math.max(...points.map(({ length }) => length));
  if (replications * points.reduce((total, { length }) => total + length, 0) > MOST_OBSERVATIONS) {
    const remedy = "Use fewer replications, shorter samples or a smaller grid.";
    throw new InputError(`This would simulate more than 100 billion observations. ${remedy}`, ["replications"]);
  }
  if (longest * generate.regressors.length > MOST_SAMPLE) {
    const remedy = "Use fewer of them, or shorter samples.";
    throw new InputError(`The regressors would hold more than 20 million values. ${remedy}`, [
      "generate",
      "regressors",
    ]);
  }
  const names = [...series];
  generate.regressors.forEach((regressor, i) => {
    const path = ["generate", "regressors", i];
    if (names.includes(regressor.name)) {
      const cause = `There is already a series called ${quoted(regressor.name)}.`;
      throw new InputError(`${cause} Choose another name.`, [...path, "name"]);
    }
    names.push(regressor.name);
    if (regressor.kind !== "column" || regressor.values.length >= longest) return;
    const cause = `${quoted(regressor.name)} has ${countOf(regressor.values.length, "value")}, and a sample needs ${longest}.`;
    throw new InputError(`${cause} Give more values, or use shorter samples.`, [...path, "values"]);
  });
}

/** Checks each place where parameters are given, so that a mistake is shown where it was made. */
function checkParameters({ generate, cases, grid }: ExperimentOptions, { parameters }: SimulableModel): void {
  atField(PARAMETERS_FIELD, () => givenValues(parameters, generate.parameters));
  cases.forEach((own, i) => atField(["cases", i, "parameters"], () => givenValues(parameters, own.parameters)));
  for (const [name, values] of Object.entries(grid.parameters ?? {})) {
    for (const value of values) atField(["grid", "parameters"], () => givenValues(parameters, { [name]: value }));
  }
}

/** A model file brings its own values. A built-in model needs all but its mean, and the sigma of an ARMA. */
function trueValues({ generate }: ExperimentOptions, model: SimulableModel, point: GridPoint): number[] {
  const family = processOf(generate.model);
  const given = givenValues(model.parameters, point.parameters);
  return model.parameters.map(({ name, typical }, i) => {
    const optional = family.file !== undefined || family.optional?.includes(name);
    const value = given[i] ?? model.fixed[i] ?? (optional ? typical : null);
    if (value !== null && !Number.isNaN(value)) return value;
    throw new InputError(`The true model needs a value for ${name}. Give one.`, [...PARAMETERS_FIELD, name]);
  });
}

/** The right answer where it is plain: the true order, if lags are chosen for an ARMA series with its MA part allowed for. */
function evidentAnswer(
  { generate: { model } }: ExperimentOptions,
  { analysis }: GridPoint,
  values: number[],
): string | null {
  const lags = processOf(model).lagCoefficients?.(model, values);
  if (!lags || analysis.method !== "lag-order" || analysis.series !== "y") return null;
  const ignoredMa = !analysis.ma && lags.ma.some((value) => value !== 0);
  return ignoredMa ? null : String(1 + lags.ar.findLastIndex((value) => value !== 0));
}

/** Places an input error of the repeated analysis at the option that caused it, and says in which cell it arose. */
function placed(error: unknown, { cases }: ExperimentOptions, point: GridPoint, inAnalysis: boolean): unknown {
  if (!isInputError(error)) return error;
  const { position, caseLabel, coordinates } = point;
  const replaced = position !== null && Object.hasOwn(cases[position].analysis ?? {}, error.path[0]);
  const above: FieldPath = !inAnalysis ? [] : replaced ? ["cases", position, "analysis"] : ["analysis"];
  const label = labelOf(caseLabel, coordinates);
  return new InputError(label ? `With ${label}: ${error.message}` : error.message, [...above, ...error.path]);
}

/** Succeeds if any of a few trial samples can be drawn and accepted by the analysis. */
async function tryCell(design: Design, cell: DesignCell, accept: (data: Inputs["data"]) => unknown): Promise<void> {
  const draw = sampleSource(design, trueModel(design, cell.degrees), cell);
  const trials = Math.min(TRIALS, Math.ceil(TRIAL_ROWS / cell.length));
  for (let trial = 1; ; trial++) {
    try {
      const data = draw(new Random(trial));
      await accept(() => data);
      return;
    } catch (error) {
      if (!isInputError(error) || trial === trials) throw error;
    }
  }
}

function loadTruth(
  { generate }: ExperimentOptions,
  readFile: Inputs["readFile"],
): { truth: SimulableOptions; model: SimulableModel } {
  const { model: given, parameters } = generate;
  const truth = processOf(given).file ? { ...given, fixed: { ...given.fixed, ...parameters } } : given;
  try {
    return { truth, model: simulableModel(truth, readFile) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const [field, name] = error.path;
    const own = field === "fixed" && Object.hasOwn(parameters, name);
    throw new InputError(error.message, own ? [...PARAMETERS_FIELD, name] : ["generate", "model", ...error.path]);
  }
}

export async function prepare(options: ExperimentOptions, inputs: Inputs): Promise<ExperimentProblem> {
  const { generate, replications, level } = options;
  const method = await loadDataMethod(options.analysis.method);
  const points = gridPoints(options);
  const { ownShocks, label } = processOf(generate.model);
  if (ownShocks && points.some(({ degrees }) => degrees !== null)) {
    throw new InputError(`A ${label.toLowerCase()} has its own tails. Choose Gaussian shocks.`, ["generate", "shocks"]);
  }
  const [trueFiles, files] = [new Map<string, string>(), new Map<string, string>()];
  const readFile = recording(files, (name) => inputs.readFile(name));
  const trueFile = modelFileOf(generate.model);
  if (trueFile !== undefined && generate.source !== undefined) trueFiles.set(trueFile, generate.source);
  const { truth, model } = loadTruth(
    options,
    recording(trueFiles, (name) => inputs.readFile(name)),
  );
  checkSizes(options, points, model.series);
  checkParameters(options, model);

  const cells: DesignCell[] = [];
  const design: Design = {
    method: options.analysis.method as DataMethodName,
    model: truth,
    trueFiles,
    files,
    parameterNames: model.parameters.map(({ name }) => name),
    parameterLabels: model.parameters.map((parameter) => parameter.label),
    regressors: generate.regressors,
    cells,
    replications,
    level,
  };
  for (const point of points) {
    const { caseLabel, coordinates, length, degrees } = point;
    const values = trueValues(options, model, point);
    const correct = point.correct ?? evidentAnswer(options, point, values);
    try {
      const cell = {
        caseLabel,
        coordinates,
        length,
        degrees,
        values,
        correct,
        options: parseOptions(method.schema, point.analysis),
      };
      await tryCell(design, cell, (data) => method.prepare(cell.options, { data, readFile }));
      cells.push(cell);
    } catch (error) {
      throw placed(error, options, point, isInputError(error) && error.path !== PARAMETERS_FIELD);
    }
  }
  return { options, design, modelName: model.name };
}
