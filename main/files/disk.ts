import { randomBytes } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../shared/input-error";

export const MEGABYTE = 2 ** 20;
const LONGEST_WAIT_MS = 1000;

/** A file on disk, or the contents of one that was uploaded or pasted. */
export type FileSource = { readonly name: string } & ({ readonly path: string } | { readonly bytes: Uint8Array });

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "part of its path is not a folder. Check the path",
  EEXIST: "a file stands where its folder should be. Choose another place",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission was refused. Check its permissions, or choose another place",
  EPERM: "permission was refused. Close any program that has it open, or choose another place",
  EBUSY: "another program has it open. Close that program and try again",
  EROFS: "the disk is read-only. Choose another place",
  ENOSPC: "the disk is full. Free some space and try again",
  EDQUOT: "your disk quota is used up. Free some space and try again",
  EFBIG: "it is larger than the system lets a file be. Raise that limit (ulimit -f), or choose another disk",
  ENAMETOOLONG: "its name is too long. Choose a shorter one",
};

/** Whatever the system refuses is no fault of ours, and needs no stack trace. */
export function explained(error: unknown, action: string, file: string): unknown {
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code] ?? (syscall && `the system refused (${code}). Check the disk, or choose another place`);
  return cause ? new InputError(`Cannot ${action} ${file}: ${cause}.`) : error;
}

export function fileAt(file: string): FileSource {
  return { name: path.basename(file), path: file };
}

/** The bytes of a file, refused before it is read if there are more than `limit`. */
export function readSource(source: FileSource, limit: number): Uint8Array {
  const refuseBeyondLimit = (size: number): void => {
    if (size <= limit) return;
    throw new InputError(
      `${source.name} has ${Math.ceil(size / MEGABYTE)} MB, and the limit for such a file is ${limit / MEGABYTE} MB. ` +
        "Check that it is the right file, or keep only the part that you need.",
    );
  };
  if ("bytes" in source) {
    refuseBeyondLimit(source.bytes.length);
    return source.bytes;
  }
  try {
    const status = statSync(source.path);
    if (!status.isFile()) throw new InputError(`Cannot read ${source.path}: it is not a file. Name a file.`);
    refuseBeyondLimit(status.size);
    return readFileSync(source.path);
  } catch (error) {
    throw explained(error, "read", source.path);
  }
}

/** On Windows a virus scanner or an indexer holds a new file for a moment, in which it cannot be renamed. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let wait = 10; ; wait *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isHeld = ["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (process.platform !== "win32" || !isHeld || wait > LONGEST_WAIT_MS) throw error;
      await setTimeout(wait);
    }
  }
}

/** Removes a file or a folder, waiting likewise. Node tries again only if it is asked to recurse. */
export const removeWhenFree = (file: string): Promise<void> =>
  rm(file, { recursive: true, force: true, maxRetries: 4 });

/** Writes beside the target and renames, so that a crash leaves the old file or the new one, whole. */
export async function writeAtomically(file: string, contents: Uint8Array | string): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const draft = path.join(path.dirname(target), `.${randomBytes(6).toString("hex")}.saving`);
  try {
    // Windows refuses to make the root of a drive, though it is there.
    await stat(path.dirname(target)).catch(() => mkdir(path.dirname(target), { recursive: true }));
    const mode = await stat(target).then(
      (status) => status.mode,
      () => undefined,
    );
    const handle = await open(draft, "wx", mode);
    try {
      await handle.writeFile(contents);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await renameWhenFree(draft, target);
  } catch (error) {
    await removeWhenFree(draft).catch(() => undefined);
    throw explained(error, "write", file);
  }
}
