import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { chromium } from "@playwright/test";
import { findBrowser } from "../../scripts/find-browser.js";
import { startHost } from "../support/browser-host.js";
import { inputsIn, noiseRows } from "./inputs.js";
import { watchMemory } from "./process.js";

/** Opens a file in the browser host. `longestTask` gives the longest since it was last asked; 50 ms is the least seen. */
async function inWindow(home, file, work) {
  const host = await startHost(home, file);
  const memory = watchMemory(host.child.pid);
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(() => {
      window.tasks = [];
      const note = (list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration));
      new PerformanceObserver(note).observe({ type: "longtask" });
    });
    await page.goto(host.address);
    const longestTask = () => page.evaluate(() => Math.max(50, ...window.tasks.splice(0)));
    await work(page, longestTask, memory);
  } finally {
    memory();
    await browser.close();
    await host.stop();
  }
}

// Elements are found by CSS: finding them by role would itself make long tasks in the page.
export function windowBenchmarks(folder, record) {
  const { table, example } = inputsIn(folder);
  return {
    "window-run": () =>
      inWindow(
        path.join(folder, "run"),
        example("exact-volatility", { replications: 999 }),
        async (page, longestTask) => {
          await page.locator("progress").waitFor();
          await longestTask();
          await setTimeout(8000);
          record("Window, longest task during a run", await longestTask(), "ms", { most: 100 });
          const start = performance.now();
          await page.locator(".run-bar button").first().click();
          await page.locator("progress").waitFor({ state: "detached" });
          record("Window, from Cancel to cancelled", (performance.now() - start) / 1000, "s", { most: 1 });
        },
      ),
    "window-data": () =>
      inWindow(path.join(folder, "data"), table(1_000_000, noiseRows(10)), async (page, longestTask, memory) => {
        const button = page.locator("dialog .primary:enabled");
        await button.waitFor();
        await longestTask();
        const start = performance.now();
        await button.click();
        await page.locator("main .chart svg").first().waitFor();
        record("Window, importing and plotting 1000000 × 10", (performance.now() - start) / 1000, "s");
        await setTimeout(1000);
        record("Window, longest task meanwhile", await longestTask(), "ms", { most: 100 });
        record("Window, memory of host and workers meanwhile", memory(), "MB", { most: 1000 });
      }),
  };
}
