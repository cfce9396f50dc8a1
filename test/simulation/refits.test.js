import { expect, it } from "vitest";
import { range } from "../../shared/numerics/vector";
import { compare, exampleColumns, linear } from "../support/compare";

// PARSIMONY_SAMPLES=30 checks that many windows of each design, and prints the counts in docs/methods/compare.md.
const { PARSIMONY_SAMPLES } = process.env;
const CHECKED = Number(PARSIMONY_SAMPLES ?? 2);

const changes = (values) => values.slice(1).map((value, t) => 100 * Math.log(value / values[t]));
const [macro, stocks] = ["us-macro.csv", "eu-stocks.csv"].map(exampleColumns);
const growth = ["realgdp", "realinv", "cpi"].map((name) => changes(macro[name]));
const returns = ["DAX", "SMI", "CAC", "FTSE"].map((name) => changes(stocks[name]));

it.each([
  [{ family: "arma", ar: 1, ma: 1 }, growth, 80],
  [{ family: "arma", ar: 2, ma: 2 }, growth, 80],
  [{ family: "garch" }, returns, 250],
  [{ family: "garch" }, returns, 800],
  [{ family: "gjr", errors: "t" }, returns, 800],
  [{ family: "egarch" }, returns, 800],
])(
  "rolling refits of %j are those of each window by itself",
  async (model, all, window) => {
    const forecastsOf = async (y, holdout, scheme) => {
      const options = { criterion: { holdout, scheme }, brief: false, bootstrap: 100 };
      const [fitted] = (await compare({ y }, "y", [model, linear()], options)).result.models;
      return fitted.forecastVariances ?? fitted.forecasts;
    };
    const step = model.family === "arma" || window < 750 ? 1 : 4;
    const holdout = Math.max(5, step * CHECKED);
    let [different, windows] = [0, 0];
    for (const series of PARSIMONY_SAMPLES ? all : all.slice(0, 1)) {
      const chained = await forecastsOf(series.slice(0, window + holdout), holdout, "rolling");
      for (const row of range(1, CHECKED + 1).map((i) => step * i - 1)) {
        const [alone] = await forecastsOf(series.slice(row, row + window + 5), 5, "fixed");
        different += !(Math.abs(chained[row] - alone) < 1e-3 * Math.max(0.1, Math.abs(alone)));
        windows++;
      }
    }
    if (PARSIMONY_SAMPLES) console.log(JSON.stringify(model), window, different, "of", windows);
    expect(different / windows).toBeLessThan(0.01);
  },
  3_600_000,
);
