import { readFileSync, writeFileSync } from "node:fs";
import { exampleFile, expect, test, unzipped } from "./fixtures.js";

/** Lake Huron's level as Austria's "CPI", among other series. */
function longFile() {
  const rows = readFileSync(exampleFile("data/lake-huron.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  const countries = ["AT,Austria", "BE,Belgium", "DE,Germany"];
  const lines = countries.flatMap((country, c) =>
    ["CPI", "GDP"].flatMap((indicator, i) =>
      rows.map((row, t) => `${country},${indicator},${c + i ? `${row.split(",")[0]},${(t * t) % 17}` : row}`),
    ),
  );
  return `geo,Country,indicator,TIME_PERIOD,OBS_VALUE\n${lines.join("\n")}\n`;
}

test("a table, a country and an indicator are picked from lists, and the study repeats them", async ({
  app,
}, testInfo) => {
  const { page } = app;
  const dialog = page.getByRole("dialog");
  const status = dialog.getByRole("status");
  const list = (name) => dialog.getByRole("combobox", { name, exact: true });
  const written = (name, contents) => {
    writeFileSync(testInfo.outputPath(name), contents);
    return testInfo.outputPath(name);
  };

  await app.openData(
    written("gdp.csv", "Annual,,,Quarterly,\n,GDP,,,GDP\n1990,1,,1995Q1,4\n1991,2,,1995Q2,5\n1992,3,,1995Q3,6\n"),
  );
  await expect(app.button("Import", dialog)).toBeDisabled();
  await dialog.getByRole("button", { name: "Quarterly: 1995Q1 to 1995Q3" }).click();
  await expect(status).toHaveText("1 column, 3 rows, quarterly, 1995Q1 to 1995Q3");
  await dialog.getByText("More options").click();
  await list("Frequency").selectOption({ label: "Months" });
  await app.button("Leave it out", dialog).click();
  await expect(status).toHaveText("1 column, 3 rows, quarterly, 1995Q1 to 1995Q3");
  await app.button("Cancel", dialog).click();

  await app.button(/^How many lags/).click();
  await app.pick(written("long.csv", longFile()), () => app.button("Import a data file").click());
  await list("indicator").selectOption({ label: "CPI" });
  await list("geo").selectOption({ label: "AT: Austria" });
  await list("geo").selectOption({ label: "DE: Germany" });
  await dialog.getByRole("group", { name: "Rows by geo" }).getByLabel("A series for each").check();
  await expect(status).toHaveText("2 columns, 98 rows, annual, 1875 to 1972");
  await app.expectAccessible();
  await app.button("Import", dialog).click();
  await expect(app.form.getByRole("combobox", { name: "Series", exact: true })).toHaveValue("AT");
  await app.form.getByLabel("With trend").check();
  await app.run();
  await expect(app.answer).toContainText("selects order 2");

  const files = unzipped((await app.exported("Study for the command line")).bytes);
  const [, study] = Object.entries(files).find(([name]) => name.endsWith(".json"));
  expect(JSON.parse(study).data).toMatchObject({
    where: 'indicator == "CPI" & (geo == "AT" | geo == "DE")',
    splitBy: "geo",
  });
});
