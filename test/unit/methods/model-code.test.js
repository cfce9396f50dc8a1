import { expect, test } from "vitest";
import { Random } from "../../../shared/numerics/random";
import { analyse, tableOf } from "../../support/analysis.js";

// In coded.mod, the steady-state file finds rho from theta = rho + rho^3. So its estimates are those of plain.mod, mapped.
const model = (values) =>
  `var y; varexo e; parameters rho ${values} model; y = rho*y(-1) + e; end; shocks; var e = 1; end;`;
const files = {
  "plain.mod": model("; rho = 0.5;"),
  "coded.mod": model("theta; theta = 0.625;"),
  "coded_steadystate.m": `function [ys, params, check] = coded_steadystate(ys, exo, M_, options_)
    params = M_.params; check = 0;
    params(1) = fsolve(@(rho) excess(rho, params(2)), 0);`,
  "excess.m": "function gap = excess(rho, theta)\ngap = rho + rho^3 - theta;",
};
const thetaOf = (rho) => rho + rho ** 3;
const random = new Random(5);
let level = 0;
const table = tableOf({ y: Array.from({ length: 400 }, () => (level = 0.6 * level + random.normal())) });
const both = (analysis) =>
  Promise.all(
    [
      ["plain.mod", "rho"],
      ["coded.mod", "theta"],
    ].map(async (pair) => (await analyse(analysis(...pair), { table, files })).result),
  );

function expectMapped([rho], [theta]) {
  // Each search stops within a small part of a standard error, and indirect inference takes its slopes by differences.
  expect(Math.abs(theta.estimate - thetaOf(rho.estimate))).toBeLessThan(0.002 * theta.standardError);
  expect(theta.standardError / rho.standardError).toBeCloseTo(1 + 3 * rho.estimate ** 2, 2);
}

const matching = (file, name) => ({
  method: "impulse-matching",
  series: { y: "y" },
  responses: { lags: 2, shocks: ["e"], horizon: 2 },
  model: { file },
  estimate: [{ name, lower: 0, upper: 0.99 }],
  starts: 1,
});

test("impulse matching estimates a model whose steady-state file calls fsolve", async () => {
  expectMapped(...(await both(matching)).map(({ estimates }) => estimates.selected.parameters));
});

test("so does indirect inference", async () => {
  const results = await both((file, name) => ({
    method: "indirect",
    series: "y",
    model: { family: "file", file, observed: "y", estimate: [name] },
    auxiliaries: [{ family: "arma", ar: 1 }],
    paths: 2,
  }));
  expectMapped(...results.map(({ candidates }) => candidates[0].parameters));
});

test("an exact test and an experiment simulate it as they do its twin", async () => {
  const [plain, coded] = await both((file) => ({
    method: "experiment",
    replications: 4,
    generate: { model: { family: "file", file, observed: "y" }, length: 80 },
    analysis: {
      method: "exact-test",
      series: "y",
      model: { family: "file", file, observed: "y", estimate: [] },
      auxiliary: { family: "arma", ar: 1 },
      replications: 19,
    },
  }));
  expect(coded.cells[0]).toMatchObject({ failures: 0, parameters: { theta: 0.625 } });
  expect({ ...coded.cells[0], parameters: null }).toEqual({ ...plain.cells[0], parameters: null });
});

test("an experiment says so in its answer if the true model's steady state is doubtful", async () => {
  const free =
    "var x y; varexo e; model; x = 0.5*x(-1) + 0.5*steady_state(x) + e; y = exp(x); end; shocks; var e = 0.01; end;";
  const generate = { model: { family: "file", file: "free.mod", observed: "y" }, length: 60 };
  const analysis = { method: "lag-order", series: "y" };
  const { report } = await analyse(
    { method: "experiment", replications: 2, generate, analysis },
    { files: { "free.mod": free } },
  );
  expect(report.answer).toContain("steady state may not be the one that is meant");
});
