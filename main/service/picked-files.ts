import { InputError } from "../../shared/input-error";
import { newId } from "../../shared/project/edit";
import type { FileHandle } from "../../shared/protocol/bridge";
import { MEGABYTE, type FileSource } from "../files/disk";

/** An upload is held in memory, so beyond the latest few only small ones are kept: a study may be dropped with many. */
const ALWAYS_HELD = 16;
const MOST_HELD = { files: 1000, bytes: 128 * MEGABYTE };

/** The files that the user has picked, which are the only ones that the window can have read. */
export class PickedFiles {
  private readonly sources = new Map<string, FileSource>();

  grant(source: FileSource): FileHandle {
    const id = newId();
    this.sources.set(id, source);
    let [files, bytes] = [0, 0];
    for (const [key, held] of [...this.sources].reverse()) {
      bytes += "bytes" in held ? held.bytes.length : 0;
      if (++files > ALWAYS_HELD && (files > MOST_HELD.files || bytes > MOST_HELD.bytes)) this.sources.delete(key);
    }
    return { id, name: source.name };
  }

  sourceOf({ id, name }: FileHandle): FileSource {
    const source = this.sources.get(id);
    if (!source) throw new InputError(`${name} is no longer open. Choose the file again.`);
    return source;
  }
}
