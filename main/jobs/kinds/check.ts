import { isInputError } from "../../../shared/input-error";
import { checkOptions, type FieldProblem } from "../../../shared/parse-options";
import type { ProjectRequest } from "../../../shared/project/request";
import { prepareAnalysis } from "../../../shared/study/analysis";
import { loadMethod } from "../../../shared/study/methods";
import type { JobHost } from "../job";
import { analysisRequest } from "../project-request";

/** What would stop an analysis from running, field by field. */
export async function run(request: ProjectRequest, host: JobHost): Promise<FieldProblem[]> {
  try {
    const checked = checkOptions((await loadMethod(request.analysis.method)).schema, request.analysis);
    if ("problems" in checked) return checked.problems;
    await prepareAnalysis(analysisRequest(request, host.table));
    return [];
  } catch (error) {
    if (isInputError(error)) return [{ path: error.path, message: error.message }];
    throw error;
  }
}
