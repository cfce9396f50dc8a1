// Finds Electron's runtime without importing the package, which would start a download that nothing can stop.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const MANIFEST = createRequire(import.meta.url).resolve("electron/package.json");
const PACKAGE = path.dirname(MANIFEST);
const RELEASES = "https://github.com/electron/electron/releases/download/";
const ANSWER_MS = 3000;
const DOWNLOAD_MS = 180_000;

export const hasDisplay = () =>
  process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The path of the installed runtime, or null. */
export function electronRuntime() {
  const record = path.join(PACKAGE, "path.txt");
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? path.join(PACKAGE, "dist");
  const runtime = path.join(folder, existsSync(record) ? readFileSync(record, "utf8") : "electron");
  return existsSync(runtime) ? runtime : null;
}

async function serverAnswers() {
  const { version } = JSON.parse(readFileSync(MANIFEST, "utf8"));
  const mirror = process.env.npm_config_electron_mirror ?? process.env.ELECTRON_MIRROR;
  const address = mirror ?? `${RELEASES}v${version}/SHASUMS256.txt`;
  const response = await fetch(address, { method: "HEAD", signal: AbortSignal.timeout(ANSWER_MS) }).catch(() => null);
  // Mirrors name their folders in their own ways, so any answer from one will do.
  return mirror ? response !== null : response?.ok;
}

/** Downloads the runtime if its server answers at once, and gives its path or null. */
export async function obtainElectron() {
  if (!(await serverAnswers())) return null;
  console.log("Downloading Electron's runtime, once. To go without it, press Ctrl+C and run: node dist/cli.cjs open");
  const stdio = ["ignore", "inherit", "ignore"];
  const { status } = spawnSync(process.execPath, [path.join(PACKAGE, "install.js")], { stdio, timeout: DOWNLOAD_MS });
  return status === 0 ? electronRuntime() : null;
}
