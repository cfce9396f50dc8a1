import { readOptionsSchema } from "../../../shared/data/read-options";
import { summariseTable } from "../../../shared/data/table-summary";
import { parseOptions } from "../../../shared/parse-options";
import type { Inspection } from "../../../shared/data/views";
import type { FileSource } from "../../files/disk";
import { readData } from "../../files/read-data";

export async function run({ source, options }: { source: FileSource; options: unknown }): Promise<Inspection> {
  const { table, ...account } = await readData(source, parseOptions(readOptionsSchema, options));
  return { ...summariseTable(table), ...account };
}
