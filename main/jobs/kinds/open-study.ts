import path from "node:path";
import { isInputError } from "../../../shared/input-error";
import { fileNamesIn } from "../../../shared/project/model-references";
import { prepareAnalysis, type NamedDataset } from "../../../shared/study/analysis";
import type { Study } from "../../../shared/study/study";
import { loadStudy } from "../../files/study-file";

export interface OpenedStudy {
  readonly study: Study;
  readonly title: string;
  readonly data: NamedDataset | null;
  /** By the names that the study and its model files use for them. */
  readonly files: ReadonlyMap<string, string>;
  readonly dataPath: string | null;
}

/** A study with everything that it reads, to become part of a project. */
export async function run({ file }: { file: string }): Promise<OpenedStudy> {
  const { study, request } = await loadStudy(file);
  const files = new Map<string, string>();
  const readFile = (name: string): string => {
    const text = request.readFile(name);
    files.set(name, text);
    return text;
  };
  fileNamesIn(study.analysis).forEach(readFile);
  // Preparing it finds the files that those include. A mistake in its options is for the form to show.
  await prepareAnalysis({ ...request, readFile }).catch((error: unknown) => {
    if (!isInputError(error) || error.path[0] === "method") throw error;
  });
  const dataPath = study.data ? path.resolve(path.dirname(file), study.data.file) : null;
  return { study, title: request.title, data: request.data, files, dataPath };
}
