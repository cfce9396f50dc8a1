import { nameInExpression } from "../../shared/data/expression";
import { isModelText } from "../../shared/model-file/companions";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import type { SeriesName } from "../components/expression-input";
import { outlineOf } from "../state/outline";
import type { Store } from "../state/store";
import type { StartingPoint } from "./method-form";

/** The columns and derived series of a data set, for a list to pick from. */
export function seriesNames(dataset: DatasetEntry | undefined, table: TableOutline | undefined): SeriesName[] {
  const columns = (table?.columns ?? []).map(({ name, label, type }) => ({
    name,
    detail: label ?? (type === "text" ? "text" : undefined),
  }));
  return [...columns, ...Object.entries(dataset?.derived ?? {}).map(([name, detail]) => ({ name, detail }))];
}

export function startingPoint({ project, tables }: Store, dataset: DatasetEntry | undefined): StartingPoint {
  const table = dataset && outlineOf(tables, dataset);
  const numeric = (table?.columns ?? []).filter(({ type }) => type === "number");
  const measured = numeric.filter(({ isIndex }) => !isIndex);
  const names = (measured.length > 0 ? measured : numeric).map(({ name }) => name);
  return {
    series: [...names, ...Object.keys(dataset?.derived ?? {})].map(nameInExpression),
    rows: table?.rows ?? 0,
    frequency: table?.frequency ?? "undated",
    modelFiles: project.models.map(({ name }) => name).filter(isModelText),
    categories: new Map(table?.columns.flatMap(({ name, levels }) => (levels ? [[name.toLowerCase(), levels]] : []))),
  };
}

/** The model that was opened last, and not a file that only serves one. */
export const latestModel = (files: readonly string[]): string | undefined =>
  files.findLast((name) => /\.(mod|dyn)$/i.test(name)) ?? files.at(-1);
