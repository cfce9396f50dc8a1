import { describe, expect, it } from "vitest";
import { compare, linear, normalColumns } from "../support/compare";

// PARSIMONY_SAMPLES=2000 gives the rates in docs/methods/compare.md, and prints them.
const { PARSIMONY_SAMPLES } = process.env;
const SAMPLES = Number(PARSIMONY_SAMPLES ?? 500);

async function rate(label, generate, models, options, happens) {
  let count = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    count += happens((await compare(generate(sample), "y", models, { ...options, seed: sample, brief: true })).result);
  }
  if (PARSIMONY_SAMPLES) console.log(label, count / SAMPLES);
  return count / SAMPLES;
}

const autoregression = (first, second, length) => (sample) => {
  const { y } = normalColumns(["y"], length + 100, 1, sample);
  for (let t = 2; t < y.length; t++) y[t] += first * y[t - 1] + second * y[t - 2];
  return { y: y.subarray(100) };
};

/** Two endogenous regressors, alike in every way, each with a valid instrument and an invalid one. */
const twins = (length) => (sample) => {
  const data = normalColumns(["a", "b", "c", "d", "e", "f"], length, 2, sample);
  data.x1 = data.a.map((a, t) => a + data.e[t] + 0.3 * data.c[t]);
  data.x2 = data.b.map((b, t) => b + data.f[t] + 0.3 * data.d[t]);
  data.y = data.a.map((a, t) => a + data.b[t] - data.e[t] - data.f[t]);
  return data;
};

const iv = (regressor, ...instruments) => ({ family: "iv", regressors: [regressor], instruments });
const rivals = [linear("lag(y, 1)"), linear("lag(y, 2)")];
const nested = [rivals[0], linear("lag(y, 1)", "lag(y, 2)")];
const squared = (holdout, scheme) => ({ kind: "squared-error", holdout, scheme });
const separate = [iv("x1", "a", "c"), iv("x2", "b", "d")];
const shared = [iv("x1", "a", "b"), iv("x2", "a", "b")];
const better = ({ pairs: [{ verdict }] }) => verdict === "first" || verdict === "second";
const distinct = ({ pairs: [{ varianceTest }] }) => varianceTest.pValue <= 0.05;

describe("under its null the 5% test rejects in 3% to 8% of samples", () => {
  const paper = autoregression(0.3, 0.3, 1000);
  it.each([
    ["the paper's example in sample", paper, rivals, squared(), better],
    ["the paper's example, fixed window", paper, rivals, squared(500, "fixed"), better],
    ["the paper's example, recursive window", paper, rivals, squared(500, "recursive"), better],
    ["the paper's example, rolling window", paper, rivals, squared(500, "rolling"), better],
    ["GMM", twins(600), shared, { kind: "gmm" }, better],
    ["IV fits by squared error, with West's term", twins(600), separate, squared(300, "fixed"), better],
    ["nested models in sample", autoregression(0.5, 0, 200), nested, squared(), better],
    ["the variance test in sample", autoregression(0, 0, 300), rivals, squared(), distinct],
    ["the variance test, recursive window", autoregression(0, 0, 400), rivals, squared(200, "recursive"), distinct],
  ])("%s", async (label, generate, models, criterion, happens) => {
    const rejected = await rate(label, generate, models, { criterion }, happens);
    expect(rejected).toBeGreaterThanOrEqual(0.03);
    expect(rejected).toBeLessThanOrEqual(0.08);
  });
});

describe("the 90% confidence set", () => {
  /** Four equally good forecasts with persistent errors, and a poor one. */
  const generate = (sample) => {
    const data = normalColumns(["y", "a", "b", "c", "d", "e"], 500, 3, sample);
    for (const name of "abcde") for (let t = 1; t < 500; t++) data[name][t] += 0.4 * data[name][t - 1];
    return data;
  };
  const models = ["a", "b", "c", "d", "1.6*e"].map((series) => ({ family: "forecast", series }));

  it("holds all of the best models at its level, and drops the poor one", async () => {
    const options = { criterion: squared(), level: 0.1, bootstrap: 500 };
    const right = ({ confidenceSet }) => confidenceSet.every(({ included }, i) => included === i < 4);
    const covered = await rate("confidence set", generate, models, options, right);
    expect(Math.abs(covered - 0.9)).toBeLessThan(3 * Math.sqrt(0.09 / 500));
  });

  it("holds any one best model more often than that", async () => {
    const options = { criterion: squared(), level: 0.1, bootstrap: 500 };
    const held = ({ confidenceSet }) => confidenceSet[0].included;
    expect(await rate("one best model", generate, models, options, held)).toBeGreaterThanOrEqual(0.9);
  });
});
