import { rowsOrProblem } from "../../shared/data/sample-range";
import type { DataSettings } from "../../shared/data/settings";
import type { Table } from "../../shared/data/table";
import { pageOf } from "../../shared/data/table-summary";
import type { GridPage } from "../../shared/data/views";
import type { Pool } from "../jobs/pool";
import { correctedTable } from "./corrected-table";

/** Rows of a data set: its columns, then its derived series, which a worker computes. */
export async function gridPage(
  errands: Pool,
  table: { key: string; value: Table },
  settings: DataSettings,
  first: number,
  count: number,
): Promise<GridPage> {
  const page = {
    ...pageOf(correctedTable(table.value, settings.corrections).table, first, count),
    sample: rowsOrProblem(table.value, settings.sample),
  };
  if (page.rows.length === 0 || Object.keys(settings.derived ?? {}).length === 0) return page;
  const derived = await errands.run("derived-page", { settings, first, count }, { table });
  return { ...page, rows: page.rows.map((row, i) => [...row, ...derived[i]]) };
}
