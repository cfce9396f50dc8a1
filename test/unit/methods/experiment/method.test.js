import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { loadStudy } from "../../../../main/files/study-file";
import { sampleSource, trueModel } from "../../../../shared/methods/experiment/simulation";
import { serialContext } from "../../../../shared/tasks";
import { Random } from "../../../../shared/numerics/random";
import { prepareAnalysis } from "../../../../shared/study/analysis";
import { analyse } from "../../../support/analysis.js";
import { exampleFile } from "../../../support/command-line.js";

const GENERATE = { model: { family: "arma", ar: 1 }, parameters: { ar1: 0.6 }, length: 40 };
const ANALYSIS = { method: "lag-order", series: "y", maxLag: 2, rules: ["aic", "sbc"] };

const run = ({ generate, analysis, ...rest }, settings) =>
  analyse(
    {
      method: "experiment",
      replications: 100,
      generate: { ...GENERATE, ...generate },
      analysis: { ...ANALYSIS, ...analysis },
      ...rest,
    },
    settings,
  );

test.each([
  [{ generate: { parameters: {} } }, ["generate", "parameters", "ar1"], /needs a value for ar1/],
  [{ generate: { parameters: { ar: 0.5 } } }, ["generate", "parameters", "ar"], /Did you mean "ar1"/],
  [
    { generate: { model: { family: "arma", ar: 2 }, parameters: { ar1: 0.9, ar2: 0.5 } } },
    ["generate", "parameters"],
    /not stationary/,
  ],
  [
    { generate: { regressors: [{ name: "y", kind: "trend" }] } },
    ["generate", "regressors", 0, "name"],
    /already a series/,
  ],
  [
    { generate: { regressors: [{ name: "x", kind: "column", values: [1, 2] }] } },
    ["generate", "regressors", 0, "values"],
    /2 values, and a sample needs 40/,
  ],
  [
    { generate: { model: { family: "stable" }, shocks: { distribution: "t", degrees: 3 } } },
    ["generate", "shocks"],
    /own tails/,
  ],
  [{ grid: { parameters: { ar1: [0.5, 2] } } }, ["grid", "parameters", "ar1"], /outside the range/],
  [{ grid: { length: [40, 5] } }, ["analysis", "maxLag"], /^With T = 5: .* cannot carry 2 lags/],
  [{ grid: { length: Array.from({ length: 101 }, (_, i) => 20 + i), degrees: [3, 4] } }, ["grid"], /202 combinations/],
  [{ grid: { length: [30, 50] }, cases: [{ label: "A", length: 20 }] }, ["cases", 0, "length"], /grid varies this too/],
  [{ cases: [{ label: "A" }, { label: "A" }] }, ["cases", 1, "label"], /same label/],
  [{ cases: [{ label: "A", analysis: { maxLag: 30 } }] }, ["cases", 0, "analysis", "maxLag"], /^With A: /],
  [{ analysis: { series: "x" } }, ["analysis", "series"], /"y"/],
  [{ analysis: { method: "experiment" } }, ["analysis", "method"], /cannot repeat "experiment"/],
  [{ replications: 1e7, generate: { length: 1e5 } }, ["replications"], /100 billion/],
])("%j is refused at its field", async (options, path, message) => {
  await expect(run(options)).rejects.toMatchObject({
    name: "InputError",
    path,
    message: expect.stringMatching(message),
  });
});

test("a cell of a grid has the figures of the same design run alone, and the seed changes them", async () => {
  const { result } = await run({
    cases: [{ label: "Gaussian" }, { label: "Cauchy", shocks: { distribution: "t", degrees: 1 } }],
    grid: { length: [30, 40], parameters: { ar1: [0, 0.6] } },
  });
  expect(result.cells.map(({ label, correct }) => `${label}: ${correct}`).slice(2, 5)).toEqual([
    "Gaussian, T = 40, ar1 = 0: 0",
    "Gaussian, T = 40, ar1 = 0.6: 1",
    "Cauchy, T = 30, ar1 = 0: 0",
  ]);
  const alone = async (options, settings) => (await run(options, settings)).result.cells[0].choices;
  expect(result.cells[3].choices).toEqual(await alone({}));
  expect(result.cells[7].choices).toEqual(await alone({ generate: { shocks: { distribution: "t", degrees: 1 } } }));
  expect(result.cells[7].choices).not.toEqual(result.cells[3].choices);
  expect(await alone({}, { seed: 2 })).not.toEqual(result.cells[3].choices);
});

test("fixed regressors are columns of each sample, and enter the series by their coefficients", () => {
  const regressors = [
    { name: "t", kind: "trend", coefficient: 1 },
    { name: "shift", kind: "break", after: 0.5, coefficient: 10 },
    { name: "kink", kind: "trend-break", after: 0.7, coefficient: 100 },
    { name: "own", kind: "column", values: [1, 0, 0, 0, 0, 2, 9], coefficient: 1000 },
  ];
  const design = { model: { family: "arma", ar: 0, ma: 0 }, regressors };
  const { table } = sampleSource(design, trueModel(design, null), { length: 6, values: [0, 1e-9] })(new Random(1));
  expect(table.columns.map(({ name }) => name)).toEqual(["y", "t", "shift", "kink", "own"]);
  expect(Array.from(table.columns[0].values, Math.round)).toEqual([1001, 2, 3, 14, 115, 2216]);
});

test("failed replications are counted and shown with their reasons, and the shares are of the rest", async () => {
  // The log fails unless all 40 values of N(2.5, 1) are positive, which has the probability 0.779.
  const { result, report } = await run({
    replications: 1000,
    generate: { parameters: { mu: 2.5, ar1: 0 } },
    analysis: { series: "log(y)" },
  });
  expect(Math.abs(result.failures - 221)).toBeLessThan(3 * Math.sqrt(1000 * 0.779 * 0.221));
  expect(result.cells[0].completed).toBe(1000 - result.failures);
  expect(result.frequencies.aic.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  expect(result.warnings.map(({ code }) => code)).toEqual(["replications-failed"]);
  const { rows } = report.sections.at(-1).blocks[0];
  expect(rows[0][0]).toMatch(/"log\(y\)" cannot be computed/);
  expect(rows.reduce((total, [, count]) => total + count, 0)).toBe(result.failures);
});

test("a model file, read or written in place, is the same truth as the built-in model", async () => {
  const text =
    "var y; varexo e; parameters half rho; half = 0.1; rho = 2*half; model; y = rho*y(-1) + e; end; shocks; var e; stderr 1; end;";
  const generate = { model: { family: "file", file: "ar.mod", observed: "y" }, parameters: { rho: 0.6 } };
  const read = await run({ replications: 1000, generate }, { files: { "ar.mod": text } });
  const written = await run({ replications: 1000, generate: { ...generate, source: text } });
  const builtIn = await run({ replications: 1000 });
  expect(written.result).toEqual(read.result);
  expect(Math.abs(read.result.frequencies.sbc[1] - builtIn.result.frequencies.sbc[1])).toBeLessThan(0.045);
});

test("the mean of white noise is estimated with the textbook's spread and coverage", async () => {
  const fixed = { sigma: 2 };
  const analysis = {
    method: "indirect",
    series: "y",
    model: { family: "arma", fixed },
    auxiliaries: [{ family: "arma", ar: 0, fixed }],
    paths: 4,
    variance: { lags: 0 },
  };
  const generate = { model: { family: "arma" }, parameters: { mu: 3, sigma: 2 }, length: 100 };
  const { result } = await analyse({ method: "experiment", replications: 300, level: 0.2, generate, analysis });
  const [{ truth, bias, standardDeviation, coverage }] = result.cells[0].estimates;
  const expectNear = ({ value, standardError }, expected) =>
    expect(Math.abs(value - expected)).toBeLessThan(3 * standardError);
  expect(truth).toBe(3);
  expectNear(bias, 0);
  expectNear(standardDeviation, 0.2 * Math.sqrt(1 + 1 / 4));
  expectNear(coverage, 0.8);
});

test.each(readdirSync(exampleFile("experiments")))(
  "the bundled design %s runs to a report with a chart",
  async (file) => {
    const { request } = await loadStudy(exampleFile(`experiments/${file}`));
    const { cases, grid } = request.analysis;
    // Two settings keep it quick; all of them are checked by preparing the whole.
    await prepareAnalysis(request);
    const analysis = {
      ...request.analysis,
      replications: 2,
      cases: cases?.slice(0, 2),
      grid: grid?.length ? { ...grid, length: [100] } : grid,
    };
    const { result, report } = await (await prepareAnalysis({ ...request, analysis })).finish(serialContext(1));
    expect(result.failures).toBe(0);
    expect(report.answer).toMatch(/\d%/);
    expect(report.sections[0].blocks[0].kind).toBe("chart");
  },
);

test("the right answer judges the choice among all models, not the verdict on each pair", async () => {
  const models = [1, 2, 3].map((lag) => ({ name: `Lag ${lag}`, family: "linear", regressors: [`lag(y, ${lag})`] }));
  const analysis = { method: "compare", response: "y", models };
  const { result, report } = await analyse({
    method: "experiment",
    replications: 20,
    generate: GENERATE,
    analysis,
    correct: "Lag 1",
  });
  expect(report.answer).toBe(
    `The right answer, Lag 1, is chosen in ${Math.round(100 * result.frequencies.best[0])}% of samples (Least lack of fit). ` +
      "Caution: with so few replications the figures are rough.",
  );
});
