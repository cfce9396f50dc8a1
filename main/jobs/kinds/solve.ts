import { viewModel } from "../../../shared/model-file/view";
import type { ModelQuery, ModelView } from "../../../shared/model-file/views";
import { fileAt } from "../../files/disk";
import { readModelFile } from "../../files/model-file";
import { fileReader } from "../project-request";

/** Solves one of a project's model files, or one on disk. */
export function run(input: ModelQuery | { readonly path: string; readonly horizon: number }): ModelView {
  if ("files" in input) return viewModel(input.name, fileReader(input.files), input.horizon);
  return viewModel(input.path, (file) => readModelFile(fileAt(file)), input.horizon);
}
