import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { exampleFile, expect, test } from "./fixtures.js";

const field = (within, label) => within.getByLabel(label, { exact: true });
const figure = (page, name) =>
  page.getByRole("region", { name: "Summary" }).locator("dl > div", { hasText: name }).locator("dd");

test("an ambiguity is asked, and a misread file is corrected", async ({ app }, testInfo) => {
  const file = testInfo.outputPath("prices.csv");
  writeFileSync(file, "Prices\n\ndate;price\n03/04/2020;1,5\n04/04/2020;-999\n05/04/2020;2,5\n");
  await app.openData(file);
  const dialog = app.page.getByRole("dialog");
  await expect(dialog).toContainText('"03/04/2020" are ambiguous');
  await expect(app.button("Import", dialog)).toBeDisabled();
  await app.expectAccessible();

  await dialog.getByRole("button", { name: /^Month first/ }).click();
  await expect(dialog.getByRole("status")).toHaveText("1 column, 3 rows, monthly, 2020-03 to 2020-05");
  await field(dialog, "Header row").fill("2");
  await app.expectProblem("Row 2 holds no names", dialog);
  await expect(dialog.getByRole("listitem").nth(2)).toHaveText("date;price");
  await field(dialog, "Header row").fill("");
  await field(dialog, "Also missing").fill("-999");
  await expect(dialog).toContainText("1 missing");
  await app.button("Import", dialog).click();
  await expect(figure(app.page, "Mean")).toHaveText("2");

  await app.button("Read options").click();
  await expect(field(dialog, "Also missing")).toHaveValue("-999");
});

test("a sheet is chosen, a table is pasted, and a file's own label is taken", async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole("dialog");
  await app.openData(fileURLToPath(new URL("../fixtures/data/book.xlsx", import.meta.url)));
  await expect(dialog.getByRole("cell", { name: "North & <east>" })).toBeVisible();
  await field(dialog, "Sheet").selectOption({ label: "Prices" });
  await expect(dialog.getByRole("status")).toContainText("annual, 1990 to 1995");
  await app.button("Import", dialog).click();
  await expect(figure(page, "Mean")).toHaveText("102.50");

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Region\tWage\r\nNorth\t$1,200.50\r\nSouth\t$900.00\r\nNorth\t$1,000.00\r\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await app.button("Import", dialog).click();
  await expect(figure(page, "Maximum")).toHaveText("1200.50");
  await app.button("Region").click();
  await expect(figure(page, "Categories")).toHaveText("2");

  await app.importData(fileURLToPath(new URL("../fixtures/data/daily.gdt", import.meta.url)));
  const panel = page.getByRole("region", { name: "Summary" });
  await app.button("Use as label", panel).click();
  await expect(field(panel, "Label")).toHaveValue("A <label>");
  await expect(app.button("Use as label", panel)).toBeHidden();
});

test("the data screen scrolls, samples and derives", async ({ app }) => {
  const { page } = app;
  await app.importData(exampleFile("data/us-macro.csv"));
  const grid = page.getByRole("region", { name: "Data", exact: true });
  await expect(grid.getByRole("row", { name: /^1959Q1 2710.349/ })).toBeVisible();
  expect(await grid.getByRole("row").count()).toBeLessThan(60);
  await grid.press("End");
  await expect(grid.getByRole("row", { name: /^2009Q3 12990.341/ })).toBeInViewport({ ratio: 0.7 });

  await field(page, "Sample from").fill("spring");
  await app.expectProblem("not a date", page.locator(".sample-bar"));
  await expect(page.getByRole("region", { name: "Summary" })).toHaveAttribute("aria-busy", "false");
  await expect(page.getByRole("alert")).toHaveCount(1);
  await field(page, "Sample from").fill("2009Q2");
  await expect(figure(page, "Observations")).toHaveText("2");

  await app.button("Derived series").click();
  await field(page, "Name").fill("realinv");
  await app.expectProblem("taken", page);
  await field(page, "Name").fill("change");
  await field(page, "Expression").fill("");
  await field(page, "Expression").pressSequentially("diff(realgd");
  await page.getByRole("option", { name: "realgdp" }).last().click();
  await app.expectProblem("closing bracket", page);
  await field(page, "Expression").pressSequentially(")");
  // 12990.341 - 12901.504.
  await expect(grid.getByRole("row", { name: /^2009Q3/ })).toContainText("88.837");
  await expect(grid.getByRole("columnheader", { name: "change" })).toBeVisible();
  await app.expectAccessible();

  await app.button("Remove this series").click();
  await expect(grid.getByRole("columnheader", { name: "change" })).toBeHidden();
});

test("a series is examined, corrected, renamed and labelled, and one analysis takes a subsample", async ({ app }) => {
  const { page, form, report } = app;
  const panel = page.getByRole("region", { name: "Summary" });
  const grid = page.getByRole("region", { name: "Data", exact: true });
  await app.importData(exampleFile("data/us-macro.csv"));
  // The figures are those of statsmodels.
  await panel.getByRole("radio", { name: "Unit roots" }).check();
  await field(panel, "Taken as").selectOption("Logarithm");
  await field(panel, "Around").selectOption("A trend");
  await expect(panel.getByRole("group", { name: "ADF" })).toContainText(/has a unit root.*Not rejected.*2\.38.*0\.389/);
  await app.expectAccessible();
  await field(panel, "Series").and(page.locator("select")).selectOption("infl");
  await field(panel, "Taken as").selectOption("As it is");
  await panel.getByRole("radio", { name: "Correlogram" }).check();
  await expect(figure(page, "First autocorrelation")).toContainText("0.644");
  await panel.getByRole("radio", { name: "Scatter" }).check();
  await panel.getByRole("combobox", { name: "Against" }).fill("unemp");
  await expect(figure(page, "Slope")).toContainText("0.144");

  await app.choose("Analyse", "How many lags?");
  await form.getByText("Rows: all").click();
  await field(form, "Sample from").fill("1984:1");
  const filter = form.getByRole("combobox", { name: "Only rows where" });
  await filter.fill("realgdp > 0 & year() != 2001");
  await app.expectProblem("needs consecutive rows", form);
  await filter.fill("realgdp > 0 & year() < 2008");

  await app.button("us-macro.csv", app.project).click();
  await expect(figure(page, "Observations")).toHaveText("203");
  await grid.getByRole("cell", { name: "2710.349" }).dblclick();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("In the file it is 2710.349");
  await field(dialog, "Value").fill("1,5");
  await page.keyboard.press("Enter");
  await app.expectProblem("Give a number", dialog);
  await field(dialog, "Value").fill("1000");
  await page.keyboard.press("Enter");
  await expect(figure(page, "Minimum")).toHaveText("1000");
  await app.button("Undo").click();
  await expect(figure(page, "Minimum")).toHaveText("2710.35");
  await app.button("Redo").click();
  await expect(grid.locator(".corrected")).toHaveText("1000.000");
  await field(panel, "Name").fill("gdp");
  await field(panel, "Label").fill("Real output");
  await expect(app.button("gdp", grid)).toHaveAttribute("title", "gdp: Real output");

  await app.button("Lag order", app.project).click();
  await expect(form.getByRole("combobox", { name: "Series", exact: true })).toHaveValue("gdp");
  await app.run();
  for (const text of ["1984Q1 to 2007Q4", "gdp > 0 & year() < 2008", "gdp at 1959Q1, from 2710.349 to 1000"])
    await expect(report).toContainText(text);

  await form.getByText(/^Rows: 1984:1/).click();
  await field(form, "Sample from").fill("1990");
  await expect(app.answer).toBeHidden();
  await app.run();
  await expect(report).toContainText("1990Q1 to 2007Q4");
  await app.button("Undo").click();
  await expect(report).toContainText("1984Q1 to 2007Q4");
  await expect(app.answer).toBeVisible();
});
