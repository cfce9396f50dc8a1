import { isInputError } from "../../../shared/input-error";
import { isModelText, recording, UnreadableFile } from "../../../shared/model-file/companions";
import { loadModel } from "../../../shared/model-file/load";
import { readModelFile } from "../../files/model-file";
import { locator, type Opening } from "../../files/opening";

/** A model file and the files that it uses, by the names that it has for them. */
export function run(wanted: Opening): ReadonlyMap<string, string> {
  const { name } = wanted.source;
  const files = new Map([[name, readModelFile(wanted.source)]]);
  const locate = locator(wanted);
  try {
    if (isModelText(name))
      loadModel(
        name,
        recording(files, (file) => readModelFile(locate(file))),
      );
  } catch (error) {
    // A mistake in it is for the editor to show.
    if (!isInputError(error) || error instanceof UnreadableFile) throw error;
  }
  return files;
}
