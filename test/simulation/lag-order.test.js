import { expect, test } from "vitest";
import { Random } from "../../shared/numerics/random";
import { dot, range } from "../../shared/numerics/vector";
import { analyse, tableOf } from "../support/analysis.js";
import { armaPath } from "../support/dense-lag-order.js";

test.each([
  ["T = 15 with a constant", 15, {}],
  ["T = 30 with a broken trend", 30, { deterministic: "trend", regressors: ["t > 15", "(t > 15) * t"] }],
])("under the null the taus are uniform and uncorrelated: %s", async (_, length, options) => {
  const count = 1500;
  const taus = range(0, 4).map(() => []);
  for (let seed = 0; seed < count; seed++) {
    const y = armaPath(new Random(seed), length);
    const analysis = { method: "lag-order", series: "y", rules: ["cacf"], ...options };
    const { result } = await analyse(analysis, { table: tableOf({ y, t: range(1, length + 1) }), brief: true });
    result.lags.forEach(({ tau }, i) => taus[i].push(tau - 0.5));
  }
  taus.forEach((values, i) => {
    // Kolmogorov's distance and the correlations, each against its 0.1% point.
    const gaps = values.toSorted((a, b) => a - b).map((value, rank) => Math.abs(value + 0.5 - (rank + 0.5) / count));
    expect(Math.max(...gaps) * Math.sqrt(count)).toBeLessThan(1.95);
    for (const earlier of taus.slice(0, i))
      expect(Math.abs(12 * dot(values, earlier)) / Math.sqrt(count)).toBeLessThan(3.29);
  });
});

// In so short a sample equation (15) is a few points off in the middle under an MA null, but not in the tails.
test("with a known MA part and T = 25 each lag is rejected at its nominal rate", async () => {
  const generate = { model: { family: "arma", ma: 1 }, parameters: { ma1: 0.8 }, length: 25 };
  const analysis = { method: "lag-order", series: "y", rules: ["cacf"], ma: { coefficients: [0.8] } };
  const { rejections } = (await analyse({ method: "experiment", replications: 1500, generate, analysis })).result;
  for (const lag of [1, 2, 3, 4]) expectSameRate(rejections[`lag${lag}`], 1500, 0.05, Infinity);
});

async function frequencies([ar1, ar2], ma, rules, replications) {
  const generate = { model: { family: "arma", ar: 2, ma: 1 }, parameters: { ar1, ar2, ma1: ma }, length: 60 };
  const analysis = { method: "lag-order", series: "y", rules, ma: ma ? { coefficients: [ma] } : undefined };
  return (await analyse({ method: "experiment", replications, generate, analysis })).result.frequencies;
}

function expectSameRate(share, count, expected, theirCount) {
  const standardError = Math.sqrt(expected * (1 - expected) * (1 / count + 1 / theirCount));
  expect(Math.abs(share - expected)).toBeLessThan(3 * standardError);
}

// The expected rates are from the paper's dense formulas in NumPy: 600 samples, or 400 with an MA part.
test.each([
  [[0, 0], 0, 0.828],
  [[1.2, -0.8], 0, 0.917],
  [[0.7, -0.3], 0, 0.522],
  [[0.4, -0.3], 0, 0.572],
  [[1.4, -0.45], 0, 0.58],
  [[-0.3, 0.55], 0, 0.887],
  [[0.7, -0.3], 0.5, 0.6],
  [[-0.3, 0.55], 0.9, 0.135],
])("with AR %j and MA %d the true order is chosen in %d of samples of 60", async (ar, ma, expected) => {
  const { cacf } = await frequencies(ar, ma, ["cacf"], 600);
  expectSameRate(cacf[ar[1] === 0 ? 0 : 2], 600, expected, ma ? 400 : 600);
});

test("under white noise AIC and SBC choose order 0 as often as with R's arima in 400 samples", async () => {
  const { aic, sbc } = await frequencies([0, 0], 0, ["aic", "sbc"], 4000);
  expectSameRate(aic[0], 4000, 0.71, 400);
  expectSameRate(sbc[0], 4000, 0.96, 400);
});
