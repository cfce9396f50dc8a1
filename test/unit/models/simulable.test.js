import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seenAs } from "../../../shared/inference/indirect/simulation";
import { ParameterSpace } from "../../../shared/inference/indirect/space";
import { sampler } from "../../../shared/models/simulable";
import { lagMoments } from "../../../shared/numerics/lag-moments";
import { Random } from "../../../shared/numerics/random";
import { mean, range, variance } from "../../../shared/numerics/vector";
import { modelFrom, shareOf, simulated } from "../../support/simulated";

/** Many short samples, by period. */
function periods(options, values, length, count = 20_000) {
  const draw = sampler(modelFrom(options), length);
  const random = new Random(1);
  const samples = range(0, count).map(() => draw(values, random)[0].slice());
  return range(0, length).map((t) => Float64Array.from(samples, (sample) => sample[t]));
}

const near = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

test("an ARMA path is stationary from its first value", () => {
  // R: 4 * (1 + sum(ARMAtoMA(c(1.2, -0.35), 0.4, 1000)^2)), and ARMAacf(c(1.2, -0.35), 0.4, 1).
  const [first, second, , last] = periods({ family: "arma", ar: 2, ma: 1 }, [3, 1.2, -0.35, 0.4, 2], 4);
  for (const values of [first, second, last]) near(variance(values), 40.63952, 0.03);
  near(mean(first.map((value, i) => (value - 3) * (second[i] - 3))) / variance(first), 0.9181, 0.01);
  expect(sampler(modelFrom({ family: "arma", ar: 2 }), 5)([0, 0.7, 0.4, 1], new Random(1))).toBeNull();
});

test("Student's t shocks have a variance of one and heavy tails", () => {
  const y = simulated({ family: "arma", degrees: 6 }, [0, 1], 200_000);
  near(variance(y), 1, 0.02);
  // R: 2 * pt(-3 / sqrt(4 / 6), 6)
  near(
    shareOf(Array.from(y), (value) => Math.abs(value) > 3),
    0.010402,
    0.07,
  );
});

test("stochastic volatility has the lognormal variance from its first value", () => {
  for (const values of periods({ family: "stochastic-volatility" }, [-0.1, 0.9, 0.3], 2)) {
    near(variance(values), Math.exp(-1 + 0.09 / 0.19 / 2), 0.05);
  }
});

test("geometric Brownian motion has the moments of its Euler steps", () => {
  const [first, second] = periods({ family: "geometric-brownian", steps: 4 }, [0.2, 0.3], 2);
  const growth = second.map((price, i) => price / first[i]);
  near(mean(growth), 1.05 ** 4, 0.006);
  near(variance(growth), (1.05 ** 2 + 0.09 / 4) ** 4 - 1.05 ** 8, 0.04);
});

test.each([
  [1.5, 0.5],
  [0.8, -0.7],
  [1, 0.6],
  [2, 0],
])("stable draws with alpha %f and beta %f have the law's characteristic function", (alpha, beta) => {
  const [sigma, mu, t] = [2, 1, 0.3];
  const y = simulated({ family: "stable" }, [alpha, beta, sigma, mu], 100_000);
  const size = (sigma * t) ** alpha;
  const angle = mu * t + size * beta * (alpha === 1 ? (-2 / Math.PI) * Math.log(t) : Math.tan((Math.PI * alpha) / 2));
  expect(mean(y.map((value) => Math.cos(t * value)))).toBeCloseTo(Math.exp(-size) * Math.cos(angle), 2);
  expect(mean(y.map((value) => Math.sin(t * value)))).toBeCloseTo(Math.exp(-size) * Math.sin(angle), 2);
});

test.each([
  [{ family: "arma", ar: 2, ma: 2 }, [1, 0.5, -0.3, 0.4, 0.2, 2]],
  [{ family: "arma", ar: 2, fixed: { ar2: -0.3 } }, [1, 0.5, -0.3, 2]],
  [{ family: "stochastic-volatility" }, [-0.4, 0.9, 0.3]],
  [{ family: "stable" }, [1.3, 0.5, 2, 1]],
])("the search coordinates of %j lead back to the values", (options, values) => {
  const space = new ParameterSpace(modelFrom(options), [simulated(options, values, 50)]);
  space.values(space.point(values)).forEach((value, j) => expect(value).toBeCloseTo(values[j], 12));
});

describe("lag moments", () => {
  /** The mean of w w', term by term, about zero. */
  function plainMoments(paths, lags) {
    const rows = paths.flatMap((path) =>
      range(lags, path[0].length).map((t) => [
        1,
        ...range(0, lags + 1).flatMap((lag) => path.map((series) => series[t - lag])),
      ]),
    );
    return rows[0].map((_, a) => rows[0].map((__, b) => mean(rows.map((w) => w[a] * w[b]))));
  }

  function expectSame({ centre, values }, paths, lags) {
    const expected = plainMoments(
      paths.map((path) => path.map((series, i) => series.map((value) => value - centre[i]))),
      lags,
    );
    expected
      .flat()
      .forEach((value, k) => expect(Math.abs(values[k] - value)).toBeLessThan(1e-10 * (1 + Math.abs(value))));
  }

  /** Three paths' shocks, and the paths themselves as an auxiliary model sees them. */
  function pathsOf(model, values, view, length) {
    const shocks = range(0, 3).map((h) => model.drawShocks(new Random(h), new Float64Array(model.shockCount(length))));
    const paths = shocks.map((own) => {
      const path = [new Float64Array(length)];
      model.simulate(values, own, path);
      return seenAs(view, path, 0);
    });
    return { shocks, paths };
  }

  test("equal the plain sums for any number of series and lags", () => {
    const holds = (size, lags, extra) => {
      const random = new Random(size, lags);
      const paths = range(0, 2).map(() => range(0, size).map(() => random.fillNormal(new Float64Array(lags + extra))));
      expectSame(lagMoments(paths, lags), paths, lags);
    };
    const upTo = (min, max) => fc.integer({ min, max });
    fc.assert(fc.property(upTo(1, 3), upTo(0, 9), upTo(1, 12), holds), { seed: 1, numRuns: 40 });
  });

  test("of log squares by recursion equal those of the paths", () => {
    const model = modelFrom({ family: "stochastic-volatility" });
    const holds = (lags, rho) => {
      const values = [0.05, rho, 0.2];
      const { shocks, paths } = pathsOf(model, values, { returns: false, logSquares: true }, 30);
      expectSame(model.shortcuts.logSquares.moments(shocks, lags)(values), paths, lags);
    };
    fc.assert(fc.property(fc.integer({ min: 0, max: 12 }), fc.constantFrom(-0.9, 0, 0.5, 0.999), holds), {
      seed: 1,
      numRuns: 30,
    });
  });

  test.each([1, 10, 30])("of returns in %i steps by expansion equal those of the paths", (steps) => {
    const model = modelFrom({ family: "geometric-brownian", steps });
    const { shocks, paths } = pathsOf(model, [0.1, 0.25], { returns: true, logSquares: false }, 30);
    const momentsAt = model.shortcuts.returns.moments(shocks, 0);
    expectSame(momentsAt([0.1, 0.25]), paths, 0);
    expect(momentsAt([0.1, 9])).toBeNull();
  });
});
