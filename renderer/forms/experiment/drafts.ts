import { withRenamed } from "../../../shared/data/source-text";
import type { DataMethodName } from "../../../shared/methods/registry";
import { DATA_FORMS } from "../data-forms";
import { mapSeries } from "../kit/schema-series";
import type { Options, StartingPoint } from "../method-form";
import { builtInParameters, type DraftModel } from "../simulable/family-fields";
import type { DraftRegressor } from "./regressor-fields";
import { simulatedTable, type DraftAnalysis, type Simulated } from "./repeated-analysis";

export interface Draft {
  readonly replications?: number;
  readonly generate?: {
    readonly model?: DraftModel;
    readonly source?: string;
    readonly parameters?: Readonly<Record<string, number>>;
    readonly length?: number;
    readonly shocks?: unknown;
    readonly regressors?: readonly DraftRegressor[];
  };
  readonly analysis?: DraftAnalysis;
  readonly correct?: string;
  readonly cases?: readonly object[];
  readonly grid?: { readonly parameters?: unknown };
}

export function casesWithout({ cases }: Draft, keys: readonly string[]): Draft["cases"] {
  return cases?.map((own) => Object.fromEntries(Object.entries(own).filter(([key]) => !keys.includes(key))));
}

/** The experiment with another true model, without what belonged to the old one. */
export function withModel(draft: Draft, model: DraftModel): Draft {
  const usual = builtInParameters(model);
  const parameters = Object.fromEntries(usual.map(({ name, typical }) => [name, typical]));
  const shocks = model.family === "stable" ? undefined : draft.generate?.shocks;
  const generate = { ...draft.generate, model, parameters, shocks, source: undefined };
  return {
    ...draft,
    generate,
    cases: casesWithout(draft, ["parameters"]),
    grid: draft.grid && { ...draft.grid, parameters: undefined },
  };
}

export function simulatedBy({ generate = {} }: Draft, { modelFiles }: StartingPoint): Simulated {
  const { model, length = 0, regressors = [] } = generate;
  const series = model?.family === "file" ? [model.observed ?? []].flat() : ["y"];
  return simulatedTable([...series, ...regressors.flatMap(({ name }) => name ?? [])], length, modelFiles);
}

/** A model file starts with nothing observed, while the analysis still names the usual y. */
function renamedColumn(before: readonly string[], after: readonly string[]): Map<string, string> {
  const gone = (before.length > 0 ? before : ["y"]).filter((name) => !after.includes(name));
  const come = after.filter((name) => !before.includes(name));
  return new Map(gone.length === 1 && come.length === 1 ? [[gone[0], come[0]]] : []);
}

/** The parameters follow the model's orders, and the analysis the names of the simulated series. */
export function follow(before: Draft, after: Draft, start: StartingPoint): Draft {
  const [old, now] = [before, after].map(({ generate }) => builtInParameters(generate?.model).map(({ name }) => name));
  const given = Object.entries(after.generate?.parameters ?? {});
  const kept = given.filter(([name]) => now.length === 0 || now.includes(name) || !old.includes(name));
  const draft =
    kept.length < given.length
      ? { ...after, generate: { ...after.generate, parameters: Object.fromEntries(kept) } }
      : after;
  const method = draft.analysis?.method ?? "";
  if (!Object.hasOwn(DATA_FORMS, method)) return draft;
  const form = DATA_FORMS[method as DataMethodName];
  const [was, is] = [before, after].map((one) => simulatedBy(one, start));
  const renamed = renamedColumn(was.columns, is.columns);
  const analysis = mapSeries(form.schema, draft.analysis, (text) => withRenamed(text, renamed, was.columns)) as Options;
  const isSame = before.analysis?.method === method && renamed.size === 0;
  return { ...draft, analysis: (isSame && form.follow?.({ ...before.analysis }, analysis, is.start)) || analysis };
}
