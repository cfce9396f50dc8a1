import { unzipSync, zipSync } from "fflate";
import { InputError, isInputError } from "../../../shared/input-error";
import { MEGABYTE, readSource, type FileSource } from "../disk";
import { contentsOf, damaged, partsOf, type ProjectContents } from "./parts";

/** Of a project file, and of its parts unpacked. */
const PROJECT_LIMIT = 2000 * MEGABYTE;
/** Above this a part is stored as it is: compressing would make every save take seconds. */
const COMPRESSED_UP_TO = 16 * MEGABYTE;

const tooLarge = (name: string): InputError =>
  new InputError(
    `${name} holds over ${PROJECT_LIMIT / MEGABYTE} MB, which is the limit for a project. ` +
      "Keep its large data sets in separate projects.",
  );

export function zipFiles(files: Iterable<readonly [string, Uint8Array]>): Uint8Array {
  const entries = [...files].map(([name, bytes]) => [
    name,
    [bytes, { level: bytes.length > COMPRESSED_UP_TO ? 0 : 6 }],
  ]);
  return zipSync(Object.fromEntries(entries));
}

/** A `.parsimony` file: a zip archive of the project's parts. */
export function packProject(contents: ProjectContents): Uint8Array {
  const parts = [...partsOf(contents)].map(([name, make]) => [name, make()] as const);
  if (parts.reduce((total, [, bytes]) => total + bytes.length, MEGABYTE) > PROJECT_LIMIT) throw tooLarge("The project");
  return zipFiles(parts);
}

export function unpackProject(source: FileSource): ProjectContents {
  const bytes = readSource(source, PROJECT_LIMIT);
  let parts: Record<string, Uint8Array>;
  try {
    let unpacked = 0;
    let count = 0;
    unzipSync(bytes, {
      filter: ({ originalSize, size }) => {
        if (++count > bytes.length / 46) throw new RangeError("It lists more parts than it has room for.");
        if ((unpacked += Math.max(originalSize, size)) > PROJECT_LIMIT) throw tooLarge(source.name);
        return false;
      },
    });
    parts = unzipSync(bytes);
  } catch (error) {
    throw isInputError(error) ? error : damaged(source.name, "it is not a whole archive");
  }
  return contentsOf(source.name, (part) => parts[part]);
}
