import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { isFault, modelSimulator, ModelSolver, responsesTo, solveModel } from "../../../shared/model-file/index";
import { Random } from "../../../shared/numerics/random";
import { range } from "../../../shared/numerics/vector";
import { load, view } from "../../support/model-files.js";

const file = (variables, equations, rest = "") =>
  `var ${variables}; varexo e; ${rest} model; ${equations} end; shocks; var e = 1; end;`;

test.each([
  ["p", "p = 2*p(+1) + e;", /indeterminate.*0 roots outside the unit circle for 1 forward-looking variable \(p\)/],
  ["k p", "k = 1.1*k(-1) + e; p = 0.5*p(+1) + k;", /no stable solution.*2 roots .* 1 forward-looking variable \(p\)/],
  ["k p", "k = 1.1*k(-1) + e; p = 2*p(+1);", /rank condition.*1 root .* 1 forward-looking variable \(p\)/],
  ["k", "k = 1.00001*k(-1) + e;", /no stable solution/],
  ["a b", "a + b = 0.5*a(-1) + e; 2*a + 2*b = a(-1) + 2*e;", /do not determine/],
  ["k", "k = k(-1) + 1 + e;", /No steady state.*equation 1 is off/],
  ["k", "k = sqrt(k(-1)^2) + sqrt(e);", /derivatives of equation 1 are not finite/],
])("%s: %s has no solution", (variables, equations, message) => {
  expect(view(file(variables, equations)).fault.message).toMatch(message);
});

test.each([
  ["y = y(-1) + e;", [1, 1, 1, 1]],
  ["y = 2*y(-1) - y(-2) + e;", [1, 2, 3, 4]],
  ["y = -y(-1) + e;", [1, -1, 1, -1]],
  ["y = -y(+1)/1.0123 + e;", [1, 0, 0, 0]],
  ["y = 0.5*y(+1) + e(-2);", [0.25, 0.5, 1, 0]],
  ["diff(y) = -0.5*y(-1) + e;", [1, 0.5, 0.25, 0.125]],
])("%s", (equation, wanted) => {
  const [values] = responsesTo(solveModel(load(file("y", equation))), 0, [0], 3);
  wanted.forEach((value, h) => expect(values[h]).toBeCloseTo(value, 10));
});

test("a system built around a known rule gives it back, in any units", () => {
  const recovers = (size, seed, spread) => {
    const random = new Random(seed);
    const small = () => {
      const matrix = Matrix.rand(size, size, { random: () => (random.uniform() < 0.5 ? random.normal() : 0) });
      return matrix.mul(0.95 / (Math.max(...matrix.clone().abs().sum("row")) || 1));
    };
    // (I - Q L^-1)(I - P L) y = e has the stable rule y = P y(-1) + e.
    const [rule, ahead] = [small(), small()];
    const now = Matrix.eye(size).add(ahead.mmul(rule));
    const units = range(0, size).map(() => 10 ** (spread * (2 * random.uniform() - 1)));
    const terms = (matrix, i, date) =>
      matrix
        .getRow(i)
        .map((value, j) => `(${value / units[j]})*y${j}${date}`)
        .join(" + ");
    const equations = range(0, size).map(
      (i) => `${terms(now, i, "")} = ${terms(ahead, i, "(+1)")} + ${terms(rule, i, "(-1)")} + ${i === 0 ? "e" : 0};`,
    );
    const model = load(
      file(
        range(0, size)
          .map((j) => `y${j}`)
          .join(" "),
        equations.join("\n"),
      ),
    );
    responsesTo(solveModel(model), 0, range(0, size), 2).forEach((values, i) => {
      expect(values[1] / units[i]).toBeCloseTo(rule.get(i, 0), 9);
      expect(values[2] / units[i]).toBeCloseTo(rule.mmul(rule).get(i, 0), 9);
    });
  };
  const property = fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(), fc.constantFrom(0, 6), recovers);
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([1e-6, 1, 1e6])("the growth model with full depreciation has its closed form at scale %d", (scale) => {
  const [alpha, beta] = [0.3, 0.95];
  const text = `var c k; varexo e; parameters A; A = ${scale}^0.7;
    model; 1/c = ${beta * alpha}*A*exp(e(+1))*k^(${alpha} - 1)/c(+1); c + k = A*exp(e)*k(-1)^${alpha}; end;
    initval; c = ${scale}; k = ${scale / 2}; end; shocks; var e; stderr 0.1; end;`;
  const capital = scale * (alpha * beta) ** (1 / (1 - alpha));
  const { steadyState, responses } = view(text).solution;
  expect(steadyState.k / capital).toBeCloseTo(1, 10);
  responses[1].values.forEach((value, h) => expect(value / capital).toBeCloseTo(0.1 * alpha ** h, 10));
  const inLogs = view(`${text} stoch_simul(loglinear);`).solution.responses[1];
  inLogs.values.forEach((value, h) => expect(value).toBeCloseTo(0.1 * alpha ** h, 10));
});

test("formulas follow the parameters that are set, and an infeasible point leaves no trace", () => {
  const model = load(`var y; varexo e; parameters a rho; a = 1; twice = 2*a; rho = twice/4;
    model; y = rho*y(-1) + e; end; shocks; var e; stderr a; end;`);
  const solver = new ModelSolver(model, ["a"]);
  const before = solver.solve([0.5]);
  expect([...responsesTo(before, 0, [0], 1)[0]]).toEqual([0.5, 0.125]);
  expect(isFault(solver.solve([3]))).toBe(true);
  expect(solver.solve([0.5])).toEqual(before);
  expect([...responsesTo(new ModelSolver(model, ["rho", "stderr e"]).solve([0.25, 4]), 0, [0], 1)[0]]).toEqual([4, 1]);
});

function simulated(text, observed, shocks) {
  const simulator = modelSimulator(load(text), { parameters: [], observed });
  const outputs = observed.map(() => new Float64Array(shocks.length / simulator.shockCount));
  return simulator.simulate([], shocks, 0, outputs) ? outputs : simulator.failure();
}

test("a file without leads is simulated as written, explicit, implicit or simultaneous", () => {
  const shocks = new Random(1).fillNormal(new Float64Array(50));
  const equations = `a + b^3 = 1 + y; a - b = y(-2); y/sqrt(h) = e; log(h) = 0.5*log(h(-1)) + 0.3*e(-1)^2;
    w + exp(w) = y + STEADY_STATE(h); walk = walk(-1) + y;`;
  const [y, w, a, b, walk] = simulated(
    file("y h w a b walk", equations, "initval; h = 1; end;"),
    ["y", "w", "a", "b", "walk"],
    shocks,
  );
  let [logVariance, total] = [0, 0];
  shocks.forEach((shock, t) => {
    logVariance = 0.5 * logVariance + 0.3 * (shocks[t - 1] ?? 0) ** 2;
    expect(y[t]).toBeCloseTo(Math.exp(logVariance / 2) * shock, 10);
    expect(w[t] + Math.exp(w[t])).toBeCloseTo(y[t] + 1, 10);
    expect(a[t] + b[t] ** 3).toBeCloseTo(1 + y[t], 10);
    expect(a[t] - b[t]).toBeCloseTo(y[t - 2] ?? 0, 10);
    expect(walk[t]).toBeCloseTo((total += y[t]), 10);
  });
});

test("a file with leads is simulated from its solution, around its steady state", () => {
  const [y] = simulated(file("y x", "y = 0.5*y(+1) + x; x = 1 + 0.5*x(-1) + e;"), ["y"], Float64Array.of(3, 0, -1));
  [8, 6, 11 / 3].forEach((value, t) => expect(y[t]).toBeCloseTo(value, 12));
  expect(simulated(file("y", "y = 2*y(+1) + e;"), ["y"], Float64Array.of(1))).toMatch(/indeterminate/);
  expect(simulated(file("y", "y = log(1 + e);"), ["y"], Float64Array.of(-2))).toMatch(/can be computed/);
});
