// What keeps the seed and the noise of a simulation from deciding the answer, and the answer from saying too much.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { missingDependence } from "../../../shared/methods/indirect/concerns";
import { method } from "../../../shared/methods/indirect/index";
import { furtherPaths, tiedWithLeader } from "../../../shared/methods/indirect/settle";
import { warningsOf } from "../../../shared/methods/indirect/warnings";
import { wideningFor } from "../../../shared/methods/indirect/widening";
import { mean, range, variance } from "../../../shared/numerics/vector";
import { serialContext } from "../../../shared/tasks";
import { analyse, tableOf } from "../../support/analysis";
import { exampleFile } from "../../support/command-line";
import { simulated } from "../../support/simulated";

const MA = { family: "arma", ma: 1 };
const average = simulated(MA, [0.1, 0.5, 1], 600);
const run = (y, options, settings) =>
  analyse({ method: "indirect", series: "y", ...options }, { table: tableOf({ y }), ...settings });
const own = (parameters, equation) => ({
  "own.mod": `var y; varexo e; parameters ${Object.keys(parameters).join(" ")};
    ${Object.entries(parameters)
      .map(([name, value]) => `${name} = ${value};`)
      .join(" ")}
    model; ${equation}; end; shocks; var e = 1; end;`,
});
const OWN = { family: "file", file: "own.mod", observed: "y" };

describe("a Jacobian that is noise is not ranked", () => {
  test("if the auxiliary model cannot see a parameter", async () => {
    // To first order a cubic term of unit variance leaves the mean, the variance and the autocorrelations alone.
    const files = own({ rho: 0.5, mix: 0.3 }, "y = rho*y(-1) + cos(mix)*e + sin(mix)*(e^3 - 3*e)/sqrt(6)");
    const y = simulated(OWN, [0.5, 0.3, 1], 600, 1, files);
    const options = { model: OWN, auxiliaries: [{ family: "arma", ar: 2 }] };
    const [{ status, unfixed, ic }] = (await run(y, options, { files })).result.candidates;
    expect([status, ic, unfixed.map(({ name }) => name)]).toEqual(["unidentified", null, ["mix"]]);
  });

  test("if the paths are chaotic in the parameters", async () => {
    const files = own({ a: 3, s: 0.1 }, "y = sin(a*y(-1) + 1)*2 + s*e");
    const y = simulated(OWN, [3, 0.1, 1], 300, 1, files);
    const { result } = await run(y, { model: OWN, auxiliaries: [{ family: "arma", ar: 2 }] }, { files });
    expect(result.candidates[0]).toMatchObject({ status: "unidentified", reason: expect.stringMatching(/Jacobian/) });
  });
});

test("the level effect finds the elasticity of a short rate about as well as its likelihood would", async () => {
  const files = { "own.mod": readFileSync(exampleFile("models/short-rate.mod"), "utf8") };
  const model = { ...OWN, observed: "r" };
  const y = simulated(model, [0.05, 6, 0.1, 0.8, 1], 2000, 1, files);
  const options = { model, auxiliaries: [{ family: "level-effect" }], estimator: "emm", paths: 5, mostPaths: 5 };
  const { estimate, standardError } = (await run(y, options, { files })).result.candidates[0].parameters[3];
  const byLikelihood = Math.sqrt(1.2 / (2 * y.length * variance(y.map(Math.log))));
  expect(Math.abs(estimate - 0.8)).toBeLessThan(3 * byLikelihood);
  expect(Math.abs(Math.log(standardError / byLikelihood))).toBeLessThan(0.25);
});

test("a persistence beyond 0.99 is ranked if the sample is long enough to tell it from 1", async () => {
  const model = { family: "arma", ar: 1 };
  const y = simulated(model, [0, 0.993, 1], 10_000);
  const [{ status, parameters }] = (await run(y, { model, auxiliaries: [model] })).result.candidates;
  expect([status, parameters[1].estimate > 0.99]).toEqual(["ok", true]);
  // The variance of the mean goes as 1/(1 - phi)², so its logarithm has the error 2 se(phi)/(1 - phi).
  const error = (2 * parameters[1].standardError) / (1 - parameters[1].estimate);
  expect(parameters[0].widening).toBeCloseTo(wideningFor(error), 1);
});

test("the widening is Student's quantile over the normal one", () => {
  // R: qt(0.975, c(2, 3, 5, 30)) / qnorm(0.975)
  const ratios = [1, 2, 3, 5, 30, Infinity].map((degrees) => wideningFor(Math.sqrt(2 / degrees)));
  expect(ratios).toEqual([2.1953, 2.1953, 1.6237, 1.3115, 1.042, 1].map((ratio) => expect.closeTo(ratio, 2)));
});

test("the simulation errors are the spread over seeds", async () => {
  const options = { model: MA, auxiliaries: [{ family: "arma", ar: 2 }], paths: 4, mostPaths: 4 };
  const fits = [];
  for (const seed of range(0, 24)) fits.push((await run(average, options, { seed, brief: true })).result.candidates[0]);
  const ratio = (value, error) =>
    Math.sqrt(variance(Float64Array.from(fits, value)) / mean(Float64Array.from(fits, (fit) => error(fit) ** 2)));
  const ratios = [
    ratio(
      (fit) => fit.logDeterminant,
      (fit) => fit.simulationError,
    ),
    ...[0, 1, 2].map((j) =>
      ratio(
        (fit) => fit.parameters[j].estimate,
        (fit) => fit.parameters[j].simulationError,
      ),
    ),
  ];
  // A spread from 24 draws has an error of 15%.
  for (const one of ratios) expect(Math.abs(Math.log(one))).toBeLessThan(0.45);
});

describe("settling the choice", () => {
  test("rounds grow fourfold up to the budget, and a tie is a gap within two errors", () => {
    expect([furtherPaths(10, 160), furtherPaths(10, 50), furtherPaths(10, 10)]).toEqual([[40, 160], [40, 50], []]);
    const candidates = [1.99, 1, null, 2.01, 1.5].map((ic, k) => ({ ic, simulationError: k === 1 ? 0.3 : 0.4 }));
    expect(tiedWithLeader(candidates)).toEqual([4, 0]);
  });

  test("only candidates in contention get more paths, and twins stay tied", async () => {
    const auxiliaries = [{ family: "arma", ar: [3, 3, 12] }];
    const { result, report } = await run(average, { model: MA, auxiliaries, mostPaths: 50 });
    expect([result.candidates.map(({ paths }) => paths), result.tied]).toEqual([[50, 50, 10], [1]]);
    expect(report.answer).toMatch(/^AR\(3\) is tied with AR\(3\) #2 /);
    await expect(run(average, { model: MA, mostPaths: 5 })).rejects.toMatchObject({ path: ["mostPaths"] });
  });
});

test("the plain estimator is the same in both methods, with the sample's weights and the asymptotic errors", async () => {
  const model = { family: "stochastic-volatility" };
  const y = simulated(model, [0, 0.9, 0.5], 1500);
  const [auxiliary, table] = [{ family: "arma", ar: 4, on: "log-square" }, tableOf({ y })];
  const [fit] = (await run(y, { model, auxiliaries: [auxiliary, auxiliary], plain: true })).result.candidates;
  expect([fit.paths, fit.varianceInflation]).toEqual([10, 1]);
  const test = { method: "exact-test", statistic: "specification", replications: 1, searchPoints: 3 };
  const { result } = await analyse({ ...test, series: "y", model, auxiliary, plain: true }, { table });
  fit.parameters.forEach(({ estimate, standardError }, j) => {
    expect(estimate).toBeCloseTo(result.parameters[j].estimate, 3);
    expect(standardError ** 2).toBeCloseTo((1.1 * fit.asymptoticVariance[j][j]) / 1496, 12);
  });
});

test("a bound that several starts lead to is laid at the door of the data, by name", async () => {
  const y = simulated({ family: "arma", ar: 1 }, [0, 0.8, 1], 300);
  const model = { ...OWN, bounds: { rho: [0, 0.5] } };
  const options = { model, auxiliaries: [{ family: "arma", ar: [1, 2] }], mostPaths: 10 };
  const { result, report } = await run(y, options, { files: own({ rho: 0.3, s: 1 }, "y = rho*y(-1) + s*e") });
  expect(result.candidates[0].unfixed).toEqual([{ name: "rho", cause: "edge" }]);
  expect(report.answer).toContain("None fixes rho.");
  expect(result.warnings[0].message).toContain("not the search but the data");
});

describe("on white noise", () => {
  const noise = simulated({ family: "arma" }, [0, 1], 400);
  const [mixed, volatility] = [{ family: "arma", ar: 1, ma: 1 }, { family: "stochastic-volatility" }];
  const lackIn = (y, model) => {
    const options = method.schema.parse({ method: "indirect", series: "y", model });
    return missingDependence(method.prepare(options, { data: () => ({ table: tableOf({ y }) }) }));
  };

  test("the answer opens with what cannot be estimated", async () => {
    const options = { model: mixed, auxiliaries: [{ family: "arma", ar: [3, 4] }], mostPaths: 10 };
    const { result, report } = await run(noise, options);
    expect(report.answer).toMatch(/^The series shows no significant autocorrelation .* φ₁ and θ₁ cannot be estimated/);
    expect(report.answer).not.toContain("Use ");
    expect(result.warnings.map(({ code }) => code)).toContain("no-dependence");
    expect(lackIn(noise, volatility)).toMatch(/clustering of volatility .* ρ cannot/);
  });

  test("but not if the model is identified there, or the series is not noise", () => {
    const lacks = [
      lackIn(noise, MA),
      lackIn(noise, { ...mixed, fixed: { ar1: 0.5 } }),
      lackIn(noise, { ...volatility, fixed: { rho: 0.9 } }),
      lackIn(average, mixed),
      lackIn(simulated(volatility, [0, 0.9, 0.5], 1000), volatility),
    ];
    expect(lacks).toEqual(["", "", "", "", ""]);
  });
});

describe("the answer", async () => {
  const options = method.schema.parse({
    method: "indirect",
    series: "y",
    model: MA,
    auxiliaries: [{ family: "arma", ar: [3, 12] }],
  });
  const problem = method.prepare(options, { data: () => ({ table: tableOf({ y: average }) }) });
  const clean = await method.compute(problem, serialContext(1));
  const changed = (k, change) => ({ candidates: clean.candidates.with(k, { ...clean.candidates[k], ...change }) });
  const parameter = (change) =>
    changed(0, { parameters: clean.candidates[0].parameters.map((one, j) => (j === 1 ? { ...one, ...change } : one)) });
  const rejection = { specificationTest: { statistic: 30, degrees: 2, pValue: 1e-6 } };

  test("recommends a choice that nothing stands against", () => {
    expect([clean.warnings, method.report(clean, problem, String).answer]).toEqual([
      [],
      expect.stringMatching(/^Use AR\(3\)/),
    ]);
  });

  test.each([
    ["panel-lag", /^AR\(3\) ranks first .* Caution: the rows may be a panel/],
    ["interpolated", /^Use AR\(3\).* Missing values were interpolated\.$/],
  ])("carries the data's warning %s", (code, words) => {
    expect(method.report({ ...clean, warnings: [{ code, message: "" }] }, problem, String).answer).toMatch(words);
  });

  test.each([
    ["model-rejected", changed(0, rejection), /^The specification test through AR\(3\) rejects/, false],
    ["model-rejected-elsewhere", changed(1, rejection), /but that through AR\(12\) does/, false],
    ["candidates-tied", { tied: [1] }, /is tied with AR\(12\)/, false],
    [
      "rankings-disagree",
      { common: { ...clean.common, selected: { aic: 1, ic: 1 } } },
      /but AR\(12\) comes first/,
      false,
    ],
    ["not-fixed", changed(0, { unfixed: [{ name: "ma1", cause: "flat" }] }), /do not fix θ₁/, false],
    ["simulation-noise", parameter({ simulationError: 1 }), /Caution: another seed would move θ₁/, true],
    ["interval-leaves-range", parameter({ standardError: 0.5 }), /approximation is poor for θ₁/, true],
    ["short-sample", changed(0, { auxiliaryParameters: 70 }), /sample is short/, true],
  ])("carries the warning %s", (code, change, words, recommends) => {
    const result = { ...clean, ...change };
    const warnings = warningsOf(result, problem);
    const { answer } = method.report({ ...result, warnings }, problem, String);
    expect(warnings.map((warning) => warning.code)).toEqual([code]);
    expect([answer, answer.includes("Use ")]).toEqual([expect.stringMatching(words), recommends]);
  });
});
