import { writeFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

test("a monthly file is joined to a quarterly one, changed and removed", async ({ app }, testInfo) => {
  const { page } = app;
  const dialog = page.getByRole("dialog");
  const grid = page.getByRole("region", { name: "Data", exact: true });
  const [quarters, months] = ["gdp.csv", "sales.csv"].map((name) => testInfo.outputPath(name));
  writeFileSync(quarters, "date,value\n2000Q1,100\n2000Q2,200\n2000Q3,300\n");
  writeFileSync(months, `date,value\n${[1, 2, 3, 4, 5, 6, 7].map((month) => `2000-0${month},${month}0`).join("\n")}`);
  await app.importData(quarters);

  await app.pick(months, () => app.button("Join a file").click());
  await app.expectProblem('already have "value"', dialog);
  await expect(app.button("Join", dialog)).toBeDisabled();
  await dialog.getByLabel("Prefix", { exact: true }).fill("m_");
  await expect(dialog.getByRole("row", { name: "2000Q2 50" })).toBeVisible();
  await expect(dialog).toContainText("covers only part of 2000Q3");
  await app.expectAccessible();
  await app.button("Join", dialog).click();
  await expect(grid.getByRole("row", { name: "2000Q2 200 50" })).toBeVisible();

  await app.choose("1 joined", "Options of sales.csv");
  await dialog.getByLabel("Change of frequency", { exact: true }).selectOption("sum");
  await expect(dialog.getByRole("row", { name: "2000Q2 150" })).toBeVisible();
  await app.button("Join", dialog).click();
  await expect(grid.getByRole("row", { name: "2000Q2 200 150" })).toBeVisible();

  await app.choose("1 joined", "Remove sales.csv");
  await expect(grid.getByRole("row", { name: "2000Q2 200", exact: true })).toBeVisible();
});
