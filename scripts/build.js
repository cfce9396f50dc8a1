// Builds dist/. With arguments, builds only the bundles named: `node scripts/build.js cli worker`.
import { buildBundles } from "./bundles.js";

await buildBundles(process.argv.slice(2));
