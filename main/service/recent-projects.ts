import { rm } from "node:fs/promises";
import path from "node:path";
import * as z from "zod";
import { InputError } from "../../shared/input-error";
import type { EarlierWork } from "../../shared/protocol/bridge";
import { writeAtomically } from "../files/disk";
import { hashOf } from "../files/fingerprint";
import { stateFolder } from "../files/folders";
import type { Place } from "./document";
import { StoredList } from "./stored-list";

const recentSchema = z.object({ id: z.hex(), name: z.string(), path: z.string().optional(), at: z.number() });

/**
 * The projects last opened or saved. Nobody tells the browser host where a download went, or whether it was kept, so
 * of those it keeps a copy.
 */
export class RecentProjects {
  private readonly list = new StoredList("recent", recentSchema, 10);

  entries(): EarlierWork[] {
    return this.list.entries.map(({ id, name, path: file, at }) => ({
      id,
      name,
      detail: file ? path.dirname(file) : `Copy of the download of ${new Date(at).toLocaleString()}`,
    }));
  }

  /** `download` is the project's bytes, for a place without a path. */
  async add(place: Place, download?: Uint8Array): Promise<void> {
    if (!place.path && !download) return;
    const id = hashOf(place.path ?? place.name);
    if (!place.path && download) await writeAtomically(this.copyOf(id), download).catch(() => undefined);
    for (const dropped of await this.list.put({ id, name: place.name, path: place.path, at: Date.now() })) {
      await rm(this.copyOf(dropped.id), { force: true });
    }
  }

  locate(id: string): { file: string; place: Place } {
    const entry = this.list.find(id);
    if (!entry) throw new InputError("That project is no longer among the recent ones. Open it from its file.");
    return { file: entry.path ?? this.copyOf(id), place: { name: entry.name, path: entry.path } };
  }

  private copyOf(id: string): string {
    return path.join(stateFolder(), "downloaded", `${id}.parsimony`);
  }
}
