import { existsSync } from "node:fs";
import * as real from "node:fs/promises";

const refusal = (call, file) =>
  Object.assign(new Error(`EPERM: operation not permitted, ${call} '${file}'`), { code: "EPERM" });

/**
 * node:fs/promises as on Windows. Making the root of a drive fails even if it is asked to make only what is lacking, and
 * a file that a scanner has just opened cannot be renamed or removed for some attempts.
 */
export function windowsDisk({ root, heldFor = 0, keptFor = 0 }) {
  const attempts = new Map();
  return {
    ...real,
    mkdir: (folder, options) =>
      folder === root ? Promise.reject(refusal("mkdir", folder)) : real.mkdir(folder, options),
    // Node itself tries again, but only when it recurses.
    rm: (file, options = {}) =>
      existsSync(file) && (options.recursive ? (options.maxRetries ?? 0) : 0) < keptFor
        ? Promise.reject(refusal("unlink", file))
        : real.rm(file, options),
    rename(from, to) {
      attempts.set(from, (attempts.get(from) ?? 0) + 1);
      return to.startsWith(root) && attempts.get(from) <= heldFor
        ? Promise.reject(refusal("rename", from))
        : real.rename(from, to);
    },
  };
}
