// The figures are from statsmodels and SciPy: fixtures/impulse-matching/peer.py.
import { expect, test } from "vitest";
import peer from "../fixtures/impulse-matching/peer.json";
import { analyse } from "../support/analysis.js";
import { MODEL_FILES, usTable } from "../support/model-files.js";

const table = usTable();
const SERIES = { output: "100*log(realgdp)", inflation: "infl", rate: "tbilrate" };
const RESPONSES = { lags: 4, deterministic: "trend", shocks: ["demand", "cost", "policy"], horizon: 4 };
const MATCHING = {
  model: { file: "small-keynesian.mod" },
  estimate: [
    { name: "elasticity", lower: 1e-4, upper: 1 },
    { name: "smoothing", lower: 0.01, upper: 0.99 },
    { name: "sigma_r", lower: 0.01, upper: 3, role: "nuisance" },
  ],
  match: Object.keys(SERIES).map((variable) => [variable, "policy"]),
};

async function run(options) {
  const analysis = { method: "impulse-matching", series: SERIES, responses: RESPONSES, ...options };
  return (await analyse(analysis, { table, files: MODEL_FILES })).result;
}

function expectResponses({ responses }, wanted) {
  const size = Math.sqrt(responses.length);
  for (const [field, byHorizon] of Object.entries(wanted)) {
    byHorizon.forEach((matrix, h) => {
      expect(responses).toHaveLength(matrix.flat().length);
      responses.forEach((response, k) =>
        expect(response[field][h]).toBeCloseTo(matrix[Math.floor(k / size)][k % size], 7),
      );
    });
  }
}

test("recursive VAR responses and their standard errors", async () => expectResponses(await run(), peer.recursive));

test("local projections", async () => {
  expectResponses(await run({ responses: { ...RESPONSES, estimator: "local-projection" } }), peer.projections);
});

test("long-run identification, with output growth cumulated", async () => {
  const responses = { lags: 4, identification: "long-run", horizon: 4, cumulate: ["g"] };
  expectResponses(await run({ series: { g: "100*dlog(realgdp)", u: "unemp" }, responses }), peer.longRun);
});

test.each([0, 3])("robust standard errors with %i Bartlett lags", async (lags) => {
  expectResponses(
    await run({ responses: { ...RESPONSES, covariance: "robust", variance: { lags } } }),
    peer.robust[lags],
  );
});

test("Shapiro and Watson's scheme, with two permanent shocks and a policy series", async () => {
  const series = { i: "100*dlog(realinv)", g: "100*dlog(realgdp)", u: "unemp", r: "tbilrate", p: "infl" };
  const responses = { lags: 3, horizon: 4, identification: "shapiro-watson", permanent: 2, policy: "r" };
  expectResponses(await run({ series, responses }), peer.shapiroWatson);
});

test("without a policy series it is the long-run scheme, and a derived level is the cumulated response", async () => {
  const responses = { lags: 4, identification: "shapiro-watson", horizon: 4, derived: { level: "cumsum(g)" } };
  const result = await run({ series: { g: "100*dlog(realgdp)", u: "unemp" }, responses });
  expectResponses({ responses: [4, 5, 2, 3].map((i) => result.responses[i]) }, peer.longRun);
});

test.each(Object.entries(peer.lags))("%s chooses %i lags on a common sample", async (lags, wanted) => {
  expect((await run({ responses: { ...RESPONSES, lags } })).lags).toBe(wanted);
});

test.each(["optimal", "diagonal"])("estimates, standard errors and RIRSC under %s weights", async (weighting) => {
  const { rirsc } = await run({ ...MATCHING, weighting, criteria: "relevant" });
  rirsc.candidates.slice(-2).forEach(({ parameters, criterion }, k) => {
    const wanted = peer[weighting][k];
    parameters.forEach(({ estimate, standardError }, j) => {
      expect(Math.abs(estimate - wanted.estimates[j]) / standardError).toBeLessThan(1e-3);
      expect(standardError / wanted.standardErrors[j]).toBeCloseTo(1, 3);
    });
    expect(criterion).toBeCloseTo(wanted.rirsc, 2);
  });
});

test("VIRSC uses the optimal weights even when the estimates do not", async () => {
  const { virsc } = await run({ ...MATCHING, weighting: "diagonal" });
  const of = (...variables) =>
    virsc.candidates.find(({ pairs }) => pairs.map(([name]) => name).join() === variables.join());
  expect(of("output", "inflation", "rate").criterion).toBeCloseTo(peer.optimal[1].virsc, 5);
  expect(of("output", "rate").criterion).toBeCloseTo(peer.withoutInflation.virsc, 5);
});
