import { namesIn, parseExpression } from "../../../shared/data/expression";
import { isInputError } from "../../../shared/input-error";
import { familyTitle, FITTED_FAMILIES, modelSchema, type FittedFamily } from "../../../shared/models/fitted";

export interface ParameterDraft {
  readonly name: string;
  readonly start?: unknown;
}

/** A model as the form holds it, which may be half typed. */
export interface ModelDraft {
  readonly name?: string;
  readonly family?: FittedFamily;
  readonly parameters?: readonly ParameterDraft[];
  readonly [option: string]: unknown;
}

export const listed = <T>(value: readonly T[] | undefined): readonly T[] => (Array.isArray(value) ? value : []);

/** Whether a family has this option. */
export const takes = (family: FittedFamily | undefined, option: string): boolean =>
  family !== undefined && option in (FITTED_FAMILIES.get(family)?.schema.shape ?? {});

/** `name`, or "name 2", "name 3"... if it is taken. */
export function unusedName(name: string, models: readonly ModelDraft[]): string {
  const taken = new Set(models.map((model) => model?.name));
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} ${count}`;
  return free;
}

/** "Model A", "Model B"... */
export function letteredName(models: readonly ModelDraft[]): string {
  const names = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `Model ${letter}`);
  return names.find((name) => models.every((model) => model?.name !== name)) ?? unusedName("Model", models);
}

/** "AR(2)" or "GARCH(1,1)": the name that a model's orders give it, if it has any. */
export function nameFromOrders(model: ModelDraft): string | null {
  const { family, arch, garch, errors } = model;
  const orders =
    family === "arma"
      ? { ...model, name: "-", regressors: [] }
      : takes(family, "arch")
        ? { arch, garch, errors }
        : null;
  const parsed = orders && modelSchema.safeParse({ name: "-", family, ...orders }, { jitless: true });
  return parsed?.success
    ? familyTitle(parsed.data).replace(", t errors", "-t").replace(", skewed t errors", "-skew-t")
    : null;
}

const FROM_ORDERS =
  /^(AR|MA|ARI?MA|(GJR-|E)?G?ARCH)\([\d,()[\]]+(-t|-skew-t| with (drift|a constant|zero mean))?( \d+)?$/;

/** A name that the form gave follows the model's orders; one that was typed stays. */
export function renamed(before: ModelDraft, after: ModelDraft, models: readonly ModelDraft[]): ModelDraft {
  const name = String(before.name ?? "");
  const lettered = /^Model [A-Z]$/.test(name);
  if (!lettered && !FROM_ORDERS.test(name)) return after;
  const others = models.filter((model) => model !== before);
  const fromOrders = nameFromOrders(after);
  if (fromOrders) return { ...after, name: unusedName(fromOrders, others) };
  return lettered || before.family === after.family ? after : { ...after, name: letteredName(others) };
}

const MEAN = ["regressors", "constant"];

/** For each family, the options that carry over from another, and what it starts with. Otherwise all that it takes do. */
const SHAPES: Readonly<Partial<Record<FittedFamily, readonly [kept: readonly string[], start?: object]>>> = {
  iv: [[...MEAN, "instruments"], { instruments: [] }],
  arma: [[...MEAN, "transform"], { ar: 1 }],
  "random-walk": [[]],
  nonlinear: [["transform"], { formula: "", parameters: [] }],
  gmm: [["instruments", "constant"], { residuals: [""], parameters: [], instruments: [] }],
  forecast: [["series"], { series: "" }],
  loss: [["series"], { series: "" }],
};

export function withFamily(model: ModelDraft, family: FittedFamily): ModelDraft {
  const [kept, start] = SHAPES[family] ?? [Object.keys(model).filter((key) => key !== "family" && takes(family, key))];
  return {
    name: model.name,
    family,
    ...start,
    ...Object.fromEntries(Object.entries(model).filter(([key]) => kept.includes(key))),
  };
}

/** The names in the formulas that are not series, with what was already given for them; unchanged while one is half typed. */
export function parametersOf(
  formulas: readonly string[],
  series: ReadonlySet<string>,
  known: readonly ParameterDraft[],
): readonly ParameterDraft[] {
  try {
    const names = new Set(
      formulas.filter((text) => text.trim() !== "").flatMap((text) => [...namesIn(parseExpression(text))]),
    );
    return [...names]
      .filter((name) => !series.has(name))
      .map((name) => known.find((one) => one?.name === name) ?? { name });
  } catch (error) {
    if (isInputError(error)) return known;
    throw error;
  }
}
