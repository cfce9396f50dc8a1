import { InputError } from "../../shared/input-error";
import type { FileSource } from "./disk";
import { beside } from "./study-file";

/** A study or model file that is opened in the window. */
export interface Opening {
  readonly source: FileSource;
  /** Where one without a path, as a browser uploads it, finds the files that it names. */
  readonly among: readonly FileSource[];
}

function findAmong({ source, among }: Opening, file: string): FileSource {
  const name = file.replace(/.*[/\\]/, "");
  const found = among.findLast((held) => held.name === name);
  if (found) return found;
  throw new InputError(
    `${source.name} needs ${name}, and a browser gives only the file that you pick. ` +
      `Add ${name} to the project, then open the study again.`,
  );
}

/** Finds the files that it names. */
export function locator(wanted: Opening): (file: string) => FileSource {
  return "path" in wanted.source ? beside(wanted.source.path) : (file) => findAmong(wanted, file);
}
