import { InputError, isInputError } from "../../../shared/input-error";
import { fileNamesIn } from "../../../shared/project/model-references";
import { prepareAnalysis } from "../../../shared/study/analysis";
import type { Study } from "../../../shared/study/study";
import type { FileSource } from "../../files/disk";
import { beside, loadStudyFrom, type LoadedStudy } from "../../files/study-file";

export interface StudyToOpen {
  readonly source: FileSource;
  /** Where a study without a path, as a browser uploads it, finds the files that it names. */
  readonly among: readonly FileSource[];
}

export interface OpenedStudy {
  readonly study: Study;
  readonly title: string;
  readonly origin: LoadedStudy["origin"];
  /** By the names that the study and its model files use for them. */
  readonly files: ReadonlyMap<string, string>;
}

function findAmong({ source, among }: StudyToOpen, file: string): FileSource {
  const name = file.replace(/.*[/\\]/, "");
  const found = among.findLast((held) => held.name === name);
  if (found) return found;
  throw new InputError(
    `${source.name} needs ${name}, and a browser gives only the file that you pick. ` +
      `Add ${name} to the project, then open the study again.`,
  );
}

/** A study with everything that it reads, to become part of a project. */
export async function run(wanted: StudyToOpen): Promise<OpenedStudy> {
  const { source } = wanted;
  const locate = "path" in source ? beside(source.path) : (file: string) => findAmong(wanted, file);
  const { study, request, origin } = await loadStudyFrom(source, locate);
  const files = new Map<string, string>();
  const readFile = (name: string): string => {
    const text = request.readFile(name);
    files.set(name, text);
    return text;
  };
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
