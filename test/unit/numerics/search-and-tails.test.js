import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hessianFromGradient, jacobian } from "../../../shared/numerics/derivative";
import { chiSquareTail } from "../../../shared/numerics/distributions";
import { lowestOf, minimize } from "../../../shared/numerics/minimize";
import { Random } from "../../../shared/numerics/random";
import { dot } from "../../../shared/numerics/vector";
import { weightedChiSquareTail } from "../../../shared/numerics/weighted-chi-square";
import { expectClose } from "../../support/compare";

const seeded = { seed: 1, numRuns: 100 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe("minimize", () => {
  const valley = {
    evaluate([x, y], gradient) {
      gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
      return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
    },
  };
  const hessian = ([x, y], into) => into.set([1200 * x * x - 400 * y + 2, -400 * x, -400 * x, 200]);

  it("follows Rosenbrock's valley from anywhere, with or without the Hessian", () => {
    const reaches = (x, y, newton) => {
      const { point, converged } = minimize(newton ? { ...valley, hessian } : valley, [x, y]);
      expect(converged).toBe(true);
      expectClose(point, [1, 1], 1e-6);
    };
    fc.assert(fc.property(between(-3, 3), between(-3, 3), fc.boolean(), reaches), seeded);
  });

  it("meets the Kuhn-Tucker conditions of a quadratic in a box", () => {
    const solves = (size, seed) => {
      const random = new Random(seed);
      const draw = () => random.fillNormal(new Float64Array(size));
      const rows = Array.from({ length: size + 2 }, () => [draw(), 3 * random.normal()]);
      const evaluate = (point, gradient) => {
        const errors = rows.map(([row, target]) => dot(row, point) - target);
        gradient.set(
          gradient.map(
            (_, j) =>
              2 *
              dot(
                errors,
                rows.map(([row]) => row[j]),
              ),
          ),
        );
        return dot(errors, errors);
      };
      const { point, converged, atBound } = minimize({ evaluate }, draw(), {
        lower: Array(size).fill(0),
        upper: Array(size).fill(1),
      });
      const gradient = new Float64Array(size);
      evaluate(point, gradient);
      expect(converged).toBe(true);
      point.forEach((x, j) => {
        expect(atBound[j]).toBe(x === 0 || x === 1);
        expect(x === 0 ? -gradient[j] : x === 1 ? gradient[j] : Math.abs(gradient[j])).toBeLessThan(1e-5);
      });
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 8 }), fc.nat(), solves), seeded);
  });

  it("steps back from where the function is undefined", () => {
    const evaluate = ([x], gradient) => ((gradient[0] = 1 - 1 / x), x - Math.log(x));
    expectClose(minimize({ evaluate }, [30]).point, [1], 1e-7);
    expect(minimize({ evaluate }, [-1]).converged).toBe(false);
  });

  it("does not claim a minimum that is not there", () => {
    expect(minimize({ evaluate: ([x], gradient) => ((gradient[0] = 1), x) }, [0]).converged).toBe(false);
    expect(minimize(valley, [-1.2, 1], { maxIterations: 3 }).converged).toBe(false);
  });

  it("needs few evaluations from a neighbouring problem's minimum and curvature", () => {
    const { point, curvature } = minimize(valley, [-1.2, 1]);
    let count = 0;
    const moved = { evaluate: ([x, y], gradient) => (count++, valley.evaluate([x - 1e-4, y], gradient)) };
    expectClose(minimize(moved, point, { curvature }).point, [1.0001, 1], 1e-6);
    expect(count).toBeLessThan(7);
  });

  it("prefers a search that converged unless another is clearly lower", () => {
    const [stalled, done] = [
      { value: 1 - 1e-8, converged: false },
      { value: 1, converged: true },
    ];
    expect(lowestOf([{ value: NaN, converged: false }, stalled, done])).toBe(done);
    expect(lowestOf([done, { ...stalled, value: 0.9 }]).converged).toBe(false);
  });
});

describe("derivatives", () => {
  it("match closed forms, from one side at the edge of the domain", () => {
    expectClose(jacobian(([x, y]) => [x * y, Math.exp(x)], [1, 2]).to1DArray(), [2, 1, Math.E, 0], 1e-9, 1);
    expectClose(jacobian(([x]) => [x < 1 ? NaN : x ** 3], [1]).to1DArray(), [3], 1e-8);
    expectClose(hessianFromGradient(([x, y]) => [2 * x * y, x * x], [3, 5]).to1DArray(), [10, 6, 6, 0], 1e-9, 1);
  });
});

describe("the weighted chi-square", () => {
  it("is the chi-square when the weights are equal, far into both tails", () => {
    const agrees = (degrees, ratio, power) => {
      const weight = 10 ** power;
      const tail = weightedChiSquareTail(ratio * degrees * weight, Array(degrees).fill(weight));
      expectClose(tail, chiSquareTail(ratio * degrees, degrees), 1e-9);
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 200 }), between(0, 5), between(-12, 12), agrees), seeded);
  });

  it("is a mixture of exponentials when each weight comes twice, whatever their signs", () => {
    const weights = [3, 0.5, -1, -0.02];
    const share = (a) => weights.reduce((product, b) => (b === a ? product : (product * a) / (a - b)), 1);
    const beyond = (x, side) =>
      weights.filter((a) => a * side > 0).reduce((total, a) => total + share(a) * Math.exp(-x / (2 * a)), 0);
    const agrees = (x) =>
      expectClose(weightedChiSquareTail(x, [...weights, ...weights]), x >= 0 ? beyond(x, 1) : 1 - beyond(x, -1), 1e-10);
    fc.assert(fc.property(between(-30, 300), agrees), seeded);
  });

  it("handles no weights, only negative ones, and undefined ones", () => {
    expect(
      [
        [0, []],
        [1, [0]],
        [1, [-1]],
        [1, [NaN]],
      ].map(([x, weights]) => weightedChiSquareTail(x, weights)),
    ).toEqual([1, 0, 0, NaN]);
  });
});
