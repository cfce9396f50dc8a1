// The designs of Hall, Inoue, Nason and Rossi (2009), and checks of the covariances against repeated samples.
import { expect, test } from "vitest";
import { modelSimulator } from "../../shared/model-file/index";
import { Random } from "../../shared/numerics/random";
import { mean, range, variance } from "../../shared/numerics/vector";
import { analyse, tableOf } from "../support/analysis.js";
import { load, repeatMatching } from "../support/model-files.js";

/** Within three standard errors of the difference between two simulated rates. */
function expectRate(found, replications, wanted, theirReplications) {
  const error = Math.sqrt(wanted * (1 - wanted) * (1 / replications + 1 / theirReplications));
  expect(Math.abs(found - wanted), `${found} against ${wanted}`).toBeLessThan(3 * error);
}

// The wanted rates are those of an independent implementation, in 500 and 2000 replications.
test.each([
  ["delta", 5, 0.06, 0.09],
  ["delta", 20, 0.06, 0.09],
  ["simulated", 5, 0.19, null],
  ["simulated", 20, 0.5, null],
])(
  "AR(1): the test at level 0.05 with the %s covariance and %i horizons",
  async (covariance, horizon, all, selected) => {
    const { estimates, failures } = await repeatMatching(
      "autoregression.mod",
      ["y"],
      { length: 100, replications: 400 },
      {
        responses: { lags: 2, shocks: ["e"], horizon, covariance, draws: 500 },
        estimate: [
          { name: "rho", lower: -0.99, upper: 0.99 },
          { name: "sigma", lower: 0.01, upper: 10, role: "nuisance" },
        ],
        weighting: "optimal",
        criteria: selected ? "relevant" : "none",
      },
    );
    expect(failures).toBe(0);
    expectRate(1 - estimates["rho-all"].coverage, 400, all, 500);
    if (selected) expectRate(1 - estimates["rho-selected"].coverage, 400, selected, 500);
  },
);

// Subsets are listed as 111, 110, 101, 011, 100, 010, 001.
test.each([
  [0, 4, 0.82],
  [0.4, 1, 0.58],
  [0.8, 0, 0.93],
])("Example 1 with a4 taken as %d", async (a4, subset, rate) => {
  const variables = ["rate", "output", "inflation"];
  const { frequencies } = await repeatMatching(
    "static-keynesian.mod",
    variables,
    { length: 100, replications: 600 },
    {
      responses: { lags: 0, shocks: ["policy", "demand", "cost"], horizon: 0 },
      model: { fixed: { a4 } },
      estimate: [{ name: "a2", lower: -5, upper: 5 }],
      match: [
        ["output", "policy"],
        ["inflation", "policy"],
        ["inflation", "demand"],
      ],
    },
  );
  expectRate(frequencies.valid[subset], 600, rate, 2000);
  expect(frequencies.relevant[4]).toBeGreaterThan(0.84);
});

async function productivityEstimates(estimator, lags, replications) {
  const { estimates } = await repeatMatching(
    "productivity-hours.mod",
    ["hours", "productivity"],
    { length: 300, replications },
    {
      responses: { estimator, lags, shocks: ["tax", "technology"], horizon: 1, paths: 3 },
      estimate: [
        { name: "alpha", lower: 0, upper: 1, start: 0.6 },
        { name: "gamma", lower: 0, upper: 1, start: 0.2 },
        { name: "rho", lower: 0, upper: 1, start: 0.7 },
      ],
      weighting: "diagonal",
      criteria: "none",
    },
  );
  return Object.values(estimates);
}

const largestBias = (estimates) => Math.max(...estimates.map(({ bias }) => Math.abs(bias)));

test("the simulation-based estimator recovers parameters that a VAR with too few lags distorts", async () => {
  expect(largestBias(await productivityEstimates("simulated-var", 1, 30))).toBeLessThan(0.03);
  expect(largestBias(await productivityEstimates("var", 1, 30))).toBeGreaterThan(0.06);
});

test("its intervals cover the truth when the VAR has enough lags", async () => {
  // An estimate on the bound of 1 has no interval.
  for (const { coverage } of await productivityEstimates("simulated-var", 3, 80))
    expectRate(coverage, 80, 0.95, Infinity);
});

test.each([
  ["local-projection", "recursive"],
  ["local-projection", "long-run"],
  ["var", "mixed"],
])("standard errors of %s responses under %s identification match their spread", async (estimator, identification) => {
  const model =
    load(`var a b; varexo e u; model; a = 0.5*a(-1) + 0.2*b(-1) + e; b = 0.6*b(-1) - 0.3*a(-2) + 0.5*e + u; end;
    shocks; var e = 1; var u = 4; end;`);
  const simulator = modelSimulator(model, { parameters: [], observed: ["a", "b"] });
  const samples = [];
  for (const seed of range(0, 300)) {
    const [a, b] = [new Float64Array(300), new Float64Array(300)];
    simulator.simulate([], new Random(seed).fillNormal(new Float64Array(800)), 100, [a, b]);
    const responses = { estimator, identification, lags: 2, horizon: 5, cumulate: ["a"] };
    const analysis = { method: "impulse-matching", series: { a: "a", b: "b" }, responses };
    samples.push((await analyse(analysis, { table: tableOf({ a, b }), brief: true })).result.responses);
  }
  for (const pair of range(0, 4)) {
    for (const h of [1, 3, 5]) {
      const spread = Math.sqrt(variance(samples.map((responses) => responses[pair].values[h])));
      const claimed = Math.sqrt(mean(samples.map((responses) => responses[pair].standardErrors[h] ** 2)));
      // The spread of 300 values is itself uncertain by 4%.
      expect(Math.abs(Math.log(claimed / spread)), `response ${pair} at ${h}`).toBeLessThan(0.14);
    }
  }
});
