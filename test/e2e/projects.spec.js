import { writeFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";

const ODD_TITLE = "<b>R&D_50%</b> =1+1 Größe";

async function retitledExample(app) {
  await app.example("Lake Huron around a trend");
  await expect(app.answer).toBeVisible();
  await app.form.getByLabel("Title").fill(ODD_TITLE);
}

test("a project is saved, replaced after a prompt, and opened again with its report", async ({ app }, testInfo) => {
  await retitledExample(app);
  const dialog = app.page.getByRole("dialog");
  await app.choose("File", "New project");
  await app.expectAccessible();
  await app.button("Cancel", dialog).click();
  await expect(app.answer).toBeVisible();

  await app.choose("File", "New project");
  const { name, bytes } = await app.saved(() => app.button("Save", dialog).click());
  await expect(app.button(ODD_TITLE, app.project)).toBeHidden();

  const file = testInfo.outputPath(name);
  await writeFile(file, bytes);
  await app.pick(file, () => app.button("Open project").click());
  await expect(app.answer).toContainText("selects order 2");
  await expect(app.report.getByRole("heading", { name: ODD_TITLE })).toBeVisible();
});

test("unsaved work is back after a crash", async ({ app }) => {
  await retitledExample(app);
  // Running waits for the edit to be acknowledged.
  await Promise.all([app.page.waitForResponse(/call\/run$/), app.button("Run").click()]);
  await app.crash();
  await expect(app.page.getByText("Parsimony has stopped")).toBeVisible();
  await app.launch();
  await expect(app.page.getByText(/has been recovered/)).toBeVisible();
  await expect(app.form.getByLabel("Title")).toHaveValue(ODD_TITLE);
  await expect(app.answer).toContainText("selects order 2");
});
