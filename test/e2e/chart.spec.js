import { expect, test } from "./fixtures.js";

test("a chart keeps its labels inside it, and reads out the point under the pointer", async ({ app }) => {
  await app.example("Lake Huron");
  const chart = app.report.getByRole("img").first();
  await expect(chart).toBeVisible();
  const outside = await app.report.locator("svg[role=img] text").evaluateAll((texts) =>
    texts
      .filter((text) => {
        const [inner, outer] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
        return (
          inner.left < outer.left - 1 ||
          inner.right > outer.right + 1 ||
          inner.top < outer.top - 1 ||
          inner.bottom > outer.bottom + 1
        );
      })
      .map((text) => text.textContent),
  );
  expect(outside).toEqual([]);
  await chart.locator(".recharts-symbols").first().hover({ force: true });
  await expect(chart).toContainText(/Lag: 3.*τ: 0\.772/);
});
