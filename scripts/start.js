// Opens the application: in Electron where that can be had, and otherwise in the browser host.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { electronRuntime, hasDisplay, obtainElectron } from "./electron-runtime.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CLI = path.join(ROOT, "dist/cli.cjs");
/** Electron that fails within this time never got as far as a window. */
const STARTING_MS = 10_000;

const given = process.argv.slice(2);
// Editors built on Electron set this, and it would turn ours into plain Node.
const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
// npm runs a script in the project's folder; a file is named from where the user stands.
const cwd = process.env.INIT_CWD;
let stopped = false;

/** Runs a program to its end, passing on a signal to stop, and gives its exit status. */
function run(program, args, folder = cwd) {
  const child = spawn(program, args, { stdio: "inherit", env, cwd: folder });
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      stopped = true;
      child.kill(signal);
    });
  }
  return new Promise((resolve) => child.on("error", () => resolve(1)).on("exit", (status) => resolve(status ?? 1)));
}

function inBrowser(reason) {
  console.log(`${reason} Opening Parsimony in the browser host instead.`);
  return run(process.execPath, [CLI, "open", ...given]);
}

async function start() {
  if (!existsSync(CLI) && (await run(process.execPath, ["scripts/build.js"], ROOT)) !== 0) return 1;
  if (!hasDisplay()) return inBrowser("There is no display for a desktop window.");
  const runtime = electronRuntime() ?? (await obtainElectron());
  if (!runtime) return inBrowser("Electron's runtime could not be downloaded (npx install-electron tries again).");
  const began = Date.now();
  const status = await run(runtime, [ROOT, ...given]);
  const failedToStart = status !== 0 && !stopped && Date.now() - began < STARTING_MS;
  return failedToStart ? inBrowser("Electron could not start on this machine.") : status;
}

process.exit(await start());
