// Tables of estimates as a journal prints them, and the answers above them.
import { describe, expect, test } from "vitest";
import { loadStudy } from "../../../main/files/study-file";
import { Random } from "../../../shared/numerics/random";
import { alignDecimals } from "../../../shared/report/alignment";
import { withCaveats } from "../../../shared/report/caveats";
import { formatTable } from "../../../shared/report/format";
import { presented } from "../../../shared/report/presentation";
import { tableCsv } from "../../../shared/report/table-data";
import { tableHtml } from "../../../shared/report/table-html";
import { tableLatex } from "../../../shared/report/table-latex";
import { tableLines } from "../../../shared/report/text";
import { prepareAnalysis } from "../../../shared/study/analysis";
import { serialContext } from "../../../shared/tasks";
import { analyse, tableOf } from "../../support/analysis.js";
import { exampleFile } from "../../support/command-line.js";

const tableIn = ({ sections }, id) =>
  sections.flatMap(({ blocks }) => blocks).find((block) => block.kind === "table" && block.id === id);
const starred = (report) => tableIn(presented({ ...report, style: { stars: true } }), "coefficients");
const rowOf = ({ rows }, label) => rows.find(([first]) => first === label).slice(1);

// R's `cars`, with the square of the speed.
const speed =
  "4 4 7 7 8 9 10 10 10 11 11 12 12 12 12 13 13 13 13 14 14 14 14 15 15 15 16 16 17 17 17 18 18 18 18 19 19 19 20 20 20 20 20 22 23 24 24 24 24 25";
const distance =
  "2 10 4 22 16 10 18 26 34 17 28 14 20 24 28 26 34 34 46 26 36 60 80 20 26 54 32 40 32 40 50 42 56 76 84 36 46 68 32 48 52 56 64 66 54 70 92 93 120 85";
const cars = tableOf({ speed: speed.split(" ").map(Number), dist: distance.split(" ").map(Number) });

describe("a table of regressions", async () => {
  const models = [
    { name: "Line", family: "linear", regressors: ["speed"] },
    { name: "Origin", family: "linear", regressors: ["speed^2"], constant: false },
    { name: "Logs", family: "linear", regressors: ["log(speed)"], transform: "log" },
    { name: "Counts", family: "poisson", regressors: ["speed"] },
  ];
  const analysis = {
    method: "compare",
    response: "dist",
    models,
    criterion: { kind: "squared-error" },
    bootstrap: 200,
  };
  const { report } = await analyse(analysis, { table: cars });
  const table = starred(report);

  test("has the R-squared of R's lm, for linear models alone", () => {
    const values = (label) => rowOf(table, label).map((cell) => cell.value?.toFixed(6));
    expect(values("R²")).toEqual(["0.651079", "0.904439", "0.733144", undefined]);
    expect(values("Adjusted R²")).toEqual(["0.643810", "0.902489", "0.727585", undefined]);
    expect(table.notes.join(" ")).toMatch(/Without a constant, R² is taken about zero.* does not compare/);
  });

  test("has stars only on request, from the p-values of R's sandwich, and none on σ", () => {
    expect(rowOf(table, "Constant")[0].pValue).toBeCloseTo(0.00151367, 6);
    const shown = (one) => new Map(formatTable(one).map(([name, line]) => [name.text, line.text]));
    expect(["Constant", "speed", "σ"].map((name) => shown(table).get(name).replace(/[^*]/g, ""))).toEqual([
      "***",
      "***",
      "",
    ]);
    expect([...shown(tableIn(presented(report), "coefficients")).values()].join()).not.toContain("*");
    expect(table.notes.at(-1).replace(/\s/g, " ")).toMatch(/^\* p < 0\.10, \*\* p < 0\.05, \*\*\* p < 0\.01/);
  });

  test("keeps its numbers as numbers in CSV, with the stars beside them", () => {
    expect(tableCsv(table)).toMatch(
      /^Parameter,Line,Line \(s\.e\.\),Line \(stars\),.*\r\nConstant,-17\.579\d+,5\.54\d+,\*\*\*,/,
    );
  });

  test("has a rule above its fit statistics, in every writer", () => {
    expect(tableLatex(table, "t")).toMatch(/\\midrule\nExplains &/);
    expect(tableHtml(table)).toMatch(/border-top:0\.5pt solid #000">Explains</);
    expect(tableLines(table).join("\n")).toMatch(/\n {2}-+\n {2}Explains/);
  });

  test("has its decimal points in line, whatever the digits, stars and brackets", () => {
    const lines = alignDecimals(formatTable(table), table.columns, ({ length }) => length)
      .map((row) => row[1])
      .flatMap(({ text, pad, below, padBelow }) => [text + " ".repeat(pad), (below ?? "") + " ".repeat(padBelow)])
      .filter((line) => /\d/.test(line));
    const afterUnits = lines.map((line) => line.replace(/^\D*\d+/, "").length);
    expect([lines.length > 8, new Set(afterUnits).size]).toEqual([true, 1]);
  });

  test("from a search has R-squared, and no stars", async () => {
    const space = { kind: "regressors", candidates: ["speed", "speed > 20"] };
    const found = starred(
      (await analyse({ method: "search", response: "dist", space, criterion: "sbc" }, { table: cars })).report,
    );
    expect([rowOf(found, "R²")[0].value.toFixed(6), found.stars]).toEqual(["0.651079", false]);
  });
});

test("a match says so when its subset of responses is tied with another", async () => {
  const { request } = await loadStudy(exampleFile("matching-wrong-calibration.study.json"));
  const { result, report } = await (await prepareAnalysis(request)).finish(serialContext(1));
  const [best, second] = result.virsc.candidates;
  expect(second.criterion).toBeCloseTo(best.criterion, 8);
  expect(report.answer).toMatch(/only the response of output to policy.* is tied with inflation to policy/);
});

describe("with a time series", () => {
  const shocks = new Random(1).fillNormal(new Float64Array(80));
  const table = tableOf({ y: shocks.map((shock, t) => shock + 0.8 * (shocks[t - 1] ?? 0)) });
  const compared = (models) => analyse({ method: "compare", response: "y", models }, { table });

  test("the legend explains only the symbols in the table, and the answer is in plain words", async () => {
    const { report } = await compared([
      { name: "AR", family: "arma", ar: 1 },
      { name: "Walk", family: "random-walk" },
    ]);
    const notes = tableIn(report, "coefficients").notes.join(" ");
    expect(notes).toContain(
      "ARMA: μ is the mean, φ an AR coefficient and σ the standard deviation of the innovations.",
    );
    expect(notes).not.toMatch(/seasonal|drift|θ/);
    expect(report.answer).toContain("fits better in sample");
    expect(report.answer).not.toContain("negative");
  });

  test("the selected orders say which form of the criteria they are from", async () => {
    const { report } = await analyse({ method: "lag-order", series: "y", maxLag: 2 }, { table });
    expect(tableIn(report, "selected-orders").columns[1].label).toBe("AR order, in the paper's form");
  });

  test("an experiment names every rule that ties for the lead", async () => {
    const { report } = await analyse({
      method: "experiment",
      replications: 5,
      generate: { model: { family: "arma", ar: 1 }, parameters: { mu: 0, ar1: 0.9, sigma: 1 }, length: 100 },
      analysis: { method: "lag-order", series: "y", maxLag: 1 },
    });
    expect(report.answer).toContain("100% of samples by Conditional test, AIC, AICc, SBC, HQ and FPE");
  });

  test("an answer owns up to the gaps that a filter leaves, and not to a shorter sample", async () => {
    const dated = { ...table, calendar: { frequency: "annual", periods: Int32Array.from(shocks, (_, t) => 1900 + t) } };
    const search = { method: "search", response: "y", space: { kind: "regressors", candidates: ["lag(y, 1)"] } };
    const models = [1, 2].map((lag) => ({ name: `L${lag}`, family: "linear", regressors: [`lag(y, ${lag})`] }));
    for (const analysis of [search, { method: "compare", response: "y", models }]) {
      const answer = async (filter) => (await analyse(analysis, { table: dated, filter })).report.answer;
      expect(await answer("year() != 1940")).toContain("The filter leaves gaps");
      expect(await answer("year() > 1920")).not.toContain("filter");
    }
  });

  test("an answer owns up to interpolation, however many other cautions it has", async () => {
    const warnings = ["a", "b", "c", "interpolated"].map((code) => ({ code, message: "" }));
    expect(withCaveats("Yes.", warnings, { a: "one", b: "two", c: "three" })).toBe(
      "Yes. Caution: one; and two; see also the other warnings. Missing values were interpolated.",
    );
    const gapped = tableOf({ y: table.columns[0].values.with(40, NaN) });
    const { report } = await analyse({ method: "lag-order", series: "interpolate(y)", maxLag: 2 }, { table: gapped });
    expect(report.answer).toMatch(/Missing values were interpolated\.$/);
  });
});
