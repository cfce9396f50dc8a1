import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../shared/input-error";
import { newId } from "../../shared/project/edit";
import type { EarlierWork } from "../../shared/protocol/bridge";
import { removeWhenFree, renameWhenFree, writeAtomically } from "../files/disk";
import { stateFolder } from "../files/folders";
import { contentsOf, INDEX_PART, partsOf } from "../files/project/parts";
import { Document, type Place } from "./document";

const HEARTBEAT_MS = 10_000;
/** A process number can come to belong to another program, so a folder that has gone quiet is abandoned too. */
const QUIET_MS = 6 * HEARTBEAT_MS;
const PLACE_FILE = "place.json";

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function placeIn(folder: string): Place | null {
  try {
    return JSON.parse(readFileSync(path.join(folder, PLACE_FILE), "utf8")) as Place | null;
  } catch {
    return null;
  }
}

/** Keeps unsaved work on disk as the parts of a project, in a folder named after this process. */
export class Recovery {
  private readonly root = path.join(stateFolder(), "unsaved");
  private readonly folder = path.join(this.root, `${process.pid}-${newId()}`);
  private readonly heartbeat = setInterval(() => this.touch(), HEARTBEAT_MS).unref();
  private writing: Promise<void> = Promise.resolve();
  private next: Document | null = null;
  private writtenPlace: Place | null | undefined;

  /** Settles once the document as it now stands is safe on disk, or is cleared from there if it has been saved. */
  keep(document: Document): Promise<void> {
    this.next = document;
    return this.inTurn(async () => {
      const latest = this.next;
      this.next = null;
      if (latest) await (latest.unsaved ? this.write(latest) : this.clear());
    });
  }

  /** What processes that have ended left unsaved, the latest first. */
  abandoned(): EarlierWork[] {
    const names = existsSync(this.root) ? readdirSync(this.root) : [];
    return names
      .flatMap((id) => {
        const folder = path.join(this.root, id);
        const index = statSync(path.join(folder, INDEX_PART), { throwIfNoEntry: false });
        if (!index || folder === this.folder) return [];
        const pid = parseInt(id);
        const inUse = pid !== process.pid && isRunning(pid) && Date.now() - statSync(folder).mtimeMs < QUIET_MS;
        return inUse ? [] : [{ id, name: placeIn(folder)?.name ?? "Untitled project", at: index.mtime }];
      })
      .sort((a, b) => Number(b.at) - Number(a.at))
      .map(({ id, name, at }) => ({ id, name, detail: `Unsaved changes of ${at.toLocaleString()}` }));
  }

  /** Takes over abandoned work in place of this process's own. */
  async adopt(id: string): Promise<Document> {
    if (!this.abandoned().some((work) => work.id === id)) {
      throw new InputError("That work has been recovered in another window. Look for it there.");
    }
    const folder = path.join(this.root, id);
    const contents = contentsOf(`The unsaved work in ${folder}`, (part) =>
      existsSync(path.join(folder, part)) ? readFileSync(path.join(folder, part)) : undefined,
    );
    const document = new Document(contents, placeIn(folder), true);
    await this.inTurn(async () => {
      await this.clear();
      await renameWhenFree(folder, this.folder);
    });
    return document;
  }

  async close(discard: boolean): Promise<void> {
    clearInterval(this.heartbeat);
    await this.inTurn(async () => (discard ? this.clear() : undefined));
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.writing = this.writing.catch(() => undefined).then(work));
  }

  private touch(): void {
    utimes(this.folder, new Date(), new Date()).catch(() => undefined);
  }

  private async write(document: Document): Promise<void> {
    const { place } = document;
    const parts = partsOf(document);
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const present = new Set(readdirSync(this.folder));
    if (place !== this.writtenPlace || !present.has(PLACE_FILE)) {
      await writeAtomically(path.join(this.folder, PLACE_FILE), JSON.stringify(place));
    }
    this.writtenPlace = place;
    for (const [name, make] of parts) {
      if (name === INDEX_PART || !present.has(name)) await writeAtomically(path.join(this.folder, name), make());
    }
    for (const name of present)
      if (!parts.has(name) && name !== PLACE_FILE) await removeWhenFree(path.join(this.folder, name));
  }

  /** The index goes first, so that a crash half way leaves nothing that looks recoverable. */
  private async clear(): Promise<void> {
    await removeWhenFree(path.join(this.folder, INDEX_PART));
    await removeWhenFree(this.folder);
  }
}
