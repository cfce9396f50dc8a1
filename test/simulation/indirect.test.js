import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { method } from "../../shared/methods/indirect/index";
import { exampleFile } from "../support/command-line";
import { EFFORT, printRates, resultsOn, shareOf } from "../support/simulated";

const files = { "own.mod": readFileSync(exampleFile("models/saturating.mod"), "utf8") };
const [II, EMM] = ["indirect-inference", "emm"];

test.each([
  ["ARMA", { family: "arma", ar: 1, ma: 1 }, [1, 0.7, 0.3, 2], 1000, { family: "arma", ar: 4 }, II],
  [
    "stochastic volatility",
    { family: "stochastic-volatility" },
    [-0.2, 0.8, 0.7],
    3000,
    { family: "arma", ar: 5, on: "log-square" },
    II,
  ],
  ["the stable law", { family: "stable" }, [1.5, 0.3, 1, 0], 1000, { family: "quantiles", count: 5 }, EMM],
  [
    "geometric Brownian motion",
    { family: "geometric-brownian", steps: 2 },
    [0.001, 0.02],
    1000,
    { family: "arma", ar: 1 },
    EMM,
  ],
  [
    "a nonlinear model file",
    { family: "file", file: "own.mod", observed: "y" },
    [1.2, 0.5, 0.45, 1],
    1000,
    { family: "snp", ar: 1, garch: 0, order: 2 },
    EMM,
  ],
])(
  "%s: intervals cover and the specification test holds its size",
  async (name, model, values, length, auxiliary, estimator) => {
    const analysis = { method: "indirect", auxiliaries: [auxiliary], estimator, paths: 2, mostPaths: 2 };
    const results = await resultsOn({ model, values, length, files }, method, analysis, 80 * EFFORT);
    const ranked = results.map(({ candidates }) => candidates[0]).filter(({ status }) => status === "ok");
    const coverage = ranked[0].parameters.map((_, j) =>
      shareOf(
        ranked,
        ({ parameters }) => Math.abs(parameters[j].estimate - values[j]) < 1.96 * parameters[j].standardError,
      ),
    );
    const size = shareOf(ranked, ({ specificationTest }) => specificationTest.pValue < 0.05);
    printRates(name, { ranked: ranked.length, coverage, size });
    expect(ranked.length / results.length).toBeGreaterThan(0.97);
    // Three standard errors of a rate of 5%. From 480 samples on, coverage is held to 90% to 98%.
    const noise = 3 * Math.sqrt((0.05 * 0.95) / ranked.length);
    expect(Math.min(...coverage)).toBeGreaterThanOrEqual(Math.min(0.9, 0.95 - noise));
    expect(Math.max(...coverage)).toBeLessThanOrEqual(Math.max(0.98, 0.95 + noise));
    expect(Math.abs(size - 0.05)).toBeLessThan(noise);
    expect(Math.min(...coverage)).toBeLessThan(1);
  },
);
