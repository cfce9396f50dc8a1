import type * as z from "zod";
import { seriesIn, withRenamed } from "../../../shared/data/source-text";
import type { schema } from "../../../shared/methods/impulse-matching/schema";
import type { ModelView } from "../../../shared/model-file/views";
import type { StartingPoint } from "../method-form";
import { isAlike, likelySeries } from "./likely-series";

/** The options as the form holds them, without defaults. */
export type Draft = Partial<z.input<typeof schema>>;

export type Estimator = NonNullable<Draft["responses"]>["estimator"];

/** A series of the VAR, with what goes by its position or its name. */
export interface SeriesEntry {
  readonly name: string;
  readonly expression: string;
  readonly shock: string;
  readonly cumulated: boolean;
  /** Its names in the options as they stand, by which the others refer to it. */
  readonly was?: { readonly name: string; readonly shock: string };
}

export function entriesOf({ series = {}, responses = {} }: Draft): SeriesEntry[] {
  return Object.entries(series).map(([name, expression], i) => ({
    name,
    expression,
    shock: responses.shocks?.[i] ?? name,
    cumulated: responses.cumulate?.includes(name) ?? false,
    was: { name, shock: responses.shocks?.[i] ?? name },
  }));
}

/** What can respond, and to what. */
export interface Names {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
}

export function namesOf(draft: Draft, { categories }: StartingPoint): Names {
  if (draft.responses?.estimator === "given")
    return { variables: categories?.get("variable") ?? [], shocks: categories?.get("shock") ?? [] };
  const entries = entriesOf(draft);
  return {
    variables: [...entries.map(({ name }) => name), ...Object.keys(draft.responses?.derived ?? {})],
    shocks: entries.map(({ shock }) => shock),
  };
}

/** Drops what refers to a series or shock that is gone, and follows one that has been renamed. */
function withReferences(
  draft: Draft,
  renamed: ReadonlyMap<string, string>,
  renamedShocks?: ReadonlyMap<string, string>,
): Draft {
  const { series = {}, responses = {}, model } = draft;
  const now = (name: string): string => renamed.get(name) ?? name;
  const isVariable = (name: string): boolean =>
    Object.hasOwn(series, name) || Object.hasOwn(responses.derived ?? {}, name);
  const isShock = (name: string): boolean => responses.shocks?.includes(name) ?? isVariable(name);
  const match = draft.match
    ?.map(([variable, shock]): [string, string] => [now(variable), renamedShocks?.get(shock) ?? shock])
    .filter(([variable, shock]) => isVariable(variable) && isShock(shock));
  const observe = Object.entries(model?.observe ?? {}).map(([name, text]) => [now(name), text] as const);
  const policy = responses.policy && now(responses.policy);
  return {
    ...draft,
    responses: { ...responses, policy: policy && isVariable(policy) ? policy : undefined },
    match: match?.length ? match : undefined,
    model: model && {
      ...model,
      observe: model.observe && Object.fromEntries(observe.filter(([name]) => isVariable(name))),
      reverse: model.reverse?.filter(isShock),
      forShock: model.forShock && Object.fromEntries(Object.entries(model.forShock).filter(([name]) => isShock(name))),
    },
  };
}

export function withEntries(draft: Draft, entries: readonly SeriesEntry[]): Draft {
  const series = Object.fromEntries(entries.map(({ name, expression }) => [name, expression]));
  const shocks = entries.map(({ shock }) => shock);
  const cumulate = entries.filter(({ cumulated }) => cumulated).map(({ name }) => name);
  const renamed = (key: "name" | "shock"): Map<string, string> =>
    new Map(
      entries.flatMap((entry) => (entry.was && entry.was[key] !== entry[key] ? [[entry.was[key], entry[key]]] : [])),
    );
  const formulas = draft.responses?.derived;
  const before = Object.keys(draft.series ?? {});
  const derived =
    formulas &&
    Object.fromEntries(
      Object.entries(formulas).map(([name, text]) => [name, withRenamed(text, renamed("name"), before)]),
    );
  const responses = { ...draft.responses, shocks, cumulate, derived };
  return withReferences({ ...draft, series, responses }, renamed("name"), renamed("shock"));
}

export function unusedName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}

const plainNames = (columns: readonly string[]): string[] => columns.map((column) => column.replaceAll("`", ""));

/** What a series is called until the user names it: after the data that it is made of. */
export function nameFor(expression: string, columns: readonly string[]): string {
  return seriesIn(expression, plainNames(columns)).join("_").slice(0, 90).replace(/^\d+$/, "series $&") || "series";
}

/** The options with other data for the series. A name that came from the data follows it, and so does its shock's. */
export function withExpressions(
  draft: Draft,
  expressions: readonly string[],
  columns: readonly string[],
  variables: readonly string[] = [],
): Draft {
  const entries = entriesOf(draft);
  const follows = ({ name, expression }: SeriesEntry): boolean => {
    const stem = nameFor(expression, columns);
    return !variables.includes(name) && name.startsWith(stem) && /^\d?$/.test(name.slice(stem.length));
  };
  const taken = [
    ...entries.filter((entry) => !follows(entry)).map(({ name }) => name),
    ...entries.filter((entry) => !follows(entry) || entry.shock !== entry.name).map(({ shock }) => shock),
    ...Object.keys(draft.responses?.derived ?? {}),
  ];
  const followed = entries.map((entry, i) => {
    if (!follows(entry)) return { ...entry, expression: expressions[i] };
    // Half-typed data must not tie the series to a variable of the model, after which it would follow no more.
    const name = unusedName(nameFor(expressions[i], columns), [...taken, ...variables]);
    taken.push(name);
    return { ...entry, expression: expressions[i], name, shock: entry.shock === entry.name ? name : entry.shock };
  });
  return withEntries(draft, followed);
}

export const startingSeries = (columns: readonly string[]): Record<string, string> =>
  Object.fromEntries(columns.slice(0, 2).map((column) => [nameFor(column, columns), column]));

/** The shock that goes with a variable: the model's in the same place, if there is one each. */
export function usualShock(name: string, view?: Pick<ModelView, "variables" | "shocks">): string {
  return (view?.shocks.length === view?.variables.length && view?.shocks[view.variables.indexOf(name)]) || name;
}

export function withDerived(draft: Draft, derived: Record<string, string>, renamed?: readonly [string, string]): Draft {
  return withReferences({ ...draft, responses: { ...draft.responses, derived } }, new Map(renamed && [renamed]));
}

/** Given responses bring their own names and horizons, so nothing that refers to the others carries over. */
export function withEstimator(draft: Draft, estimator: Estimator): Draft {
  const { responses = {}, model } = draft;
  if ((estimator === "given") === (responses.estimator === "given"))
    return { ...draft, responses: { ...responses, estimator } };
  return {
    ...draft,
    responses: { ...responses, estimator, horizon: undefined, derived: undefined, cumulate: undefined },
    match: undefined,
    model: model && { file: model.file, fixed: model.fixed },
  };
}

export function withoutModel(draft: Draft): Draft {
  const estimator = draft.responses?.estimator;
  const responses = { ...draft.responses, estimator: estimator === "simulated-var" ? undefined : estimator };
  return { ...draft, responses, model: undefined, estimate: undefined, functions: undefined, match: undefined };
}

const SMALL_MODEL = 4;

/** The user's series in their order, each tied to the variable of the model that its name or its data suggest. */
function tiedTo(view: ModelView, entered: readonly SeriesEntry[], columns: readonly string[]): SeriesEntry[] {
  const free = new Set(view.variables.filter((variable) => entered.every(({ name }) => name !== variable)));
  return entered.map((entry) => {
    const alike = [...free].filter((variable) =>
      [entry.name, nameFor(entry.expression, columns)].some((own) => isAlike(variable, own)),
    );
    const found = entered.length === 1 && view.variables.length === 1 ? [...free] : alike;
    const name = found.length === 1 && !view.variables.includes(entry.name) ? found[0] : entry.name;
    free.delete(name);
    return { ...entry, name, shock: view.variables.includes(name) ? usualShock(name, view) : entry.shock };
  });
}

/** The options with a model. Series that the user entered stay; the form's own give way to the model's variables. */
export function withModel(draft: Draft, file: string, view: ModelView, columns: readonly string[]): Draft {
  const { variables, shocks, parameters } = view;
  const estimate = draft.estimate?.filter(({ name }) => parameters.some((parameter) => parameter.name === name));
  const chosen = { ...draft, model: { file, observe: draft.model?.observe }, estimate, match: undefined };
  const present = entriesOf(draft);
  // A system larger than those offered here has been set up by hand, and can be tied by expressions.
  const isSetUp =
    draft.responses?.estimator === "given" ||
    present.length > SMALL_MODEL ||
    present.some(({ shock }) => shocks.includes(shock));
  if (variables.length === 0 || isSetUp) return chosen;
  const known = (name: string): string | undefined => columns.find((column) => column === name);
  const isUntouched =
    JSON.stringify(draft.series) === JSON.stringify(startingSeries(columns)) &&
    (columns.length > present.length || variables.some(known));
  const entered = isUntouched ? [] : present.filter(({ expression }) => expression !== "");
  if (entered.length > 0) return withEntries(chosen, tiedTo(view, entered, columns));
  const offered = variables.length <= SMALL_MODEL ? variables : variables.filter((name) => likelySeries(name, columns));
  const entries = (offered.length > 0 ? offered.slice(0, SMALL_MODEL) : variables.slice(0, 1)).map((name, i, all) => ({
    name,
    expression: known(name) ?? "",
    shock: shocks.length === all.length ? shocks[i] : usualShock(name, view),
    cumulated: false,
  }));
  return withEntries(chosen, entries);
}
