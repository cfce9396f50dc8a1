import { rowLabel } from "../../shared/data/calendar";
import type { Dataset, Table } from "../../shared/data/table";
import type { GridPage } from "../../shared/protocol/data-views";
import type { Pool } from "../jobs/pool";

export function gridPage(
  _errands: Pool,
  { value: table }: { key: string; value: Table },
  _settings: Omit<Dataset, "table">,
  first: number,
  count: number,
): GridPage | Promise<GridPage> {
  const rows = Array.from({ length: Math.max(0, Math.min(count, table.rows - first)) }, (_, i) => first + i);
  return {
    first,
    labels: rows.map((row) => rowLabel(table.calendar, row)),
    rows: rows.map((row) => table.columns.map((c) => (c.type === "text" ? c.levels[c.codes[row]] : c.values[row]))),
  } as GridPage;
}
