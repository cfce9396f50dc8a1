import fc from "fast-check";
import { expect, test } from "vitest";
import { flatCoordinates, levenbergMarquardt } from "../../../shared/numerics/levenberg-marquardt";

function problem(residuals, size, box = {}) {
  const fill = (value) => new Array(size).fill(value);
  return {
    residualCount: residuals(fill(0.5))?.length ?? size,
    residuals(point, into) {
      const values = residuals(point);
      if (values) into.set(values);
      return values !== null;
    },
    lower: fill(-Infinity),
    upper: fill(Infinity),
    scale: fill(1),
    ...box,
  };
}

const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];

test("follows Rosenbrock's valley to its minimum", () => {
  const { point, end, onBound } = levenbergMarquardt(problem(rosenbrock, 2), [-1.2, 1]);
  expect([end, onBound]).toEqual(["converged", []]);
  for (const value of point) expect(value).toBeCloseTo(1, 6);
});

test("reaches the minimum of Brown and Dennis, where the residuals stay large", () => {
  const times = Array.from({ length: 20 }, (_, i) => (i + 1) / 5);
  const residuals = ([a, b, c, d]) =>
    times.map((t) => (a + t * b - Math.exp(t)) ** 2 + (c + d * Math.sin(t) - Math.cos(t)) ** 2);
  const found = levenbergMarquardt(problem(residuals, 4, { scale: [10, 10, 1, 1] }), [25, 5, -5, -1], {
    iterations: 60,
  });
  // Moré, Garbow and Hillstrom (1981), problem 16.
  expect(found.value).toBeCloseTo(85822.2, 1);
  expect(found.end).not.toBe("exhausted");
});

test("stops on a bound, and says which", () => {
  const { point, end, onBound } = levenbergMarquardt(problem(rosenbrock, 2, { upper: [0.5, Infinity] }), [-1.2, 1]);
  expect([end, onBound, point[0]]).toEqual(["converged", [0], 0.5]);
  expect(point[1]).toBeCloseTo(0.25, 5);
});

test("tells an infeasible start, a wall and a lack of iterations from convergence", () => {
  const walled = problem(([x]) => (x < 1 ? [x - 3] : null), 1);
  expect(levenbergMarquardt(walled, [2])).toBeNull();
  const blocked = levenbergMarquardt(walled, [0]);
  expect(blocked.end).toBe("blocked");
  expect(blocked.point[0]).toBeCloseTo(1, 4);
  expect(levenbergMarquardt(problem(rosenbrock, 2), [-1.2, 1], { iterations: 2 }).end).toBe("exhausted");
});

test("names the coordinates that the residuals do not identify", () => {
  const { jacobian } = levenbergMarquardt(
    problem(([a, b]) => [a + b - 1, 2 * (a + b), 3], 3),
    [1, 1, 1],
  );
  expect(flatCoordinates(jacobian, [1, 1, 1])).toEqual([1, 2]);
});

test("a bounded linear problem ends where the first-order conditions hold, in any units", () => {
  const entry = fc.integer({ min: -9, max: 9 });
  const rows = fc.array(fc.tuple(entry, entry, entry, entry), { minLength: 4, maxLength: 7 });
  const holds = (matrix, unit) => {
    const residuals = (x) => matrix.map(([a, b, c, d]) => (a * x[0] + b * x[1] + c * x[2]) / unit - d);
    const [lower, upper, scale] = [-unit, unit, unit].map((value) => [value, value, value]);
    const { point } = levenbergMarquardt(problem(residuals, 3, { lower, upper, scale }), [0, 0, 0]);
    point.forEach((value, j) => {
      const slope = residuals(point).reduce((total, residual, i) => total + residual * matrix[i][j], 0);
      expect(value === unit ? slope : value === -unit ? -slope : Math.abs(slope)).toBeLessThan(0.01);
    });
  };
  fc.assert(fc.property(rows, fc.constantFrom(1, 1e6, 1e-6), holds), { seed: 1, numRuns: 200 });
});
