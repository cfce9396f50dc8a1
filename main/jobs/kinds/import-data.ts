import type { ReadOptions } from "../../../shared/data/read-options";
import type { Table } from "../../../shared/data/table";
import type { Warning } from "../../../shared/input-error";
import type { FileSource } from "../../files/disk";
import { fingerprintOf } from "../../files/fingerprint";
import { freeMemory } from "../../files/free-memory";
import { readData } from "../../files/read-data";

export interface Imported {
  readonly table: Table;
  readonly fingerprint: string;
  readonly warnings: readonly Warning[];
}

export async function run({ source, options }: { source: FileSource; options: ReadOptions }): Promise<Imported> {
  const { table, warnings } = await readData(source, options, "project");
  const fingerprint = fingerprintOf(table);
  // Sending the table copies it, so what the reading left behind goes first.
  freeMemory();
  return { table, warnings, fingerprint };
}
