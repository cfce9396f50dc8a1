import { homedir } from "node:os";
import path from "node:path";

/** Where the built bundles are. */
export const BUNDLE_FOLDER = __dirname;
export const WORKER_ENTRY = path.join(BUNDLE_FOLDER, "worker.cjs");
/** The same worker, for plain Node. */
export const QUICK_WORKER_ENTRY = path.join(BUNDLE_FOLDER, "quick-start.cjs");
export const RENDERER_FOLDER = path.join(BUNDLE_FOLDER, "renderer");
export const EXAMPLES_FOLDER = path.join(BUNDLE_FOLDER, "..", "examples");

/** Where checkpoints, unsaved work and the list of recent projects are kept. `PARSIMONY_HOME` overrides it. */
export function stateFolder(): string {
  const { PARSIMONY_HOME, LOCALAPPDATA, XDG_STATE_HOME } = process.env;
  if (PARSIMONY_HOME) return path.resolve(PARSIMONY_HOME);
  if (process.platform === "win32") return path.join(LOCALAPPDATA ?? homedir(), "Parsimony");
  if (process.platform === "darwin") return path.join(homedir(), "Library", "Application Support", "Parsimony");
  return path.join(XDG_STATE_HOME || path.join(homedir(), ".local", "state"), "parsimony");
}
