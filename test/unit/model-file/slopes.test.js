import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { readerOf } from "../../../shared/model-file/companions";
import { loadModel, ModelSolver, observedName, parametersOf } from "../../../shared/model-file/index";
import { responsesTo } from "../../../shared/model-file/index";
import { derivatives } from "../../../shared/numerics/derivative";
import { Random } from "../../../shared/numerics/random";
import { solveSylvester } from "../../../shared/numerics/sylvester";
import { MODEL_FILES } from "../../support/model-files.js";

const fixture = (name) => readFileSync(new URL(`../../fixtures/model-files/${name}`, import.meta.url), "utf8");
const load = (text, observe = {}, formulas = []) =>
  loadModel("test.mod", readerOf(new Map([["test.mod", text]])), { observe, formulas });

const LEVELS = `var y c; varexo e u; parameters rho level; half = 0.4; unused = 3; rho = 2*half; level = 5;
  model; log(y/level) = rho*log(y(-1)/level) + e; c = 0.5*c(+1) + y^2 + u; end;
  steady_state_model; y = level; c = 2*level^2; end;
  shocks; var e; stderr 0.1; var u; stderr 0.2; corr e, u = 0.3; end;`;
// Inflation has many paths of its own, and the debt, which seems only to follow it, picks one.
const FISCAL = `var p debt; varexo e; parameters phi growth; phi = 0.5; growth = 1.1;
  model; phi*p = p(+1); debt = growth*debt(-1) - p + e; end; shocks; var e = 1; end;`;
const IN_LOGS = `${LEVELS} stoch_simul(loglinear);`;

test("the Sylvester equation is solved, with real and complex roots", () => {
  const size = fc.integer({ min: 1, max: 6 });
  const holds = (rows, columns, seed) => {
    const random = new Random(seed);
    const draw = (r, c) => Matrix.rand(r, c, { random: () => random.normal() / 3 });
    const [k, p, x] = [draw(rows, rows), draw(columns, columns), draw(rows, columns)];
    const flat = (matrix) => Float64Array.from(matrix.to1DArray());
    const [found] = solveSylvester(flat(k), flat(p), [flat(k.mmul(x).mmul(p).add(x))], rows, columns);
    flat(x).forEach((value, i) => expect(found[i]).toBeCloseTo(value, 9));
  };
  fc.assert(fc.property(size, size, fc.nat(), holds), { seed: 1, numRuns: 50 });
});

test.each([
  ["the medium-scale model", MODEL_FILES["medium-scale.mod"]],
  ["a static model", MODEL_FILES["static-keynesian.mod"]],
  ["a nonlinear model", fixture("capital.mod")],
  ["long leads and lags", fixture("timing.mod")],
  ["correlated shocks", LEVELS],
  ["logarithms", IN_LOGS],
  ["a variable that needs few of the equations", LEVELS, [0]],
  ["the same in a large model", MODEL_FILES["medium-scale.mod"], [1]],
  ["a variable pinned down by one that follows it", FISCAL, [0]],
])("the slopes of the responses equal differences of whole solutions: %s", (_, text, chosen) => {
  const model = load(text);
  const free = parametersOf(model).filter(({ source, value }) => value && source !== "steady-state");
  const point = free.map(({ value }) => value);
  const steps = point.map((value) => 1e-6 * Math.abs(value));
  const variables = chosen ?? [...model.variables.keys()];
  const solver = new ModelSolver(
    model,
    free.map(({ name }) => name),
  );
  const flat = (byShock) => model.shocks.flatMap((_, shock) => byShock(shock).flatMap((path) => [...path]));
  const responses = (values) => {
    const solution = solver.solve(values);
    return flat((shock) => responsesTo(solution, shock, variables, 6));
  };
  const wanted = derivatives(responses, point, steps);
  solver.solve(point);
  const slopes = solver.slopes(
    { steps, lower: point.map(() => -Infinity), upper: point.map(() => Infinity) },
    variables,
  );
  const largest = Math.max(...responses(point).map(Math.abs));
  free.forEach((_, j) => {
    const found = flat((shock) => slopes(shock, 6)[j]);
    const miss = Math.max(...found.map((value, i) => Math.abs(value - wanted[j][i])));
    expect((miss * Math.abs(point[j])) / largest, free[j].name).toBeLessThan(1e-5);
  });
});

test("a shock's size has a slope at its bound of zero", () => {
  const solver = new ModelSolver(load(MODEL_FILES["static-keynesian.mod"]), ["stderr policy"]);
  solver.solve([0]);
  const slopes = solver.slopes({ steps: [1e-5], lower: [0], upper: [1] }, [0]);
  expect(slopes(0, 0)[0][0][0]).toBeCloseTo(1, 8);
});

test.each([LEVELS, IN_LOGS])("an observed expression is linearized at the steady state %#", (text) => {
  const model = load(text, { growth: "100*(log(y) - log(y(-1)))", ahead: "y(+1)/level" });
  const positions = ["growth", "ahead"].map((name) => model.variables.indexOf(observedName(name)));
  const [growth, ahead] = responsesTo(new ModelSolver(model).solve(), 0, positions, 2);
  [10, -2, -1.6].forEach((value, h) => expect(growth[h]).toBeCloseTo(value, 9));
  expect(ahead[0]).toBeCloseTo(0.08, 9);
});

test.each([
  ["yy", /"yy" is not declared\. Did you mean "y"/],
  ["y +", /It ends where/],
  ["y; c", /Expected an operator/],
])("the observed expression %s is refused by name", (text, message) => {
  expect(() => load(LEVELS, { g: text })).toThrow(
    expect.objectContaining({ path: ["observe", "g"], message: expect.stringMatching(message) }),
  );
});

test("a value that is used without a declaration can be set, and formulas follow it", () => {
  const model = load(LEVELS, {}, ["1/(1 - rho)", "c/y", "nothing"]);
  expect(parametersOf(model).filter(({ source }) => source === "undeclared")).toMatchObject([{ name: "half" }]);
  expect(new ModelSolver(model, ["half"]).formulas([0.25])).toEqual([2, 10, NaN]);
  expect(() => new ModelSolver(model, ["unused"])).toThrow(/no parameter "unused"/);
});
