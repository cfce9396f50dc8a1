import { rowLabel } from "../../shared/data/calendar";
import type { Column, Table } from "../../shared/data/table";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import { held } from "../files/project/parts";
import { correctedTable } from "./corrected-table";

const INDEX_NAME = /^(year|yr|quarter|qtr|month|day|date|time|period|obs|t|id|index)$/i;
const ROWS_LOOKED_AT = 50;
const MOST_LEVELS = 40;

/** Known by its name or, in any language, by counting up in ones from 0, 1 or a year. */
function isIndex(column: Column): boolean {
  if (INDEX_NAME.test(column.name)) return true;
  if (column.type !== "number" || column.values.length < 3) return false;
  const [first] = column.values;
  const starts = first === 0 || first === 1 || (first >= 1500 && first <= 2100);
  return starts && column.values.subarray(0, ROWS_LOOKED_AT).every((value, row) => value === first + row);
}

/** What the window knows of a table without asking for its rows. */
function outline({ rows, calendar, columns }: Table): TableOutline {
  return {
    rows,
    frequency: calendar.frequency,
    start: rowLabel(calendar, 0),
    end: rowLabel(calendar, rows - 1),
    columns: columns.map((column) => ({
      name: column.name,
      type: column.type,
      label: column.label,
      isIndex: isIndex(column),
      levels: column.type === "text" && column.levels.length <= MOST_LEVELS ? column.levels : undefined,
    })),
  };
}

export function outlines(
  datasets: readonly DatasetEntry[],
  tables: ReadonlyMap<string, Table>,
): Record<string, TableOutline> {
  const all: Record<string, TableOutline> = {};
  for (const { id, table: fingerprint, corrections } of datasets) {
    all[fingerprint] = outline(held(tables, fingerprint));
    if (!corrections) continue;
    const { table, outcomes } = correctedTable(held(tables, fingerprint), corrections);
    all[id] = { ...outline(table), corrected: outcomes };
  }
  return all;
}
