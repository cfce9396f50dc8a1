import { mkdirSync, writeFileSync } from "node:fs";
import { exampleFile, expect, pdfText, test } from "./fixtures.js";

test("a model file is tied to data, matched and exported", async ({ app }) => {
  const { page, form, report } = app;
  const group = (name) => form.getByRole("group", { name, exact: true });
  await app.importData(exampleFile("data/us-macro.csv"));
  await app.openModel(exampleFile("models/small-keynesian.mod"));
  await expect(page.getByRole("region", { name: "Solution" })).toContainText("One stable solution");
  await app.button("Match to data").click();

  await expect(form.getByRole("note")).toContainText("output = 100*log(realgdp), inflation = infl and rate = tbilrate");
  await app.button("Use these").click();
  await expect(group("Series 3").getByLabel("Shock")).toHaveValue("policy");
  await form.getByLabel("Horizon", { exact: true }).fill("4");
  await app.button("Only policy").click();
  await expect(form.getByLabel("rate to cost")).not.toBeChecked();

  await app.expectProblem("at least one parameter", group("Parameters"));
  for (const name of ["elasticity", "smoothing", "sigma_r"]) await form.getByLabel(`Estimate ${name}`).check();
  await app.button("Set bounds").click();
  await expect(group("smoothing").getByLabel("To", { exact: true })).toHaveValue("0.99");
  await group("sigma_r").getByLabel("Role").selectOption("Nuisance");
  await group("smoothing").getByLabel("To", { exact: true }).fill("0");
  await app.expectProblem("above its lower bound", group("smoothing"));
  await group("smoothing").getByLabel("To", { exact: true }).fill("0.99");

  await app.run();
  await expect(app.answer).toContainText(/\(VIRSC\) keeps all 3 responses, .*; but the model is rejected/);
  // From SciPy, in fixtures/impulse-matching/peer.json.
  const estimates = report.getByRole("table", { name: "Parameter estimates" });
  await expect(estimates.getByRole("row", { name: /\(smoothing\)/ })).toContainText("0.898");
  await app.expectAccessible();
  const text = await pdfText((await app.exported("PDF")).bytes);
  for (const piece of ["Sample and model responses", "RIRSC by horizon", "0.898"]) expect(text).toContain(piece);
});

test("the editor shows an error at its line, and the solution again once it is undone", async ({ app }) => {
  const { page } = app;
  await app.choose("Add a model file", "New");
  const solution = page.getByRole("region", { name: "Solution" });
  const editor = page.getByRole("textbox", { name: "Model file" });
  await expect(solution.getByRole("img")).toBeVisible();
  await expect(editor.getByText("varexo")).toHaveCSS("font-weight", "600");
  await app.expectAccessible();

  await editor.getByText("hawkish = 1.5;").click();
  await page.keyboard.press("End");
  await page.keyboard.insertText(" hawkish = half;");
  await app.expectProblem('Line 8, column 26: "half" is not declared', solution);
  await expect(editor.locator(".cm-lintRange-error")).toHaveText("half");

  await page.keyboard.press("ControlOrMeta+z");
  await expect(solution.getByRole("status")).toContainText("One stable solution");
  await expect(editor).not.toContainText("half");
});

test("given responses are tied to an expression, with a reversed shock and a function", async ({ app }, {
  outputDir,
}) => {
  const { form, report } = app;
  const group = (name) => form.getByRole("group", { name, exact: true });
  const growth = (h) => (h === 0 ? -1 : 0.3 * 0.7 ** (h - 1));
  const rows = [0, 1, 2, 3, 4].map((h) => `growth,e,${h},${growth(h)},0.1\n`);
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/own.csv`, `variable,shock,horizon,value,standardError\n${rows.join("")}`);
  await app.importData(`${outputDir}/own.csv`);
  await app.openModel(exampleFile("models/autoregression.mod"));
  await app.button("Match to data").click();
  await expect(form.getByLabel("Estimator", { exact: true })).toHaveValue("given");

  await group("rho").getByLabel("Role").selectOption("Of interest");
  await app.expectProblem('no variable "growth"', group("Observed as"));
  await group("Observed as").getByLabel("growth").fill("y - y(-1)");
  await group("Shock e").getByLabel("Reverse").check();
  await app.button("Add a function").click();
  await group("function 1").getByLabel("Name").fill("life");
  await group("function 1").getByLabel("Expression").fill("log(0.5)/log(rho)");
  await app.run();
  await expect(app.answer).toContainText("rho = 0.7");
  await expect(report.getByRole("table", { name: "Functions of the parameters" })).toContainText("1.943");
  await app.expectAccessible();
});

test("names follow the data, a model file joins the series entered, and the rarer controls reach the report", async ({
  app,
}) => {
  const { page, form, report } = app;
  const group = (name) => form.getByRole("group", { name, exact: true });
  const field = (name, within = form) => within.getByLabel(name, { exact: true });
  const data = (position) => group(`Series ${position}`).getByRole("combobox", { name: "Data" });
  await app.importData(exampleFile("data/us-macro.csv"));
  await app.ask("Which impulse responses should I match?");
  for (const [i, expression] of ["diff(unemp)", "infl"].entries()) {
    await data(i + 1).fill(expression);
    await data(i + 1).blur();
  }
  await app.button("Several…", form).click();
  await field("tbilrate", page.getByRole("dialog")).check();
  await app.button("Use 3 series").click();
  await field("Horizon").fill("3");
  await field("Identification").selectOption("shapiro-watson");
  await field("Policy series").selectOption("tbilrate");
  await form.getByText("More on the responses").click();
  await field("Covariance").selectOption("Robust");
  await app.button("Add a response").click();
  await field("Name", group("response 1")).fill("real");
  await field("Expression", group("response 1")).fill("tbilrate - infl");
  await app.run();
  for (const text of [/unemp/, /Shapiro/, /sandwich/, /real = tbilrate - infl/])
    await expect(report).toContainText(text);
  await expect(report).not.toContainText(/realgdp|realcons/);

  await app.openModel(exampleFile("models/small-keynesian.mod"));
  await expect(field("Model file")).toHaveValue("small-keynesian.mod");
  await expect(data(1)).toHaveValue("diff(unemp)");
  await expect(field("Variable", group("Series 3"))).toHaveValue("rate");
  await expect(field("Expression", group("response 1"))).toHaveValue("rate - inflation");

  await app.choose("Add a model file", "New");
  await app.button(/^Impulse matching/, app.project).click();
  await form.getByText("Ties to the model").click();
  await field("File", group("Shock policy")).selectOption("model.mod");
  await app.choose("More", "Rename", app.project.getByRole("listitem").filter({ hasText: "model.mod" }));
  await field("Name", page.getByRole("dialog")).fill("timing");
  await page.keyboard.press("Enter");
  await expect(field("File", group("Shock policy"))).toHaveValue("timing.mod");
});
