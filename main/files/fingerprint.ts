import { createHash } from "node:crypto";
import type { Table } from "../../shared/data/table";

export function hashOf(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("hex").slice(0, 32);
}

/** The first 16 hex digits of the SHA-256 of a table's dates, units, names, labels and values. Saved projects rely on it. */
export function fingerprintOf({ rows, calendar, columns, panel }: Table): string {
  const hash = createHash("sha256").update(`${rows} ${calendar.frequency}`);
  if (calendar.frequency !== "undated") hash.update(calendar.periods);
  if (panel !== undefined) hash.update(JSON.stringify(panel && panel.unit));
  if (panel) hash.update(panel.units).update(panel.periods);
  for (const column of columns) {
    hash.update(JSON.stringify([column.name, column.label, column.type === "text" ? column.levels : null]));
    // NaN has many bit patterns.
    hash.update(column.type === "text" ? column.codes : column.values.map((v) => (Number.isNaN(v) ? Infinity : v)));
  }
  return hash.digest("hex").slice(0, 16);
}
