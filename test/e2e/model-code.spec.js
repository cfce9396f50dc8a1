import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { exampleFile, expect, test } from "./fixtures.js";

test("a model's missing files are supplied, and an error in one is shown at its line", async ({ app }, {
  outputDir,
}) => {
  const { page } = app;
  const solution = page.getByRole("region", { name: "Solution", exact: true });
  const editor = page.getByRole("textbox", { name: "Model file" });
  const written = (name, text) => (writeFileSync(`${outputDir}/${name}`, text), `${outputDir}/${name}`);
  mkdirSync(outputDir, { recursive: true });
  const steady = readFileSync(exampleFile("models/growth_steadystate.m"), "utf8").replace(
    "y_h = k_h^share",
    "y_h = product(k_h, share)",
  );
  await app.openModel(written("own.mod", readFileSync(exampleFile("models/growth.mod"))));
  await app.pick(written("steady.m", steady), () => app.button("Add it…", solution).click());
  await app.expectProblem('Line 10, column 1 of own_steadystate.m: "product" is neither', solution);

  await app.button("Line 10, column 1 of own_steadystate.m", solution).click();
  await expect(editor.locator(".cm-lintRange-error")).toHaveText("y_h");
  await app.pick(written("helper.m", "function y = product(k, a)\ny = k^a;"), () =>
    app.button("Add the file…", solution).click(),
  );
  await expect(solution.getByRole("status")).toContainText("One stable solution");
  await expect(solution.getByRole("heading", { name: "Solution of own.mod" })).toBeVisible();
  await expect(app.button("product.m", solution)).toBeVisible();
  await app.expectAccessible();
});
