// What a published model and a large VAR need: ties by expression, a file a shock, functions, weights and given responses.
import fc from "fast-check";
import { expect, test } from "vitest";
import { addCombination, parseCombination, plain } from "../../../shared/methods/impulse-matching/combinations";
import { Random } from "../../../shared/numerics/random";
import { range } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis.js";
import { matchSystem } from "../../support/large-matching.js";

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const byName = (list) => Object.fromEntries(list.map((entry) => [entry.name, entry]));

const modelText = (equation, more = "") => `var x; varexo e u; parameters rho; half = 0.25; rho = 2*half; ${more}
  model; x = rho*x(-1) + ${equation}; end; shocks; var e = 1; var u = 1; end;`;
const files = {
  "now.mod": modelText("e + u"),
  "late.mod": modelText("e + pass*u(-1)", "parameters pass; pass = 1;"),
  "other.mod": modelText("e + u").replace("0.25", "0.3"),
};

function givenTable(rows) {
  const text = (name, j) => {
    const levels = [...new Set(rows.map((row) => row[j]))];
    return { type: "text", name, levels, codes: Int32Array.from(rows, (row) => levels.indexOf(row[j])) };
  };
  const numbers = tableOf(
    Object.fromEntries(["horizon", "value", "standardError"].map((name, j) => [name, rows.map((row) => row[j + 2])])),
  );
  return { ...numbers, columns: [text("variable", 0), text("shock", 1), ...numbers.columns] };
}

const pathRows = (variable, shock, count, valueAt) => range(0, count).map((h) => [variable, shock, h, valueAt(h), 0.1]);
const GIVEN = {
  method: "impulse-matching",
  responses: { estimator: "given" },
  model: { file: "now.mod" },
  estimate: [{ name: "half", lower: 0, upper: 0.49 }],
};
const DECAY = pathRows("x", "e", 30, (h) => 0.7 ** h);
const given = (rows, changes) => analyse({ ...GIVEN, ...changes }, { table: givenTable(rows), files });

test("given responses are matched at all their horizons, and a function gets its error by the delta method", async () => {
  const { result, report } = await given(DECAY, { functions: { life: "log(0.5)/log(rho)", none: "log(-rho)" } });
  const { parameters, functions, horizon } = result.estimates.all;
  const errorOfRho = 0.1 / Math.hypot(...range(1, 30).map((h) => h * 0.7 ** (h - 1)));
  expect(horizon).toBe(29);
  expect(parameters[0].estimate).toBeCloseTo(0.35, 7);
  expect(parameters[0].standardError).toBeCloseTo(errorOfRho / 2, 7);
  expect(functions[0].estimate).toBeCloseTo(Math.log(0.5) / Math.log(2 * parameters[0].estimate), 12);
  expect(functions[0].standardError).toBeCloseTo((errorOfRho * Math.log(2)) / (0.7 * Math.log(0.7) ** 2), 6);
  expect(functions[1].estimate).toBeNull();
  expect(codes(result)).toEqual(["independent-responses", "criteria-skipped", "undefined-function"]);
  expect(report.answer).toMatch(/hold only if the responses' errors are independent/);
});

test("with the size of their sample, VIRSC drops a false one among given responses", async () => {
  const rows = [...DECAY.slice(0, 6), ...pathRows("x", "u", 6, (h) => -(0.7 ** h))];
  const { result } = await given(rows, { responses: { estimator: "given", observations: 100 } });
  expect(result.selected.valid).toEqual([["x", "e"]]);
});

test("each shock has its own file and sign, and parameters are shared by name", async () => {
  const growth = (h) => (h < 0 ? 0 : h === 0 ? 1 : -0.3 * 0.7 ** (h - 1));
  const rows = [...pathRows("g", "e", 5, (h) => -growth(h)), ...pathRows("g", "u", 5, (h) => 2 * growth(h - 1))];
  const model = { file: "now.mod", observe: { g: "x - x(-1)" }, reverse: ["e"], forShock: { u: { file: "late.mod" } } };
  const estimate = [...GIVEN.estimate, { name: "pass" }];
  const { result } = await given(rows, { model, estimate, functions: { both: "pass*rho" } });
  expect(result.estimates.all.distance).toBe(0);
  expect(byName(result.estimates.all.parameters).pass.estimate).toBeCloseTo(2, 6);
  expect(result.estimates.all.functions[0].estimate).toBeCloseTo(1.4, 6);

  const unlike = {
    model: { file: "now.mod", forShock: { e: { file: "other.mod" } } },
    estimate: [{ name: "stderr e" }],
  };
  expect(codes((await given(DECAY, unlike)).result)).toContain("calibrations-differ");
});

test.each([
  [[...DECAY, DECAY[3]], {}, ["responses", "estimator"], /Row 31 repeats the response of x to e at horizon 3/],
  [[["x", "e", 0.5, 1, 1]], {}, ["responses", "estimator"], /horizon in row 1 must be a whole number/],
  [[["x", "e", 1, 1, 0]], {}, ["responses", "estimator"], /Row 1 needs a standard error above 0/],
  [pathRows("z", "e", 3, () => 1), {}, ["model", "observe", "z"], /no variable "z".*observe it/],
  [pathRows("x", "v", 3, () => 1), {}, ["model", "file"], /"v" is not among the model's shocks/],
  [DECAY, { responses: { estimator: "given", derived: { y: "2*x" } } }, ["responses", "derived"], /no covariance/],
  [DECAY, { model: { file: "now.mod", observe: { y: "x" } } }, ["model", "observe", "y"], /not among/],
  [DECAY, { model: { file: "now.mod", observe: { x: "x*" } } }, ["model", "observe", "x"], /Cannot read "x\*"/],
  [DECAY, { model: { file: "now.mod", reverse: ["v"] } }, ["model", "reverse", 0], /not among the shocks/],
  [DECAY, { functions: { f: "1/rhoo" } }, ["functions", "f"], /Did you mean "rho"/],
  [DECAY, { functions: { half: "1" } }, ["functions", "half"], /another name/],
])("bad given responses or ties %# are refused at their field", async (rows, changes, path, message) => {
  await expect(given(rows, changes)).rejects.toMatchObject({ path, message: expect.stringMatching(message) });
});

test("a combination equals the same arithmetic on whole paths", () => {
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4, depthSize: "max" },
      fc.constantFrom(0, 1).map((i) => ({ text: "ab"[i], on: (paths) => paths[i] })),
      fc.tuple(tie("node"), tie("node")).map(([x, y]) => ({
        text: `(${x.text})/4 - 3*(${y.text})`,
        on: (paths) => x.on(paths).map((value, h) => value / 4 - 3 * y.on(paths)[h]),
      })),
      ...Object.entries({
        "cumsum(#)": (path) => path.map((_, h) => path.slice(0, h + 1).reduce((a, b) => a + b)),
        "diff(#)": (path) => path.map((value, h) => value - (path[h - 1] ?? 0)),
        "-lag(#, 2)": (path) => path.map((_, h) => -(path[h - 2] ?? 0)),
      }).map(([text, apply]) =>
        tie("node").map((x) => ({ text: text.replace("#", x.text), on: (paths) => apply(x.on(paths)) })),
      ),
    ),
  }));
  const paths = [1, 2].map((seed) => new Random(seed).fillNormal(new Float64Array(6)));
  const known = new Map(Object.entries({ a: plain(0), b: plain(1) }));
  const agrees = ({ text, on }) => {
    const found = new Float64Array(6);
    addCombination(found, parseCombination(text, known), (variable, h) => paths[variable][h]);
    on(paths).forEach((value, h) => expect(found[h]).toBeCloseTo(value, 8));
  };
  fc.assert(fc.property(node, agrees), { seed: 1, numRuns: 60 });
});

const PAIR = { count: 2, rows: 200, lags: 1, horizon: 12, seed: 2 };
const EIGHT = { count: 8, rows: 170, lags: 2, horizon: 12, seed: 1 };

test.each([
  [{ derived: { z: "x0*x1" } }, ["derived", "z"], /not linear/],
  [{ derived: { z: "x0 + 1" } }, ["derived", "z"], /a number where a response must stand/],
  [{ derived: { z: "x0 - x0" } }, ["derived", "z"], /always zero/],
  [{ derived: { z: "lag(x0, -1)" } }, ["derived", "z"], /needs a lag of 0/],
  [{ derived: { z: "log(x0)" } }, ["derived", "z"], /no function "log"/],
  [{ derived: { x1: "x0" } }, ["derived", "x1"], /already a series/],
  [{ identification: "shapiro-watson", policy: "x0" }, ["policy"], /cannot be the policy series/],
  [{ identification: "shapiro-watson", lags: 0 }, ["lags"], /instruments/],
])("bad response options %# are refused at their field", async (responses, path, message) => {
  await expect(matchSystem(PAIR, { responses })).rejects.toMatchObject({
    path: ["responses", ...path],
    message: expect.stringMatching(message),
  });
});

test("a derived response is formed alike in the model, and VIRSC does not reject it for repeating the others", async () => {
  const { result } = await matchSystem(PAIR, { responses: { derived: { sum: "cumsum(x0) + x1" } }, criteria: "valid" });
  const { responses, parameters, pairs } = result.estimates.all;
  const [rho, size] = parameters.map(({ estimate }) => estimate);
  const { values } = responses.find(({ variable, shock }) => variable === "sum" && shock === "e0");
  expect(values[1]).toBeCloseTo(size * (1 + rho + 0.6 * rho), 10);
  expect(result.selected.valid).toEqual(pairs);
});

test("VIRSC drops a response that is false only beyond the lags of the VAR", async () => {
  const { result } = await matchSystem(PAIR, { fixed: { late: 1 }, criteria: "valid" });
  expect(result.virsc.unpooled).toBe(1);
  expect(result.selected.valid.map(String)).toEqual(["x0,e0", "x0,e1", "x1,e1"]);
});

test("the answer does not call responses valid while the model is rejected on them", async () => {
  const match = [
    ["x1", "e0"],
    ["x1", "e1"],
  ];
  const estimate = [{ name: "size", lower: 0, upper: 3 }];
  const { result, report } = await matchSystem(PAIR, { fixed: { rho: 0.3 }, match, estimate, criteria: "valid" });
  expect(codes(result)).toContain("model-rejected");
  expect(report.answer).toMatch(/but the model is rejected/);
  expect(report.answer).not.toMatch(/as valid/);
});

test("the weights follow the rank beside T, and optimal ones are flagged where they are asked for", async () => {
  const run = (design, changes) => matchSystem(design, { criteria: "none", responses: { draws: 50 }, ...changes });
  expect((await run(PAIR)).result).toMatchObject({ weighting: "optimal", smallSample: null });
  const chosen = await run(EIGHT);
  expect(chosen.result).toMatchObject({ weighting: "diagonal", smallSample: { biasRemoved: true }, warnings: [] });
  expect(JSON.stringify(chosen.report.sections)).toMatch(/The weights are diagonal, since the rank/);
  const [plainly, switchedOff] = [
    await run(EIGHT, { weighting: "diagonal" }),
    await run(EIGHT, { smallSample: false }),
  ];
  expect(switchedOff.result.estimates).toEqual(plainly.result.estimates);
  const insisted = await run(EIGHT, { weighting: "optimal" });
  expect(codes(insisted.result)).toContain("biased-weights");
  expect(insisted.report.answer).toMatch(/optimal weights on so many responses bias the estimates/);
});

test.each(["robust", "bootstrap"])("the %s error of a shock's size follows its fourth moment", async (covariance) => {
  const random = new Random(1);
  const y = range(0, 1000).map((t) => random.normal() * (t % 10 === 0 ? 4 : 1));
  const [second, fourth] = [2, 4].map((power) => y.reduce((sum, value) => sum + value ** power, 0) / y.length);
  const responses = { lags: 0, horizon: 0, covariance, variance: { lags: 0 } };
  const { result } = await analyse(
    { method: "impulse-matching", series: { y: "y" }, responses },
    { table: tableOf({ y }) },
  );
  const wanted = Math.sqrt((fourth - second ** 2) / (4 * second * y.length));
  expect(result.responses[0].standardErrors[0] / wanted).toBeCloseTo(1, 1);
});

test.each([
  [{ identification: "shapiro-watson", policy: "c" }, "simulated"],
  [{ identification: "shapiro-watson", policy: "c", estimator: "local-projection" }, "robust"],
])("in a long normal sample the delta method agrees with other covariances %#", async (options, covariance) => {
  const random = new Random(1);
  const [a, b, c] = [[0], [0], [0]];
  for (let t = 1; t < 1200; t++) {
    const [e, u, v] = random.fillNormal(new Float64Array(3));
    b.push(0.5 * b[t - 1] - 0.2 * c[t - 1] + 0.4 * e + u);
    a.push(0.3 * a[t - 1] + 0.5 * (b[t] - b[t - 1]) + e);
    c.push(0.6 * c[t - 1] + 0.3 * a[t] + v);
  }
  const errors = async (kind) => {
    const responses = { lags: 2, horizon: 2, draws: 400, covariance: kind, ...options };
    const analysis = { method: "impulse-matching", series: { a: "a", b: "b", c: "c" }, responses };
    return (await analyse(analysis, { table: tableOf({ a, b, c }) })).result.responses.flatMap(
      (one) => one.standardErrors,
    );
  };
  const [delta, other] = [await errors("delta"), await errors(covariance)];
  // The spread of 400 draws is itself uncertain by 3.5%.
  delta.forEach((error, i) => expect(Math.abs(other[i] - error)).toBeLessThanOrEqual(0.14 * error));
});
