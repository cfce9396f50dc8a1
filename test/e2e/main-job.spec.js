import { writeFile } from "node:fs/promises";
import { exampleFile, expect, pdfText, test, unzipped } from "./fixtures.js";

const series = (app) => app.form.getByRole("combobox", { name: "Series", exact: true });

test("from a data file to a lag order, a PDF and tables", async ({ app }) => {
  await app.button(/^How many lags/).click();
  await app.pick(exampleFile("data/lake-huron.csv"), () => app.button("Import a data file").click());
  await app.button("Import", app.page.getByRole("dialog")).click();
  await expect(series(app)).toHaveValue("level");
  await app.form.getByLabel("With trend").check();
  await app.run();
  await expect(app.answer).toContainText("selects order 2");

  const text = await pdfText((await app.exported("PDF")).bytes);
  for (const part of ["selects order 2", "τ", "0.7616", "1875 to 1972", "Butler"]) expect(text).toContain(part);

  // The taus of a dense NumPy implementation of the paper's equation (15).
  const tables = Object.values(unzipped((await app.exported("Tables as CSV")).bytes));
  const rows = tables
    .find((table) => table.includes("τ"))
    .trim()
    .split(/\r?\n/)
    .slice(1, 5);
  const taus = rows.map((row) => Number(row.split(",")[2]));
  expect(taus).toEqual([1, 0.006597, 0.771568, 0.580973].map((tau) => expect.closeTo(tau, 5)));
});

test("a mistake is shown at its field, and a changed form puts the report out of date", async ({ app }) => {
  await app.example("Lake Huron around a trend");
  await expect(app.answer).toBeVisible();
  await series(app).fill("levl");
  await expect(series(app)).toHaveAccessibleDescription(/no column "levl". Did you mean "level"/);
  await expect(app.report.getByText("Out of date")).toBeVisible();

  await app.page.keyboard.press("ControlOrMeta+z");
  await expect(series(app)).toHaveValue("level");
  await expect(app.report.getByText("Out of date")).toBeHidden();

  await app.form.getByLabel("Largest lag").fill("97");
  await app.expectProblem(/lag/, app.form);
  await app.form.getByLabel("Largest lag").fill("4");
  await app.button("Add regressor").click();
  await app.page.keyboard.type("ye");
  await app.page.keyboard.press("ArrowDown");
  await app.page.keyboard.press("Enter");
  await expect(app.form.getByRole("combobox", { name: "Regressor 1" })).toHaveValue("year");
  await app.expectProblem(/year/, app.form);
});

test("a long run shows its progress and is cancelled, and the next one runs", async ({ app }, testInfo) => {
  const file = testInfo.outputPath("long.csv");
  await writeFile(file, `y\n${Array.from({ length: 60_000 }, (_, t) => Math.sin(t * t).toFixed(5)).join("\n")}\n`);
  await app.importData(file);
  await app.ask("How many lags?");
  await app.form.getByLabel("Largest lag").fill("40");
  await app.button("Run").click();
  await expect(app.report.getByRole("progressbar")).toBeVisible();
  await expect(app.report.getByText(/[1-9]\d*%/)).toBeVisible();
  await app.button("Cancel").click();
  await expect(app.report.getByText(/^Cancelled at/)).toBeVisible();

  await app.form.getByLabel("Largest lag").fill("1");
  await expect(app.button("Run")).toBeVisible();
  await app.run();
});

test("the whole job can be done by keyboard", async ({ app }) => {
  const { keyboard } = app.page;
  const tabTo = async (target) => {
    await expect(target).toBeVisible();
    for (let i = 0; i < 60 && !(await target.evaluate((one) => one === document.activeElement)); i++) {
      await keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  };
  await tabTo(app.button(/^Lake Huron around a trend/));
  await keyboard.press("Enter");
  await expect(app.answer).toContainText("order 2");
  await tabTo(app.form.getByLabel("Largest lag"));
  await keyboard.type("1");
  await keyboard.press("ControlOrMeta+Enter");
  await expect(app.answer).toContainText("order 1");
  expect((await app.saved(() => keyboard.press("ControlOrMeta+e"))).name).toMatch(/\.pdf$/);
});

test("a table is copied for Word, Excel and LaTeX", async ({ app }) => {
  await app.example("Lake Huron around a trend");
  await app.page.evaluate(() =>
    addEventListener("copy", ({ clipboardData }) => {
      window.copied = [clipboardData.getData("text/plain"), clipboardData.getData("text/html")];
    }),
  );
  const copied = async (item) => {
    await app.button("Copy or save this table").first().click();
    await app.page.getByRole("menuitem", { name: item }).click();
    return app.page.evaluate(() => window.copied);
  };
  expect((await copied("Copy for Word"))[1]).toMatch(/<table[^]*0\.7616/);
  expect((await copied("Copy for Excel"))[0]).toMatch(/\n1\t0\.761596\d+\t/);
  expect((await copied("Copy as LaTeX"))[0]).toMatch(/\\toprule[^]*0\.7616/);
});

test("the focus follows a new screen, survives a removed row, and comes back from the manual", async ({ app }) => {
  const { keyboard } = app.page;
  await app.example("Lake Huron around a trend");
  await expect(app.form.getByRole("heading", { level: 1 })).toBeFocused();
  await app.button("Add regressor").click();
  await app.button("Remove", app.form).press("Enter");
  await expect(app.button("Add regressor")).toBeFocused();

  await app.form.locator("summary", { hasText: "Test, MA part" }).press("Enter");
  await keyboard.press("F1");
  await expect(app.page.getByRole("group", { name: "Tutorial" })).toBeFocused();
  await keyboard.press("Escape");
  await expect(app.form.locator("details[open] > summary")).toBeFocused();

  await app.ask("Is one model really better?");
  await expect(app.form.getByRole("heading", { level: 1 })).toBeFocused();
  await app.form.getByLabel("Seed").selectText();
  await keyboard.type("-4.2");
  await expect(app.form.getByLabel("Seed")).toHaveValue("42");
});

test("a question asked first takes the data imported next, and runs by key from any control", async ({ app }) => {
  await app.button(/^How many lags/).click();
  await app.page.keyboard.press("ControlOrMeta+Enter");
  await app.expectProblem("has no data yet", app.page);
  await app.importData(exampleFile("data/us-macro.csv"));
  await series(app).fill("");
  await expect(series(app)).toHaveAccessibleDescription(/Choose a series/);
  await series(app).fill("realgdp");
  await app.choose("Transform", "Growth rate");
  await app.button("Transform").press("ControlOrMeta+Enter");
  await expect(app.answer).toContainText("100*dlog(realgdp)");
});
