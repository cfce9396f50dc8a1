import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { monteCarloPValue } from "../../../shared/methods/exact-test/p-value";
import { edgesAtMaximum, largest, maximize } from "../../../shared/methods/exact-test/search";
import { Random } from "../../../shared/numerics/random";
import { mean, range, variance } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis";
import { simulated } from "../../support/simulated";

const BROWNIAN = { family: "geometric-brownian" };
const prices = simulated(BROWNIAN, [0.002, 0.02], 151);
const DRIFT = { model: BROWNIAN, hypothesis: { mu: 0 }, variance: { lags: 0 }, replications: 19, searchPoints: 5 };
const ARMA = { family: "arma", ar: 1, ma: 1 };
const series = simulated(ARMA, [0, 0.5, 0.3, 1], 8000);
const THROUGH_AR = { model: ARMA, auxiliary: { family: "arma", ar: 4 }, paths: 1, replications: 1, searchPoints: 3 };

const run = (y, options, settings) =>
  analyse({ method: "exact-test", series: "y", ...options }, { table: tableOf({ y }), ...settings });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("the Monte Carlo p-value", () => {
  test("is never zero, and counts failures against rejection", () => {
    const uniforms = [0.5, 0.1, 0.9, 0.1, 0.9];
    expect(monteCarloPValue(9, [1, 2, 3, 4], uniforms).pValue).toBe(1 / 5);
    expect(monteCarloPValue(9, [1, NaN, Infinity, 10], uniforms)).toMatchObject({ pValue: 4 / 5, failures: 2 });
  });

  test("gives each of N + 1 exchangeable statistics a rank of its own, ties and all", () => {
    const holds = (statistics) => {
      const random = new Random(statistics.length);
      const uniforms = statistics.map(() => random.uniform());
      const ranks = statistics.map((observed, i) => {
        const { pValue } = monteCarloPValue(observed, statistics.toSpliced(i, 1), [
          uniforms[i],
          ...uniforms.toSpliced(i, 1),
        ]);
        return Math.round(pValue * statistics.length);
      });
      expect(ranks.sort((a, b) => a - b)).toEqual(range(1, statistics.length + 1));
    };
    fc.assert(fc.property(fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 2 }), holds), { seed: 1 });
  });
});

describe("the search", () => {
  const side = { lower: 0, upper: 1, given: true, logarithmic: false };
  const search = (box, budget, pValueAt) =>
    maximize({
      box,
      budget,
      origin: box.map(() => 0.1),
      known: [],
      enough: () => false,
      eager: false,
      random: new Random(1),
      visit: async (points) =>
        points.map((point) => ({ point, pValue: pValueAt(point), height: pValueAt(point), failures: 0 })),
    });

  test("refines a grid around a peak", async () => {
    const visits = await search([side], 21, ([x]) => 1 - Math.abs(x - 0.4567));
    expect(visits).toHaveLength(21);
    expect(largest(visits).point[0]).toBeCloseTo(0.4567, 2);
    expect(edgesAtMaximum([side], visits)).toEqual([]);
  });

  test("anneals from a lower peak to a higher one, and finds a corner", async () => {
    const hill = ([x, y], centre) => Math.exp(-((x - centre) ** 2 + (y - centre) ** 2) / 0.08);
    expect(
      largest(await search([side, side], 40, (point) => 0.1 * hill(point, 0.1) + 0.3 * hill(point, 0.7))).pValue,
    ).toBeGreaterThan(0.27);
    const visits = await search([side, side], 40, ([x, y]) => (1 + x - y) / 2);
    expect(largest(visits).point).toEqual([1, 0]);
    expect(edgesAtMaximum([side, side], visits)).toEqual([0, 1]);
  });
});

describe.each(["indirect-inference", "emm"])("by %s", (estimator) => {
  test("the Wald test of a drift and its interval are Student's, to simulation error", async () => {
    const returns = prices.slice(1).map((price, t) => price / prices[t] - 1);
    const error = Math.sqrt(variance(returns) / 149);
    const options = { ...DRIFT, estimator, paths: 500, replications: 199, searchPoints: 3, interval: true };
    const { result, report } = await run(prices, options);
    expect(Math.sqrt(result.statistic)).toBeCloseTo(Math.abs(mean(returns)) / error, 0.7);
    const { asymptotic, local, maximized } = result.interval;
    const [{ estimate, standardError }] = result.parameters;
    expect((asymptotic.upper - estimate) / standardError).toBeCloseTo(1.96, 3);
    // R: qt(0.975, 149) is 1.976.
    expect(Math.abs((mean(returns) - local.lower) / error - 1.976)).toBeLessThan(0.3);
    expect(Math.abs((local.upper - mean(returns)) / error - 1.976)).toBeLessThan(0.3);
    expect(maximized.lower).toBeLessThanOrEqual(local.lower);
    expect(maximized.upper).toBeGreaterThanOrEqual(local.upper);
    expect(maximized.lower < 0).toBe(result.pValues.maximized > 0.05);
    expect(report.answer).toContain("95% interval for μ");
  });

  test("the three statistics nearly agree in a large sample, also for a typed restriction", async () => {
    const statisticOf = async (options) =>
      (await run(series, { ...THROUGH_AR, estimator, ...options })).result.statistic;
    const wald = await statisticOf({ hypothesis: { ar1: 0.5 } });
    for (const statistic of ["wald", "score", "distance"]) {
      const stated = await statisticOf({ statistic, hypothesis: { ar1: 0.5 } });
      expect(stated / wald).toBeCloseTo(1, 0.4);
      expect(await statisticOf({ statistic, restriction: "2*ar1 = 1" })).toBeCloseTo(stated, 2);
    }
  });

  test("under identity weights the distance and specification statistics have weighted chi-square laws", async () => {
    // For white noise through AR(1), the mean has a variance of sigma², its score 1 / sigma², and the slope 1.
    const noise = simulated({ family: "arma" }, [0, 3], 20_000);
    const options = {
      ...THROUGH_AR,
      model: { family: "arma" },
      auxiliary: { family: "arma", ar: 1 },
      paths: 1,
      estimator,
      hypothesis: { mu: 0 },
    };
    for (const [statistic, weight] of [
      ["distance", estimator === "emm" ? 1 / 9 : 9],
      ["specification", 1],
    ]) {
      const { result } = await run(noise, { ...options, statistic, weighting: "identity" });
      const { result: optimal } = await run(noise, { ...options, statistic });
      expect(result.weights.map((found) => found / weight)).toEqual([expect.closeTo(1, 1)]);
      expect(result.pValues.asymptotic).toBeCloseTo(optimal.pValues.asymptotic, 1);
    }
  });
});

test("a nonlinear restriction holds at the restricted estimate, and settles the parameter that it is linear in", async () => {
  const { result } = await run(prices, {
    ...DRIFT,
    hypothesis: {},
    restriction: "sigma^2/2 = mu",
    statistic: "distance",
  });
  const [mu, sigma] = result.parameters.map(({ restricted }) => restricted);
  expect(mu).toBeCloseTo(sigma ** 2 / 2, 14);
  expect(result.nuisance.map(({ name }) => name)).toEqual(["sigma"]);
});

test("without nuisance parameters the two Monte Carlo tests are one", async () => {
  const { result, report } = await run(prices, { ...DRIFT, hypothesis: { mu: 0, sigma: 0.02 } });
  expect([result.degrees, result.nuisance, result.pValues.maximized]).toEqual([2, [], result.pValues.local]);
  expect(JSON.stringify(report.sections)).toContain("no nuisance parameter");
});

test("the default nuisance set surrounds the restricted estimate, and stopping early gives a bound", async () => {
  const options = { ...DRIFT, hypothesis: { mu: 0.002 } };
  const { result } = await run(prices, options);
  const [{ lower, upper, given }] = result.nuisance;
  expect([lower < 0.02, upper > 0.02, given]).toEqual([true, true, false]);
  expect(result.pValues.maximized).toBe(Math.max(result.pValues.local, ...result.search.map(({ pValue }) => pValue)));
  const early = await run(prices, { ...options, stopEarly: true });
  expect([early.result.maximizedIsBound, early.result.search.length]).toEqual([true, 1]);
  expect(early.report.answer).toContain("p ≥");
});

test("it warns of a level that N cannot attain, and of a set that misses the estimate", async () => {
  const { result } = await run(prices, { ...DRIFT, replications: 50, nuisance: { sigma: [0, 0.01] } });
  expect(codesOf(result)).toEqual(expect.arrayContaining(["level-not-attained", "estimate-outside-nuisance-set"]));
  expect(result.warnings[0].message).toContain("Take N = 59");
  expect(result.failures.maximized).toBe(0);
});

test("a replication that cannot be simulated counts against rejection and is reported", async () => {
  // With one step a period, a shock below -1 / sigma takes the price to zero.
  const options = {
    ...DRIFT,
    model: { ...BROWNIAN, steps: 1 },
    hypothesis: { mu: 0.05 },
    nuisance: { sigma: [0.01, 0.4] },
  };
  const { result } = await run(prices, options);
  expect(result.pValues.local).toBe(0.05);
  expect(result.failures.maximized).toBeGreaterThan(0);
  expect(result.pValues.maximized).toBeCloseTo((1 + result.failures.maximized) / 20, 12);
  expect(codesOf(result)).toEqual(expect.arrayContaining(["replications-failed", "maximum-on-edge"]));
});

test("its follow-up runs as it is", async () => {
  const { report } = await run(prices, DRIFT);
  expect((await analyse({ ...report.followUps[0].analysis, replications: 3 })).result).toMatchObject({
    replications: 3,
    failures: 0,
  });
});

test.each([
  ["no hypothesis", { hypothesis: {} }, ["hypothesis"], /no hypothesis/],
  ["an unknown parameter", { hypothesis: { drift: 0 } }, ["hypothesis", "drift"], /no parameter "drift"/],
  ["a value out of range", { hypothesis: { sigma: -1 } }, ["hypothesis", "sigma"], /above 0/],
  ["a fixed parameter", { model: { ...BROWNIAN, fixed: { mu: 0 } } }, ["hypothesis", "mu"], /not estimated/],
  ["a reversed range", { nuisance: { sigma: [0.3, 0.1] } }, ["nuisance", "sigma"], /set is empty/],
  ["a range with no possible value", { nuisance: { sigma: [-2, 0] } }, ["nuisance", "sigma"], /set is empty/],
  ["a range that cannot be simulated", { nuisance: { sigma: [50, 60] } }, ["nuisance"], /set is empty/],
  ["a range for the tested parameter", { nuisance: { mu: [0, 1] } }, ["nuisance", "mu"], /not a nuisance/],
  [
    "nothing over-identified",
    { statistic: "specification", auxiliary: { family: "euler" } },
    ["statistic"],
    /nothing is over-identified/,
  ],
  [
    "too small an auxiliary model",
    { auxiliary: { family: "euler", fixed: { mu: 0 } } },
    ["auxiliary"],
    /not identified/,
  ],
  ["a repeated restriction", { restriction: "2*mu = 0" }, ["restriction"], /one more parameter/],
  ["an impossible restriction", { restriction: "sigma^2 = -1" }, ["restriction"], /No values/],
  ["an inequality", { restriction: "sigma < 1" }, ["restriction"], /is an equation/],
  [
    "an interval for two parameters",
    { hypothesis: { mu: 0, sigma: 1 }, interval: true },
    ["interval"],
    /one parameter/,
  ],
  ["days of work", { replications: 99_999, searchPoints: 2000 }, ["replications"], /days to run/],
])("%s is refused at its field", async (_, options, path, message) => {
  await expect(run(prices, { ...DRIFT, ...options })).rejects.toMatchObject({
    name: "InputError",
    path,
    message: expect.stringMatching(message),
  });
});
