import { fileURLToPath } from "node:url";
import { exampleFile, expect, pdfText, test } from "./fixtures.js";

/** Types into a box that offers completions, and closes the offers. */
async function type(box, text) {
  await box.fill(text);
  await box.blur();
}

test("three models are built in the form, compared and exported", async ({ app }) => {
  await app.importData(exampleFile("data/us-macro.csv"));
  await app.ask("Is one model really better?");
  const { form, report } = app;
  const card = (name) => form.getByRole("group", { name, exact: true });
  const field = (name, within = form) => within.getByLabel(name, { exact: true });

  await type(form.getByRole("combobox", { name: "Response" }), "infl");
  const regressors = () =>
    card("Model B")
      .getByRole("combobox", { name: /^Regressor/ })
      .evaluateAll((boxes) => boxes.map(({ value }) => value));
  await expect.poll(regressors).toEqual(["lag(infl, 2)"]);
  await type(card("Model B").getByRole("combobox", { name: "Regressor 1" }), "log(m1) + unemp");
  await app.button("Split into 2").click();
  await app.button("Several, or lags…", card("Model B")).click();
  const picker = app.page.getByRole("dialog");
  for (const name of ["infl", "tbilrate"]) await field(name, picker).check();
  await field("Lags", picker).fill("1 to 4");
  await app.button("Add 8 series", picker).click();
  await expect.poll(regressors).toEqual(["log(m1)", "unemp", "lag(infl, 1:4)", "lag(tbilrate, 1:4)"]);

  await field("Criterion").selectOption("Squared error");
  await form.getByText("Out of sample", { exact: true }).click();
  await field("Rows held out").fill("100");
  await field("Window").selectOption("Rolling");

  await type(card("Model A").getByRole("combobox", { name: "Regressor 1" }), "lag(infl, 1)");
  await field("Name", card("Model A")).fill("R&D <b>");

  await field("Family", card("Model B")).selectOption("Nonlinear least squares");
  await type(card("Model B").getByRole("combobox", { name: "Formula" }), "a + b*lag(infl, 2)");
  await field("Lower of b").fill("2");
  await app.expectProblem("Give a starting value within the bounds.", card("Model B"));
  await field("Lower of b").fill("");

  await app.button("Add model", form).click();
  await field("Family", card("Model A")).selectOption("ARMA or ARIMA");
  await field("MA order", card("AR(1)")).fill("1");
  await expect(card("ARMA(1,1)")).toBeVisible();

  await app.run();
  await expect(app.answer).toContainText("over 100 rolling forecasts");
  await expect(app.answer).toContainText("95% confidence set");
  // The two regressions' mean squared errors, from lm on each window in R.
  const ranking = report.getByRole("table", { name: "Models by lack of fit" });
  await expect(ranking.getByRole("row", { name: /R&D <b>/ })).toContainText("6.204");
  await expect(ranking.getByRole("row", { name: /Model B/ })).toContainText("6.044");
  await app.expectAccessible();

  const text = await pdfText((await app.exported(/PDF/)).bytes);
  for (const part of ["R&D <b>", "ARMA(1,1)", "Pairwise verdicts", "6.204", "Rivers"]) expect(text).toContain(part);
});

test("a model of the logarithm forecasts at two horizons and past the sample, and its series become data", async ({
  app,
}) => {
  await app.importData(exampleFile("data/us-macro.csv"));
  await app.ask("Is one model really better?");
  const { form, report, page } = app;
  const card = (name) => form.getByRole("group", { name, exact: true });
  const field = (name, within = form) => within.getByLabel(name, { exact: true });

  await type(form.getByRole("combobox", { name: "Response" }), "realgdp");
  await field("Criterion").selectOption("Squared error");
  await type(card("Model A").getByRole("combobox", { name: "Regressor 1" }), "lag(realgdp)");
  await type(card("Model B").getByRole("combobox", { name: "Regressor 1" }), "lag(log(realgdp))");
  await field("Explains", card("Model B")).selectOption("Its logarithm");
  await form.getByText("Horizon, level and variance").click();
  await field("Further horizons").fill("4");
  await form.getByText("Forecasts and residuals").click();
  await field("Steps past the sample").fill("8");
  await field("Keep the series").check();

  await app.run();
  await expect(report.getByRole("table", { name: "Lack of fit at each horizon" })).toContainText("4 steps");
  await expect(report.getByRole("table", { name: "Forecasts of realgdp" })).toContainText("2011Q3");
  await app.button("Add as a data set", report).click();
  await app.button("Import", page.getByRole("dialog")).click();
  await expect(page.getByRole("main")).toContainText("Model B residual");
});

test("a range adds one model an order, and an unsuited model is marked at its field", async ({ app }) => {
  await app.importData(exampleFile("data/lake-huron.csv"));
  await app.ask("Is one model really better?");
  const { form } = app;
  const first = form.getByRole("group", { name: "Model A", exact: true });
  await first.getByLabel("Family", { exact: true }).selectOption("Logit");
  await app.expectProblem("needs a response of 0 or 1", first);

  await form.getByText("Add a range of models").click();
  await form.getByLabel("Orders", { exact: true }).fill("1 to 3");
  await app.button("Add 3 models", form).click();
  await app.run();
  await expect(app.report).toContainText('"Model A" was left out');
  await expect(app.report.getByRole("table", { name: "Models by lack of fit" })).toContainText("AR(3)");
});

test("a panel is recognised on import, and a random walk stays within its firms", async ({ app }) => {
  const { form, report, page } = app;
  await app.openData(fileURLToPath(new URL("../fixtures/compare/grunfeld.csv", import.meta.url)));
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("Panel units", { exact: true })).toContainText("firm (detected)");
  await app.button("Import", dialog).click();
  await expect(dialog).toBeHidden();

  await app.ask("Is one model really better?");
  const card = (name) => form.getByRole("group", { name, exact: true });
  await type(form.getByRole("combobox", { name: "Response" }), "invest");
  await type(card("Model A").getByRole("combobox", { name: "Regressor 1" }), "value");
  await card("Model B").getByLabel("Family", { exact: true }).selectOption("Random walk");
  await app.run();
  await expect(app.answer).toContainText("few units are judged");
  await expect(report).toContainText("209 observations");
  await expect(report).toContainText("Clustered by firm (11 units)");
});
