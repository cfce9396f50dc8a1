import { describe, expect, test } from "vitest";
import { Random } from "../../../../shared/numerics/random";
import { range } from "../../../../shared/numerics/vector";
import { analyse, tableOf } from "../../../support/analysis.js";
import { armaPath } from "../../../support/dense-lag-order.js";

const random = new Random(4);
const [y, x] = [armaPath(random, 40, [1.1, -0.6]), armaPath(random, 40)];
const COLUMNS = { y, x, t: range(0, 40), flat: y.map(() => 3), holed: y.with(9, NaN) };

const run = (options, columns = COLUMNS) =>
  analyse({ method: "lag-order", series: "y", ...options }, { table: tableOf(columns) });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("bad input", () => {
  test.each([
    [{ series: "holde" }, ["series"], /Did you mean "holed"/],
    [{ series: "holed" }, ["series"], /missing at row 10, a gap/],
    [{ series: "flat" }, ["series"], /"flat" is constant/],
    [{ series: "y * 1e150" }, ["series"], /too large/],
    [{ regressors: ["2*y + 1"] }, ["series"], /fits "y" exactly/],
    [
      { regressors: ["x", "t"], deterministic: "trend" },
      ["regressors", 1],
      /"t" is collinear with the constant and the trend/,
    ],
    [{ regressors: ["x", "t", "3*x"] }, ["regressors", 2], /collinear with "x",/],
    [{ regressors: ["t > 100"] }, ["regressors", 0], /zero throughout/],
    [{ maxLag: 20 }, ["maxLag"], /cannot carry 20 lags. Set the largest lag to 19 or less/],
    [{ maxLag: 1e9 }, ["maxLag"], /to 19 or less/],
    [{ series: "lag(y, 36)" }, ["series"], /too short for even one lag. It needs at least 5/],
    [{ level: [0.1, 0.1] }, ["level"], /2 levels for 4 lags/],
    [{ level: 5 }, ["level"], /from 0 to 0.5/],
    [{ ma: { order: 1, coefficients: [0.5] } }, ["ma"], /either "coefficients"/],
    [{ rules: [] }, ["rules"], /at least one rule/],
  ])("%j is refused at its field", async (options, path, message) => {
    await expect(run(options)).rejects.toMatchObject({
      name: "InputError",
      path,
      message: expect.stringMatching(message),
    });
  });

  test("the largest lag that a refusal names does run", async () => {
    const { result } = await run({ maxLag: 19 });
    expect(result.lags.every(({ tau }) => tau >= 0 && tau <= 1)).toBe(true);
    expect(result.fits.every(({ aicc }) => Number.isFinite(aicc))).toBe(true);
  });

  test("work beyond the limit is refused at once", async () => {
    const long = { y: random.fillNormal(new Float64Array(500_000)) };
    await expect(run({ maxLag: 60 }, long)).rejects.toThrow(/would take too long with 60 lags/);
  });
});

test.each([1e6, 1e-6])("units of %d, a shift and the regression coefficients change no choice", async (unit) => {
  const { result: plain } = await run({ regressors: ["x"] });
  const { result: moved } = await run({ series: `${unit} * (y + 1000 + 5*x)`, regressors: [`x / ${unit}`] });
  expect(moved.selected).toEqual(plain.selected);
  moved.lags.forEach(({ tau }, i) => expect(tau).toBeCloseTo(plain.lags[i].tau, 9));
  moved.fits.forEach((fit, i) =>
    expect(fit.logLikelihood + 40 * Math.log(unit)).toBeCloseTo(plain.fits[i].logLikelihood, 7),
  );
  expect(moved.model.parameters[1].standardError / unit ** 2).toBeCloseTo(plain.model.parameters[1].standardError, 7);
});

test("only the rules asked for are computed", async () => {
  const { result } = await run({ rules: ["sbc"] });
  expect(result.selected).toEqual({ cacf: null, aic: null, aicc: null, sbc: 2, hq: null, fpe: null });
  expect(result.lags.map(({ tau }) => tau)).toEqual([null, null, null, null]);
  const { result: tested, report } = await run({ rules: ["cacf"] });
  expect(tested.fits).toEqual([]);
  expect(report.sections.map(({ title }) => title)).toEqual(["The conditional test", "The chosen model"]);
});

test("a series on the edge of the support gets no choice from the test, and says so", async () => {
  const { result, report } = await run(
    { deterministic: "none" },
    { y: range(1, 51).map((t) => Math.sin((Math.PI * t) / 51)) },
  );
  expect(result.selected.cacf).toBeNull();
  expect(codesOf(result)).toEqual(expect.arrayContaining(["no-saddlepoint", "fit-on-boundary"]));
  expect(report.answer).toMatch(/^The conditional test selects no order/);
});

test("a random walk, too few lags and a missing lag are each warned of", async () => {
  expect(codesOf((await run({}, { y: armaPath(new Random(1), 200, [1]) })).result)).toContain("near-unit-root");
  expect(codesOf((await run({ maxLag: 1 })).result)).toEqual(["order-at-limit", "residual-autocorrelation"]);
  expect(codesOf((await run({})).result)).toEqual([]);
});

test("each round of the MA iteration is the test with that MA part known, and a cycle is reported as one", async () => {
  const ends = new Set();
  for (let seed = 0; ends.size < 2; seed++) {
    const columns = { y: armaPath(new Random(seed), 60, [-0.3, 0.55], [0.5]) };
    const { result, report } = await run({ ma: { order: 1 }, rules: ["cacf"] }, columns);
    const { status, steps, cycle } = result.iteration;
    ends.add(status);
    expect(steps.map(({ order }) => order)).toEqual([0, ...steps.slice(0, -1).map(({ selected }) => selected)]);
    for (const { ma, selected } of steps) {
      expect((await run({ ma: { coefficients: ma }, rules: ["cacf"] }, columns)).result.selected.cacf).toBe(selected);
    }
    expect(result.selected.cacf).toBe(status === "cycle" ? null : steps.at(-1).order);
    if (status !== "cycle") continue;
    expect(cycle.length).toBeGreaterThan(1);
    expect(result.model.order).toBe(Math.min(...cycle));
    expect(codesOf(result)).toContain("ma-cycle");
    expect(report.answer).toMatch(/cycles between orders/);
  }
  expect(ends).toEqual(new Set(["converged", "cycle"]));
});

test("the follow-up is an experiment on the fitted model, with the sample's own regressors whatever their names", async () => {
  const columns = { level: y, y: x, ["__proto__"]: x.toReversed() };
  const { result, report } = await run(
    { series: "level", regressors: ["y", "__proto__", "y > 0"], deterministic: "trend" },
    columns,
  );
  const [{ label, analysis }] = report.followUps;
  const estimate = (name) => result.model.parameters.find((one) => one.name === name).estimate;
  expect(label).toBe("How reliable is this choice?");
  expect(analysis.generate).toMatchObject({
    length: 40,
    parameters: { mu: estimate("Constant"), ar2: estimate("ar2") },
  });
  expect(analysis.generate.regressors[1]).toMatchObject({ values: x, coefficient: estimate("y") });
  const { result: experiment } = await analyse({ ...analysis, replications: 40 });
  expect(experiment).toMatchObject({ failures: 0, cells: [{ correct: "2" }] });
  expect(experiment.frequencies.cacf[2]).toBe(Math.max(...experiment.frequencies.cacf));
});
