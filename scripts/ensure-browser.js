// Installs a browser for the end-to-end tests if there is none: Debian's as root, else Playwright's own.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "./find-browser.js";

function run(command) {
  console.log(`No Chromium or Chrome was found. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

if (!findBrowser() && process.getuid?.() === 0 && existsSync("/usr/bin/apt-get")) {
  run("apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium");
}
if (!findBrowser()) run("npx playwright install --no-shell chromium");
if (!findBrowser()) {
  console.error("No browser could be installed. Install Chromium or Chrome, or set PARSIMONY_BROWSER to its path.");
  process.exit(1);
}
