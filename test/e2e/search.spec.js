import { exampleFile, expect, pdfText, test } from "./fixtures.js";

test("from a CSV to a forecast in the PDF in three clicks, and on to the comparison", async ({ app }) => {
  await app.importData(exampleFile("data/air-passengers.csv"));
  await app.ask("Which model should I use?");
  await app.run();
  await expect(app.answer).toContainText(/ARIMA\(\d,1,\d\)\(\d,1,\d\)\[12\] has the lowest AICc/);
  for (const part of ["Forecasts of passengers", "Residual checks"])
    await expect(app.report.getByText(part).first()).toBeVisible();
  await app.expectAccessible();

  await app.form.getByRole("combobox", { name: "Response" }).fill("log(passengers)");
  await app.run();
  // R: exp(predict(arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)))$pred) is 450.42.
  const text = await pdfText((await app.exported("PDF")).bytes);
  for (const part of ["ARIMA(0,1,1)(0,1,1)[12]", "Forecasts in levels", "1961-01 450.4", "Ljung-Box", "Hyndman"])
    expect(text).toContain(part);

  await app.button("Compare the shortlist").click();
  await expect(app.report.getByText("Pairwise verdicts").first()).toBeVisible();
});

test("candidates are ticked in a list, and a set too large is refused before the run", async ({ app }) => {
  await app.importData(exampleFile("data/crime.csv"));
  await app.ask("Which model should I use?");
  await app.form.getByRole("combobox", { name: "Response" }).fill("log(y)");
  await expect(app.form.getByRole("checkbox", { name: "M", exact: true })).toBeChecked();
  await expect(app.form.getByRole("checkbox", { name: "y", exact: true })).toBeHidden();
  await app.button("None", app.form).click();
  for (const name of ["Ed", "Po1", "Ineq", "Time"]) await app.form.getByRole("checkbox", { name, exact: true }).check();
  await app.run();
  await expect(app.answer).toContainText("The model with Ed, Po1 and Ineq has the lowest AICc of the 16 models");

  await app.form.getByRole("combobox", { name: "Another candidate" }).fill("lag(M, 1:70)");
  await app.button("Add", app.form).click();
  await app.expectProblem("74 candidates make 2^74 subsets", app.form);
});
