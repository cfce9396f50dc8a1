import { InputError } from "../../shared/input-error";
import { newId } from "../../shared/project/edit";
import type { FileHandle } from "../../shared/protocol/bridge";
import type { FileSource } from "../files/disk";

/** An upload is held in memory, so only the latest few are kept. */
const MOST_HELD = 16;

/** The files that the user has picked, which are the only ones that the window can have read. */
export class PickedFiles {
  private readonly sources = new Map<string, FileSource>();

  grant(source: FileSource): FileHandle {
    const id = newId();
    this.sources.set(id, source);
    for (const oldest of [...this.sources.keys()].slice(0, -MOST_HELD)) this.sources.delete(oldest);
    return { id, name: source.name };
  }

  sourceOf({ id, name }: FileHandle): FileSource {
    const source = this.sources.get(id);
    if (!source) throw new InputError(`${name} is no longer open. Choose the file again.`);
    return source;
  }
}
