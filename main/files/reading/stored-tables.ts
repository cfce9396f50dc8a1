import { countOf } from "../../../shared/wording";
import type { Draft } from "./draft";
import { DATA_LIMITS, refuseBeyond } from "./limits";
import { someOf, type Reading } from "./reading";

/** One of the tables that can be made of the named objects in a file. */
export interface StoredTable {
  readonly names: readonly string[];
  readonly rows: number;
  read(): Draft;
}

/** The items in groups of one key, in the order of their first. */
export function gathered<T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** Reads the table that the user means, or gives null if there is none. Single values count only where they are all. */
export function chooseStored(all: readonly StoredTable[], reading: Reading): Draft | null {
  const least = all.some(({ rows }) => rows > 1) ? 2 : 1;
  const tables = all.filter(({ rows }) => rows >= least);
  if (tables.length === 0) return null;
  refuseBeyond(DATA_LIMITS.sheets, tables.length, "tables");
  const single = all.filter(({ rows }) => rows < least).flatMap(({ names }) => names);
  if (single.length > 0) reading.note(`Left out, as no series: ${someOf(single)}.`);
  const meanings = tables.map(({ names, rows }) => `${someOf(names)}, ${countOf(rows, "row")}`);
  return tables[reading.chooseTable(meanings, `It holds ${tables.length} tables.`)].read();
}
