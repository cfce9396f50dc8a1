import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

/** The path of a Chromium or Chrome on this machine, or undefined. `PARSIMONY_BROWSER` names one. */
export function findBrowser() {
  const { PARSIMONY_BROWSER, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  const candidates = [
    PARSIMONY_BROWSER,
    ...PATH.split(path.delimiter).flatMap((folder) => NAMES.map((name) => path.join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, LOCALAPPDATA].map((root) => root && path.join(root, "Google/Chrome/Application/chrome.exe")),
    chromium.executablePath(),
  ];
  return candidates.find((candidate) => candidate && existsSync(candidate));
}
