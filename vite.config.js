import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

/** KaTeX lists three formats of each font, and Chromium needs only the first. */
const woff2Only = {
  name: "woff2-only",
  enforce: "pre",
  transform: (code, id) =>
    id.includes("katex") && id.endsWith(".css")
      ? code.replace(/,\s*url\([^)]*\.(woff|ttf)\)\s*format\([^)]*\)/g, "")
      : null,
};

export default defineConfig({
  root: "renderer",
  base: "./",
  logLevel: "warn",
  plugins: [react(), woff2Only],
  build: {
    outDir: "../dist/renderer",
    emptyOutDir: true,
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
