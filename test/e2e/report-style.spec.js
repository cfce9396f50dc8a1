import { writeFile } from "node:fs/promises";
import { expect, pdfText, test, unzipped } from "./fixtures.js";

test("stars, greyscale and a chart's own wording are shown, saved, copied and exported", async ({ app }, testInfo) => {
  const { page, report } = app;
  const tick = async (menu, name) => {
    await app.button(menu, report).click();
    const item = page.getByRole("menuitemcheckbox", { name });
    await item.click();
    await expect(item).toBeChecked();
    await page.keyboard.press("Escape");
    await expect(item).toBeHidden();
  };
  const chartMenu = (title, item) =>
    app.choose(
      "Copy, edit or save this chart",
      item,
      report.getByRole("figure").filter({ has: page.getByRole("img", { name: title }) }),
    );
  await app.example("Lake Huron around a trend");
  await expect(app.answer).toBeVisible();

  await tick("Style", "Significance stars");
  await tick("Style", "Charts in greyscale");
  await chartMenu("Conditional probability", "Edit title and axis labels");
  const dialog = page.getByRole("dialog", { name: "Title and axis labels" });
  await expect(dialog.getByLabel("Horizontal axis")).toHaveValue("Lag");
  await app.expectAccessible();
  await dialog.getByLabel("Horizontal axis").fill("Years back");
  await dialog.getByLabel("Title", { exact: true }).fill("My own title");
  await page.keyboard.press("Enter");
  await expect(dialog).toBeHidden();

  const chart = report.getByRole("img", { name: "My own title" });
  const expectStyled = async () => {
    await expect(chart).toContainText("Years back");
    await expect.poll(() => chart.innerHTML()).not.toMatch(/#(?!(..)\1\1)[\da-f]{6}/);
    await expect(report.getByRole("row", { name: /^AR lag 1/ })).toContainText("***");
    await expect(app.answer, "the report is not out of date").toBeVisible();
  };
  await expectStyled();

  // The system's clipboard needs the focus, which a window under test may not have.
  await page.evaluate(() => {
    navigator.clipboard.write = async ([item]) => {
      window.copiedWidth = (await createImageBitmap(await item.getType("image/png"))).width;
    };
  });
  await chartMenu("My own title", "Copy as a picture");
  await expect.poll(() => page.evaluate(() => window.copiedWidth), { timeout: 60_000 }).toBe(1980);

  await page.evaluate(() =>
    window.addEventListener("copy", ({ clipboardData }) => (window.copied = clipboardData.getData("text/html"))),
  );
  const advice = "R and gretl take the log-likelihood";
  const copiedTable = async () => {
    await app.choose(
      "Copy or save this table",
      "Copy for Word",
      report.getByRole("figure").filter({ hasText: advice }),
    );
    await expect(page.getByRole("menu")).toHaveCount(0);
    return page.evaluate(() => window.copied);
  };
  expect(await copiedTable()).toContain(advice);
  await tick("Export", "For a paper");
  const forPaper = await copiedTable();
  expect(forPaper).toContain("<table");
  expect(forPaper).not.toContain(advice);
  const text = await pdfText((await app.exported("PDF")).bytes);
  expect(text).toMatch(/My own title.*Years back.*\d\*\*\*/);
  expect(text).not.toMatch(/@article|19 bars in 20/);
  const [study] = Object.values(unzipped((await app.exported("Study for the command line")).bytes));
  expect(JSON.parse(study).report).toEqual({
    stars: true,
    greyscale: true,
    charts: { "tau-by-lag": { title: "My own title", xLabel: "Years back" } },
  });

  await app.choose("File", "New project");
  const { name, bytes } = await app.saved(() => app.button("Save", page.getByRole("dialog")).click());
  await expect(report).toBeHidden();
  await writeFile(testInfo.outputPath(name), bytes);
  await app.pick(testInfo.outputPath(name), () => app.button("Open project").click());
  await expectStyled();
  await chartMenu("My own title", "Edit title and axis labels");
  await app.button("Restore the original", dialog).click();
  await expect(report.getByRole("img", { name: "Conditional probability" })).not.toContainText("Years back");
});
