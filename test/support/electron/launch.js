import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import { createElectron } from "./stand-in.ts";

/** Runs a built bundle with its own `require` and `process`. */
function runBundle(file, require, ownProcess) {
  const names = ["require", "module", "exports", "process", "__dirname"];
  const run = compileFunction(readFileSync(file, "utf8"), names, { filename: file });
  run(require, { exports: {} }, {}, ownProcess, path.dirname(file));
}

/**
 * Starts the main process in `dist` on the stand-in, with `home` for its state and the user's documents. `ready()`
 * readies Electron, runs the preload, and gives what that exposes to the page. `disk` takes the place of node:fs/promises.
 */
export function launchDesktop(dist, home, { firstInstance, documents = home, messageLimit, disk, ...overrides } = {}) {
  const standIn = createElectron({ firstInstance, documents, messageLimit });
  const own = { argv: ["parsimony"], env: { ...process.env, PARSIMONY_HOME: home }, ...overrides };
  const ownProcess = new Proxy(process, { get: (real, name) => (name in own ? own[name] : real[name]) });
  const main = path.join(dist, "main.cjs");
  const replaced = { electron: standIn.electron, "node:fs/promises": disk };
  runBundle(main, (name) => replaced[name] ?? createRequire(main)(name), ownProcess);

  function sandboxed(name) {
    if (name !== "electron") throw new Error(`A sandboxed preload cannot load ${name}.`);
    const { contextBridge, ipcRenderer, webUtils } = standIn.electron;
    return { contextBridge, ipcRenderer, webUtils };
  }

  return {
    ...standIn,
    async ready() {
      await standIn.start();
      runBundle(standIn.seen.windows[0].options.webPreferences.preload, sandboxed, {});
      return standIn.seen.exposed.get("parsimony");
    },
    /** Closes the window as a user would who keeps nothing. */
    async end() {
      standIn.answers.buttons.splice(0, Infinity, "Don't Save");
      const [window] = standIn.seen.windows;
      if (window && !window.isDestroyed()) window.emit("close", { preventDefault() {} });
      while (window && !window.isDestroyed()) await new Promise((resolve) => setTimeout(resolve, 10));
    },
  };
}
