import type { ExportedFile, ExportRequest } from "../../../shared/report/export-request";

export function run(input: ExportRequest): Promise<ExportedFile[]> {
  return Promise.reject(new Error(`This job is not built yet: ${typeof input}.`));
}
