// Builds dist/. With arguments, builds only the parts named: `node scripts/build.js cli worker renderer`.
import { buildBundles } from "./bundles.js";
import { writeLicences } from "./licences.js";

const only = process.argv.slice(2);

/** Builds the window, and gives the files that went into it. */
async function buildRenderer() {
  if (only.length > 0 && !only.includes("renderer")) return [];
  const { build } = await import("vite");
  const { output } = await build({ configFile: "vite.config.js" });
  return output.flatMap(({ moduleIds = [], originalFileNames = [] }) => [
    ...moduleIds,
    ...originalFileNames.map((name) => `renderer/${name}`),
  ]);
}

const inputs = await Promise.all([buildBundles(only), buildRenderer()]);
if (only.length === 0) writeLicences(inputs.flat());
