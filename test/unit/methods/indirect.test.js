import { describe, expect, test } from "vitest";
import { analyse, tableOf } from "../../support/analysis";
import { simulated } from "../../support/simulated";

const MA = { family: "arma", ma: 1 };
const VOLATILITY = { family: "stochastic-volatility" };
const average = simulated(MA, [0.1, 0.5, 1], 600);
const returns = simulated(VOLATILITY, [0, 0.9, 0.5], 1500);
const onLogSquares = { family: "arma", ar: 4, on: "log-square" };

const run = (y, options, settings) =>
  analyse({ method: "indirect", series: "y", ...options }, { table: tableOf({ y }), ...settings });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const equations = (body, rho = 0.5) => ({
  "own.mod": `var y x; varexo e u; parameters rho s; rho = ${rho}; s = 1; model; ${body} x = 0.5*x(-1) + u; end;
    shocks; var e = 1; var u = 1; end;`,
});
const OWN = { family: "file", file: "own.mod", observed: "y" };

test("the criteria are equations (8) and (12) over N, and listed orders keep their order", async () => {
  const auxiliaries = [{ family: "arma", ar: [4, 2] }, MA];
  const { result, report } = await run(average, { model: MA, auxiliaries, draws: 20_000 });
  expect(result.candidates.map(({ name, auxiliaryParameters }) => [name, auxiliaryParameters])).toEqual([
    ["AR(4)", 6],
    ["AR(2)", 4],
    ["MA(1)", 3],
  ]);
  const shifts = result.candidates.map(
    ({ aic, ic, auxiliaryParameters: q, asymptoticVariance: [[a, b, c], [, d, e], [, , f]] }) => {
      const penalty = (q * (q + 1)) / 2 / 20_000;
      expect(ic - aic).toBeCloseTo(penalty * (Math.log(20_000) ** 2 - 1), 10);
      const determinant = a * (d * f - e * e) - b * (b * f - e * c) + c * (b * e - d * c);
      return aic - penalty - 3 * (Math.log(2 * Math.PI) + 1) - Math.log(determinant);
    },
  );
  for (const shift of shifts) expect(shift).toBeCloseTo(shifts[0], 8);
  expect(Math.abs(shifts[0])).toBeLessThan(0.06);
  expect(result.byDraws.map(({ draws }) => draws)).toEqual([100, 500, 1000, 20_000]);
  expect(result.byDraws[0].ic).toBe(2);
  expect(result.candidates.map(({ specificationTest }) => specificationTest?.degrees)).toEqual([3, 1, undefined]);
  expect(report.answer).toContain(`Use ${result.candidates[result.selected.ic].name}`);
});

test("at a common estimate no candidate beats the efficient one, and each is near its theoretical W", async () => {
  const model = { ...MA, fixed: { sigma: 1 } };
  const { result } = await run(average, {
    model,
    auxiliaries: [model, { family: "arma", ar: [2, 9], fixed: model.fixed }],
    draws: 1e5,
  });
  const [efficient, short, long] = result.common.aic;
  expect(long - efficient).toBeCloseTo(0, 1);
  // Bartlett's formula gives ln(1.2165 / 0.75) at theta = 0.5.
  expect(Math.abs(short - efficient - 0.484)).toBeLessThan(0.2);
});

test("a trending series that no candidate fits is told to be differenced", async () => {
  const { result } = await run(
    average.map((value, t) => value + 1.02 ** t),
    { model: { family: "arma", ar: 1 }, auxiliaries: [{ family: "arma", ar: 1 }], estimator: "emm" },
  );
  expect(result.warnings.map(({ message }) => message).join()).toContain("diff(x)");
});

test("standard errors carry the factor 1 + 1/H", async () => {
  const [{ parameters, asymptoticVariance }] = (await run(average, { model: MA, auxiliaries: [MA], paths: 2 })).result
    .candidates;
  expect(parameters[1].widening).toBeLessThan(1.02);
  expect((parameters[1].standardError / parameters[1].widening) ** 2).toBeCloseTo(
    (1.5 * asymptoticVariance[1][1]) / 600,
    12,
  );
});

test.each([
  ["ARMA", average, MA, [MA, { family: "arma", ar: 3 }], [0, 2]],
  [
    "stable",
    simulated({ family: "stable" }, [1.5, 0.3, 1, 0], 400),
    { family: "stable" },
    [{ family: "skewed-t" }],
    [2, 3],
  ],
])("%s estimates follow the units of the data", async (_, y, model, auxiliaries, scaled) => {
  const { result: plain } = await run(y, { model, auxiliaries, paths: 3 }, { brief: true });
  for (const unit of [1e6, 1e-6]) {
    const { result } = await run(
      y.map((value) => value * unit),
      { model, auxiliaries, paths: 3 },
      { brief: true },
    );
    result.candidates.forEach(({ parameters }, k) =>
      parameters.forEach(({ estimate, standardError }, j) => {
        const [factor, own] = [scaled.includes(j) ? unit : 1, plain.candidates[k].parameters[j]];
        expect(Math.abs(estimate / factor - own.estimate)).toBeLessThan(0.01 * own.standardError);
        expect(standardError / factor / own.standardError).toBeCloseTo(1, 2);
      }),
    );
  }
});

test("rho and sigma of a volatility model do not depend on units", async () => {
  const options = { model: VOLATILITY, auxiliaries: [{ family: "garch" }, onLogSquares] };
  const { result: plain } = await run(returns, options, { brief: true });
  const { result } = await run(
    returns.map((value) => value * 1e-6),
    options,
    { brief: true },
  );
  result.candidates.forEach(({ parameters, logDeterminant }, k) => {
    for (const j of [1, 2]) expect(parameters[j].estimate).toBeCloseTo(plain.candidates[k].parameters[j].estimate, 3);
    expect(logDeterminant).toBeCloseTo(plain.candidates[k].logDeterminant, 1);
  });
});

describe("a candidate cannot win", () => {
  test("with too few parameters, too short a sample, or no bearing on a parameter", async () => {
    const auxiliaries = [
      { family: "arma" },
      { family: "arma", ar: 30 },
      { family: "arma", ar: 2, fixed: { mu: 0, sigma: 1 } },
      MA,
    ];
    const { result } = await run(average.slice(0, 80), { model: MA, auxiliaries });
    expect(result.candidates.map(({ status }) => status)).toEqual(["unidentified", "failed", "unidentified", "ok"]);
    expect(result.candidates.map(({ ic }) => ic === null)).toEqual([true, true, true, false]);
    expect(result.selected).toEqual({ aic: 3, ic: 3 });
    const files = equations("y = rho*y(-1) + e;");
    const [unused] = (await run(average, { model: OWN, auxiliaries: [{ family: "arma", ar: 2 }] }, { files })).result
      .candidates;
    expect(unused).toMatchObject({ status: "unidentified", reason: expect.stringMatching(/information on s\./) });
  });

  test("on a boundary", async () => {
    // No MA(1) has a first autocorrelation above one half.
    const y = simulated({ family: "arma", ar: 1 }, [0, 0.8, 1], 500);
    const { result, report } = await run(y, { model: MA, auxiliaries: [{ family: "arma", ar: 1 }] });
    expect(result.candidates[0].status).not.toBe("ok");
    expect([result.selected, codesOf(result), report.followUps]).toEqual([
      { aic: null, ic: null },
      ["no-candidate"],
      [],
    ]);
    const walk = simulated({ family: "arma", ar: 1 }, [0, 0.9999, 1], 3000);
    const [edge] = (await run(walk, { model: { family: "arma", ar: 1 }, auxiliaries: [{ family: "arma", ar: 2 }] }))
      .result.candidates;
    expect(edge).toMatchObject({ status: "boundary", ic: null, reason: expect.stringContaining("φ₁ = 0.99") });
  });
});

test("a zero return is offset alike in the data and in the simulations", async () => {
  const options = { model: VOLATILITY, auxiliaries: [onLogSquares], paths: 30 };
  const [{ result: plain }, { result }] = [await run(returns, options), await run(returns.with(7, 0), options)];
  expect(codesOf(plain)).not.toContain("zeros-offset");
  expect(codesOf(result)).toContain("zeros-offset");
  // The offset lowers the spread of the log squares by several standard errors, and the simulations must follow.
  const [before, after] = [plain, result].map(({ candidates }) => candidates[0].matches.at(-1));
  expect(before.observed - after.observed).toBeGreaterThan(3 * after.standardError);
  expect(Math.abs(after.simulated - after.observed)).toBeLessThan(after.standardError);
});

test("dependence that the automatic bandwidth misses raises the variance, and a given bandwidth is left alone", async () => {
  const model = { ...VOLATILITY, fixed: { rho: 0.95 } };
  const y = simulated(VOLATILITY, [0, 0.95, 0.3], 3000);
  const options = { model, auxiliaries: [{ family: "arma", ar: 1, on: "log-square" }] };
  const [automatic] = (await run(y, options)).result.candidates;
  // The mean of the log squares, mu / (1 - rho), has a long-run variance of sigma² / (1 - rho)² + pi² / 2.
  const expected = automatic.parameters[1].estimate ** 2 + (0.05 * Math.PI) ** 2 / 2;
  expect(Math.abs(automatic.asymptoticVariance[0][0] / expected - 1)).toBeLessThan(0.3);
  const [given] = (await run(y, { ...options, variance: { lags: 0 } })).result.candidates;
  expect(given.varianceInflation).toBe(1);
  expect(given.asymptoticVariance[0][0]).toBeLessThan(expected / 3);
});

test("several series are matched through a VAR, and a model with leads through its solution", async () => {
  const files = equations("y = rho*y(+1) + x + s*e;");
  // The solution is y = x / (1 - rho / 2) + s e.
  const x = simulated({ family: "arma", ar: 1 }, [0, 0.5, 1], 3000, 2);
  const y = simulated({ family: "arma" }, [0, 0.7], 3000, 3).map((noise, t) => noise + x[t] / (1 - 0.8 / 2));
  const analysis = { method: "indirect", series: ["y", "x"], model: { ...OWN, observed: ["y", "x"] }, paths: 3 };
  const { result } = await analyse(analysis, { table: tableOf({ y, x }), files, brief: true });
  expect(result.candidates.map(({ name }) => name)).toEqual(["VAR(1)", "VAR(2)", "VAR(3)"]);
  result.candidates[result.selected.ic].parameters.forEach(({ estimate, standardError }, j) => {
    expect(Math.abs(estimate - [0.8, 0.7][j])).toBeLessThan(3 * standardError);
    expect(standardError).toBeLessThan(0.02);
  });
});

test("both follow-ups run as they are", async () => {
  const { result, report } = await run(average, {
    model: { ...MA, fixed: { sigma: 1 } },
    auxiliaries: [{ family: "arma", ar: [2, 3] }],
    // With automatic lags the two methods differ by design: only the first corrects its weights by simulation.
    variance: { lags: 3 },
  });
  const [exact, experiment] = report.followUps.map(({ analysis }) => analysis);
  const tested = await analyse({ ...exact, replications: 4, searchPoints: 3 }, { table: tableOf({ y: average }) });
  expect(tested.result.statistic).toBeCloseTo(result.candidates[result.selected.ic].specificationTest.statistic, 4);
  expect((await analyse({ ...experiment, replications: 2 })).result).toMatchObject({ replications: 2, failures: 0 });
});

test.each([
  ["a constant series", average.map(() => 2), { model: MA }, {}, ["series"], /is constant/],
  ["a short sample", average.slice(0, 6), { model: MA }, {}, ["series"], /needs 10/],
  [
    "negative prices",
    average,
    { model: { family: "geometric-brownian" } },
    {},
    ["series"],
    /positive prices.* at row \d+/,
  ],
  [
    "an explosive model",
    average,
    { model: OWN },
    equations("y = rho*y(-1) + s*e;", 1.01),
    ["model", "file"],
    /explosive/,
  ],
  [
    "an overflowing model",
    average,
    { model: OWN },
    equations("y = rho*y(-1) + s*e;", 3),
    ["model", "file"],
    /explodes/,
  ],
  [
    "an unknown variable",
    average,
    { model: { ...OWN, observed: "z" } },
    equations("y = e;"),
    ["model", "observed"],
    /no variable "z"/,
  ],
  [
    "a missing series",
    average,
    { model: { ...OWN, observed: ["y", "x"] } },
    equations("y = e;"),
    ["series"],
    /a series for each/,
  ],
  [
    "an unknown fixed parameter",
    average,
    { model: { ...MA, fixed: { constructor: 1 } } },
    {},
    ["model", "fixed", "constructor"],
    /no parameter/,
  ],
  [
    "a fixed value out of range",
    average,
    { model: { ...MA, fixed: { sigma: 0 } } },
    {},
    ["model", "fixed", "sigma"],
    /above 0/,
  ],
  [
    "nothing to estimate",
    average,
    { model: { family: "arma", fixed: { mu: 0, sigma: 1 } } },
    {},
    ["model", "fixed"],
    /no free parameter/,
  ],
  [
    "an unknown auxiliary parameter",
    average,
    { model: MA, auxiliaries: [MA, { ...MA, fixed: { rho: 1 } }] },
    {},
    ["auxiliaries", 1, "fixed", "rho"],
    /no parameter/,
  ],
  [
    "too many shocks",
    average,
    { model: { family: "geometric-brownian", steps: 1000 }, series: "exp(y)", paths: 1000 },
    {},
    ["paths"],
    /at most 83 paths/,
  ],
])("%s is refused at its field", async (_, y, options, files, path, message) => {
  await expect(run(y, options, { files })).rejects.toMatchObject({
    name: "InputError",
    path,
    message: expect.stringMatching(message),
  });
});

test("negative autocorrelation that the bandwidth misses does not inflate the mean's variance", async () => {
  const y = simulated(MA, [1, -0.5, 1], 10_000);
  const options = { model: { ...MA, fixed: { sigma: 1 } }, auxiliaries: [{ family: "arma", ar: 2 }] };
  const [{ asymptoticVariance, parameters }] = (await run(y, options)).result.candidates;
  // The mean of an MA(1) has the long-run variance (1 + theta)^2. The kernel alone gives nearly half as much again.
  expect(Math.abs(asymptoticVariance[0][0] / (1 + parameters[1].estimate) ** 2 - 1)).toBeLessThan(0.15);
});
