// Builds dist/. With arguments, builds only the parts named: `node scripts/build.js cli worker renderer`.
import { buildBundles } from "./bundles.js";

const only = process.argv.slice(2);

async function buildRenderer() {
  const { build } = await import("vite");
  return build({ configFile: "vite.config.js" });
}

await Promise.all([buildBundles(only), (only.length === 0 || only.includes("renderer")) && buildRenderer()]);
