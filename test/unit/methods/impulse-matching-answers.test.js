// The opening sentences say no more than the tables, and carry the warnings that bear on them.
import { expect, test } from "vitest";
import { Random } from "../../../shared/numerics/random";
import { dot, range } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis.js";
import { matchSystem } from "../../support/large-matching.js";

const PAIR = { count: 2, rows: 200, lags: 1, horizon: 6, seed: 2 };
const noise = (seed) => new Random(seed).fillNormal(new Float64Array(170));
const blockOf = ({ sections }, id) => sections.flatMap(({ blocks }) => blocks).find((block) => block.id === id);

async function answerTo(columns, responses) {
  const series = Object.fromEntries(Object.keys(columns).map((name) => [name, name]));
  const analysis = { method: "impulse-matching", series, responses: { lags: 4, horizon: 12, ...responses } };
  return (await analyse(analysis, { table: tableOf(columns) })).report.answer;
}

test("the largest response in pure noise is put down to chance, and a real one is not", async () => {
  const [a, b, c] = [1, 2, 3].map(noise);
  expect(await answerTo({ a, b, c })).toMatch(/which could be chance among 75 estimates\.$/);
  const follower = b.map((value, t) => value + (a[t - 1] ?? 0));
  expect(await answerTo({ a, follower, c })).toMatch(
    /that of follower to .* at horizon 1 \(standard error [\d.]+\)\.$/,
  );
});

test("a series' own response in levels is not offered as one across variables", async () => {
  const answer = await answerTo({ a: noise(1), b: noise(2) }, { shocks: ["e", "u"], derived: { level: "cumsum(a)" } });
  expect(answer).toMatch(/Across variables/);
  expect(answer).not.toMatch(/level to e/);
});

test("an explosive VAR is named in the answer", async () => {
  const y = noise(1);
  for (let t = 1; t < y.length; t++) y[t] += 1.04 * y[t - 1];
  expect(await answerTo({ y }, { lags: 1 })).toMatch(/Caution: the VAR is explosive/);
});

test("a shock of the wrong sign is named in the answer", async () => {
  const { report } = await matchSystem(PAIR, { model: { file: "system.mod", reverse: ["e1"] } });
  expect(report.answer).toMatch(/Caution: a shock has opposite signs/);
});

test("a parameter that the responses hardly move is named in the answer", async () => {
  const estimate = [{ name: "size", lower: 0.99, upper: 1.01 }];
  const { report } = await matchSystem(PAIR, { estimate, criteria: "none" });
  expect(report.answer).toMatch(/Caution: the selected responses say almost nothing/);
});

test("a false model that meets no test is said to be untested", async () => {
  const { report } = await matchSystem(PAIR, { fixed: { last: -1 }, weighting: "diagonal", criteria: "relevant" });
  expect(report.answer).toMatch(/the model's fit is not tested/);
});

test("responses are called valid only if no test of them rejects at 5%", async () => {
  const run = (seed) => matchSystem({ ...PAIR, horizon: 1, seed }, { criteria: "valid" });
  expect((await run(2)).report.answer).toMatch(
    /^The criterion for valid responses \(VIRSC\) keeps all 4 responses as valid\./,
  );
  const { result, report } = await run(100);
  expect(result.estimates.valid.test.pValue).toSatisfy((value) => value > 0.01 && value < 0.05);
  expect(report.answer).toMatch(
    /^The criterion for valid responses \(VIRSC\) keeps all 4 responses; but a test of the model's fit rejects at 5%/,
  );
});

test("a fit to the first horizons is said to miss the later ones, if it does", async () => {
  const changes = { match: [["x1", "e0"]], estimate: [{ name: "size" }], weighting: "diagonal", criteria: "relevant" };
  const run = async (late) =>
    (await matchSystem({ ...PAIR, horizon: 12 }, { ...changes, fixed: { late } })).report.answer;
  expect(await run(3)).toMatch(/At later horizons this fit lies outside \d+ of the sample's \d+ intervals/);
  expect(await run(0)).not.toMatch(/At later horizons/);
});

test("stacked countries are not taken for one series in silence", async () => {
  const table = tableOf({ country: range(0, 170).map((row) => 1 + Math.floor(row / 34)), y: noise(1) });
  const { report } = await analyse({ method: "impulse-matching", series: { y: "y" } }, { table });
  expect(report.answer).toMatch(/Caution: the rows may be a panel/);
});

test("responses corrected for bias are the ones matched, printed and charted, and the report says so", async () => {
  const changes = { match: [["x0", "e0"]], estimate: [{ name: "size" }], responses: { draws: 50 }, criteria: "none" };
  const { result, report } = await matchSystem(PAIR, { ...changes, weighting: "diagonal", smallSample: true });
  const [{ values, corrected, standardErrors }] = result.responses;
  expect(corrected).not.toEqual(values);

  // The model's response is size × 0.8^h, so the estimate is a weighted regression on 0.8^h.
  const shape = values.map((_, h) => 0.8 ** h);
  const weighted = shape.map((value, h) => value / Math.max(...standardErrors.slice(0, h + 1)) ** 2);
  expect(result.estimates.all.parameters[0].estimate).toBeCloseTo(dot(weighted, corrected) / dot(weighted, shape), 6);

  const [table, chart] = ["responses-to-shock-1", "responses"].map((id) => blockOf(report, id));
  expect(table.rows.map(([, { value }]) => value)).toEqual(corrected);
  expect(chart.panels[0].layers.find(({ kind }) => kind === "line").y).toEqual(corrected);
  for (const text of [report.answer, chart.caption, table.notes.join(), blockOf(report, "estimates").notes.join()])
    expect(text).toMatch(/bias/);
});
