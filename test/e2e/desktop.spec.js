import { spawnSync } from "node:child_process";
import { desktopCommand } from "./electron-driver.js";
import { exampleFile, expect, test } from "./fixtures.js";

test.skip(({ chromium }) => chromium !== null, "These are tests of the Electron shell.");

test("the page has the bridge, no Node and no way out", async ({ app }) => {
  const seen = await app.page.evaluate(() => ({
    host: window.parsimony.host,
    node: [typeof require, typeof process],
    opened: window.open("about:blank"),
  }));
  expect(seen).toEqual({ host: "desktop", node: ["undefined", "undefined"], opened: null });
});

test("a study named to a second instance runs in the first, in utility processes", async ({ app }) => {
  const { executablePath, args } = desktopCommand();
  const second = spawnSync(executablePath, [...args, exampleFile("lake-huron.study.json")], {
    env: app.env,
    timeout: 60_000,
  });
  expect(second.status).toBe(0);
  await app.run();
  await expect(app.answer).toContainText("order 2");
  const names = await app.application.evaluate((electron) => electron.app.getAppMetrics().map(({ name }) => name));
  expect(names).toContain("Parsimony worker");
});
