import type { ProjectRequest } from "../../../shared/project/request";
import { prepareAnalysis, type Finished } from "../../../shared/study/analysis";
import type { JobHost } from "../job";
import { withPool } from "../pooled-context";
import { analysisRequest } from "../project-request";

export async function run(request: ProjectRequest, host: JobHost): Promise<Finished> {
  const analysis = await prepareAnalysis(analysisRequest(request, host.table));
  return withPool(analysis, host, analysis.finish);
}
