import { expect, test } from "vitest";
import { designOf } from "../../../shared/models/common/design";
import { garchEstimator } from "../../../shared/models/garch/estimator";
import { Random } from "../../../shared/numerics/random";

test("a simulated GJR series follows its recursion", () => {
  const design = designOf([{ name: "mu", values: new Float64Array(3).fill(1) }]);
  const estimator = garchEstimator({ arch: 1, garch: 1, asymmetric: true }, Float64Array.of(3, -1, 3), design);
  const parameters = Float64Array.of(1, 0.5, 0.1, 0.2, 0.6);
  const drawn = estimator.simulate(parameters, { first: 0, end: 3 }, new Random(1), Float64Array.of(-2, 1, 1));
  const first = 0.5 + 0.1 * 4 + 0.2 * 2 + 0.6 * 4;
  const second = 0.5 + 0.3 * 4 * first + 0.6 * first;
  const expected = [1 - 2 * Math.sqrt(first), 1 + Math.sqrt(second), 1 + Math.sqrt(0.5 + 0.7 * second)];
  expected.forEach((value, t) => expect(drawn[t]).toBeCloseTo(value, 12));
});
