import { readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { exampleFile, expect, test } from "./fixtures.js";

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
  // Exporting waits for the edit to be acknowledged.
  await app.exported(/CSV/);
  await app.crash();
  await app.launch();
  await expect(app.page.getByText(/has been recovered/)).toBeVisible();
  await expect(app.form.getByLabel("Title")).toHaveValue(ODD_TITLE);
  await expect(app.answer).toContainText("selects order 2");
});

test(
  "a stopped host locks the form, and the next one remembers the theme and the paper",
  { tag: "@browser" },
  async ({ app }) => {
    const { page } = app;
    await app.example("Lake Huron around a trend");
    await expect(app.answer).toBeVisible();
    const prefer = async (menu, choice, within) => {
      await app.button(menu, within).click();
      const stored = page.waitForResponse(/call\/preferences$/);
      await page.getByRole("menuitemradio", { name: choice }).click();
      await stored;
      await page.keyboard.press("Escape");
    };
    await prefer("Appearance", "Dark");
    await prefer("Export", "A4", app.report);
    await app.crash();
    await expect(page.getByText("Parsimony has stopped")).toBeVisible();
    await expect(app.form.getByLabel("Largest lag")).toBeDisabled();
    await expect(app.answer).toBeVisible();

    await page.evaluate(() => localStorage.clear());
    await app.launch();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await app.button("Export", app.report).click();
    await expect(page.getByRole("menuitemradio", { name: "A4" })).toBeChecked();
  },
);

test(
  "a seventh tab works, and goes on hearing of changes once the first has left",
  { tag: "@browser" },
  async ({ app }) => {
    const address = app.page.url();
    let last;
    for (let tab = 2; tab <= 7; tab++) await (last = await app.page.context().newPage()).goto(address);
    await app.page.close();
    await last.getByRole("button", { name: /^Lake Huron around a trend/ }).click();
    await expect(last.locator(".answer")).toContainText("order 2");
  },
);

test("undo shows what it changed, removing data says who needs it, and a reload keeps the screen", async ({ app }) => {
  await app.button(/^Lake Huron around a trend/).dblclick();
  await expect(app.answer).toBeVisible();
  await expect(app.button(/^Lake Huron/, app.project)).toHaveCount(1);
  await app.form.getByLabel("Largest lag").fill("3");
  await app.button("lake-huron.csv", app.project).click();
  await app.page.reload();
  await expect(app.page.getByLabel("Name of the data set")).toBeVisible();
  await app.button("Undo").click();
  await expect(app.form.getByLabel("Largest lag")).toHaveValue("4");

  await app.choose("More", "Remove", app.project.getByRole("listitem").first());
  await expect(app.page.getByText("Removed lake-huron.csv, which an analysis needs.")).toBeVisible();
  await app.expectProblem("data set was removed", app.form);
});

test("a study is dropped with its files, and data dropped on the model editor are imported in turn", async ({
  app,
}) => {
  const drop = async (target, names) => {
    const files = await Promise.all(
      names.map(async (name) => [basename(name), await readFile(exampleFile(name), "utf8")]),
    );
    await target.evaluate((element, dropped) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of dropped) dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true, composed: true }));
    }, files);
  };
  await drop(app.project, [
    "data/simulated-autoregression.csv",
    "matching-autoregression.study.json",
    "models/autoregression.mod",
  ]);
  await expect(app.answer).toContainText("RIRSC");

  await app.button("autoregression.mod", app.project).click();
  const editor = app.page.getByRole("textbox", { name: "Model file" });
  await drop(editor, ["data/nile.csv", "data/sunspots.csv"]);
  for (const name of ["nile.csv", "sunspots.csv"])
    await app.button("Import", app.page.getByRole("dialog", { name })).click();
  await expect(app.button("sunspots.csv", app.project)).toBeVisible();
  await expect(app.project.getByRole("img", { name: "Out of date" })).toHaveCount(0);
});
