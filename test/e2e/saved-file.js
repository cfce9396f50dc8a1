import { mkdir, readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { expect } from "@playwright/test";

/** Gives `{name, bytes}` of the one file that `action` makes the desktop write. `answerWith` points its dialog at a folder. */
export async function savedFile(folder, answerWith, action) {
  await mkdir(folder, { recursive: true });
  await answerWith(folder + path.sep);
  await action();
  const written = async () => (await readdir(folder)).filter((name) => !name.startsWith("."));
  await expect.poll(written).toHaveLength(1);
  const [name] = await written();
  return { name, bytes: await readFile(path.join(folder, name)) };
}
