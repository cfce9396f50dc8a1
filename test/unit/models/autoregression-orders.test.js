import { inverse } from "ml-matrix";
import { expect, test } from "vitest";
import { hessianFromGradient, jacobian } from "../../../shared/numerics/derivative";
import { orthonormalBasis, regress } from "../../../shared/numerics/least-squares";
import { Random } from "../../../shared/numerics/random";
import { dot } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis.js";
import { armaPath, denseLogLikelihood } from "../../support/dense-lag-order.js";

test.each([
  ["a cycle", [1.2, -0.8]],
  ["a unit root", [1.5, -0.5]],
  ["three lags", [0.2, 0.1, -0.8]],
])("with %s the fit is the maximum of the dense likelihood, and has its curvature", async (_, ar) => {
  const random = new Random(7);
  const x = armaPath(random, 24, [0.7]);
  const y = armaPath(random, 24, ar).map((error, t) => 3 + 2 * x[t] + error);
  const analysis = { method: "lag-order", series: "y", regressors: ["x"], maxLag: ar.length, level: 0.5 };
  const { model } = (await analyse(analysis, { table: tableOf({ y, x }) })).result;
  const likelihood = ([constant, slope, ...lags]) => [
    denseLogLikelihood(
      y.map((value, t) => value - constant - slope * x[t]),
      lags,
    ),
  ];
  const estimates = model.parameters.map(({ estimate }) => estimate);
  const steps = model.parameters.map(({ standardError }) => 1e-4 * standardError);
  const score = (point) => jacobian(likelihood, point, steps).getRow(0);

  expect(model.order).toBe(ar.length);
  expect(model.logLikelihood).toBeCloseTo(likelihood(estimates)[0], 8);
  const variances = inverse(hessianFromGradient(score, estimates, steps).neg()).diag();
  model.parameters.forEach(({ standardError }, i) => {
    expect(score(estimates)[i] * standardError).toBeCloseTo(0, 4);
    expect(standardError / Math.sqrt(variances[i])).toBeCloseTo(1, 3);
  });
});

test("of two maxima, the higher is found", async () => {
  // Regressions of one random walk on others often have one maximum near least squares and one near a unit root.
  let twoPeaked = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const [y, a, b, c] = [0, 1, 2, 3].map(() => armaPath(random, 10, [1]));
    const analysis = { method: "lag-order", series: "y", regressors: ["a", "b", "c"], maxLag: 1, rules: ["aic"] };
    const { fits } = (await analyse(analysis, { table: tableOf({ y, a, b, c }) })).result;
    const profile = Array.from({ length: 99 }, (_, i) => praisWinsten(y, [y.map(() => 1), a, b, c], (i - 49) / 50));
    twoPeaked += profile.filter((value, i) => value > profile[i - 1] && value > profile[i + 1]).length > 1;
    expect(fits[1].logLikelihood).toBeGreaterThan(Math.max(...profile) - 1e-9);
  }
  expect(twoPeaked).toBeGreaterThan(5);
});

/** The AR(1) likelihood at a given coefficient, by least squares on the transformed rows. */
function praisWinsten(y, columns, rho) {
  const transformed = (values) =>
    Float64Array.from(values, (value, t) => (t === 0 ? Math.sqrt(1 - rho * rho) * value : value - rho * values[t - 1]));
  const { residuals } = regress(orthonormalBasis(columns.map(transformed)), transformed(y));
  return (
    (Math.log(1 - rho * rho) - y.length * (Math.log((2 * Math.PI * dot(residuals, residuals)) / y.length) + 1)) / 2
  );
}
