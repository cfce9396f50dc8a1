import gammaln from "@stdlib/math-base-special-gammaln";
import fc from "fast-check";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { armaModel } from "../../../shared/models/arma/index";
import { fromPartials } from "../../../shared/models/arma/partial-autocorrelation";
import { garchModel } from "../../../shared/models/garch/index";
import { derivatives } from "../../../shared/numerics/derivative";
import { Random } from "../../../shared/numerics/random";
import { dot, mean, range, sum } from "../../../shared/numerics/vector";
import { exampleColumns, expectClose, normalColumns } from "../../support/compare";

const seeded = { seed: 1, numRuns: 40 };
const order = (min, max) => fc.integer({ min, max });
const lake = Float64Array.from(exampleColumns("lake-huron.csv").level);
const returns = Float64Array.from(exampleColumns("dem-gbp.csv").ret);

/** From the Cholesky factor of the whole covariance matrix, itself from a long moving average. */
function naiveArma(errors, ar, ma, sigma) {
  const psi = [1];
  for (let j = 1; j < 3000; j++)
    psi.push(ar.reduce((total, c, i) => total + c * (psi[j - 1 - i] ?? 0), ma[j - 1] ?? 0));
  const gamma = Array.from(errors, (_, lag) => sigma ** 2 * dot(psi.slice(lag), psi));
  const factor = new CholeskyDecomposition(
    new Matrix(gamma.map((_, i) => gamma.map((__, j) => gamma[Math.abs(i - j)]))),
  ).lowerTriangularMatrix;
  const z = [];
  errors.forEach((error, t) => z.push((error - dot(z, factor.getRow(t))) / factor.get(t, t)));
  return z.map((value, t) => -Math.log(Math.sqrt(2 * Math.PI) * factor.get(t, t)) - value ** 2 / 2);
}

function naiveGarch(errors, omega, alpha, gamma, beta, nu) {
  const before = mean(errors.map((e) => e * e));
  const h = [];
  return errors.map((e, t) => {
    const square = (s) => (s < 0 ? before : errors[s] ** 2);
    const negative = (s) => (s < 0 ? before / 2 : Math.min(errors[s], 0) ** 2);
    const lagged = (coefficients, at) => sum(coefficients.map((c, i) => c * at(t - 1 - i)));
    h.push(omega + lagged(alpha, square) + lagged(gamma, negative) + lagged(beta, (s) => h[s] ?? before));
    if (!nu) return -(Math.log(2 * Math.PI * h[t]) + (e * e) / h[t]) / 2;
    return (
      gammaln((nu + 1) / 2) -
      gammaln(nu / 2) -
      Math.log(Math.PI * (nu - 2) * h[t]) / 2 -
      ((nu + 1) / 2) * Math.log1p((e * e) / (h[t] * (nu - 2)))
    );
  });
}

/** The log densities match the twin's, and the scores their derivatives, row by row and summed. */
function expectKernel(model, parameters, { y, x }, expected) {
  const { logDensities, scores } = model.contributions(parameters, y, [x]);
  expectClose(logDensities, expected, 1e-8, 1);
  const slopes = derivatives(
    (point) => model.contributions(point, y, [x]).logDensities,
    parameters,
    parameters.map(() => 1e-6),
  );
  scores.forEach((score, j) => expectClose(score, slopes[j], 1e-6, 1));
  const gradient = new Float64Array(parameters.length);
  expectClose(
    [model.logLikelihood(parameters, y, gradient, [x]), ...gradient],
    [sum(expected), ...scores.map(sum)],
    1e-8,
    1,
  );
}

describe("ARMA", () => {
  it("has the exact likelihood and its scores", () => {
    const holds = (p, q, seed) => {
      const random = new Random(seed);
      const draw = (count) => fromPartials(range(0, count).map(() => 1.3 * random.uniform() - 0.65));
      const [ar, ma, data] = [draw(p), draw(q).map((c) => -c), normalColumns(["y", "x"], 70, seed, 1)];
      const expected = naiveArma(
        data.y.map((y, t) => y - 0.3 + 0.2 * data.x[t]),
        ar,
        ma,
        1.4,
      );
      expectKernel(armaModel({ ar: p, ma: q, regressors: ["x"] }), [0.3, -0.2, ...ar, ...ma, 1.4], data, expected);
    };
    fc.assert(fc.property(order(0, 3), order(0, 3), fc.nat(), holds), seeded);
  });

  it("is exact for an MA root on or inside the unit circle, and undefined for an explosive AR root", () => {
    const data = normalColumns(["y", "x"], 60, 3);
    const model = armaModel({ ar: 1, ma: 1, constant: false, regressors: ["x"] });
    for (const ma of [-1, 1.7]) expectKernel(model, [0, 0.4, ma, 1], data, naiveArma(data.y, [0.4], [ma], 1));
    expect(model.logLikelihood([0, 1.01, 0, 1], data.y, undefined, [data.x])).toBeNaN();
  });

  it("finds a peak that R's single start misses, and passes over one whose roots cancel on the circle", () => {
    // R: arima(LakeHuron, c(2, 0, 2), method = "ML") stops at -103.2287.
    const { logLikelihood, passedOver, status, parameters } = armaModel({ ar: 2, ma: 2 }).fit(lake);
    const [mu, ar1, ar2, ma1, ma2, sigma] = parameters;
    expect(logLikelihood).toBeGreaterThan(-103.2287 + 0.1);
    expect(passedOver).toBeGreaterThan(-102.8);
    expectClose(
      logLikelihood,
      sum(
        naiveArma(
          lake.map((y) => y - mu),
          [ar1, ar2],
          [ma1, ma2],
          sigma,
        ),
      ),
      1e-9,
    );
    expect(status).toBe("ok");
  });

  it("holds parameters fixed", () => {
    // R: arima(LakeHuron, c(2, 0, 1), fixed = c(0.5, NA, NA, 579), init = c(0.5, 0.2, 0.5, 579),
    // transform.pars = FALSE, method = "ML")
    const { parameters, logLikelihood } = armaModel({ ar: 2, ma: 1 }).fit(lake, { fixed: { ar1: 0.5, mu: 579 } });
    expectClose([...parameters.subarray(0, 4), logLikelihood], [579, 0.5, 0.208923, 0.534563, -103.5679], 1e-4);
  });

  it("fails on a constant series", () => {
    expect(armaModel({ ar: 1, ma: 0 }).fit(new Float64Array(50).fill(3)).status).toBe("failed");
  });
});

describe("GARCH", () => {
  it("has the likelihood of its recursion and its scores", () => {
    const holds = (arch, garch, asymmetric, fat, seed) => {
      const random = new Random(seed);
      const draw = (count, total) => range(0, count).map(() => (total * random.uniform()) / count);
      const [alpha, gamma, beta] = [draw(arch, 0.3), draw(asymmetric ? arch : 0, 0.2), draw(garch, 0.9)];
      const data = normalColumns(["y", "x"], 51, seed, 1);
      const expected = naiveGarch(
        data.y.map((y, t) => y - 0.3 + 0.2 * data.x[t]),
        0.2,
        alpha,
        gamma,
        beta,
        fat && 6,
      );
      const model = garchModel({ arch, garch, asymmetric, errors: fat ? "t" : "normal", regressors: ["x"] });
      expectKernel(model, [0.3, -0.2, 0.2, ...alpha, ...gamma, ...beta, ...(fat ? [6] : [])], data, expected);
    };
    fc.assert(fc.property(order(1, 7), order(0, 3), fc.boolean(), fc.boolean(), fc.nat(), holds), seeded);
  });

  it("holds parameters fixed, and maximizes over the rest", () => {
    const model = garchModel({ arch: 1, garch: 1, asymmetric: true });
    const { parameters, status } = model.fit(returns, { fixed: { mu: 0, alpha1: 0.1 } });
    const gradient = new Float64Array(5);
    model.logLikelihood(parameters, returns, gradient);
    expect([status, parameters[0], parameters[2]]).toEqual(["ok", 0, 0.1]);
    expectClose([gradient[1], gradient[3], gradient[4]], [0, 0, 0], 1e-2, 1);
    expect(Math.abs(gradient[2])).toBeGreaterThan(10);
  });

  it("marks an estimate on its boundary", () => {
    const { status, atBound, parameters } = garchModel({ arch: 2, garch: 1 }).fit(returns);
    expect([status, atBound, parameters[3]]).toEqual(["boundary", [false, false, false, true, false], 0]);
  });
});

describe.each([
  ["ARMA", armaModel({ ar: 1, ma: 1 }), lake, [1, 0, 0, 1]],
  ["GARCH", garchModel({ arch: 1, garch: 1 }), returns, [1, 2, 0, 0]],
])("an %s fit", (_, model, series, powers) => {
  const fit = model.fit(series);

  it.each([1e-6, 1e6])("follows a change of units by %d", (unit) => {
    expectClose(
      model.fit(series.map((y) => y * unit)).parameters,
      fit.parameters.map((value, j) => value * unit ** powers[j]),
      1e-5,
    );
  });

  it("is the same from a warm start as from a cold one", () => {
    const later = series.subarray(3);
    expectClose(model.fit(later, { start: fit }).parameters, model.fit(later).parameters, 1e-5);
  });
});
