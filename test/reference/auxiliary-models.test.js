import { expect, test } from "vitest";
import { AuxiliaryFit } from "../../shared/inference/indirect/auxiliary-fit";
import { auxiliaryModel } from "../../shared/inference/indirect/auxiliary";
import { auxiliarySchema } from "../../shared/models/auxiliaries";
import { seenAs } from "../../shared/inference/indirect/simulation";
import { jacobian } from "../../shared/numerics/derivative";
import { mean, range } from "../../shared/numerics/vector";
import { bundledColumns, simulated } from "../support/simulated";

const returns = [bundledColumns("dem-gbp.csv").ret];
const { DAX, FTSE } = bundledColumns("eu-stocks.csv");
const stocks = [DAX, FTSE].map((prices) => prices.slice(1).map((price, t) => 100 * Math.log(price / prices[t])));

function fitted(options, sample) {
  const auxiliary = auxiliaryModel(auxiliarySchema.parse(options), { series: sample.map(String) });
  const fit = new AuxiliaryFit(auxiliary, seenAs(auxiliary.view, sample, 0));
  const estimate = fit.estimate();
  return { fit, estimate, values: estimate.point.map((value, i) => value * fit.scales[i]) };
}

// From test/fixtures/indirect/peers.R.
test.each([
  [{ family: "arma", ar: 2 }, returns, [-0.0165210623, 0.0096034885, -0.0254352053, 0.4701790879], 8],
  [{ family: "arma", ar: 1, ma: 1, on: "log-square" }, returns, [-3.3883348, 0.97585919, -0.90992556, 2.40703996], 3],
  [{ family: "garch" }, returns, [0.010868058, 0.154325275, 0.804516735], 5],
  [{ family: "skewed-t" }, returns, [0.037414458, 0.304236091, 0.924878335, 0.328115554], 5],
  [
    { family: "var" },
    stocks,
    [
      0.065712224, 0.042778441, -0.020135724, 0.039872987, -0.056761261, 0.139026315, 1.029534293, 0.50746306,
      0.606740415,
    ],
    8,
  ],
])("%j agrees with R", (options, sample, expected, digits) => {
  const { values } = fitted(options, sample);
  expect(values).toHaveLength(expected.length);
  values.forEach((value, i) => expect(value).toBeCloseTo(expected[i], digits));
});

test.each([
  [{ family: "arma", ar: 3, fixed: { ar2: 0.1 } }, returns],
  [{ family: "arma", ar: 1, ma: 2 }, returns],
  [{ family: "garch", arch: 2 }, returns],
  [{ family: "gram-charlier", order: 7 }, returns],
  [{ family: "snp", ar: 2, arch: 2, order: 5 }, returns],
  [{ family: "skewed-t" }, returns],
  [{ family: "quantiles" }, returns],
  [{ family: "level-effect", ar: 2 }, returns],
  [{ family: "var", lags: 2, fixed: { ar1_1_2: 0 } }, stocks],
])("the scores of %j are the derivatives of its criterion", (options, sample) => {
  const { fit, estimate } = fitted(options, sample);
  const point = estimate.point.map((value, i) => value + 0.01 * (1 + Math.sin(i)));
  const parametersAt = (at) =>
    Float64Array.from(fit.auxiliary.fixed, (value, j) => {
      const i = fit.auxiliary.free.indexOf(j);
      return value ?? at[i] * fit.scales[i];
    });
  const pooled = fit.criterion.over([sample]);
  const unused = new Float64Array(fit.auxiliary.names.length);
  const numeric = jacobian((at) => [pooled.evaluate(parametersAt(at), unused)], point).getRow(0);
  const score = new Float64Array(point.length);
  fit.meanScore(pooled, point, score);
  fit.scores(point).forEach((series, i) => {
    expect(score[i]).toBeCloseTo(numeric[i], 5);
    expect(mean(series)).toBeCloseTo(score[i], 10);
  });
});

test.each([
  [{ family: "gram-charlier", order: 5 }, [0.1, 1.2, 2, -3, 6]],
  [{ family: "snp", arch: 0, garch: 0, order: 4 }, [0.1, 1.2, 0.5, -0.8]],
])("%j stays a density where its polynomial turns negative", (options, parameters) => {
  const { criterion } = auxiliaryModel(auxiliarySchema.parse(options), { series: ["y"] });
  const one = criterion([Float64Array.of(0)]);
  const density = (y) =>
    Math.exp(one.over([[Float64Array.of(y)]]).evaluate(Float64Array.from(parameters), new Float64Array(5)));
  const heights = range(-1200, 1200).map((i) => density(i / 100));
  expect(Math.min(...heights)).toBeGreaterThan(0);
  expect((24 * mean(heights)) / Math.sqrt(2 * Math.PI)).toBeCloseTo(1, 2);
});

test("a GARCH coefficient on its constraint has a multiplier in place of a zero score", () => {
  // Large and small values alternate, which asks for a negative ARCH coefficient.
  const sample = simulated({ family: "arma" }, [0, 1], 400).map((value, t) => value * (t % 2 ? 2 : 0.5));
  const { fit, estimate } = fitted({ family: "garch", garch: 0 }, [sample]);
  expect(fit.constrained(estimate.point)).toEqual(["alpha1"]);
  expect(estimate.score[0]).toBeCloseTo(0, 7);
  expect(estimate.score[1]).toBeLessThan(-0.1);
});
