import path from "node:path";
import { build } from "esbuild";
import { writeBytecode } from "./bytecode.js";

const ENTRIES = {
  cli: "main/cli/index.ts",
  worker: "main/jobs/worker.ts",
  "quick-start": "main/jobs/quick-start.ts",
  main: "main/desktop/main.ts",
  preload: "main/desktop/preload.ts",
};

/** Large code that few runs need. Each is a bundle of its own, which a dynamic import of its entry loads. */
const LOADED_ON_DEMAND = {
  export: "main/export/index.ts",
  workbook: "main/files/workbook/index.ts",
  browser: "main/browser/index.ts",
};

const onDemand = {
  name: "on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /\/index$/ }, ({ kind, path: wanted, resolveDir }) => {
      const file = path.resolve(resolveDir, `${wanted}.ts`);
      const found = Object.entries(LOADED_ON_DEMAND).find(([, entry]) => path.resolve(entry) === file);
      return kind === "dynamic-import" && found ? { path: `./${found[0]}.cjs`, external: true } : null;
    });
  },
};

/** unicode-properties, which pdfmake uses, reads a file beside it under Node. Its browser form carries the data. */
const inlineUnicodeData = {
  name: "inline-unicode-data",
  setup(bundler) {
    bundler.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: path.join(resolveDir, "binaryTrie.browser.js"),
    }));
  },
};

/** zod's messages in other languages would be a third of every worker. */
const englishOnly = {
  name: "english-only",
  setup(bundler) {
    bundler.onLoad({ filter: /zod[/\\]v4[/\\]locales[/\\]index\.js$/ }, () => ({ contents: "export {};" }));
  },
};

/** Bundles the Node side, and gives the files that went into it. */
export async function buildBundles(only) {
  const entries = Object.entries({ ...ENTRIES, ...LOADED_ON_DEMAND }).filter(
    ([name]) => only.length === 0 || only.includes(name === "quick-start" ? "worker" : name),
  );
  const results = await Promise.all(
    entries.map(([name, entry]) =>
      build({
        entryPoints: [entry],
        outfile: `dist/${name}.cjs`,
        bundle: true,
        platform: "node",
        format: "cjs",
        target: "node20",
        mainFields: ["module", "main"],
        jsx: "automatic",
        supported: { "dynamic-import": false },
        external: ["electron"],
        minifyWhitespace: true,
        minifySyntax: true,
        legalComments: "none",
        define: { "process.env.NODE_ENV": '"production"' },
        loader: { ".ttf": "binary", ".wasm": "binary" },
        banner: { js: name === "cli" ? "#!/usr/bin/env node" : "" },
        plugins: [onDemand, inlineUnicodeData, englishOnly],
        metafile: true,
        logLevel: "warning",
      }),
    ),
  );
  if (entries.some(([name]) => name === "worker")) writeBytecode();
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
