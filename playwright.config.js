import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser.js";

const WINDOW = { viewport: { width: 1100, height: 700 }, actionTimeout: 30_000 };
const IN_CHROMIUM = {
  ...WINDOW,
  launchOptions: { executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] },
};

/** `npm test` repeats in the browser host only what the hosts do differently. `npx playwright test` repeats all. */
const IN_THE_BROWSER = process.env.npm_lifecycle_event === "test" ? /@browser|(?:main-job|projects)\.spec/ : undefined;

export default defineConfig({
  testDir: "test/e2e",
  // Only to end a test that hangs, with room for a slow or busy machine.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  projects: [
    { name: "desktop", grepInvert: /@browser|@electron/, use: IN_CHROMIUM },
    { name: "browser", grep: IN_THE_BROWSER, grepInvert: /@desktop|@electron/, use: IN_CHROMIUM },
    // Its tests report themselves skipped where Electron's runtime is not present.
    { name: "electron", workers: 1, grepInvert: /@browser/, use: WINDOW },
  ],
});
