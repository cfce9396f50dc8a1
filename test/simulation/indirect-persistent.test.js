// The simulations behind the refinements of indirect estimation. They take many minutes, so they run only on request.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { method } from "../../shared/methods/indirect/index";
import { range } from "../../shared/numerics/vector";
import { analyse, tableOf } from "../support/analysis";
import { exampleFile } from "../support/command-line";
import { bundledColumns, EFFORT, printRates, resultsOn, shareOf } from "../support/simulated";

const files = { "rate.mod": readFileSync(exampleFile("models/short-rate.mod"), "utf8") };
const VOLATILITY = { model: { family: "stochastic-volatility" }, values: [0, 0.98, 0.15], length: 2000 };
const RATE = {
  model: { family: "file", file: "rate.mod", observed: "r" },
  values: [0.02, 6, 0.1, 0.5, 1],
  length: 558,
  files,
};

const GARCH_AND_ARMA = [{ family: "garch" }, { family: "arma", ar: 1, ma: 1, on: "log-square" }];

/** For each parameter of the chosen candidate, the coverage of its interval with and without the widening. */
async function coverageOf(label, truth, options, count) {
  const results = await resultsOn(truth, method, { method: "indirect", ...options }, count);
  const chosen = results.flatMap(({ candidates, selected }) => candidates[selected.ic] ?? []);
  const covered = (errorOf) =>
    chosen[0].parameters.map((_, j) =>
      shareOf(
        chosen,
        ({ parameters }) => Math.abs(parameters[j].estimate - truth.values[j]) < 1.96 * errorOf(parameters[j]),
      ),
    );
  const rates = {
    ranked: chosen.length,
    widened: covered(({ standardError }) => standardError),
    asymptotic: covered(({ standardError, widening }) => standardError / widening),
  };
  printRates(label, rates);
  return rates;
}

describe.runIf(EFFORT > 1)("near a unit root", () => {
  test.each([
    ["volatility (defaults)", VOLATILITY, {}, 50],
    ["volatility (EMM)", VOLATILITY, { auxiliaries: GARCH_AND_ARMA, estimator: "emm", mostPaths: 10 }, 40],
    ["short rate (defaults)", RATE, {}, 50],
    ["short rate (EMM)", RATE, { auxiliaries: [{ family: "level-effect" }], estimator: "emm", mostPaths: 10 }, 50],
  ])("the intervals of the %s model cover", async (label, truth, options, count) => {
    const { widened } = await coverageOf(label, truth, options, count * EFFORT);
    expect(Math.min(...widened)).toBeGreaterThanOrEqual(0.9);
  });

  test("the correction of the score variance raises coverage", async () => {
    const truth = { ...VOLATILITY, model: { ...VOLATILITY.model, fixed: { rho: 0.98 } } };
    const options = { method: "indirect", auxiliaries: [{ family: "arma", ar: 5, on: "log-square" }], mostPaths: 10 };
    const rates = [];
    for (const plain of [true, false]) {
      const results = await resultsOn(truth, method, { ...options, plain }, 50 * EFFORT);
      const fits = results.map(({ candidates }) => candidates[0]).filter(({ status }) => status === "ok");
      const covers = (j, value) =>
        shareOf(
          fits,
          ({ parameters: { [j]: one } }) => Math.abs(one.estimate - value) < (1.96 * one.standardError) / one.widening,
        );
      rates.push([covers(0, 0), covers(1, 0.15)]);
    }
    printRates("mu and sigma, plain and corrected", rates);
    expect(Math.min(...rates[1])).toBeGreaterThan(Math.min(...rates[0]) + 0.1);
  });

  test.each(["DAX", "FTSE"])("five seeds give the %s much the same answer", async (name) => {
    const table = tableOf({ price: bundledColumns("eu-stocks.csv")[name] });
    const analysis = { method: "indirect", series: "100*demean(dlog(price))", model: VOLATILITY.model };
    const chosen = [];
    for (const seed of range(1, 6)) {
      const { candidates, selected } = (await analyse(analysis, { table, seed, brief: true })).result;
      chosen.push(candidates[selected.ic]);
    }
    const agreeing = Math.max(...chosen.map((one) => chosen.filter((other) => other.name === one.name).length));
    const spreads = range(0, 3).map((j) => {
      const all = (key) => chosen.map(({ parameters }) => parameters[j][key]);
      return (Math.max(...all("estimate")) - Math.min(...all("estimate"))) / Math.min(...all("standardError"));
    });
    printRates(name, { agreeing, spreads });
    expect(agreeing).toBeGreaterThanOrEqual(4);
    expect(Math.max(...spreads)).toBeLessThan(1.5);
  });
});
