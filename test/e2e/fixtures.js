import { fileURLToPath } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { readPdf } from "../support/read-exports.js";
import { browserDriver } from "./browser-driver.js";
import { electronDriver } from "./electron-driver.js";
import { standInDriver } from "./stand-in-driver.js";

export { expect };

export const exampleFile = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

/** The text of a PDF, with all white space as single spaces. */
export const pdfText = async (bytes) => (await readPdf(bytes)).text;

/** The files of an archive as text, by name. */
export function unzipped(bytes) {
  return Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, data]) => [name, new TextDecoder().decode(data)]),
  );
}

/** What a user does in the window, in any host. */
function actions(driver) {
  const { page } = driver;
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const form = page.getByRole("region", { name: "Settings" });
  const report = page.getByRole("region", { name: "Report" });
  const project = page.getByRole("navigation", { name: "Project" });
  const app = {
    ...driver,
    button,
    form,
    report,
    project,
    answer: report.locator(".report:not(.out-of-date) .answer"),
    async choose(menu, item, within = page) {
      await button(menu, within).click();
      await page.getByRole("menuitem", { name: item }).click();
    },
    /** Opens the import dialog on a file. */
    openData: (file) => driver.pick(file, () => button("Add a data set").click()),
    async importData(file) {
      await app.openData(file);
      await button("Import", page.getByRole("dialog")).click();
      await expect(page.getByRole("dialog")).toBeHidden();
    },
    openModel: (file) => driver.pick(file, () => app.choose("Add a model file", "Open model file")),
    ask: (question) => app.choose("Add an analysis", question),
    /** Adds an example by its title, which also runs it. */
    async example(title) {
      await button("Start", project).click();
      await page.getByRole("main").getByRole("button", { name: title }).first().click();
    },
    /** Runs the analysis in view and waits for its report. */
    async run() {
      await form.getByRole("button", { name: /^(Run|Resume)$/ }).click();
      await expect(app.answer).toBeVisible({ timeout: 100_000 });
    },
    /** Exports the report in view through its menu, and gives `{name, bytes}`. */
    exported: (format) => driver.saved(() => app.choose("Export", format, report)),
    /** Waits for exactly one problem with this text. Others may come and go beside it, as answers arrive. */
    expectProblem: (text, within) => expect(within.getByRole("alert").filter({ hasText: text })).toHaveCount(1),
    async expectAccessible() {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join("\n")}`)).toEqual([]);
    },
  };
  return app;
}

/** Every test also fails on an error in the page, a breach of the content policy, or a request beyond the origin. */
export const test = base.extend({
  // Playwright's own `browser` would be launched for the Electron project too.
  chromium: [
    async ({ playwright, launchOptions }, use, { project }) => {
      const browser = project.name === "electron" ? null : await playwright.chromium.launch(launchOptions);
      await use(browser);
      await browser?.close();
    },
    { scope: "worker" },
  ],
  app: async ({ chromium, viewport, colorScheme }, use, testInfo) => {
    const settings = [testInfo.outputPath("home"), { viewport, colorScheme }];
    const inChromium = testInfo.project.name === "browser" ? browserDriver : standInDriver;
    const driver = await (chromium ? inChromium(chromium, ...settings) : electronDriver(...settings));
    const faults = [];
    driver.page.on("pageerror", (error) => faults.push(error.message));
    driver.page.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    const origins = new Set();
    const own = new Set();
    driver.page.on("request", (request) => origins.add(new URL(request.url()).origin));
    const launch = async (...args) => {
      await driver.launch(...args);
      own.add(driver.origin());
    };
    try {
      await launch();
      await use(actions({ ...driver, launch }));
    } finally {
      await driver.close();
    }
    expect(faults).toEqual([]);
    expect([...origins].filter((origin) => !own.has(origin))).toEqual([]);
  },
});
