import { SeriesEvaluator } from "../../../shared/data/series";
import type { DataSettings } from "../../../shared/data/settings";
import type { Column, Dataset, Table } from "../../../shared/data/table";
import { pageOf } from "../../../shared/data/table-summary";
import { isInputError } from "../../../shared/input-error";
import type { GridPage } from "../../../shared/data/views";
import type { JobHost } from "../job";
import { shownData } from "../shown-data";

interface PageQuery {
  readonly settings: DataSettings;
  readonly first: number;
  readonly count: number;
}

/** Scrolling asks for page after page of the same series. */
const latest = new WeakMap<Table, { key: string; columns: readonly Column[] }>();

/** A series that cannot be evaluated is shown as missing; its summary gives the reason. */
function derivedColumns(data: Dataset): Column[] {
  let evaluator: SeriesEvaluator | undefined;
  return Object.keys(data.derived ?? {}).map((name) => {
    try {
      evaluator ??= new SeriesEvaluator(data);
      return { type: "number", name, values: evaluator.evaluate({ kind: "name", name }).values };
    } catch (error) {
      if (!isInputError(error)) throw error;
      return { type: "number", name, values: new Float64Array(0) };
    }
  });
}

export function run({ settings, first, count }: PageQuery, host: JobHost): GridPage["rows"] {
  const { table } = host;
  if (!table) throw new Error("A page needs its table.");
  const key = JSON.stringify(settings);
  const kept = latest.get(table);
  const columns = kept?.key === key ? kept.columns : derivedColumns(shownData(settings, host));
  latest.set(table, { key, columns });
  return pageOf({ ...table, columns }, first, count).rows;
}
