import type { Correction } from "../../shared/data/settings";
import type { Table } from "../../shared/data/table";
import { withCorrections, type Corrected } from "../../shared/data/table-edits";

/** Every state and every page of the grid asks again. Data sets that share a table may differ in their corrections. */
const known = new WeakMap<Table, Map<string, Corrected>>();
const MOST_KEPT = 4;

export function correctedTable(table: Table, corrections: readonly Correction[] = []): Corrected {
  if (corrections.length === 0) return { table, outcomes: [] };
  const key = JSON.stringify(corrections);
  const earlier = [...(known.get(table) ?? [])];
  const corrected = known.get(table)?.get(key) ?? withCorrections(table, corrections);
  known.set(
    table,
    new Map([...earlier.filter(([other]) => other !== key), [key, corrected] as const].slice(-MOST_KEPT)),
  );
  return corrected;
}
