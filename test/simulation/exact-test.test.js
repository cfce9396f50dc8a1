import { expect, test } from "vitest";
import { method } from "../../shared/methods/exact-test/index";
import { EFFORT, printRates, resultsOn, shareOf } from "../support/simulated";

const BROWNIAN = { model: { family: "geometric-brownian" }, values: [0, 0.1], length: 26 };
const DRIFT = { auxiliary: { family: "euler" }, hypothesis: { mu: 0 }, nuisance: { sigma: [0.02, 0.3] } };
const AUTOREGRESSION = { model: { family: "arma", ar: 1 }, values: [0, 0.9, 1], length: 25 };
const PERSISTENCE = {
  hypothesis: { mu: 0 },
  nuisance: { ar1: [0, 0.97], sigma: [0.5, 2] },
  searchPoints: 12,
  paths: 3,
};

async function rejections(label, truth, options, samples) {
  const analysis = { method: "exact-test", replications: 19, variance: { lags: 0 }, stopEarly: true, ...options };
  const results = await resultsOn(truth, method, analysis, samples);
  const rate = (kind) => shareOf(results, ({ pValues }) => pValues[kind] <= 0.05);
  const rates = { samples, asymptotic: rate("asymptotic"), local: rate("local"), maximized: rate("maximized") };
  printRates(label, rates);
  return rates;
}

/** 5% and two standard errors: 6.4% in 1,000 samples. */
const mostFor = (samples) => 0.05 + 2 * Math.sqrt((0.05 * 0.95) / samples);

test.each(
  ["indirect-inference", "emm"].flatMap((estimator) =>
    ["wald", "score", "distance", "specification"].map((statistic) => [statistic, estimator]),
  ),
)("the maximized %s test by %s holds its level with 25 returns", async (statistic, estimator) => {
  const auxiliary = statistic === "specification" ? { family: "arma", ar: 1 } : DRIFT.auxiliary;
  const options = { ...DRIFT, auxiliary, statistic, estimator, paths: 2, searchPoints: 7 };
  const { samples, local, maximized } = await rejections(`${statistic} ${estimator}`, BROWNIAN, options, 200 * EFFORT);
  expect(maximized).toBeLessThanOrEqual(mostFor(samples));
  expect(local).toBeGreaterThan(0.015);
});

test("it has power against a drift, near that of Student's t", async () => {
  const { maximized } = await rejections(
    "power",
    { ...BROWNIAN, values: [0.06, 0.1] },
    { ...DRIFT, searchPoints: 3 },
    60 * EFFORT,
  );
  // R: power.t.test(25, 0.6, type = "one.sample") gives 0.82; with N = 19 and H = 10, about a sixth of that is lost.
  expect(maximized).toBeGreaterThan(0.55);
});

test("with two nuisance parameters the asymptotic test over-rejects and the maximized one does not", async () => {
  const { samples, asymptotic, maximized } = await rejections(
    "two nuisance parameters",
    AUTOREGRESSION,
    PERSISTENCE,
    200 * EFFORT,
  );
  expect(asymptotic).toBeGreaterThan(0.2);
  expect(maximized).toBeLessThanOrEqual(mostFor(samples));
});
