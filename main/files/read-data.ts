import type { ReadOptions } from "../../shared/data/read-options";
import type { Table } from "../../shared/data/table";
import type { Warning } from "../../shared/input-error";
import type { FileSource } from "./disk";

export function readData(
  source: FileSource,
  options: ReadOptions,
): Promise<{ table: Table; warnings: readonly Warning[] }> {
  return Promise.reject(new Error(`The readers are not built yet: ${source.name} ${JSON.stringify(options)}.`));
}
