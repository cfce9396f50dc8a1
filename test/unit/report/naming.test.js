// What reports call series, parameters and samples.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../../shared/numerics/random";
import { latexText } from "../../../shared/report/latex-text";
import { flatText } from "../../../shared/report/scripts";
import { seriesNames } from "../../../shared/report/series-names";
import { htmlText } from "../../../shared/report/table-html";
import { symbolFromTex } from "../../../shared/report/tex-name";
import { reportText } from "../../../shared/report/text";
import { analyse, tableOf } from "../../support/analysis.js";

const ROWS = 80;
const noise = (seed) => Array.from(new Random(seed).fillNormal(new Float64Array(ROWS)));
const QUARTERS = { frequency: "quarterly", periods: Int32Array.from({ length: ROWS }, (_, t) => 8000 + t) };
const x = noise(1);
const columns = { "real gdp": noise(2).map((error, t) => x[t] + error), "oil-price": x, z: noise(3) };
const table = tableOf(columns, QUARTERS);
const setting = ({ settings }, name) => settings.find(({ label }) => label === name)?.value;
const printed = (report) => JSON.stringify({ ...report, followUps: [] });

const ANALYSES = {
  "lag order": { method: "lag-order", series: "`real gdp`", regressors: ["`oil-price`"], maxLag: 2 },
  comparison: {
    method: "compare",
    response: "`real gdp`",
    models: [
      { name: "A", family: "linear", regressors: ["`oil-price`"] },
      { name: "B", family: "linear", regressors: ["z"] },
    ],
  },
  search: { method: "search", response: "`real gdp`", space: { kind: "regressors", candidates: ["`oil-price`", "z"] } },
  "VAR search": { method: "search", space: { kind: "var", series: ["`real gdp`", "`oil-price`"], maxLag: 1 } },
  responses: { method: "impulse-matching", series: { y: "`real gdp`", p: "`oil-price`" }, responses: { lags: 2 } },
};

describe.each(Object.entries(ANALYSES))("the report of the %s", (_, analysis) => {
  test("has no backquotes", async () => {
    const { report } = await analyse(analysis, { table });
    expect(printed(report)).toContain("real gdp");
    expect(printed(report)).not.toContain("`");
  });

  test("prints the labels, which leave the result alone", async () => {
    const labels = { "real gdp": "Output", "oil-price": "Price of oil" };
    const [plain, { report, result }] = [
      await analyse(analysis, { table }),
      await analyse(analysis, { table, labels }),
    ];
    expect(result).toEqual(plain.result);
    expect(report.followUps?.map((one) => one.analysis)).toEqual(plain.report.followUps?.map((one) => one.analysis));
    const findings = JSON.stringify([report.answer, report.sections, report.methods]);
    expect(findings).toMatch(/(?=.*Output)(?=.*Price of oil)/);
    expect(findings).not.toMatch(/real gdp|oil-price/);
    expect(setting(report, "Labels")).toContain("real gdp: Output");
  });
});

test("a warning gives the label beside the name, and the result only the name", async () => {
  const models = ANALYSES.comparison.models.with(1, { name: "B", family: "linear", regressors: ["z", "2*z"] });
  const { report, result } = await analyse({ ...ANALYSES.comparison, models }, { table, labels: { z: "Wages" } });
  const messages = ({ warnings }) => warnings.map(({ message }) => message).join(" ");
  expect(messages(report)).toContain('In "B", "2*z" (2 × Wages) added nothing');
  expect(messages(result)).toContain('In "B", "2*z" added nothing');
});

test("an experiment prints parameters as symbols, and its result keeps their names", async () => {
  const model = { family: "arma", ar: 1 };
  const { report, result } = await analyse({
    method: "experiment",
    replications: 2,
    generate: { model, parameters: { mu: 0, sigma: 1 }, length: 60 },
    grid: { parameters: { ar1: [0.2, 0.5] } },
    analysis: { method: "indirect", series: "y", model, auxiliaries: [model], plain: true },
  });
  const findings = JSON.stringify([report.answer, report.sections, report.methods]);
  for (const text of ["μ = 0; ", "Bias and coverage: μ", '"φ₁ = 0.5"']) expect(findings).toContain(text);
  expect(findings).not.toMatch(/\b(mu|ar1|sigma)\b/);
  expect([result.cells[1].label, result.cells[1].estimates[0].label]).toEqual(["ar1 = 0.5", "mu"]);
});

test("a follow-up keeps the backquotes that its expressions need", async () => {
  const { report } = await analyse(ANALYSES.search, { table });
  expect(report.followUps[0].analysis.response).toBe("`real gdp`");
});

test.each([
  ["log(gdp)", "log Real GDP"],
  ["400*dlog(gdp)", "400 × Δ log Real GDP"],
  ["log(2*gdp) / (3*gdp)", "(log (2 × Real GDP)) / (3 × Real GDP)"],
  ["lag(100*log(gdp))", "100 × log Real GDP (t−1)"],
  ["lag(diff(gdp, 4), 2)", "Δ₄ Real GDP (t−2)"],
  ["gdp^2", "(Real GDP) ^ 2"],
  ["ratio / log", "(Debt/GDP) / Logs felled"],
  ["lag(other, 1)", "other (t−1)"],
  ["log(unknown)", "log(unknown)"],
  ["zero: gdp", "zero: Real GDP"],
  ["ratio: gdp", "Debt/GDP: gdp"],
  ["a + b", "Same (a) + Same (b)"],
  ["constructor", "constructor"],
])("%s is printed as %s", (term, words) => {
  const labels = { gdp: "Real GDP", ratio: "Debt/GDP", log: "Logs felled", a: "Same", b: "Same" };
  const own = tableOf({ gdp: [1], ratio: [1], log: [1], other: [1], a: [1], b: [1] });
  expect(seriesNames({ table: own, labels }).nameOf(term)).toBe(words);
});

test("a name that looks like arithmetic keeps brackets, and other backquotes stay", () => {
  expect(seriesNames({ table }).unquoted("`oil-price` / z, log(`oil-price`), `mine`")).toBe(
    "(oil-price) / z, log(oil-price), `mine`",
  );
});

describe("the sample's dates and counts agree", () => {
  test("where a VAR uses rows up as lags", async () => {
    const { report } = await analyse(ANALYSES.responses, { table });
    expect(setting(report, "Sample")).toBe("2000Q1 to 2019Q4, 80 rows: 2 that only supply lags and 78 observations");
  });

  test("where the first rows have no value", async () => {
    const { report } = await analyse({ method: "lag-order", series: "diff(z, 4)", maxLag: 1 }, { table });
    expect(setting(report, "Sample")).toBe(
      "2001Q1 to 2019Q4, 76 observations (4 rows outside this range are incomplete)",
    );
  });

  test("where undated rows are held out", async () => {
    const models = ANALYSES.comparison.models.with(1, { name: "B", family: "linear", regressors: ["lag(z, 2)"] });
    const criterion = { kind: "squared-error", holdout: 20, scheme: "fixed" };
    const { report } = await analyse({ ...ANALYSES.comparison, models, criterion }, { table: tableOf(columns) });
    expect(printed(report)).toContain("the estimation window, up to row 60.");
  });

  test("where a cross-section has holes", async () => {
    const z = columns.z.map((value, row) => ([0, 10, 20].includes(row) ? NaN : value));
    const { report } = await analyse(ANALYSES.comparison, { table: tableOf({ ...columns, z }) });
    expect(setting(report, "Sample")).toMatch(
      /2 to \D*80, 79 rows: 2 incomplete rows left out and 77 observations \(1 row outside/,
    );
  });
});

describe("a TeX name", () => {
  test.each([
    [String.raw`\beta`, "β", String.raw`$\beta$`],
    [String.raw`{\phi_{\pi}}`, "ϕ_π", String.raw`$\phi$\textsubscript{$\pi$}`],
    [String.raw`a_{12}^{\ast}`, "a₁₂^*", String.raw`a\textsubscript{12}\textsuperscript{{*}}`],
    [String.raw`\hat{\pi}`, "π̂", String.raw`$\hat{\pi}$`],
    [String.raw`\log(\mathrm{Y})`, "log(Y)", "log(Y)"],
  ])("%s is read", (tex, text, latex) => {
    expect([flatText(symbolFromTex(tex)), latexText(symbolFromTex(tex))]).toEqual([text, latex]);
  });

  test.each([String.raw`\input{secret}`, String.raw`\frac{a}{b}`, "a}", "{a", "a%", "x_", ""])("%s is not", (tex) => {
    expect(symbolFromTex(tex)).toBeUndefined();
  });

  test("brings no command or tag of its own into LaTeX or a page", () => {
    const piece = fc.constantFrom(..."{}_^\\%$<>b1 ", "\\alpha", "\\hat", "\\def", "\\write", "\\_");
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const symbol = symbolFromTex(pieces.join("")) ?? "";
        expect(latexText(symbol)).not.toMatch(/\\(def|write)|(?<!\\)%/);
        expect(htmlText(symbol).replace(/<\/?su[bp]>/g, "")).not.toContain("<");
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("and a long name reach the report of a match, and not its result", async () => {
    const text = readFileSync(new URL("../../../examples/models/autoregression.mod", import.meta.url), "utf8")
      .replace(/^var y\b/m, "var y (long_name='Output')")
      .replace(/^(parameters.*?)rho/ms, String.raw`$1rho $$\rho_y$$ (long_name='Persistence')`);
    const study = new URL("../../../examples/matching-autoregression.study.json", import.meta.url);
    const { analysis } = JSON.parse(readFileSync(study, "utf8"));
    const files = { [analysis.model.file]: text };
    const { report, result } = await analyse(analysis, { table: tableOf({ y: x }), files });
    expect(result.estimates.all.parameters[0].name).toBe("rho");
    expect(reportText(report)).toMatch(/ρ_y = [^]*Persistence \(ρ_y\)[^]*Horizon +Output/);
  });
});
