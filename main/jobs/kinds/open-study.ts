import { isInputError } from "../../../shared/input-error";
import { recording } from "../../../shared/model-file/companions";
import { fileNamesIn } from "../../../shared/project/model-references";
import { prepareAnalysis } from "../../../shared/study/analysis";
import type { Study } from "../../../shared/study/study";
import { locator, type Opening } from "../../files/opening";
import { loadStudyFrom, type LoadedStudy } from "../../files/study-file";

export interface OpenedStudy {
  readonly study: Study;
  readonly title: string;
  readonly origin: LoadedStudy["origin"];
  /** By the names that the study and its model files use for them. */
  readonly files: ReadonlyMap<string, string>;
}

/** A study with everything that it reads, to become part of a project. */
export async function run(wanted: Opening): Promise<OpenedStudy> {
  const { study, request, origin } = await loadStudyFrom(wanted.source, locator(wanted));
  const files = new Map<string, string>();
  const readFile = recording(files, request.readFile);
  // Preparing it finds the files that it reads, included ones too. A mistake in its options is for the form to show.
  await prepareAnalysis({ ...request, readFile }).catch((error: unknown) => {
    if (!isInputError(error) || error.path[0] === "method") throw error;
    fileNamesIn(study.analysis).forEach(readFile);
  });
  return {
    study,
    title: request.title,
    origin,
    files,
  };
}
