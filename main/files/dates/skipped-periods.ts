import { periodsBetween } from "../../../shared/data/calendar";
import type { Table } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { countOf } from "../../../shared/wording";
import { pickRows } from "../reading/draft";
import { refuseLargeTable } from "../reading/limits";
import { option, type Reading } from "../reading/reading";

/** On request, the table with an empty row for each period that its dates skip, which an expression can then fill. */
export function withSkippedPeriods(table: Table, reading: Reading): Table {
  if (!reading.use("addSkippedPeriods")) return table;
  const { calendar, rows, columns } = table;
  if (calendar.frequency === "undated" || calendar.frequency === "daily" || calendar.frequency === "irregular") {
    throw new InputError(
      `The rows are ${calendar.frequency}, so no period counts as skipped. Turn off ${option("addSkippedPeriods")}.`,
    );
  }
  const step = calendar.frequency === "weekly" ? 7 : 1;
  const [sources, periods] = [[] as number[], [] as number[]];
  for (let row = 0; row < rows; row++) {
    for (let k = 1; row > 0 && k < periodsBetween(calendar, row - 1, row); k++) {
      sources.push(-1);
      periods.push(calendar.periods[row - 1] + k * step);
    }
    sources.push(row);
    periods.push(calendar.periods[row]);
  }
  refuseLargeTable(sources.length, columns.length);
  reading.note(`Added: ${countOf(sources.length - rows, "empty row")} for skipped periods.`);
  const order = Int32Array.from(sources);
  return {
    rows: order.length,
    calendar: { ...calendar, periods: Int32Array.from(periods) },
    columns: columns.map((column) => pickRows(column, order)),
  };
}
