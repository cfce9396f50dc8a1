import type { ExportedFile, ExportRequest } from "../../../shared/report/export-request";

export async function run(request: ExportRequest): Promise<ExportedFile[]> {
  const { exportFiles } = await import("../../export/index");
  return exportFiles(request);
}
