import fc from "fast-check";
import { expect, test } from "vitest";
import { autocorrelationsOf } from "../../../../shared/numerics/autocorrelation";
import { conditionalTails } from "../../../../shared/methods/lag-order/saddlepoint/conditional-test";
import { CumulantFunction } from "../../../../shared/methods/lag-order/saddlepoint/cumulant-function";
import { nullProcess } from "../../../../shared/methods/lag-order/saddlepoint/null-process";
import { orthonormalBasis, regress } from "../../../../shared/numerics/least-squares";
import { Random } from "../../../../shared/numerics/random";
import { range } from "../../../../shared/numerics/vector";
import { armaPath, denseCumulants, denseTaus } from "../../../support/dense-lag-order.js";

const DESIGNS = {
  none: [],
  constant: [() => 1],
  trend: [() => 1, (t) => t],
  break: [() => 1, (t) => t, (t) => Number(t > 5), (t) => Math.max(0, t - 5)],
  "pulses at the ends": [(t) => Number(t === 0), (t, length) => Number(t === length - 1)],
  seasons: [0, 1, 2, 3].map((season) => (t) => Number(t % 4 === season)),
};
const MA_PARTS = [[], [], [0.5], [-1], [0.99], [-2, 1], [0, 0, 0, -1], [2.5]];
const AR_PARTS = [[], [0.5], [1], [-1], [2, -1], [1.2, -0.8], [1.05]];

const columnsOf = (design, length) => DESIGNS[design].map((f) => range(0, length).map((t) => f(t, length)));
const basisOf = (columns) => orthonormalBasis(columns.map((column) => Float64Array.from(column)));

function expectSameCumulants(columns, length, ma, r, s) {
  const dense = denseCumulants(columns, length, ma)(r, s);
  const banded = new CumulantFunction(nullProcess(basisOf(columns), length, ma), Float64Array.from(r));
  const logP = banded.logDeterminant(Float64Array.from(s));
  expect(logP).toBeCloseTo(dense.logP, 7);
  if (logP === -Infinity) return false;
  const { gradient, hessian, trace } = banded.cumulants(true);
  const expected = [...dense.gradient, ...dense.hessian.flat(), dense.trace];
  [...gradient, ...hessian, trace].forEach((value, i) =>
    expect(Math.abs(value - expected[i])).toBeLessThan(1e-7 * (1 + Math.abs(expected[i]))),
  );
  return true;
}

test("the recursion gives the dense determinant, its derivatives and its domain", () => {
  const inside = [];
  const tilt = fc.tuple(fc.integer({ min: -8, max: 8 }), fc.integer({ min: -25, max: 25 }));
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(DESIGNS)),
      fc.integer({ min: 10, max: 20 }),
      fc.constantFrom(...MA_PARTS),
      fc.array(tilt, { minLength: 1, maxLength: 4 }),
      (design, length, ma, tilts) => {
        const [r, s] = [tilts.map(([value]) => value / 10), tilts.map(([, value]) => value / 101)];
        inside.push(expectSameCumulants(columnsOf(design, length), length, ma, r, s));
      },
    ),
    { seed: 1, numRuns: 150 },
  );
  expect(new Set(inside)).toEqual(new Set([true, false]));
});

test("it keeps its digits where the banded matrix is singular or indefinite before projection", () => {
  // With r = 0, I + B has the eigenvalues 1 - 2 s cos(j π / (T + 1)).
  const singular = 1 / (2 * Math.cos(Math.PI / 13));
  for (const s of [singular, singular + 1e-9, singular + 0.02]) {
    expect(expectSameCumulants(columnsOf("trend", 12), 12, [], [0], [s])).toBe(true);
  }
  expect(expectSameCumulants([], 12, [], [0], [singular + 0.02])).toBe(false);
});

test("the taus are the dense ones for awkward series, regressors and MA parts", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(DESIGNS)),
      fc.integer({ min: 10, max: 18 }),
      fc.constantFrom(...AR_PARTS),
      fc.constantFrom(...MA_PARTS),
      fc.nat(),
      (design, length, ar, ma, seed) => {
        const columns = columnsOf(design, length);
        const basis = basisOf(columns);
        const r = autocorrelationsOf(
          regress(basis, Float64Array.from(armaPath(new Random(seed), length, ar, ma))).residuals,
          3,
        );
        const tails = conditionalTails(nullProcess(basis, length, ma), r);
        denseTaus([...r], columns, length, ma).forEach(({ tau, w }, i) => {
          expect(tails[i].below + tails[i].above).toBeCloseTo(1, 12);
          // Nearer to zero, the dense formula itself is 0/0.
          if (Math.abs(w) > 0.02) expect(tails[i].below).toBeCloseTo(tau, 6);
        });
      },
    ),
    { seed: 2, numRuns: 60 },
  );
});

test("tau is one half at the centre of a symmetric law, where equation (15) is 0/0", () => {
  const [{ below }] = conditionalTails(nullProcess(basisOf([]), 30, []), Float64Array.of(0));
  expect(below).toBeCloseTo(0.5, 9);
});

test("tau rises smoothly through the point where the last saddlepoint is zero", () => {
  // With a constant, E r_1 = -1/T, and s_1 = 0 there.
  const process = nullProcess(basisOf(columnsOf("constant", 20)), 20, []);
  const taus = range(-20, 21).map((i) => conditionalTails(process, Float64Array.of(-1 / 20 + i * 1e-4))[0].below);
  const [left, right] = [-0.01, 0.01].map((move) => denseTaus([-1 / 20 + move], columnsOf("constant", 20), 20)[0].tau);
  expect(taus[20]).toBeCloseTo((left + right) / 2, 4);
  for (let i = 1; i < 40; i++) {
    expect(taus[i]).toBeGreaterThan(taus[i - 1]);
    expect(Math.abs(taus[i + 1] - 2 * taus[i] + taus[i - 1])).toBeLessThan(1e-7);
  }
});

test("in a long sample tau tends to the normal law of the partial autocorrelation", () => {
  const length = 20_000;
  const r = Float64Array.of(0.5, 0.25 + (0.75 * 1.96) / Math.sqrt(length));
  const tails = conditionalTails(nullProcess(basisOf([]), length, []), r);
  expect(tails[0].above).toBeLessThan(1e-300);
  expect(Math.abs(tails[1].below - 0.975)).toBeLessThan(0.002);
});
