import { atField, InputError, isInputError, type FieldPath } from "../../input-error";
import { loadModel, observedName, parameterSymbol, parametersOf, type Model } from "../../model-file/index";
import { quoted } from "../../wording";
import type { Inputs } from "../method";
import { plain, substituted, type Combination } from "./combinations";
import { positionAmong } from "./names";
import type { Evidence, Theory } from "./problem";
import type { ModelChoice } from "./schema";

/** A model file of the study, read with the study's expressions. */
export interface ModelFile {
  readonly name: string;
  readonly path: FieldPath;
  readonly model: Model;
  readonly ties: readonly (Combination | null)[];
  /** The values that it gives its parameters. */
  readonly values: ReadonlyMap<string, number | null>;
}

/** The model's variable that stands for a series: its observed expression, or the one of the same name. */
export function counterpartOf({ variables }: Model, name: string): string | undefined {
  return [observedName(name), name].find((variable) => variables.includes(variable));
}

/** A derived response is formed from the model's as from the sample's, unless it is observed or its series are not tied. */
function tiesOf({ variables, options, source }: Evidence, model: Model): (Combination | null)[] {
  const own = variables.map((name) => {
    const counterpart = counterpartOf(model, name);
    const sums = Number(options.responses.cumulate.includes(name));
    return counterpart === undefined ? null : plain(model.variables.indexOf(counterpart), sums);
  });
  if (source.kind === "given") return own;
  return variables.map((name, i) =>
    model.variables.includes(observedName(name)) ? own[i] : (substituted(source.combinations[i], own) ?? own[i]),
  );
}

/** The main file, and then the others that shocks have. */
export function loadFiles(evidence: Evidence, choice: ModelChoice, inputs: Inputs): ModelFile[] {
  const { variables, shocks, options } = evidence;
  const { observe, forShock, reverse } = choice;
  for (const name of Object.keys(observe))
    positionAmong(name, variables, "responding series", ["model", "observe", name]);
  for (const name of Object.keys(forShock))
    positionAmong(name, shocks, "shocks named for the responses", ["model", "forShock", name]);
  reverse.forEach((name, i) => positionAmong(name, shocks, "shocks named for the responses", ["model", "reverse", i]));
  const paths = new Map<string, FieldPath>([[choice.file, ["model", "file"]]]);
  for (const [shock, { file }] of Object.entries(forShock)) {
    if (!paths.has(file)) paths.set(file, ["model", "forShock", shock, "file"]);
  }
  const additions = { observe, formulas: Object.values(options.functions) };
  return [...paths].map(([name, path]) => {
    try {
      const model = loadModel(name, (file) => inputs.readFile(file), additions);
      const settable = parametersOf(model).filter(({ source }) => source !== "steady-state");
      const values = new Map(settable.map((parameter) => [parameter.name, parameter.value]));
      return { name, path, model, ties: tiesOf(evidence, model), values };
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new InputError(error.message, error.path.length > 0 ? ["model", ...error.path] : path);
    }
  });
}

/** Parameters are shared by name, and one file is enough to have it. */
export function checkSettable(files: readonly ModelFile[], name: string, path: FieldPath): void {
  const { model } = files.find(({ values }) => values.has(name)) ?? files[0];
  atField(path, () => parameterSymbol(model, name));
}

export function functionsOf({ options }: Evidence, files: readonly ModelFile[]): Theory["functions"] {
  return Object.keys(options.functions).map((name, i) => {
    const path = ["functions", name];
    if (options.estimate.some((parameter) => parameter.name === name))
      throw new InputError(`${quoted(name)} is an estimated parameter. Give the function another name.`, path);
    const formulas = files.map(({ model }) => model.formulas[i]);
    const part = formulas.findIndex((formula) => "nodes" in formula);
    if (part < 0 && "problem" in formulas[0]) throw new InputError(formulas[0].problem, path);
    return { name, part };
  });
}
