import { spawnSync } from "node:child_process";
import { desktopCommand } from "./electron-driver.js";
import { exampleFile, expect, test } from "./fixtures.js";

// On macOS the keys for these reach a text field only through the menu.
test(
  "the menu's Undo and Redo work in a dialog's field, and leave the project alone",
  { tag: "@desktop" },
  async ({ app }) => {
    await app.importData(exampleFile("data/nile.csv"));
    const name = app.page.getByLabel("Name of the data set");
    await name.selectText();
    await name.pressSequentially("Nile");
    await app.button("Read options").click();
    const field = app.page.getByRole("dialog").getByLabel("Also missing", { exact: true });
    await field.pressSequentially("9");
    await app.menu("&Undo");
    await expect(field).toHaveValue("");
    await app.menu("&Redo");
    await expect(field).toHaveValue("9");
    // The page has one list of typing to undo, in which the name comes next.
    await app.menu("&Undo");
    await app.menu("&Undo");
    await expect(field).toHaveValue("");
    await app.button("Cancel", app.page.getByRole("dialog")).click();
    await expect(name).toHaveValue("Nile");
    await expect(app.button("Nile", app.project)).toBeVisible();
  },
);

test("the page has the bridge, no Node and no way out", { tag: "@electron" }, async ({ app }) => {
  const seen = await app.page.evaluate(() => ({
    host: window.parsimony.host,
    node: [typeof require, typeof process],
    opened: window.open("about:blank"),
  }));
  expect(seen).toEqual({ host: "desktop", node: ["undefined", "undefined"], opened: null });
});

test(
  "a study named to a second instance runs in the first, in utility processes",
  { tag: "@electron" },
  async ({ app }) => {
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
  },
);
