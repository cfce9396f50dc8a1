import type * as z from "zod";
import type { schema } from "../../../shared/methods/impulse-matching/schema";
import type { ModelView } from "../../../shared/model-file/views";

/** The options as the form holds them, without defaults. */
export type Draft = Partial<z.input<typeof schema>>;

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

/** The options with other series. Matched pairs of series or shocks that are gone are dropped. */
export function withEntries(draft: Draft, entries: readonly SeriesEntry[]): Draft {
  const series = Object.fromEntries(entries.map(({ name, expression }) => [name, expression]));
  const shocks = entries.map(({ shock }) => shock);
  const cumulate = entries.filter(({ cumulated }) => cumulated).map(({ name }) => name);
  const match = draft.match?.filter(([variable, shock]) => Object.hasOwn(series, variable) && shocks.includes(shock));
  return {
    ...draft,
    series,
    responses: { ...draft.responses, shocks, cumulate },
    match: match?.length ? match : undefined,
  };
}

export function withoutModel(draft: Draft): Draft {
  const estimator = draft.responses?.estimator;
  const responses = { ...draft.responses, estimator: estimator === "simulated-var" ? undefined : estimator };
  return { ...draft, responses, model: undefined, estimate: undefined, match: undefined };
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
  const chosen = { ...draft, model: { file }, estimate, match: undefined };
  const present = entriesOf(draft);
  if (variables.length === 0 || present.some(({ shock }) => shocks.includes(shock))) return chosen;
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
