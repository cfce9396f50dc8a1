import { readFileSync } from "node:fs";
import path from "node:path";
import * as z from "zod";
import { writeAtomically } from "../files/disk";
import { stateFolder } from "../files/folders";

/** A short list in the state folder, the latest entry first. It is a convenience: if it is lost, it starts empty. */
export class StoredList<Entry extends { readonly id: string }> {
  entries: readonly Entry[];
  private readonly file: string;

  constructor(
    name: string,
    private readonly schema: z.ZodType<Entry>,
    private readonly most: number,
  ) {
    this.file = path.join(stateFolder(), `${name}.json`);
    this.entries = this.read() ?? [];
  }

  find(id: string): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  /** Gives the entries that no longer fit. */
  async put(entry: Entry): Promise<readonly Entry[]> {
    const others = (this.read() ?? this.entries).filter(({ id }) => id !== entry.id);
    this.entries = [entry, ...others.slice(0, this.most - 1)];
    await writeAtomically(this.file, JSON.stringify(this.entries)).catch(() => undefined);
    return others.slice(this.most - 1);
  }

  private read(): Entry[] | undefined {
    try {
      return z.array(this.schema).parse(JSON.parse(readFileSync(this.file, "utf8")));
    } catch {
      return undefined;
    }
  }
}
