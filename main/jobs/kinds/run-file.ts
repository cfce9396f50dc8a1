import path from "node:path";
import { prepareAnalysis, type Finished } from "../../../shared/study/analysis";
import { loadStudy } from "../../files/study-file";
import { withinFile } from "../../files/within-file";
import type { JobHost } from "../job";
import { withPool } from "../pooled-context";

export async function run({ file }: { file: string }, host: JobHost): Promise<Finished> {
  const { request } = await loadStudy(file);
  return withinFile(path.basename(file), ["analysis"], async () => {
    const analysis = await prepareAnalysis(request);
    return withPool(analysis, host, analysis.finish);
  });
}
