import type * as z from "zod";
import type { schema } from "../../../shared/methods/impulse-matching/schema";
import type { ModelView } from "../../../shared/model-file/views";
import type { StartingPoint } from "../method-form";

/** The options as the form holds them, without defaults. */
export type Draft = Partial<z.input<typeof schema>>;

export type Estimator = NonNullable<Draft["responses"]>["estimator"];

/** A series of the VAR, with what goes by its position or its name. */
export interface SeriesEntry {
  readonly name: string;
  readonly expression: string;
  readonly shock: string;
  readonly cumulated: boolean;
}

export function entriesOf({ series = {}, responses = {} }: Draft): SeriesEntry[] {
  return Object.entries(series).map(([name, expression], i) => ({
    name,
    expression,
    shock: responses.shocks?.[i] ?? name,
    cumulated: responses.cumulate?.includes(name) ?? false,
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
function withReferences(draft: Draft, renamed: ReadonlyMap<string, string>): Draft {
  const { series = {}, responses = {}, model } = draft;
  const now = (name: string): string => renamed.get(name) ?? name;
  const isVariable = (name: string): boolean =>
    Object.hasOwn(series, name) || Object.hasOwn(responses.derived ?? {}, name);
  const isShock = (name: string): boolean => responses.shocks?.includes(name) ?? isVariable(name);
  const match = draft.match
    ?.map(([variable, shock]): [string, string] => [now(variable), shock])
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
  const before = Object.keys(draft.series ?? {});
  const gone = before.length === entries.length ? before.findIndex((name) => !Object.hasOwn(series, name)) : -1;
  const renamed = new Map(gone < 0 ? [] : [[before[gone], entries[gone].name]]);
  return withReferences({ ...draft, series, responses: { ...draft.responses, shocks, cumulate } }, renamed);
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

/** The options with a model, keeping what still applies and tying its variables to like-named series of the data. */
export function withModel(
  draft: Draft,
  file: string,
  { variables, shocks, parameters }: ModelView,
  columns: readonly string[],
): Draft {
  const estimate = draft.estimate?.filter(({ name }) => parameters.some((parameter) => parameter.name === name));
  const chosen = { ...draft, model: { file, observe: draft.model?.observe }, estimate, match: undefined };
  const present = entriesOf(draft);
  // A system larger than those offered here has been set up by hand, and can be tied by expressions.
  const isSetUp =
    draft.responses?.estimator === "given" ||
    present.length > SMALL_MODEL ||
    present.some(({ shock }) => shocks.includes(shock));
  if (variables.length === 0 || isSetUp) return chosen;
  const known = (name: string): string | undefined =>
    present.find((entry) => entry.name === name)?.expression ?? columns.find((column) => column === name);
  const tied = variables.length <= SMALL_MODEL ? variables : variables.filter(known).slice(0, SMALL_MODEL);
  const names = tied.length > 0 ? tied : variables.slice(0, 1);
  const entries = names.map((name, i) => ({
    name,
    expression: known(name) ?? "",
    shock: shocks.length === names.length ? shocks[i] : name,
    cumulated: false,
  }));
  return withEntries(chosen, entries);
}
