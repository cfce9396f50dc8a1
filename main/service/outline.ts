import { rowLabel } from "../../shared/data/calendar";
import type { Column, Table } from "../../shared/data/table";
import type { TableOutline } from "../../shared/protocol/bridge";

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
export function outline({ rows, calendar, columns }: Table): TableOutline {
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
