import type { Finished } from "../../../shared/study/analysis";

export function run(input: { files: readonly string[] }): Promise<Finished> {
  return Promise.reject(new Error(`This job is not built yet: ${typeof input}.`));
}
