import { nameInExpression } from "../../shared/data/expression";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import type { SeriesName } from "../components/expression-input";
import type { Store } from "../state/store";
import type { StartingPoint } from "./method-form";

const DATE_PART = /^(year|yr|quarter|qtr|month|day|date|time|period|obs|t|id|index)$/i;

/** The columns and derived series of a data set, for a list to pick from. */
export function seriesNames(dataset: DatasetEntry | undefined, table: TableOutline | undefined): SeriesName[] {
  const columns = (table?.columns ?? []).map(({ name, label, type }) => ({
    name,
    detail: label ?? (type === "text" ? "text" : undefined),
  }));
  return [...columns, ...Object.entries(dataset?.derived ?? {}).map(([name, detail]) => ({ name, detail }))];
}

export function startingPoint({ project, tables }: Store, dataset: DatasetEntry | undefined): StartingPoint {
  const table = dataset && tables[dataset.table];
  const numeric = (table?.columns ?? []).filter(({ type }) => type === "number").map(({ name }) => name);
  const names = [...numeric, ...Object.keys(dataset?.derived ?? {})];
  return {
    series: names.sort((a, b) => Number(DATE_PART.test(a)) - Number(DATE_PART.test(b))).map(nameInExpression),
    rows: table?.rows ?? 0,
    frequency: table?.frequency ?? "undated",
    modelFiles: project.models.map(({ name }) => name),
  };
}
