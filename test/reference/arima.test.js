import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { assess } from "../../shared/inference/comparison/assess";
import { boundModel } from "../../shared/inference/comparison/bound-model";
import { prepare } from "../../shared/inference/comparison/problem";
import { compareSchema } from "../../shared/methods/compare/schema";
import { asReported } from "../../shared/models/common/estimator";
import { derivatives } from "../../shared/numerics/derivative";
import { minimize } from "../../shared/numerics/minimize";
import { Random } from "../../shared/numerics/random";
import { dot, mean, range, sum, variance } from "../../shared/numerics/vector";
import { analyse, tableOf } from "../support/analysis";
import { codesOf, compare, exampleColumns, expectClose, linear } from "../support/compare";

const PEERS = JSON.parse(readFileSync(new URL("../fixtures/compare/arima.json", import.meta.url), "utf8"));
const STEPS = 14;
const air = exampleColumns("air-passengers.csv").passengers.map(Math.log);
const gas = exampleColumns("uk-gas.csv").gas.map(Math.log);
const [macro, lake] = ["us-macro.csv", "lake-huron.csv"].map(exampleColumns);
const logs = (values) => values.map((value) => 100 * Math.log(value));
const without = (values, ...rows) => values.map((value, t) => (rows.includes(t + 1) ? NaN : value));
const arima = (options) => ({ family: "arma", ...options });
const AIRLINE = arima({ difference: 1, ma: 1, seasonalDifference: 1, seasonalMa: 1, period: 12 });

const CASES = {
  airline: [{ y: air }, AIRLINE],
  gas: [{ y: gas }, { ma: 1, seasonalAr: 1, seasonalDifference: 1, period: 4, constant: true }],
  nile: [{ y: exampleColumns("nile.csv").flow }, { ar: 1, difference: 1, ma: 1 }],
  twice: [{ y: logs(macro.cpi) }, { difference: 2, ma: 2 }],
  regressor: [
    { y: logs(macro.realcons), unemp: macro.unemp },
    { ar: 2, difference: 1, seasonalMa: 1, period: 4, regressors: ["unemp"] },
  ],
  stationary: [
    { y: air.slice(1).map((value, t) => 100 * (value - air[t])) },
    { ar: 1, seasonalAr: 1, seasonalMa: 1, period: 12 },
  ],
  chosen: [{ y: air }, { ar: [3], ma: [1, 12], difference: 1, seasonalDifference: 1, period: 12 }],
  gaps: [{ y: without(air, 30, 31, 32, 70, 82, 129) }, AIRLINE],
  earlyGaps: [{ y: without(gas, 2, 4, 6, 50) }, { ...AIRLINE, period: 4 }],
  lakeGaps: [
    { y: without(lake.level, 5, 40, 41, 83), year: lake.year },
    { ar: 2, regressors: ["year"] },
  ],
};

function bound(columns, model, criterion) {
  const models = ["A", "B"].map((name) => ({ name, ...arima(model) }));
  const options = compareSchema.parse({ method: "compare", response: "y", models, criterion, variance: { lags: 0 } });
  const problem = prepare(options, { table: tableOf(columns) });
  const own = boundModel(problem, 0);
  return {
    problem,
    model: own,
    estimator: own.estimator,
    window: problem.fitted,
    fit: own.estimator.fit(problem.fitted),
  };
}
const HELD_OUT = { holdout: STEPS, scheme: "fixed" };
const estimatesOf = ({ estimator, fit }) =>
  asReported(
    estimator,
    Array.from(fit.parameters, (value) => [value]),
  ).map(([value]) => value);

describe.each(Object.entries(CASES))("the ARIMA case %s", (name, [columns, model]) => {
  const peer = PEERS[name];
  const fitted = bound(columns, model, HELD_OUT);
  const { estimator, fit, window } = fitted;

  it("has the estimates, likelihood and forecasts of R's arima", () => {
    const wanted = estimator.names.map((own) =>
      own === "sigma" ? peer.sigma : peer.estimates[own === "mu" ? "intercept" : own],
    );
    expectClose(estimatesOf(fitted), wanted, 2e-3, 0.1);
    expectClose(
      [fit.logLikelihood, -sum(estimator.linearize(fit, window).losses)],
      [peer.logLikelihood, peer.logLikelihood],
      1e-5,
      100,
    );
    const path = estimator.predictPath(fit.parameters, window, STEPS);
    expectClose(
      path.location.map((value, h) => (value - peer.means[h]) / peer.errors[h]),
      peer.means.map(() => 0),
      2e-3,
      1,
    );
    expectClose(path.variance.map(Math.sqrt), peer.errors, 2e-3);
    const rolled = estimator.predict(fit.parameters, window, { first: window.end - 3, end: window.end + 5 }, 5);
    expectClose([rolled.location[7], rolled.variance[7]], [path.location[4], path.variance[4]], 1e-9);
  });

  it("has scores that are the derivatives of its losses", () => {
    const { scores } = estimator.linearize(fit, window);
    const losses = (point) => {
      const { location, variance: spread } = estimator.predict(point, window, window, 1);
      return location.map((value, t) =>
        spread[t] < Infinity ? (Math.log(spread[t]) + (columns.y[t] - value) ** 2 / spread[t]) / 2 || 0 : 0,
      );
    };
    derivatives(losses, fit.parameters, estimator.steps(fit.parameters, window)).forEach((slope, j) =>
      expectClose(scores[j], slope, 1e-4, Math.sqrt(variance(slope))),
    );
  });

  it("follows a change of units", () => {
    const scaled = bound({ ...columns, y: columns.y.map((value) => 1e6 * value) }, model, HELD_OUT);
    const units = estimator.names.map((own) => (/^s?(ar|ma)\d+$/.test(own) ? 1 : 1e6));
    expectClose(
      estimatesOf(scaled).map((value, j) => value / units[j]),
      estimatesOf(fitted),
      1e-5,
      0.01,
    );
  });
});

it.each(["airline", "gaps"])(
  "the influence of a row on the absolute error of %s is the derivative in its weight",
  (name) => {
    const { problem, model, estimator, fit, window } = bound(...CASES[name], { kind: "absolute-error" });
    const {
      influence: [influence],
      losses,
    } = assess(problem, model, { reported: fit, windows: [] });
    const { length } = losses;
    const lossesAt = (parameters) => assess(problem, model, { reported: { ...fit, parameters }, windows: [] });
    const weighted = (row, extra) => {
      const weights = range(0, length).map((t) => (1 - extra) / length + (t === row ? extra : 0));
      const evaluate = (parameters, gradient) => {
        const at = estimator.linearize({ ...fit, parameters }, window);
        gradient.set(at.scores.map((score) => dot(score, weights)));
        return dot(at.losses, weights);
      };
      const curvature = new Float64Array([1, 0, 0, 0, 1, 0, 0, 0, 1400]);
      return dot(
        lossesAt(minimize({ evaluate }, fit.parameters, { curvature, tolerance: 1e-19 }).point).losses,
        weights,
      );
    };
    const row = 61;
    expectClose(influence[row] - mean(influence), (weighted(row, 1e-5) - weighted(row, -1e-5)) / 2e-5, 2e-3);
  },
);

it.each(["gas", "twice", "lakeGaps"])("a draw from %s gives its own shocks back, and keeps its gaps", (name) => {
  const [columns, model] = CASES[name];
  const { estimator, fit, window } = bound(columns, model);
  const shocks = new Random(1).fillNormal(new Float64Array(window.end));
  const y = estimator.simulate(fit.parameters, window, new Random(2), shocks);
  expect(Array.from(y, Number.isNaN)).toEqual(columns.y.map(Number.isNaN));
  const { location } = bound({ ...columns, y }, model).estimator.predict(fit.parameters, window, window, 1);
  const late = range(window.end - 35, window.end - 17);
  expectClose(
    late.map((t) => (y[t] - location[t]) / fit.parameters.at(-1)),
    late.map((t) => shocks[t]),
    1e-6,
    1,
  );
});

describe("in a comparison", () => {
  const seasonal = (options) => arima({ difference: 1, seasonalDifference: 1, period: 12, ...options });
  const larger = async (first, second, response = "y") => {
    const { result } = await compare({ y: air }, response, [first, second], {
      brief: true,
      criterion: { holdout: 24, scheme: "fixed" },
    });
    return result.pairs[0].larger;
  };

  it("nests factor by factor, within one factor, and not across differences", async () => {
    expect(await larger(AIRLINE, seasonal({ ma: 1 }))).toBe("first");
    expect(await larger(AIRLINE, seasonal({ ma: [1, 12, 13] }))).toBe("second");
    expect(await larger(AIRLINE, seasonal({ ma: [12] }))).toBe("first");
    expect(await larger(AIRLINE, seasonal({ ma: [1, 12] }))).toBe(null);
    expect(await larger(AIRLINE, { ...AIRLINE, constant: true })).toBe("second");
    expect(await larger(AIRLINE, arima({ difference: 1, ma: 1 }))).toBe(null);
    expect(await larger(arima({ difference: 1, ma: 1 }), { family: "random-walk" })).toBe("first");
    expect(await larger(arima({ difference: 1, ma: 1 }), { family: "random-walk", drift: true })).toBe(null);
    expect(await larger(arima({ ar: [1, 12] }), arima({ ar: 2 }), "diff(y)")).toBe(null);
    expect(await larger(arima({ ar: [1, 12] }), linear("lag(diff(y), 1)"), "diff(y)")).toBe("first");
    expect(await larger(arima({ seasonalAr: 1, period: 4 }), arima({ ar: 4 }), "diff(y)")).toBe("second");
    expect(await larger(arima({ seasonalAr: 1, period: 4 }), linear(), "diff(y)")).toBe("first");
  });

  it("leaves out other differences in sample, and compares their forecasts", async () => {
    const models = [AIRLINE, seasonal({ ma: 1 }), arima({ difference: 1 })];
    const { result } = await compare({ y: air }, "y", models, { brief: true });
    expect(result.models.map(({ status }) => status)).toEqual(["ok", "ok", "unsuited"]);
    expect(result.models[2].message).toMatch(/Hold out/);
    const criterion = { kind: "squared-error", holdout: 36, scheme: "fixed" };
    const y = without(air, 120);
    const held = (await compare({ y }, "y", models, { criterion })).result;
    const walk = range(108, 144)
      .filter((t) => t !== 119)
      .map((t) => (y[t] - y[t === 120 ? 118 : t - 1]) ** 2);
    expectClose(held.models[2].lackOfFit, mean(walk), 1e-9);
    expect([held.best, held.confidenceSet[2].included, held.pairs.every(({ pValue }) => pValue >= 0)]).toEqual([
      "A",
      false,
      true,
    ]);
    expect(codesOf(held)).toContain("gaps-skipped");
  });

  it("takes the period from the dates, and asks for it without them", async () => {
    const models = [{ ...AIRLINE, period: undefined }, seasonal({})].map((model, i) => ({ name: "AB"[i], ...model }));
    const monthly = { frequency: "monthly", periods: Int32Array.from(air, (_, t) => 12 * 1949 + t) };
    const run = (calendar) =>
      analyse({ method: "compare", response: "y", models }, { table: tableOf({ y: air }, calendar), brief: true });
    expectClose((await run(monthly)).result.models[0].logLikelihood, 244.6965, 1e-6);
    await expect(run()).rejects.toThrow(/Give the period/);
  });

  it("refuses a gap if any model cannot skip it", async () => {
    await expect(compare({ y: without(air, 50) }, "y", [arima({ ar: 1 }), linear()])).rejects.toThrow(/gap inside/);
  });
});
