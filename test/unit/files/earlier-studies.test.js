import { expect, test } from "vitest";
import { packProject } from "../../../main/files/project/archive";
import { hashOf } from "../../../main/files/fingerprint";
import { readJoined } from "../../../main/files/read-joined";
import { loadStudyFrom } from "../../../main/files/study-file";
import { run as openProject } from "../../../main/jobs/kinds/open-project";
import { prepareAnalysis } from "../../../shared/study/analysis";
import { serialContext } from "../../../shared/tasks";
import { strToU8, strFromU8, unzipSync, zipSync } from "fflate";

const wave = (i, k = 1) => (50 + 9 * Math.sin(i * i * 0.37 + k) + 4 * Math.cos(i * 0.9 * k)).toFixed(2);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const csv = (...rows) => rows.map(String).join("\n") + "\n";
const quarter = (i) => `${1990 + (i >> 2)}Q${(i % 4) + 1}`;
const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);

const YEARS = csv(
  "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
  ...times(30, (i) => [1980 + i, ...times(12, (k) => wave(i, k + 1))]),
);
const STACKED = csv(
  ",Nominal,Real,",
  "Date,Price,Price,Rate",
  ...times(30, (i) => [quarter(i), wave(i), wave(i, 2), wave(i, 3)]),
);
const LINES = csv(
  ["Line", "Item", ...times(30, (i) => 1980 + i)],
  ...["Output", "Goods", "Services"].map((item, k) => [k + 1, item, ...times(30, (i) => wave(i, k + 1))]),
);
const datedRows = times(30, (i) => [1990 + i / 4, wave(i), wave(i, 2), i === 9 ? "" : wave(i, 3)]);
const DATES = csv("DATES,y,x,gappy", ...datedRows);
const NEWEST_FIRST = csv("DATES,y,x,gappy", ...datedRows.toReversed());
const CODES = csv(
  "date,geo,VALUE,SCALAR_ID",
  ...times(60, (i) => [quarter(i >> 1), i % 2 ? "AT" : "DE", wave(i), 3 + (i % 2)]),
);
const BESIDE = csv(
  "Year,Annual,,Quarter,GDP,Prices",
  ...times(40, (i) => [...(i < 20 ? [1990 + i, wave(i, 3)] : ["", ""]), "", quarter(i), wave(i), wave(i, 2)]),
);
const OWN_DATES = csv(
  "Date,Bond,,Date,Stock",
  ...times(40, (i) => [day(i + (i > 20)), wave(i), "", day(i + (i > 9)), wave(i, 2)]),
);

const regression = (response, regressor) => ({
  method: "compare",
  response,
  models: [
    { name: "Mean", family: "linear", regressors: [] },
    { name: "Slope", family: "linear", regressors: [regressor] },
  ],
});

const file = (name, text) => ({ name, bytes: Buffer.from(text) });

async function run(text, data, analysis) {
  const study = JSON.stringify({ version: 1, data: { file: "data.csv", ...data }, analysis });
  const { request } = await loadStudyFrom(file("study.json", study), (name) => file(name, text));
  const { result } = await (await prepareAnalysis(request)).finish(serialContext(1));
  return { ...result, earlier: result.warnings.some(({ code }) => code === "earlier-rules") };
}

// The counts and log-likelihoods are those that version 1.0 gives.
test.each([
  ["years by months", YEARS, {}, regression("Feb", "Jan"), 30, -99.73688576887035],
  ["stacked names", STACKED, {}, regression("Price_2", "Rate"), 30, -101.13821498915262],
  ["line numbers as names", LINES, {}, regression("`1`", "2"), 30, -95.16629354698033],
  [
    "a column of dates as a regressor",
    DATES,
    { derived: { t: "DATES - 1990" } },
    regression("y", "t"),
    30,
    -100.24828191631327,
  ],
  ["a row that was dropped", DATES, {}, regression("y", "gappy"), 29, -96.26774512608546],
  ["a sample by row numbers", NEWEST_FIRST, { sample: { to: 20 } }, regression("y", "x"), 20, -61.996426268329884],
  [
    "codes beside a split value",
    CODES,
    { splitBy: "geo" },
    regression("VALUE_AT / SCALAR_ID_AT", "VALUE_DE"),
    30,
    -61.858417623035336,
  ],
  ["tables side by side", BESIDE, {}, regression("GDP", "lag(Prices)"), 39, -132.56465220687832],
  ["series with their own dates", OWN_DATES, {}, regression("Bond", "lag(Bond)"), 39, -133.3971102525011],
])("a study of version 1.0 keeps its answer: %s", async (_, text, data, analysis, observations, logLikelihood) => {
  for (const rules of [undefined, "1.0"]) {
    const result = await run(text, { ...data, rules }, analysis);
    expect(result).toMatchObject({ observations, earlier: !rules });
    expect(result.models[1].logLikelihood).toBeCloseTo(logLikelihood, 9);
  }
});

test.each([
  [YEARS, regression("value", "lag(value)"), 359],
  [STACKED, regression("Real Price", "Rate"), 30],
  [DATES, regression("y", "year()"), 30],
  [NEWEST_FIRST, regression("y", "lag(x)"), 29],
])("a study that suits today's rules gets them (%#)", async (text, analysis, observations) => {
  expect(await run(text, {}, analysis)).toMatchObject({ observations, earlier: false });
});

test.each([
  ["years under the dates of quarters", BESIDE, {}, regression("Annual", "lag(Annual)"), "side by side"],
  ["a series under its neighbour's dates", OWN_DATES, {}, regression("Bond", "Stock"), "missing"],
  ["lags over rows that are newest first", NEWEST_FIRST, {}, regression("lag(y)", "DATES"), 'no column "DATES"'],
  ["an option that version 1.0 lacked", YEARS, { filter: "Jan > 0" }, regression("Feb", "Jan"), 'no column "Jan"'],
])("the earlier rules are not taken for %s", async (_, text, data, analysis, message) => {
  await expect(run(text, data, analysis)).rejects.toThrow(message);
});

test("a project of format 1 keeps the earlier rules for the files that they bear on", async () => {
  const [datasets, tables, sources] = [[], new Map(), new Map()];
  for (const [i, text] of [YEARS, csv("y,x", "1,5", "4,2")].entries()) {
    const source = file("data.csv", text);
    const { table, fingerprint } = await readJoined({ source, options: { rules: "1.0" } }, "typed");
    const kept = { name: source.name, hash: hashOf(source.bytes) };
    datasets.push({ id: `0000000${i}`, name: `${i}`, table: fingerprint, source: kept, options: {}, warnings: [] });
    tables.set(fingerprint, table);
    sources.set(kept.hash, source.bytes);
  }
  const project = { datasets, models: [], analyses: [] };
  const parts = unzipSync(packProject({ project, reports: {}, tables, sources, finished: new Map() }));
  const optionsIn = async (format) => {
    const index = strToU8(JSON.stringify({ ...JSON.parse(strFromU8(parts["project.json"])), format }));
    const opened = await openProject({ name: "a.parsimony", bytes: zipSync({ ...parts, "project.json": index }) });
    return opened.project.datasets.map(({ options }) => options);
  };
  expect(await optionsIn(1)).toEqual([{ rules: "1.0" }, {}]);
  expect(await optionsIn(2)).toEqual([{}, {}]);
});
