import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = path.join(ROOT, "dist/cli.cjs");

export const exampleFile = (name) => path.join(ROOT, "examples", name);

/** A new folder, removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(path.join(tmpdir(), "parsimony-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function writeStudy(study, folder = scratch()) {
  const file = path.join(folder, "test.study.json");
  writeFileSync(file, JSON.stringify({ version: 1, ...study }));
  return file;
}

/** Runs the built command line and gives `{status, stdout, stderr}`. `home` is its folder for checkpoints. */
export function parsimony(args, { home = scratch(), variables } = {}) {
  const env = { ...process.env, ...variables, PARSIMONY_HOME: home };
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1 << 28, env });
}
