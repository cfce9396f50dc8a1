import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser.js";

export default defineConfig({
  testDir: "test/e2e",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  projects: [
    {
      name: "browser",
      use: {
        viewport: { width: 1100, height: 700 },
        actionTimeout: 30_000,
        launchOptions: { executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] },
      },
    },
    // Its tests report themselves skipped where Electron's runtime is not present.
    { name: "electron", workers: 1, use: { viewport: { width: 1100, height: 700 }, actionTimeout: 30_000 } },
  ],
});
