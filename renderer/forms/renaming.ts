import { nameInExpression } from "../../shared/data/expression";
import { textFor } from "../../shared/data/settings";
import { withRenamed } from "../../shared/data/source-text";
import { steadyStateFileOf } from "../../shared/model-file/companions";
import type { Edit } from "../../shared/project/edit";
import { fileNamesIn, mapFileNames } from "../../shared/project/model-references";
import type { DatasetEntry, ModelEntry, Project } from "../../shared/project/project";
import type { AnalysisOptions } from "../../shared/study/study";
import { outlineOf } from "../state/outline";
import type { Store } from "../state/store";
import { FORMS } from "./all-forms";
import { mapSeries } from "./kit/schema-series";
import { isMethodName } from "./questions";
import { seriesNames, startingPoint } from "./starting-point";

// The edits that give something another name wherever the project uses it.

type Texts = Record<string, string>;

/** An empty list is not stored. */
export const textsOf = (entries: readonly (readonly [string, string])[]): Texts | undefined =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

export function seriesRenaming(store: Store, dataset: DatasetEntry, old: string, name: string): Edit[] {
  const known = seriesNames(dataset, outlineOf(store.tables, dataset)).map((one) => one.name);
  const now = (other: string): string => (other === old ? name : other);
  const rewritten = (source: string): string => withRenamed(source, new Map([[old, name]]), known);
  const columns = store.tables[dataset.table].columns.map(
    ({ name: own }) => [own, now(textFor(dataset.rename, own) ?? own)] as const,
  );
  const entry = {
    ...dataset,
    rename: textsOf(columns.filter(([own, given]) => own !== given)),
    derived: textsOf(Object.entries(dataset.derived ?? {}).map(([other, source]) => [now(other), rewritten(source)])),
    labels: textsOf(
      Object.entries(dataset.labels ?? {})
        .filter(([other]) => other !== name)
        .map(([other, label]) => [now(other), label]),
    ),
  };
  const before = startingPoint(store, dataset);
  const start = { ...before, series: [...before.series, nameInExpression(name)] };
  const users = store.project.analyses.flatMap((analysis): Edit[] => {
    const { method } = analysis.options;
    if (analysis.dataset !== dataset.id || !isMethodName(method)) return [];
    const { schema, follow } = FORMS[method];
    const renamed = mapSeries(schema, analysis.options, rewritten) as AnalysisOptions;
    const options = { ...(follow?.(analysis.options, renamed, start) ?? renamed), method };
    const filter = analysis.filter && rewritten(analysis.filter);
    const isChanged = JSON.stringify([renamed, filter]) !== JSON.stringify([analysis.options, analysis.filter]);
    return isChanged ? [{ type: "put", shelf: "analyses", entry: { ...analysis, options, filter } }] : [];
  });
  return [{ type: "put", shelf: "datasets", entry }, ...users];
}

export function modelRenaming({ models, analyses }: Project, model: ModelEntry, name: string): Edit[] {
  const renamed = new Map([
    [model.name, name],
    [steadyStateFileOf(model.name), steadyStateFileOf(name)],
  ]);
  const now = (file: string): string => renamed.get(file) ?? file;
  const files = models.map((other): Edit => {
    const text = other.text.replace(/(@#\s*include\s*")([^"\n]*)"/gi, (whole, head: string, file: string) =>
      file.replace(/.*[/\\]/, "") === model.name ? `${head}${name}"` : whole,
    );
    return { type: "put", shelf: "models", entry: { ...other, name: now(other.name), text } };
  });
  const users = analyses.filter(({ options }) => fileNamesIn(options).includes(model.name));
  return [
    ...files,
    ...users.map((entry): Edit => ({
      type: "put",
      shelf: "analyses",
      entry: { ...entry, options: mapFileNames(entry.options, now) },
    })),
  ];
}
