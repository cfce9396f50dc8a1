import { expect, pdfText, test } from "./fixtures.js";

test("one click leads from a lag-order report to the experiment on its fitted model", async ({ app }) => {
  const { form, report } = app;
  await app.example("Lake Huron");
  await expect(app.answer).toContainText("selects order 2");
  await app.button("How reliable is this choice?", report).click();

  await expect(app.answer).toContainText("The true order, 2, is chosen in", { timeout: 100_000 });
  await expect(form.getByLabel("Sample size", { exact: true })).toHaveValue("98");
  // R's arima gives 1.0048.
  await expect(form.getByRole("group", { name: "Parameters" }).getByLabel("ar1")).toHaveValue(/^1\.0048/);
  await expect(form.getByRole("radio", { name: "With trend" })).toBeChecked();
  const row = report
    .getByRole("table", { name: "Selection frequencies" })
    .getByRole("row", { name: /Conditional test/ });
  const shares = (await row.innerText()).match(/(?<![(\d.])[\d.]+(?=%)/g).map(Number);
  expect(shares).toHaveLength(5);
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(100, 0);
  // The test overfits at its nominal 5% a lag.
  expect(Math.abs(shares[4] - 5)).toBeLessThan(1.5);
  await app.expectAccessible();
  expect(await pdfText((await app.exported("PDF")).bytes)).toContain("samples of 98 observations were simulated");
});

test("an experiment is built in the form, with a grid, heavy tails and a column of the project's data", async ({
  app,
}) => {
  const { form, report } = app;
  const field = (name) => form.getByLabel(name, { exact: true });
  await app.example("Lake Huron");
  await expect(app.answer).toBeVisible();
  await app.ask("How well does a method work?");
  await field("Replications").fill("100");
  await field("Shocks").selectOption("Student's t");
  await form.getByText("Fixed regressors", { exact: true }).click();
  await app.button("Add regressor", form).first().click();
  await field("Kind").selectOption("My own column");
  await field("Copy from a data set").selectOption("lake-huron.csv: level");
  await app.expectProblem('"x" has 98 values, and a sample needs 100.', form);

  await form.getByText("Grid", { exact: true }).click();
  await field("Sample sizes").fill("6, 90");
  await app.expectProblem("With T = 6: A sample of 6 observations", form);
  await field("Sample sizes").fill("30, 90");
  await app.run();
  await expect(report.getByRole("table", { name: "How often each rule is right" }).getByRole("row")).toHaveText([
    /Setting/,
    /T = 30/,
    /T = 90/,
  ]);
  await expect(report).toContainText("Student's t (ν = 5)");
  await app.expectAccessible();

  await field("Method").selectOption("Model comparison");
  await expect(form.getByRole("combobox", { name: "Response" })).toHaveValue("y");
});
