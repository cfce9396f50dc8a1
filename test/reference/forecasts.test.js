import { describe, expect, it } from "vitest";
import { outlineOf, tablesOf } from "../../main/export/outline";
import { mean } from "../../shared/numerics/vector";
import { tableCsv } from "../../shared/report/table-data";
import peers from "../fixtures/compare/forecasts.json";
import { codesOf, compare, exampleColumns, expectClose, linear } from "../support/compare";

// The figures are R's: see test/fixtures/compare/forecasts.R.

const lossesOf = ({ models }) => models.map(({ lackOfFit }) => lackOfFit);
const criteriaOf = ({ criteria: { aic, aicc, sbc } }) => [aic, aicc, sbc];
const ahead = ({ outlook }, model, key) => outlook[model].forecasts.map((step) => step[key]);

describe("a model of the logarithm or the change", () => {
  const level = linear("lag(realgdp)");
  const logs = { ...linear("lag(log(realgdp))"), transform: "log" };
  const growth = { ...linear(), transform: "log-difference" };
  const run = async (models, criterion, more) =>
    (await compare("us-macro.csv", "realgdp", models, { criterion, ...more })).result;

  it("has the Jacobian in its likelihood, and is not nested in one of the level", async () => {
    const { models, pairs } = await run([level, logs], { penalty: "aicc" });
    expectClose(models[1].logLikelihood, peers.log.logLikelihood, 1e-9);
    expectClose(criteriaOf(models[0]), peers.level, 1e-9);
    expectClose(2 * 202 * models[0].lackOfFit, peers.level[1], 1e-9);
    expect(pairs[0]).toMatchObject({ nested: false, test: "normal" });
  });

  it.each(["squared", "absolute"])("is judged by the %s errors of the level", async (kind) => {
    expectClose(lossesOf(await run([level, logs], { kind: `${kind}-error` }))[1], peers.log[kind], 1e-8);
  });

  it("is nested in a model with the lag, on the same scale, where the test allows for the unit root", async () => {
    const [one, other] = await Promise.all([logs, level].map(async (large) => (await run([growth, large])).pairs[0]));
    expect(one).toMatchObject({ larger: "second", test: "simulated" });
    expect(other.nested).toBe(false);
    // The same pair with the logarithm as the response.
    const walk = { family: "random-walk", drift: true };
    const { result } = await compare("us-macro.csv", "log(realgdp)", [walk, linear("lag(log(realgdp))")]);
    expectClose([one.nestedStatistic, one.pValue], [result.pairs[0].nestedStatistic, result.pairs[0].pValue], 1e-6);
    expect((await run([growth, { ...walk, transform: "log" }])).pairs[0].identical).toBe(true);
  });

  it("may have gaps, which leave the nesting as it is", async () => {
    const level = exampleColumns("lake-huron.csv").level.with(40, NaN);
    const models = [1, 2].map((ar) => ({ family: "arma", ar, transform: "log" }));
    expect((await compare({ level }, "level", models)).result.pairs[0]).toMatchObject({
      identical: false,
      larger: "second",
    });
  });

  it("is left out, by date, if the response is not positive", async () => {
    const { result } = await compare("us-macro.csv", "infl", [
      { ...linear(), transform: "log" },
      linear(),
      linear("unemp"),
    ]);
    expect(result.models[0].message).toContain("needs a positive response");
    expect(result.pairs).toHaveLength(1);
  });

  it("forecasts directly at a further horizon, as a regression does with its lags moved back", async () => {
    const imported = { family: "forecast", series: "lag(realgdp)" };
    const criterion = { kind: "squared-error", holdout: 40, scheme: "fixed" };
    const { result, report } = await compare("us-macro.csv", "realgdp", [level, growth, imported], {
      criterion,
      horizons: [4, 1],
    });
    expect(result.horizons.map(({ horizon }) => horizon)).toEqual([1, 4]);
    expect(lossesOf(result.horizons[0])).toEqual(lossesOf(result));
    expectClose(lossesOf(result.horizons[1]), peers.fourSteps, 1e-8);
    expect(codesOf(result)).toContain("one-horizon");
    expect(codesOf(result)).not.toContain("look-ahead");
    expect(report.answer).toContain(
      `At 4 steps “${peers.fourSteps[0] < peers.fourSteps[1] ? "A" : "B"}” has the lowest`,
    );
  });
});

it("a further horizon moves a run of lags back together, and leaves a seasonal lag and a trend", async () => {
  const lags = (...all) => linear("year", ...all.map((lag) => `lag(level, ${lag})`));
  const run = async (model, horizon, horizons) => {
    const criterion = { kind: "squared-error", holdout: 30, scheme: "rolling", horizon };
    return (await compare("lake-huron.csv", "level", [model, linear()], { criterion, horizons })).result;
  };
  const { horizons } = await run(lags(1, 2, 3, 12), 1, [3]);
  expectClose(lossesOf(horizons[1]), lossesOf(await run(lags(3, 4, 5, 12), 3)), 1e-10);
});

describe("forecasts past the sample", () => {
  it("of the airline model in logs, whose criteria count the rows in its likelihood", async () => {
    const airline = { family: "arma", ma: 1, difference: 1, seasonalMa: 1, seasonalDifference: 1, period: 12 };
    const models = [{ ...airline, transform: "log" }, airline];
    const { result } = await compare("air-passengers.csv", "passengers", models, {
      forecast: 14,
      criterion: { penalty: "sbc" },
    });
    // R starts the differences from a large variance, not an infinite one.
    expectClose(criteriaOf(result.models[0]), peers.airline.criteria, 1e-5);
    expectClose(2 * 144 * result.models[0].lackOfFit, peers.airline.criteria[2], 1e-5);
    expectClose(ahead(result, 0, "mean"), peers.airline.means, 1e-4);
    expectClose(ahead(result, 0, "upper"), peers.airline.upper, 1e-4);
  });

  it("iterate on lags of the response, however they are spelled, and stop at a regressor that is not known", async () => {
    const data = exampleColumns("lake-huron.csv");
    const models = [
      linear("lag(level)", "lag(level, 2)"),
      { ...linear("lag(level)", "lag(diff(level))"), transform: "difference" },
      linear("lag(x, 2)"),
      { family: "random-walk" },
    ];
    const { result } = await compare({ ...data, x: data.level.map(Math.sin) }, "level", models, {
      forecast: 6,
      simulate: false,
    });
    for (const model of [0, 1]) {
      expectClose(ahead(result, model, "mean"), peers.lags.means, 1e-8);
      expectClose(ahead(result, model, "standardError"), peers.lags.errors, 1e-6);
    }
    expect(result.outlook[2].forecasts.map(({ date }) => date)).toEqual(["row 99", "row 100"]);
    expect(codesOf(result)).toContain("forecast-cut-short");
    const sigma = result.models[3].parameters[0].estimate;
    expectClose(
      ahead(result, 3, "standardError"),
      [1, 2, 3, 4, 5, 6].map((k) => sigma * Math.sqrt(k)),
      1e-9,
    );
    expectClose(ahead(result, 3, "mean"), Array(6).fill(data.level.at(-1)), 1e-9);
  });

  it("sum the changes of an ARMA model", async () => {
    const model = { family: "arma", ma: 2, constant: false, transform: "difference" };
    const { result } = await compare("lake-huron.csv", "level", [model, linear()], { forecast: 6 });
    expectClose(ahead(result, 0, "mean"), peers.changes.means, 1e-6);
    expectClose(ahead(result, 0, "standardError"), peers.changes.errors, 1e-3);
  });

  it("of a count take the regressors from the rows after the last response", async () => {
    const data = exampleColumns("articles.csv");
    data.articles.fill(NaN, 913);
    const hurdle = { family: "hurdle-negative-binomial", regressors: ["mentor"], zeroRegressors: ["mentor"] };
    const { result } = await compare(data, "articles", [hurdle, { family: "poisson" }], { forecast: 2 });
    expectClose(ahead(result, 0, "mean"), peers.counts.means, 1e-5);
    expect(ahead(result, 0, "upper")).toEqual(peers.counts.upper);
  });
});

describe("forecasts of the variance", () => {
  const { ret } = exampleColumns("dem-gbp.csv");
  const models = [{ family: "garch" }, { family: "forecast", series: "0.1 + abs(ret)/4" }];
  const run = (criterion, more, list = models) => compare({ ret }, "ret", list, { criterion, ...more });

  it("are judged against the squared response", async () => {
    const { result } = await run({ kind: "qlike" }, { forecast: 5 });
    const imported = mean(ret.map((y) => Math.log(0.1 + Math.abs(y) / 4) + y ** 2 / (0.1 + Math.abs(y) / 4)));
    expectClose(lossesOf(result), [peers.garch.qlike, imported], 1e-5);
    expectClose(ahead(result, 0, "standardError"), peers.garch.spreads, 1e-4);
    expect(codesOf(result)).not.toContain("variance-proxy");
    expectClose(lossesOf((await run({ kind: "variance-squared-error" })).result)[0], peers.garch.squared, 1e-5);
  });

  it("are kept with the series, past the sample too", async () => {
    const { report } = await run({ kind: "qlike" }, { forecast: 1, series: true }, [linear(), models[1]]);
    const centre = mean(ret);
    const expected = mean(ret.map((value) => (value - centre) ** 2));
    expectClose(csvColumns(report, "series")["A forecast variance"].at(-1), expected, 1e-4);
  });

  it("or against a realized measure, which must be a variance in the same units", async () => {
    const { result } = await run({ kind: "variance-squared-error", realized: "0.2 + abs(ret)/4" });
    expectClose(lossesOf(result)[1], 0.01, 1e-9);
    const { report } = await run({ kind: "qlike", realized: "10000*ret^2" });
    expect(codesOf(report)).toContain("variance-proxy");
    expect(report.answer).not.toContain("is better");
    await expect(run({ kind: "qlike", realized: "ret" })).rejects.toThrow("negative at row");
    await expect(run({ realized: "ret^2" })).rejects.toThrow("Choose QLIKE");
  });

  it("leave out a series that is no variance", async () => {
    const list = [linear(), models[1], { family: "forecast", series: "lag(ret)" }];
    expect((await run({ kind: "qlike" }, {}, list)).result.models[2].message).toContain("not positive");
  });
});

const tableNamed = (report, id) =>
  tablesOf(outlineOf({ title: "T", reports: [report], format: "csv" })).find(({ stem }) => stem === id).table;

/** The cells of a table's CSV by their column's label. */
function csvColumns(report, id) {
  const [head, ...rows] = tableCsv(tableNamed(report, id))
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return Object.fromEntries(head.map((label, j) => [label, rows.map((row) => Number(row[j] || NaN))]));
}

describe("a random walk", () => {
  const walk = { family: "random-walk" };
  const { flow } = exampleColumns("nile.csv");
  const changes = flow.slice(1).map((value, t) => value - flow[t]);
  const logLikelihood = (-99 / 2) * (Math.log(2 * Math.PI * mean(changes.map((change) => change ** 2))) + 1);
  const run = async (...models) => (await compare({ flow }, "flow", models, { simulate: false })).result;

  it("is nested in sample in an ARIMA model with its difference, and in a model of the change", async () => {
    const moving = { family: "arma", ma: 1, constant: false };
    for (const rival of [{ difference: 1 }, { transform: "difference" }]) {
      const { models, pairs } = await run(walk, { ...moving, ...rival });
      // R: arima(Nile, c(0, 1, 1))
      expectClose([models[0].logLikelihood, models[1].logLikelihood], [logLikelihood, -632.5456], 1e-6);
      expect(pairs[0]).toMatchObject({ larger: "second", test: "weighted-chi-square", verdict: "second" });
      expectClose(pairs[0].nestedStatistic, 2 * (-632.5456 - logLikelihood), 1e-4);
      expect((await run({ ...walk, drift: true }, { ...moving, ...rival })).pairs[0].nested).toBe(false);
    }
    const change = { family: "garch", transform: "difference" };
    expect((await run({ ...walk, drift: true }, change)).pairs[0].larger).toBe("second");
    expect((await run({ ...walk, period: 2 }, change)).pairs[0].nested).toBe(false);
  });

  it("takes a seasonal difference likewise, but stays with rivals that take none", async () => {
    const seasonal = { family: "arma", seasonalDifference: 1, seasonalMa: 1, period: 4 };
    expect((await run({ ...walk, period: 4 }, seasonal)).pairs[0].larger).toBe("second");
    const { models } = await run(walk, linear("lag(flow)"), { family: "arma", difference: 1, ma: 1 });
    expect(models.map(({ status }) => status)).toEqual(["ok", "ok", "unsuited"]);
  });

  it("of the logarithm forecasts its last value under absolute error, past the sample too", async () => {
    const options = { criterion: { kind: "absolute-error" }, forecast: 3 };
    const { result } = await compare({ flow }, "flow", [{ ...walk, transform: "log" }, linear()], options);
    expectClose(ahead(result, 0, "mean"), [740, 740, 740], 1e-12);
  });

  it("that is seasonal has one lack of fit at all horizons within its cycle", async () => {
    const seasonal = { family: "arma", seasonalDifference: 1, period: 4 };
    const { result } = await compare({ flow }, "flow", [seasonal, { ...seasonal, constant: true }], { horizons: [3] });
    expectClose(lossesOf(result.horizons[1]), lossesOf(result), 1e-6);
  });

  it("has its interval past the sample among the kept series", async () => {
    const { report } = await compare({ flow }, "flow", [walk, linear()], { series: true, forecast: 4 });
    const columns = csvColumns(report, "series");
    const error = 2 * Math.sqrt(mean(changes.map((change) => change ** 2)));
    const last = ["forecast", "standard error", "95% lower", "95% upper"].map((label) => columns[`A ${label}`].at(-1));
    expectClose(last, [740, error, 740 - 1.959964 * error, 740 + 1.959964 * error], 1e-4);
  });
});

it("the table of estimates counts the rows that are in each likelihood", async () => {
  const y = exampleColumns("nile.csv").flow.map((value, t) => (t === 40 ? NaN : value));
  const models = [1, 2].map((ma) => ({ family: "arma", difference: 2, ma }));
  const { report } = await compare({ y }, "y", models);
  const [, ...counts] = tableNamed(report, "coefficients").rows.find(([label]) => label === "Observations");
  expect(counts.map(({ value }) => value)).toEqual([97, 97]);
});

it("kept series go to CSV, one row a period, and are not printed", async () => {
  const data = { y: [1, 3, NaN, 2, 5, 4, 6, 9, 7, 8, 12, 10] };
  const criterion = { kind: "squared-error", holdout: 5, scheme: "fixed" };
  const models = [
    { name: "=mean", ...linear() },
    { ...linear(), constant: false },
  ];
  const { report } = await compare(data, "y", models, { criterion, series: true, forecast: 1 });
  const exported = (format) =>
    tablesOf(outlineOf({ title: "T", reports: [report], format })).find(({ stem }) => stem === "series");
  const [head, ...rows] = tableCsv(exported("csv").table)
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  expect(head.slice(0, 5)).toEqual(["row", "y", "'=mean fitted", "'=mean residual", "'=mean forecast"]);
  expect(rows.map(([row]) => Number(row))).toEqual([1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
  expectClose([rows[2][2], rows[2][3], rows[6][4], rows[11][4]].map(Number), [3.5, -1.5, 3.5, 67 / 11], 1e-12);
  expect([rows[2][4], rows[6][2], rows[11][1]]).toEqual(["", "", ""]);
  expect(exported("pdf")).toBeUndefined();
});
