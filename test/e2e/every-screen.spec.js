import { readdirSync } from "node:fs";
import { exampleFile, expect, test } from "./fixtures.js";

const QUESTIONS = [
  "Which model should I use?",
  "How many lags?",
  "Is one model really better?",
  "Which impulse responses should I match?",
  "Which auxiliary model should I use?",
  "Is my test right in a small sample?",
  "How well does a method work?",
];

for (const colorScheme of ["light", "dark"]) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    test("the start screen, every form and a report are accessible", async ({ app }) => {
      await expect(app.page.locator(".tile:not(.question)").nth(11)).toBeAttached();
      await app.expectAccessible();
      await app.example("Lake Huron around a trend");
      await expect(app.answer).toBeVisible();
      await app.expectAccessible();
      await app.importData(exampleFile("data/us-macro.csv"));
      await app.expectAccessible();
      for (const question of QUESTIONS) {
        await app.ask(question);
        await expect(app.form.getByRole("heading", { name: question })).toBeVisible();
        await app.form.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
        await app.expectAccessible();
      }
    });
  });
}

test("the manual lists every page, and shows each with its formulas, links and pictures whole", async ({ app }) => {
  const files = readdirSync(exampleFile("../docs"), { recursive: true }).filter((file) => file.endsWith(".md"));
  await app.button("Manual").click();
  const pages = app.page.getByRole("navigation", { name: "Manual" }).locator(".entry button");
  const article = app.page.getByRole("article");
  await expect(pages).toHaveCount(files.length);
  for (const page of await pages.all()) {
    await page.click();
    await expect(article.getByRole("heading", { level: 1 })).toHaveText(await page.innerText());
    await expect(article.locator('.katex-error, img[src=""]')).toHaveCount(0);
    expect(await article.innerText()).not.toContain("$$");
  }
  await pages.first().click();
  await article.getByRole("link", { name: "Lag order" }).first().click();
  await expect(article.locator(".katex").first()).toBeVisible();
  await app.expectAccessible();
});
