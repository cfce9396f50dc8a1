import { exampleFile, expect, pdfText, test, unzipped } from "./fixtures.js";

const field = (within, name) => within.getByLabel(name, { exact: true });

async function chooseSeries({ form }, text) {
  const box = form.getByRole("combobox", { name: "Series" });
  await box.fill(text);
  await box.blur();
}

test("auxiliary models are listed in the form, ranked and exported, and one click tests the winner", async ({
  app,
}) => {
  await app.importData(exampleFile("data/simulated-moving-average.csv"));
  await app.ask("Which auxiliary model should I use?");
  const { form, report } = app;
  await field(form, "AR order").fill("0");
  await form.getByText("My own").click();
  const card = form.getByRole("group", { name: "AR(1) to AR(6)" });
  await field(card, "Held at").fill("rho = 1");
  await app.expectProblem('no parameter "rho"', card);
  await field(card, "Held at").fill("");
  await field(card, "AR order").fill("0 to 2");

  await app.run();
  await expect(app.answer).toContainText("Use MA(1): it ranks first of 4 auxiliary models");
  await expect(report.getByRole("table", { name: "Candidates that are not ranked" })).toContainText(
    "fewer parameters (q = 2)",
  );
  await app.expectAccessible();
  const text = await pdfText((await app.exported(/PDF/)).bytes);
  for (const part of ["Use MA(1)", "Ranking at a common estimate", "Barigozzi"]) expect(text).toContain(part);

  await app.button("Test it exactly", report).click();
  await expect(field(form, "Statistic")).toHaveValue("wald");
  await expect(field(form.getByRole("group", { name: "Values to test" }), "θ₁ (ma1)")).toHaveValue("0");
  await expect(field(form, "Family")).toHaveValue("arma");
  await expect(field(form, "MA order").last()).toHaveValue("1");
});

test("an exact test is run, cancelled, resumed, killed, resumed again and exported, with the result of an unbroken run", async ({
  app,
}) => {
  await app.importData(exampleFile("data/eu-stocks.csv"));
  await app.ask("Is my test right in a small sample?");
  const { form, report } = app;
  await field(form, "Model").selectOption("Geometric Brownian motion");
  await chooseSeries(app, "FTSE");
  const range = field(form.getByRole("group", { name: "Nuisance ranges" }), "σ (sigma)");
  await range.fill("0.03 to 0.002");
  await app.expectProblem("The nuisance set is empty", form);
  await range.fill("0.002 to 0.03");
  await form.getByText("Replications and search").click();
  await field(form, "Replications (N)").fill("199");

  await app.button("Run", form).click();
  await expect(report.getByRole("img", { name: /p-value over the nuisance set/ })).toBeVisible({ timeout: 60_000 });
  await app.button("Cancel", form).click();
  await expect(report.getByText(/^Cancelled at/)).toBeVisible();
  await app.button("Resume", form).click();
  await expect(report.getByRole("progressbar")).toBeVisible();
  await app.crash();
  await app.launch();
  await app.run();
  await expect(app.answer).toContainText("The maximized Monte Carlo Wald test");
  await app.expectAccessible();
  const tables = async () => unzipped((await app.exported(/CSV/)).bytes);
  const resumed = await tables();
  expect(Object.keys(resumed).join()).toContain("p-values");
  expect(await pdfText((await app.exported(/PDF/)).bytes)).toContain("exact in a sample of any size");

  await app.button("Run", form).click();
  await expect(report.getByRole("progressbar")).toBeVisible();
  await expect(report.getByRole("progressbar")).toBeHidden({ timeout: 100_000 });
  expect(await tables()).toEqual(resumed);
});
