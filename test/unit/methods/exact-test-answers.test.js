// The test of a calibrated model, and what the opening of an exact test's report may say.
import { describe, expect, test } from "vitest";
import { method } from "../../../shared/methods/exact-test/index";
import { mean } from "../../../shared/numerics/vector";
import { serialContext } from "../../../shared/tasks";
import { analyse, tableOf } from "../../support/analysis";
import { resultsOn, shareOf, simulated } from "../../support/simulated";

const AR = { family: "arma", ar: 1 };
const y = simulated(AR, [0, 0.5, 1], 100);
const table = tableOf({ y });
const run = (options) => analyse({ method: "exact-test", series: "y", ...options }, { table });

describe("a calibrated model", () => {
  const calibrated = (ar1) => ({ ...AR, fixed: { mu: 0, ar1, sigma: 1 } });

  test.each(["optimal", "identity"])("is tested on q degrees of freedom under %s weights", async (weighting) => {
    const { result, report } = await run({ model: calibrated(-0.2), auxiliary: { ...AR, ar: 2 }, weighting });
    expect(result).toMatchObject({
      degrees: 4,
      parameters: [],
      nuisance: [],
      pValues: { local: 0.01, maximized: 0.01 },
    });
    expect(result.pValues.asymptotic).toBeLessThan(0.01);
    expect(result.matches[1].simulated).toBeCloseTo(-0.2, 0.7);
    expect(report.answer).toMatch(/^The exact Monte Carlo specification test rejects the calibrated AR\(1\) model/);
    expect((await analyse({ ...report.followUps[0].analysis, replications: 2 })).result.failures).toBe(0);
  });

  test("has the squared t statistic of the mean, if only that is matched", async () => {
    const auxiliary = { family: "arma", fixed: { sigma: 1 } };
    const { result } = await run({ model: calibrated(0), auxiliary, variance: { lags: 0 }, replications: 1 });
    const spread = mean(y.map((value) => (value - mean(y)) ** 2));
    expect(result.statistic).toBeCloseTo(((100 / 1.1) * (mean(y) - result.matches[0].simulated) ** 2) / spread, 6);
  });

  test("is rejected at the level when it is true, where the asymptotic test is not", async () => {
    const truth = { model: calibrated(0.9), values: [0, 0.9, 1], length: 25 };
    const results = await resultsOn(truth, method, { method: "exact-test", replications: 19, paths: 3 }, 200);
    const size = (kind) => shareOf(results, ({ pValues }) => pValues[kind] <= 0.05);
    expect(Math.abs(size("maximized") - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / 200));
    expect(size("asymptotic")).toBeGreaterThan(0.2);
  });
});

describe("the answer", async () => {
  const prepared = (options) =>
    method.prepare(
      method.schema.parse({
        method: "exact-test",
        series: "y",
        model: AR,
        hypothesis: { ar1: 0 },
        replications: 19,
        searchPoints: 4,
        ...options,
      }),
      { data: () => ({ table }) },
    );
  const rejected = { ...(await method.compute(prepared(), serialContext(1))), warnings: [] };
  const warned = (code) => ({ warnings: [{ code, message: "" }] });
  const failing = {
    pValues: { asymptotic: 0.01, local: 0.2, maximized: 0.2 },
    search: [{ values: [0, 1], pValue: 0.2, failures: 3 }],
    failures: { local: 3, maximized: 3 },
    ...warned("replications-failed"),
  };
  const open = { parameter: "ar1", confidence: 0.95, maximized: { lower: 0.2, upper: null }, gaps: true, curve: [] };

  test.each([
    [
      "nothing but the verdict",
      {},
      {},
      /rejects the hypothesis φ₁ = 0 at 5% \(p = 0.050\)\. The asymptotic test agrees/,
    ],
    ["that too few replications give none", { replications: 9 }, {}, /^With 9 replications .* no verdict/],
    ["a maximum on the edge", {}, warned("maximum-on-edge"), /may undo the rejection/],
    ["a set without the estimate", {}, warned("estimate-outside-nuisance-set"), /may undo the rejection/],
    ["a boundary in place of the asymptotic verdict", {}, warned("boundary-estimate"), /test does not hold\.$/],
    ["rows that may be a panel", {}, warned("panel-lag"), /Caution: the rows may be a panel/],
    ["filled gaps", {}, warned("interpolated"), /Missing values were interpolated\.$/],
    ["failures that decide it", {}, failing, /rests on 3 failed replications/],
    ["an open interval with gaps", {}, { interval: open }, /with no upper end, though/],
    ["values that are only assumed", { statistic: "specification" }, {}, /assuming φ₁ = 0, which it does not test/],
  ])("tells %s", (_, options, change, words) => {
    expect(method.report({ ...rejected, ...change }, prepared(options), String).answer).toMatch(words);
  });
});
