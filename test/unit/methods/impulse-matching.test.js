import { Matrix, pseudoInverse } from "ml-matrix";
import { expect, test } from "vitest";
import { pseudoInverseWeights } from "../../../shared/methods/impulse-matching/weights";
import { modelSimulator } from "../../../shared/model-file/index";
import { Random } from "../../../shared/numerics/random";
import { dot } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis.js";
import { load, MODEL_FILES, usTable } from "../../support/model-files.js";

const TRIANGLE = `var a b c; varexo e u v; parameters rho pass wrong idle twin size;
  rho = 0.6; pass = 0.5; wrong = 0.8; idle = 1; twin = 1; size = 1;
  model; a = rho*a(-1) + size*e; b = twin*pass*a + size*u; c = wrong*a(-1) + size*v; end;
  shocks; var e = 1; var u = 1; var v = 1; end;`;
const files = { ...MODEL_FILES, "triangle.mod": TRIANGLE };
const columns = [0, 1, 2].map(() => new Float64Array(600));
modelSimulator(load(TRIANGLE), { parameters: [], observed: ["a", "b", "c"] }).simulate(
  [],
  new Random(1).fillNormal(new Float64Array(2100)),
  100,
  columns,
);
const table = tableOf({ a: columns[0], b: columns[1], c: columns[2] });

const BASE = {
  method: "impulse-matching",
  series: { a: "a", b: "b", c: "c" },
  responses: { lags: 2, shocks: ["e", "u", "v"], horizon: 2 },
  model: { file: "triangle.mod" },
  estimate: [{ name: "rho", lower: 0, upper: 0.99 }, { name: "pass" }],
  match: [
    ["a", "e"],
    ["b", "e"],
    ["c", "e"],
    ["a", "u"],
  ],
};
const run = (changes, inputs) => analyse({ ...BASE, ...changes }, { table, files, ...inputs });
const responses = (changes) => ({ responses: { ...BASE.responses, ...changes } });
const fixing = (fixed) => ({ model: { file: "triangle.mod", fixed } });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test("the weights are the Moore-Penrose inverse of a singular covariance", () => {
  const random = new Random(1);
  const factor = Matrix.rand(7, 3, { random: () => random.normal() });
  const covariance = factor.mmul(factor.transpose());
  const gap = random.fillNormal(new Float64Array(7));
  const weights = pseudoInverseWeights(Float64Array.from(covariance.to1DArray()), new Float64Array(7).fill(3), 1e-10);
  const whitened = weights.whiten(gap, new Float64Array(weights.rank));
  expect(weights.rank).toBe(3);
  expect(dot(whitened, whitened)).toBeCloseTo(
    pseudoInverse(factor)
      .mmul(Matrix.columnVector([...gap]))
      .norm() ** 2,
    10,
  );
});

test.each(["exhaustive", "stepwise"])(
  "the %s search drops the response that a wrong calibration spoils",
  async (search) => {
    const { result, report } = await run({ ...fixing({ wrong: 0.2 }), search });
    expect(result.selected.valid).toEqual([
      ["a", "e"],
      ["b", "e"],
      ["a", "u"],
    ]);
    expect(result.estimates.all.count, "the impact of u on a is zero by construction").toBe(11);
    const { estimate, standardError } = result.estimates.selected.parameters[0];
    expect(Math.abs(estimate - 0.6)).toBeLessThan(3 * standardError);
    expect(report.answer).toMatch(
      /^The criterion for valid responses \(VIRSC\) rejects the response of c to e, and the criterion for relevant responses \(RIRSC\) finds horizons 0 to 1 enough/,
    );
  },
);

test.each([
  ["sic", Math.log(598)],
  ["hqc", 2 * Math.log(Math.log(598))],
  ["aic", 2],
])("the %s penalty is that of section 7.2", async (penalty, each) => {
  const { virsc, rirsc } = (await run({ penalty, estimate: [BASE.estimate[0]] })).result;
  for (const { criterion, distance, rank } of virsc.candidates)
    expect(criterion).toBeCloseTo(distance - each * rank, 9);
  const { criterion, count, parameters } = rirsc.candidates.at(-1);
  expect(criterion).toBeCloseTo(Math.log(598 * parameters[0].standardError ** 2) + (each * count) / Math.sqrt(598), 9);
});

test("a singular covariance has its rank shown and used for the degrees of freedom", async () => {
  const options = {
    series: { a: "a" },
    ...responses({ shocks: ["e"], horizon: 12 }),
    match: undefined,
    estimate: [BASE.estimate[0]],
  };
  const { result } = await run(options);
  expect(result.estimates.all).toMatchObject({ count: 13, rank: 3, test: { degrees: 2 } });
  expect(codes(result)).toEqual(["singular-covariance"]);
});

test("directions that the delta method cannot measure do not decide the estimates", async () => {
  const options = { ...responses({ horizon: 6 }), estimate: [...BASE.estimate, { name: "size", lower: 0, upper: 9 }] };
  const { result } = await run(options);
  expect(result.selected.valid).toEqual(BASE.match);
  result.estimates.all.parameters.forEach(({ estimate, standardError }, j) => {
    expect(Math.abs(estimate - [0.6, 0.5, 1][j])).toBeLessThan(3 * standardError);
  });
  expect(codes((await run({ ...options, rankTolerance: 1e-10 })).result)).toContain("fragile-weights");
});

test.each([1e-6, 1e6])("nothing depends on the units of the data (times %d)", async (scale) => {
  const at = async (unit) => {
    const series = { a: `${unit}*a`, b: `${unit}*b`, c: `${unit}*c` };
    const estimate = [...BASE.estimate, { name: "size", lower: 0, upper: 1e8, role: "nuisance" }];
    return (await run({ series, estimate, ...responses({ horizon: 6 }) })).result;
  };
  const [plain, scaled] = [await at(1), await at(scale)];
  expect(scaled.selected).toEqual(plain.selected);
  plain.estimates.all.parameters.forEach(({ name, estimate, standardError }, j) => {
    const unit = name === "size" ? scale : 1;
    expect(scaled.estimates.all.parameters[j].estimate / unit).toBeCloseTo(estimate, 4);
    expect(scaled.estimates.all.parameters[j].standardError / unit / standardError).toBeCloseTo(1, 3);
  });
});

test("simulation multiplies the variance by 1 + 1/S", async () => {
  const errorOf = async (changes) => {
    const options = { ...responses({ horizon: 0, ...changes }), match: [["b", "e"]], estimate: [{ name: "pass" }] };
    return (await run(options)).result.estimates.all.parameters[0].standardError;
  };
  expect((await errorOf({ estimator: "simulated-var", paths: 2 })) / (await errorOf())).toBeCloseTo(Math.sqrt(1.5), 1);
});

test("the mixed scheme has long-run zeros for its first shocks and impact zeros for the rest", async () => {
  const series = { g: "100*dlog(realgdp)", p: "diff(infl)", u: "diff(unemp)", r: "diff(tbilrate)" };
  const options = { identification: "mixed", permanent: 2, lags: 2, horizon: 200, cumulate: ["g", "p"] };
  const { result } = await analyse({ method: "impulse-matching", series, responses: options }, { table: usTable() });
  const of = (variable, shock) =>
    result.responses.find((one) => one.variable === variable && one.shock === shock).values;
  expect(of("g", "g")[200]).toBeGreaterThan(0.1);
  expect(of("g", "p")[200]).toBeCloseTo(0, 10);
  expect(of("g", "p")[0]).not.toBeCloseTo(0, 2);
  expect(["g", "p", "u"].map((variable) => of(variable, "r")[0])).toEqual([0, 0, 0]);
});

test("estimates on a bound, and a model at odds with the identification, are flagged", async () => {
  const { result } = await run({ estimate: [{ name: "rho", lower: 0, upper: 0.3 }], criteria: "none" });
  expect(result.estimates.all).toMatchObject({ status: "boundary", parameters: [{ estimate: 0.3, onBound: true }] });
  expect(codes(result)).toContain("on-bound");
  const narrow = await run({ estimate: [{ name: "rho", lower: 0.6, upper: 0.601 }], criteria: "none" });
  expect(codes(narrow.result)).toContain("weakly-identified");
  const free = { estimate: [{ name: "pass" }], criteria: "none" };
  const [{ estimate }] = (await run(free)).result.estimates.all.parameters;
  const faint = TRIANGLE.replace("twin*pass*a", `(${estimate} + 1e-5*pass)*a`);
  const unbounded = await run(free, { files: { "triangle.mod": faint } });
  expect(codes(unbounded.result)).toContain("weakly-identified");
  const reordered = {
    series: { b: "b", a: "a" },
    ...responses({ shocks: ["u", "e"] }),
    match: undefined,
    criteria: "none",
  };
  expect(codes((await run(reordered)).result)).toContain("timing-mismatch");
  expect(codes((await run({ ...fixing({ size: -1 }), criteria: "none" })).result)).toContain("sign-mismatch");
});

test("the follow-up is an experiment that runs on the fitted model", async () => {
  const [{ analysis }] = (await run(fixing({ wrong: 0.7 }))).report.followUps;
  const { result } = await analyse({ ...analysis, replications: 10 }, { files });
  expect(result.failures).toBe(0);
  expect(result.frequencies.valid[0]).toBeGreaterThan(0.7);
});

test.each([
  [
    { estimate: [{ name: "rho" }, { name: "idle" }] },
    ["estimate", 1, "name"],
    /do not identify "idle": the objective is flat/,
  ],
  [{ estimate: [{ name: "pass" }, { name: "twin" }] }, ["estimate", 1, "name"], /do not identify "twin"/],
  [{ estimate: [{ name: "rhoo" }] }, ["estimate", 0, "name"], /Did you mean "rho"/],
  [{ estimate: [{ name: "rho", lower: 1, upper: 0 }] }, ["estimate", 0, "upper"], /above its lower bound/],
  [{ estimate: [{ name: "rho", role: "nuisance" }] }, ["estimate"], /of interest/],
  [{ estimate: [{ name: "rho", start: 2 }] }, ["model", "file"], /starting values.*no stable solution/],
  [fixing({ rho: 0.5 }), ["estimate", 0, "name"], /both fixed and estimated/],
  [fixing({ "stderr e": 0 }), ["model", "file"], /"e" no variance/],
  [{ model: undefined }, ["model"], /needs a model/],
  [{ match: [["a", "u"]], ...responses({ horizon: 1 }) }, ["match"], /1 response cannot identify 2 parameters/],
  [
    {
      match: [
        ["a", "e"],
        ["a", "e"],
      ],
    },
    ["match", 1],
    /listed twice/,
  ],
  [{ series: { a: "a", b: "b", c: "a - 2*b" } }, ["series", "c"], /collinear/],
  [{ series: { a: "a", b: "b", z: "c" }, match: [["z", "e"]] }, ["series", "z"], /no variable "z"/],
  [responses({ shocks: ["e"] }), ["responses", "shocks"], /Name 3 shocks/],
  [responses({ shocks: ["x", "u", "v"] }), ["match", 0, 1], /not among the shocks/],
  [responses({ identification: "mixed", permanent: 3 }), ["responses", "permanent"], /fewer permanent shocks/],
  [responses({ estimator: "local-projection", lags: 0 }), ["responses", "lags"], /at least one lag/],
  [
    { ...responses({ estimator: "simulated-var" }), ...fixing({ "stderr v": 0 }) },
    ["responses", "estimator"],
    /as many shocks/,
  ],
])("bad options %# are refused at their field", async (changes, path, message) => {
  await expect(run(changes)).rejects.toMatchObject({
    name: "InputError",
    path,
    message: expect.stringMatching(message),
  });
});

test("a sample too short for the VAR is refused", async () => {
  await expect(run({}, { sample: { to: 12 } })).rejects.toThrow(
    /needs 14 observations, but the sample is too short, with 12/,
  );
});
