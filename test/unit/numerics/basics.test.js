import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { choleskyInPlace, choleskyLogDeterminant, choleskySolveInPlace } from "../../../shared/numerics/cholesky";
import * as distributions from "../../../shared/numerics/distributions";
import { orthonormalBasis, regress, triangleInverse } from "../../../shared/numerics/least-squares";
import { automaticLags, longRunCovariance } from "../../../shared/numerics/long-run-variance";
import { Random } from "../../../shared/numerics/random";
import { definiteInverse, pseudoInverse } from "../../../shared/numerics/symmetric";
import { dot, mean, quantileOfSorted, range, variance } from "../../../shared/numerics/vector";

const noise = (random, length) => random.fillNormal(new Float64Array(length));
const noiseMatrix = (random, rows, columns) => new Matrix(range(0, rows).map(() => [...noise(random, columns)]));
const largest = (matrix) => matrix.clone().abs().max();
const forAll = (...parts) => fc.assert(fc.property(fc.nat(), ...parts), { seed: 1, numRuns: 40 });

describe("distributions, against R", () => {
  test.each([
    ["normalCdf", [-1.5], 0.0668072012688581],
    ["normalCdf", [-30], 4.906713927148187e-198],
    ["normalQuantile", [0.975], 1.959963984540054],
    ["normalDensity", [2], 0.0539909665131881],
    ["studentTwoSided", [2.5, 7], 0.0409922185857529],
    ["chiSquareTail", [7.3, 3], 0.0629262364590431],
    ["chiSquareTail", [100, 2], Math.exp(-50)],
    ["chiSquareDensity", [3, 4], 0.75 * Math.exp(-1.5)],
  ])("%s%j", (name, given, expected) => {
    expect(distributions[name](...given) / expected).toBeCloseTo(1, 11);
  });

  test("quantiles interpolate as R's do", () => {
    expect(quantileOfSorted([1, 2, 4, 8, 16], 0.6)).toBeCloseTo(5.6, 12);
  });
});

describe("random streams", () => {
  test("normals fill 200 equally likely bins, and the far tails, as they should", () => {
    const draws = noise(new Random(1), 2_000_000);
    const counts = new Float64Array(200);
    for (const draw of draws) counts[Math.floor(200 * distributions.normalCdf(draw))]++;
    const statistic = counts.reduce((total, count) => total + (count - 10_000) ** 2 / 10_000, 0);
    expect(distributions.chiSquareTail(statistic, 199)).toBeGreaterThan(0.001);
    const expected = draws.length * distributions.normalTwoSided(3.8);
    expect(Math.abs(draws.filter((x) => Math.abs(x) > 3.8).length - expected)).toBeLessThan(4 * Math.sqrt(expected));
  });

  test("the first draws of neighbouring streams are standard normal and unrelated", () => {
    const firsts = (seed) => Float64Array.from(range(0, 40_000), (task) => new Random(seed, 3, task).normal());
    const [one, two] = [firsts(1), firsts(2)];
    expect(Math.abs(mean(one))).toBeLessThan(0.02);
    expect(variance(one)).toBeCloseTo(1, 1);
    expect(Math.abs(dot(one, two) / one.length)).toBeLessThan(0.02);
    expect(Math.abs(dot(one.subarray(1), one) / one.length)).toBeLessThan(0.02);
  });

  test("a seed beyond 32 bits names a stream of its own", () => {
    expect(new Random(2 ** 32 + 1).uniform()).not.toBe(new Random(1).uniform());
  });

  test("Student's t has its tail", () => {
    const random = new Random(5);
    const beyond = range(0, 200_000).filter(() => Math.abs(random.student(7)) > 2.5).length;
    expect(Math.abs(beyond / 200_000 - 0.040992)).toBeLessThan(0.002);
  });
});

test("Cholesky solves, gives the determinant, and refuses an indefinite matrix", () => {
  const matrix = Float64Array.of(4, 2, 2, 3);
  const vector = Float64Array.of(8, 8);
  expect(choleskyInPlace(matrix, 2)).toBe(true);
  choleskySolveInPlace(matrix, 2, vector);
  expect([...vector]).toEqual([expect.closeTo(1, 14), expect.closeTo(2, 14)]);
  expect(choleskyLogDeterminant(matrix, 2)).toBeCloseTo(Math.log(8), 14);
  expect(choleskyInPlace(Float64Array.of(1, 2, 2, 1), 2)).toBe(false);
  expect(choleskyInPlace(Float64Array.of(NaN), 1)).toBe(false);
});

test("a pseudo-inverse finds the rank in any units, and A G A = A", () => {
  forAll(fc.integer({ min: 1, max: 5 }), (seed, rank) => {
    const factor = noiseMatrix(new Random(seed), 6, rank);
    const units = [1e-6, 1, 1e6, 10, 1e-3, 1];
    const plain = factor.mmul(factor.transpose());
    const matrix = plain.clone().mulRowVector(units).mulColumnVector(units);
    const found = pseudoInverse(matrix);
    const again = matrix.mmul(found.inverse).mmul(matrix).divRowVector(units).divColumnVector(units);
    expect(found.rank).toBe(rank);
    expect(largest(again.sub(plain))).toBeLessThan(1e-8);
    expect(definiteInverse(matrix)).toBeNull();
  });
});

test("least squares meets the normal equations and names a dependent column", () => {
  forAll(fc.integer({ min: 1, max: 6 }), (seed, count) => {
    const random = new Random(seed);
    const columns = range(0, count).map(() => noise(random, 30));
    const response = noise(random, 30);
    const basis = orthonormalBasis([...columns, columns[0].map((x, t) => 3 * x - 2 * columns.at(-1)[t])]);
    const x = new Matrix(columns.map((column) => [...column]));
    const inverse = triangleInverse(basis).mmul(triangleInverse(basis).transpose());
    const expected = inverse.mmul(x).mmul(Matrix.columnVector([...response]));
    expect(basis.dependent).toEqual([count]);
    expect(largest(inverse.mmul(x.mmul(x.transpose())).sub(Matrix.eye(count)))).toBeLessThan(1e-11);
    expect(largest(expected.sub(Matrix.columnVector([...regress(basis, response).coefficients])))).toBeLessThan(1e-11);
  });
});

test("the long-run covariance is the Bartlett-weighted double sum", () => {
  forAll(fc.integer({ min: 0, max: 30 }), (seed, lags) => {
    const random = new Random(seed);
    const [a, b] = [noise(random, 25).map((x) => x + 5), noise(random, 25)];
    let expected = 0;
    for (const s of range(0, 25)) {
      for (const t of range(0, 25)) {
        expected += (Math.max(0, 1 - Math.abs(s - t) / (lags + 1)) * (a[s] - mean(a)) * (b[t] - mean(b))) / 25;
      }
    }
    expect(longRunCovariance([a, b], lags).get(0, 1)).toBeCloseTo(expected, 11);
  });
});

test("the automatic lag count follows Andrews's formula for an AR(1)", () => {
  const series = noise(new Random(1), 100_000);
  for (let t = 1; t < series.length; t++) series[t] += 0.5 * series[t - 1];
  // 1.1447 (T (2 rho / (1 - rho^2))^2)^(1/3) = 64.4
  expect(Math.abs(automaticLags([series]) - 64)).toBeLessThanOrEqual(1);
  expect(automaticLags([new Float64Array(10)])).toBe(0);
});
