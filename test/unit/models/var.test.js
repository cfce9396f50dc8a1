import fc from "fast-check";
import { expect, test } from "vitest";
import { fitVar } from "../../../shared/models/var/fit";
import { regressorColumns } from "../../../shared/models/var/specification";
import { orthonormalBasis, regress } from "../../../shared/numerics/least-squares";
import { Random } from "../../../shared/numerics/random";
import { dot, range } from "../../../shared/numerics/vector";

test("the fast VAR fit equals a regression on explicit columns", () => {
  const cases = fc.record({
    size: fc.integer({ min: 1, max: 4 }),
    lags: fc.integer({ min: 0, max: 4 }),
    deterministic: fc.constantFrom("none", "constant", "trend"),
    seed: fc.nat(),
  });
  const agrees = ({ size, seed, ...specification }) => {
    const random = new Random(seed);
    const series = range(0, size).map((i) => random.fillNormal(new Float64Array(60)).map((x, t) => x + i + t / 9));
    const fit = fitVar(series, specification);
    const basis = orthonormalBasis(regressorColumns(series, specification));
    const plain = series.map((values) => regress(basis, values.subarray(specification.lags)));
    plain.forEach(({ coefficients, residuals }, i) => {
      coefficients.forEach((value, j) => expect(fit.coefficients[i * fit.width + j]).toBeCloseTo(value, 9));
      plain.forEach((other, j) =>
        expect(fit.residualProducts[i * size + j]).toBeCloseTo(dot(residuals, other.residuals), 8),
      );
    });
  };
  fc.assert(fc.property(cases, agrees), { seed: 1, numRuns: 60 });
});

test("collinear, short and non-finite series have no fit", () => {
  const values = new Random(1).fillNormal(new Float64Array(40));
  const specification = { lags: 2, deterministic: "constant" };
  expect(fitVar([values, values.map((x) => 3 * x + 1)], specification)).toBeNull();
  expect(fitVar([values.subarray(0, 5)], specification)).toBeNull();
  expect(fitVar([values.with(7, NaN)], specification)).toBeNull();
});
