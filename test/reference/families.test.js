import { expect, it } from "vitest";
import peers from "../fixtures/families/peers.json";
import { compare, exampleColumns, expectClose } from "../support/compare";

// The figures are R's: see test/fixtures/families/peers.R.

async function fit(data, response, model, criterion) {
  const rival = { family: "loss", series: "0" };
  const options = { criterion, variance: { lags: 0 }, brief: true };
  return (await compare(data, response, [model, rival], options)).result.models[0];
}

it.each(peers)("$model.family of $response in $file", async ({ file, response, model, ...peer }) => {
  const { parameters, logLikelihood, status } = await fit(file, response, model);
  expect(status).toBe("ok");
  expect(logLikelihood).toBeCloseTo(peer.logLikelihood, 4);
  // R's searches stop within a small share of a standard error.
  parameters.forEach(({ name, estimate, standardError }, j) => {
    expect(Math.abs(estimate - peer.estimates[j]) / standardError, name).toBeLessThan(5e-3);
    if (peer.errors) expectClose(standardError, peer.errors[j], 1e-3);
  });
  expect(parameters).toHaveLength(peer.estimates.length);
  if (peer.squaredError)
    expectClose((await fit(file, response, model, { kind: "squared-error" })).lackOfFit, peer.squaredError, 1e-5);
});

const counts = [
  "zero-inflated-poisson",
  "zero-inflated-negative-binomial",
  "hurdle-poisson",
  "hurdle-negative-binomial",
];
it.each([
  ...counts.map((family) => [family, "articles", { zeroRegressors: ["x"] }]),
  ...["ordered-logit", "ordered-probit"].map((family) => [family, "kids", {}]),
])("%s does not depend on the units or the origin of a regressor", async (family, response, options) => {
  const data = exampleColumns("articles.csv");
  const model = { family, regressors: ["female", "x"], ...options };
  const [plain, moved] = await Promise.all(
    [data.mentor, data.mentor.map((x) => 1e8 * (x + 1e4))].map((x) => fit({ ...data, x }, response, model)),
  );
  expectClose(moved.logLikelihood, plain.logLikelihood, 1e-10);
  const slopes = ({ parameters }, unit) =>
    parameters
      .filter(({ name }) => name.endsWith("x"))
      .flatMap((one) => [one.estimate * unit, one.standardError * unit]);
  expectClose(slopes(moved, 1e8), slopes(plain, 1), 1e-5);
});

it.each([
  [{ family: "tobit", regressors: ["education"] }, "hours.csv", "hours", 428],
  [{ family: "egarch" }, "dem-gbp.csv", "ret", 1974],
  [{ family: "egarch", errors: "skewed-t" }, "dem-gbp.csv", "ret", 1974],
  [{ family: "gjr", errors: "skewed-t" }, "dem-gbp.csv", "ret", 1974],
])("%j does not depend on the units of the response", async (model, file, response, densities) => {
  const ratios = ({ parameters }) =>
    parameters.filter(({ name }) => name !== "omega").map(({ estimate, standardError }) => estimate / standardError);
  const plain = await fit(file, response, model);
  for (const unit of [1e-6, 1e7]) {
    const scaled = await fit(file, `${unit}*${response}`, model);
    expectClose(scaled.logLikelihood + densities * Math.log(unit), plain.logLikelihood, 1e-9);
    expectClose(ratios(scaled), ratios(plain), 1e-4);
  }
});
