import { dayNumber, type Calendar } from "../../shared/data/calendar";
import type { ReadOptions } from "../../shared/data/read-options";
import type { Column, Table } from "../../shared/data/table";
import type { Warning } from "../../shared/input-error";
import type { FileSource } from "./disk";
import { readTextFile } from "./text-file";

function calendarOf(name: string, cells: readonly string[]): Calendar {
  const parts = cells.map((cell) => cell.split(/[Q-]/).map(Number));
  if (name === "year") return { frequency: "annual", periods: Int32Array.from(cells, Number) };
  if (/^\d{4}Q\d$/.test(cells[0])) {
    return { frequency: "quarterly", periods: Int32Array.from(parts, ([y, q]) => 4 * y + q - 1) };
  }
  if (!/^\d{4}-\d\d-\d\d$/.test(cells[0])) return { frequency: "undated" };
  return { frequency: "daily", periods: Int32Array.from(parts, ([y, m, d]) => dayNumber(y, m, d)) };
}

export function readData(
  source: FileSource,
  options: ReadOptions,
): Promise<{ table: Table; warnings: readonly Warning[] }> {
  void options;
  const [names, ...rows] = readTextFile(source)
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.replaceAll('"', "").split(","));
  const cells = names.map((_, index) => rows.map((row) => row[index]));
  const calendar = calendarOf(names[0], cells[0]);
  const columns = names.map((name, index): Column => {
    const values = Float64Array.from(cells[index], (cell) => (cell === "" ? NaN : Number(cell)));
    if (values.some(Number.isFinite)) return { type: "number", name, values };
    const levels = [...new Set(cells[index])].sort();
    return { type: "text", name, levels, codes: Int32Array.from(cells[index], (cell) => levels.indexOf(cell)) };
  });
  const dateOnly = calendar.frequency !== "undated" && columns[0].type === "text";
  return Promise.resolve({ table: { rows: rows.length, calendar, columns: columns.slice(+dateOnly) }, warnings: [] });
}
