import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, truncateSync } from "node:fs";
import path from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { hashOf } from "../files/fingerprint";
import { stateFolder } from "../files/folders";

const WRITE_INTERVAL_MS = 250;
const KEPT_FOR_MS = 30 * 86_400_000;
const HEADER_BYTES = 8;

type Entry = readonly [key: string, output: unknown];

/** A checkpoint only saves time, so a run goes on without it where the disk refuses. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code) throw error;
  }
}

let stamp: string | undefined;

/** Outputs from another build of the worker may mean something else. Its time is no guide: in app.asar it has none. */
const buildStamp = (): string => (stamp ??= String(crc32(readFileSync(__filename))));

/**
 * The outputs of an analysis's finished tasks, in a file that grows by records of length, checksum and entries.
 * A run that ends within the first interval writes nothing.
 */
export class Checkpoint {
  readonly restored = new Map<string, unknown>();
  private readonly folder = path.join(stateFolder(), "checkpoints");
  private readonly file: string;
  private unwritten: Entry[] = [];
  private writtenAt = performance.now();
  private onDisk = false;

  constructor(identity: string) {
    this.file = path.join(this.folder, hashOf(buildStamp() + identity));
    ifPossible(() => this.restore());
  }

  add(key: string, output: unknown): void {
    this.unwritten.push([key, output]);
    if (performance.now() - this.writtenAt < WRITE_INTERVAL_MS) return;
    const body = serialize(this.unwritten);
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32LE(body.length, 0);
    header.writeUInt32LE(crc32(body), 4);
    ifPossible(() => {
      if (!this.onDisk) this.makeRoom();
      appendFileSync(this.file, Buffer.concat([header, body]));
    });
    this.unwritten = [];
    this.writtenAt = performance.now();
  }

  remove(): void {
    if (this.onDisk) ifPossible(() => rmSync(this.file));
  }

  private restore(): void {
    const bytes = readFileSync(this.file);
    this.onDisk = true;
    let end = 0;
    while (end + HEADER_BYTES < bytes.length) {
      const body = bytes.subarray(end + HEADER_BYTES, end + HEADER_BYTES + bytes.readUInt32LE(end));
      if (body.length === 0 || crc32(body) !== bytes.readUInt32LE(end + 4)) break;
      for (const [key, output] of deserialize(body) as Entry[]) this.restored.set(key, output);
      end += HEADER_BYTES + body.length;
    }
    if (end < bytes.length) truncateSync(this.file, end);
  }

  /** Makes the folder, and clears it of runs that nobody came back to. */
  private makeRoom(): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    this.onDisk = true;
    for (const name of readdirSync(this.folder)) {
      const file = path.join(this.folder, name);
      ifPossible(() => void (Date.now() - statSync(file).mtimeMs > KEPT_FOR_MS && rmSync(file)));
    }
  }
}
