import type { ReadOptions } from "../../../shared/data/read-options";
import type { FileSource } from "../../files/disk";

export function run(input: {
  source: FileSource;
  options: ReadOptions;
}): Promise<import("../../../shared/protocol/data-views").ImportPreview> {
  return Promise.reject(new Error(`This job is not built yet: ${typeof input}.`));
}
