import { describe, expect, test } from "vitest";
import { mean, variance } from "../../shared/numerics/vector";
import { analyse, tableOf } from "../support/analysis";
import { bundledColumns, EFFORT, printRates, simulated } from "../support/simulated";

const ESTIMATORS = ["indirect-inference", "emm"];
const fixed = { sigma: 1 };

describe.each(ESTIMATORS)("by %s", (estimator) => {
  // Bartlett's formula, for MA(1) and AR(1, 2, 3, 4, 6, 9). The entry for the mean is (1 + theta)² throughout.
  test.each([
    [0.2, [0.96, 1.1355, 0.9733, 0.9609, 0.9601, 0.96, 0.96]],
    [0.5, [0.75, 2.7014, 1.2165, 0.8988, 0.8005, 0.7556, 0.7502]],
    [0.8, [0.36, 28.6136, 7.7097, 3.3936, 1.906, 0.908, 0.5223]],
  ])("W of an MA(1) with theta = %f is that of theory", async (theta, expected) => {
    const model = { family: "arma", ma: 1, fixed };
    const y = simulated(model, [0.1, theta, 1], 200_000 * EFFORT);
    const auxiliaries = [model, { family: "arma", ar: [1, 2, 3, 4, 6, 9], fixed }];
    const analysis = {
      method: "indirect",
      series: "y",
      model,
      auxiliaries,
      estimator,
      paths: 1,
      variance: { lags: 100 },
    };
    const { result } = await analyse(analysis, { table: tableOf({ y }), brief: true });
    const ratios = result.candidates.map(({ asymptoticVariance: w }, k) => [
      w[0][0] / (1 + theta) ** 2,
      w[1][1] / expected[k],
    ]);
    printRates(
      `${estimator} ${theta}`,
      ratios.map((pair) => pair.map((ratio) => ratio.toFixed(3)).join(" ")),
    );
    // W moves with the estimate, most of all where it is large: by a fifth for one standard error through AR(1) at 0.8.
    ratios.forEach((pair, k) =>
      pair.forEach((ratio) => expect(Math.abs(ratio - 1)).toBeLessThan(expected[k] > 5 ? 0.3 : 0.1)),
    );
  });

  test("geometric Brownian motion agrees with maximum likelihood", async () => {
    const { DAX } = bundledColumns("eu-stocks.csv");
    const logReturns = DAX.slice(1).map((price, t) => Math.log(price / DAX[t]));
    const sigma = Math.sqrt(variance(logReturns));
    const model = { family: "geometric-brownian" };
    const analysis = {
      method: "indirect",
      series: "DAX",
      model,
      auxiliaries: [{ family: "euler" }],
      estimator,
      paths: 100,
    };
    const [drift, spread] = (await analyse(analysis, { table: tableOf({ DAX }) })).result.candidates[0].parameters;
    const error = sigma / Math.sqrt(logReturns.length);
    expect(Math.abs(drift.estimate - mean(logReturns) - sigma ** 2 / 2)).toBeLessThan(0.3 * error);
    expect(spread.estimate / sigma).toBeCloseTo(1, 1.9);
    expect(drift.standardError / error).toBeCloseTo(1, 1.3);
  });

  test("an autoregression through itself agrees with R's arima", async () => {
    const model = { family: "arma", ar: 2 };
    const analysis = { method: "indirect", series: "level", model, auxiliaries: [model], estimator, paths: 500 };
    const { result } = await analyse(analysis, { table: tableOf({ level: bundledColumns("lake-huron.csv").level }) });
    // arima(LakeHuron, c(2, 0, 0), method = "CSS")
    const expected = [578.8937, 1.0217, -0.2376, Math.sqrt(0.454)];
    result.candidates[0].parameters.forEach(({ estimate, standardError }, j) => {
      expect(Math.abs(estimate - expected[j])).toBeLessThan(0.15 * standardError);
    });
  });
});
