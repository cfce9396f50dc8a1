import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeTable, encodeTable } from "../../../../main/files/project/table-part";
import { cancelsOnCircle } from "../../../../shared/models/arma/roots";
import { Random } from "../../../../shared/numerics/random";
import { range } from "../../../../shared/numerics/vector";
import peers from "../../../fixtures/compare/verdicts.json";
import { analyse, tableOf } from "../../../support/analysis";
import { codesOf, compare, exampleColumns, expectClose, linear, normalColumns } from "../../../support/compare";
import { read, refusal } from "../../../support/reading";

const arma = (ar, ma) => ({ family: "arma", ar, ma });
const forecasting = (holdout, options) => ({ criterion: { kind: "squared-error", holdout, ...options } });
const macro = exampleColumns("us-macro.csv");

describe("no verdict favours the higher loss", () => {
  const models = [
    linear(),
    linear("lag(y)"),
    linear("lag(x)"),
    linear("lag(y)", "lag(x)"),
    linear(...range(1, 13).map((lag) => `lag(y, ${lag})`)),
    arma(2, 0),
    { family: "random-walk" },
    { family: "random-walk", drift: true },
  ];
  const criterion = fc.oneof(
    fc.record({ kind: fc.constant("likelihood"), penalty: fc.constantFrom("none", "aic", "sbc") }),
    fc.record({
      kind: fc.constantFrom("likelihood", "squared-error", "absolute-error"),
      holdout: fc.constantFrom(0, 20, 60),
      scheme: fc.constantFrom("fixed", "recursive", "rolling"),
    }),
  );
  const design = fc.record({
    seed: fc.nat(),
    ar: fc.constantFrom(0, 0.3, 0.7, 1),
    slope: fc.constantFrom(0, 0.2, 1),
    chosen: fc.shuffledSubarray(models, { minLength: 2, maxLength: 3 }),
    level: fc.constantFrom(0.05, 0.3),
    criterion,
  });

  it("and neither the answer nor the confidence set says more than the pairs", async () => {
    const winners = new Set();
    const holds = async ({ seed, ar, slope, chosen, ...options }) => {
      const { x, y } = normalColumns(["x", "y"], 110, seed);
      for (let t = 1; t < y.length; t++) y[t] += ar * y[t - 1] + slope * x[t - 1];
      const { result, report } = await compare({ x, y }, "y", chosen, { ...options, bootstrap: 100, simulate: false });
      const lossOf = (name) => result.models.find((model) => model.name === name).lackOfFit;
      const decided = result.pairs.filter(({ verdict }) => verdict === "first" || verdict === "second");
      for (const pair of decided) {
        expect(lossOf(pair[pair.verdict])).toBeLessThan(lossOf(pair[pair.verdict === "first" ? "second" : "first"]));
        winners.add(pair.larger === null ? "rival" : pair.larger === pair.verdict ? "larger" : "smaller");
      }
      const [, praised] = /^“(\w)” (?:is better|comes out ahead)/.exec(report.answer) ?? [];
      if (praised) expect(decided.map((pair) => pair[pair.verdict])).toEqual([praised]);
      for (const { name } of result.confidenceSet.filter(({ included }) => !included)) {
        const tested = result.pairs.filter((pair) => [pair.first, pair.second].includes(name));
        expect(
          tested.some((pair) => pair.verdict !== "indistinguishable" || pair.conflict || pair.pValue === null),
        ).toBe(true);
      }
      expect(report.answer).not.toMatch(/NaN|undefined|null/);
    };
    await fc.assert(fc.asyncProperty(design, holds), { seed: 14, numRuns: 100 });
    expect([...winners].sort()).toEqual(["larger", "rival", "smaller"]);
  });
});

describe("ARMA peaks", () => {
  const pair = (radius, angle) => [2 * radius * Math.cos(angle), -radius * radius];
  const negated = (values) => values.map((value) => -value);
  it.each([
    ["a spike at a frequency", true, pair(0.96, 1), negated(pair(0.9999, 1.02))],
    ["an MA unit root beside an AR root", true, [0.93], [-0.9999]],
    ["a spike at the highest frequency", true, [-0.995], [0.95]],
    ["too much differencing", false, [0.4], [-0.9999]],
    ["a persistent level under noise", false, [0.995], [-0.9]],
    ["roots that cancel inside the circle", false, [0.8], [-0.82]],
    ["roots on the circle far apart", false, pair(0.995, 1), negated(pair(0.9999, 2))],
  ])("%s: passed over is %s", (_, expected, ar, ma) => {
    expect(cancelsOnCircle(ar, ma, 150)).toBe(expected);
  });

  it("in noise none that cancels is ranked, and no model fits worse than one that it contains", async () => {
    const orders = [0, 1, 2].flatMap((ar) => [0, 1, 2].map((ma) => arma(ar, ma)));
    let passedOver = 0;
    for (const seed of range(0, 3)) {
      const { result } = await compare(normalColumns(["y"], 100, seed), "y", orders, {
        simulate: false,
        bootstrap: 100,
      });
      result.models.forEach(({ parameters, logLikelihood, passedOver: higher }, i) => {
        const lags = (stem) => parameters.filter(({ name }) => name.startsWith(stem)).map(({ estimate }) => estimate);
        expect(cancelsOnCircle(lags("ar"), lags("ma"), 100)).toBe(false);
        const within = result.models.filter((_, j) => orders[j].ar <= orders[i].ar && orders[j].ma <= orders[i].ma);
        expect(logLikelihood).toBeGreaterThan(Math.max(...within.map((model) => model.logLikelihood)) - 1e-6);
        if (higher !== null) passedOver += Number(higher > logLikelihood);
      });
      expect(Math.min(...result.pairs.map(({ nestedStatistic }) => nestedStatistic ?? 0))).toBe(0);
    }
    expect(passedOver).toBeGreaterThan(0);
  });
});

it("a simulated p-value is Dickey and Fuller's for a random walk within one lag", async () => {
  // Their (1981) statistic Phi_1 has a 5% point of 4.63 and a 10% point of 3.81 in 250 rows.
  const ratioAt = (phi) => 249 * Math.log1p((2 * phi) / 247);
  const models = [{ family: "random-walk" }, linear("lag(y)")];
  for (let seed = 0; ; seed++) {
    const { y } = normalColumns(["y"], 250, seed);
    for (let t = 1; t < y.length; t++) y[t] += y[t - 1];
    const { nestedStatistic } = (await compare({ y }, "y", models, { simulate: false })).result.pairs[0];
    if (nestedStatistic < ratioAt(4.1) || nestedStatistic > ratioAt(4.3)) continue;
    const [pair] = (await compare({ y }, "y", models)).result.pairs;
    expect(pair).toMatchObject({ test: "simulated", simulations: 999, verdict: "indistinguishable" });
    expect(pair.pValue).toBeLessThan(0.1);
    return;
  }
});

it("a formula whose parameter means nothing in the smaller model gets no chi-square", async () => {
  const formula = (text, ...names) => ({
    family: "nonlinear",
    formula: text,
    parameters: names.map((name) => ({ name })),
  });
  const data = normalColumns(["x", "e"], 200, 2);
  data.y = data.x.map((x, t) => x + 2 / (1 + Math.exp(-3 * (x - 0.5))) + 0.3 * data.e[t]);
  const testOf = async (large) =>
    (await compare(data, "y", [linear("x"), large], { simulate: false })).result.pairs[0].test;
  expect(await testOf(formula("a + b*x + c/(1 + exp(-3*(x - d)))", ..."abcd"))).toBe("none");
  expect(await testOf(formula("a + b*x + c/(1 + exp(-3*(x - 0.5)))", ..."abc"))).toBe("weighted-chi-square");
});

describe("forecasts", () => {
  it("a dummy may leave the window, and equal loss is tested, as in R", async () => {
    const data = { infl: macro.infl, early: macro.infl.map((_, t) => Number(t === 61)) };
    const options = { ...forecasting(120, { scheme: "rolling" }), variance: { lags: 0 }, harvey: true };
    const { result } = await compare(data, "infl", [linear("lag(infl)"), linear("lag(infl)", "early")], options);
    const { statistic, pValue } = result.pairs[0].equalLoss;
    expectClose(
      result.models.map(({ lackOfFit }) => lackOfFit),
      peers.rolling.losses,
      1e-9,
    );
    expectClose([statistic, pValue], [peers.rolling.statistic, peers.rolling.pValue], 1e-7);
    expect(codesOf(result)).toContain("idle-regressor");
  });

  it("a dummy that is still to come is left out of a fixed window", async () => {
    const models = [linear("lag(level)", "year > 1960"), linear("lag(level)")];
    const { result } = await compare("lake-huron.csv", "level", models, forecasting(30, { scheme: "fixed" }));
    expect([result.pairs[0].identical, codesOf(result)]).toEqual([true, ["idle-regressor"]]);
  });

  it.each([
    ["naive", {}, 3],
    ["seasonal", { period: 4 }, 5],
    ["drift", { drift: true }, 1],
  ])("the random walk, %s, is R's", async (name, options, horizon) => {
    const models = [{ family: "random-walk", ...options }, linear()];
    const { result } = await compare({ infl: macro.infl }, "infl", models, forecasting(40, { horizon }));
    expectClose(result.models[0].lackOfFit, peers.walks[name], 1e-7);
  });

  const data = { ...macro, trend: macro.infl.map((_, t) => t), winter: macro.infl.map((_, t) => Number(t % 4 === 0)) };
  it.each([
    [true, { family: "forecast", series: "lag(infl)" }, { horizon: 4 }],
    [true, linear("unemp"), {}],
    [true, linear("lag(unemp, 3)"), { horizon: 4 }],
    [true, linear("lag(detrend(unemp))"), {}],
    [true, { family: "arma", ar: 1, regressors: ["diff(unemp)"] }, {}],
    [false, linear("unemp"), {}, ["unemp"]],
    [false, linear("trend", "trend^2", "winter", "trend > 50"), {}],
    [false, { family: "forecast", series: "tbilrate" }, { horizon: 4 }],
    [false, { family: "random-walk" }, { horizon: 4 }],
  ])("looking ahead is %s of %j %j %j", async (expected, model, criterion, knownInAdvance = []) => {
    const options = { ...forecasting(60, criterion), knownInAdvance };
    const { result, report } = await compare(data, "infl", [model, linear("lag(infl, 4)")], options);
    expect([codesOf(result).includes("look-ahead"), /not known when/.test(report.answer)]).toEqual([
      expected,
      expected,
    ]);
    if (expected) expect(report.answer).not.toMatch(/is better/);
  });

  it("a model that is left out casts no doubt on the others", async () => {
    const models = [{ family: "logit", regressors: ["unemp"] }, linear("lag(infl)"), linear("lag(unemp)")];
    expect(codesOf((await compare(macro, "infl", models, forecasting(60))).result)).toEqual(["model-unsuited"]);
  });

  it("a cross-section is predicted from regressors of the same row", async () => {
    const { result } = await compare(
      "mroz-workers.csv",
      "wage",
      [linear("age"), linear("education")],
      forecasting(100),
    );
    expect(codesOf(result)).toEqual([]);
  });
});

describe("panels", () => {
  const [header, ...lines] = readFileSync(new URL("../../../fixtures/compare/grunfeld.csv", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const tableFrom = async (names, rows, options) => (await read([names, ...rows].join("\n"), options)).table;
  const models = [linear("lag(invest)", "value"), linear("capital", "value")].map((model, i) => ({
    name: "AB"[i],
    ...model,
  }));
  const run = async (table, options) =>
    (await analyse({ method: "compare", response: "invest", models, ...options }, { table })).result;
  const random = new Random(1);
  const shuffled = lines
    .map((line) => [random.uniform(), line])
    .sort(([a], [b]) => a - b)
    .map(([, line]) => line);
  const dated = lines.map((line) =>
    line.replace(/^(\d+),(\d+)/, (_, firm, wave) => `Firm ${firm},${1934 + Number(wave)}`),
  );

  it.each([
    ["found by its columns", header, lines, {}],
    ["in any order", header, shuffled, {}],
    ["by name and year", header.replace("firm,wave", "who,year"), dated, {}],
    ["declared, without dates", header.replace("firm,wave", "a,b"), lines, { unit: "a" }],
  ])("%s: lags stay within a firm, and variances are clustered as in R", async (_, names, rows, options) => {
    const result = await run(decodeTable(encodeTable(await tableFrom(names, rows, options))));
    const { statistic, pValue } = result.pairs[0];
    expect([result.observations, result.clusters]).toEqual([209, 11]);
    expectClose(
      result.models[0].parameters.slice(0, 3).map(({ standardError }) => standardError),
      peers.panel.standardErrors,
      1e-6,
    );
    expectClose([statistic, pValue], [peers.panel.statistic, peers.panel.pValue], 1e-7);
  });

  it("in the order of time, a forecast knows only the periods up to its origin", async () => {
    const byWave = lines.toSorted((a, b) => a.split(",")[1] - b.split(",")[1]);
    const rivals = [linear("lag(invest, 3)", "firm", "wave"), linear("value")].map((model, i) => ({
      name: "AB"[i],
      ...model,
    }));
    const forecast = async (rows) =>
      run(await tableFrom(header, rows), { models: rivals, ...forecasting(33, { scheme: "rolling", horizon: 3 }) });
    // The first held-out wave is 18, so nothing after wave 15 may enter its forecasts.
    const changed = byWave.map((line) => line.replace(/^(\d+,1[678]),[\d.]+/, "$1,1"));
    const [before, after] = [await forecast(byWave), await forecast(changed)];
    expectClose(after.models[0].forecasts.slice(0, 11), before.models[0].forecasts.slice(0, 11), 1e-8);
    expect(after.models[0].forecasts[11]).not.toBeCloseTo(before.models[0].forecasts[11], 1);
    expect(before.warnings.filter(({ code }) => code === "look-ahead").map(({ message }) => message[1])).toEqual(["B"]);
  });

  it("waves that are unevenly spaced follow one another", async () => {
    const uneven = lines.map((line) => line.replace(/,(\d+),/, (_, wave) => `,${wave === "20" ? 39 : 2 * wave},`));
    expect((await run(await tableFrom(header, uneven))).observations).toBe(209);
  });

  it("a lag is missing across a skipped wave", async () => {
    expect((await run(await tableFrom(header, lines.toSpliced(5, 1)))).observations).toBe(207);
  });

  it("one that cannot be told draws a warning, until the user decides", async () => {
    const names = header.replace("firm,wave", "a,b");
    expect(codesOf(await run(await tableFrom(names, lines)))).toContain("panel-lag");
    const denied = await run(decodeTable(encodeTable(await tableFrom(names, lines, { unit: false }))));
    expect([denied.observations, codesOf(denied)]).toEqual([219, []]);
  });

  it("a method that needs one series refuses several units, and takes one", async () => {
    const [table, analysis] = [await tableFrom(header, lines), { method: "lag-order", series: "invest", maxLag: 2 }];
    await expect(analyse(analysis, { table })).rejects.toThrow(/panel of "firm".*splitBy/);
    expect((await analyse(analysis, { table, sample: { from: 21, to: 40 } })).result.observations).toBe(20);
  });

  it("a row without its unit is refused by line", async () => {
    expect(await refusal([header, ...lines.with(2, ",3,1,2,3")].join("\n"), { unit: "firm" })).toMatch(
      /empty on line 4/,
    );
  });
});

describe("smaller traps", () => {
  it("imported losses pay the penalty of their stated parameters, or draw a warning", async () => {
    const data = normalColumns(["y", "loss"], 100, 3);
    const run = async (options) =>
      (
        await compare(data, "y", [{ family: "loss", series: "loss", ...options }, linear()], {
          criterion: { penalty: "aic" },
        })
      ).result;
    const [free, counted] = [await run({}), await run({ parameterCount: 7 })];
    expectClose(counted.models[0].lackOfFit - free.models[0].lackOfFit, 0.07, 1e-12);
    expect([codesOf(free), codesOf(counted)]).toEqual([["unpenalized-loss"], []]);
  });

  it("a statistic far out against a silent variance test is a conflict, not a likeness", async () => {
    const six = linear("M", "Ed", "Po1", "U2", "Ineq", "Prob");
    const { result, report } = await compare("crime.csv", "y", [linear("M.F"), six]);
    const [{ pValue, varianceTest, conflict }] = result.pairs;
    expect([pValue < 0.001, varianceTest.pValue > 0.05, conflict]).toEqual([true, true, true]);
    expect(report.answer).toMatch(/^The tests conflict/);
  });

  it("the answer names the penalty by which imported losses win", async () => {
    const models = [
      { family: "loss", series: "a + 0.1", parameterCount: 1 },
      { family: "loss", series: "a", parameterCount: 30 },
    ];
    const { report } = await compare(normalColumns(["a"], 100, 1), undefined, models, {
      criterion: { penalty: "sbc" },
    });
    expect([report.answer, report.warnings]).toEqual([
      expect.stringMatching(/^“A” is better.*SBC-penalized mean loss/),
      [],
    ]);
  });

  it("forecasts that are far worse leave the confidence set, whatever the variance test says", async () => {
    const models = [1, 2, 6].map((lag) => linear(`lag(unemp, ${lag})`));
    const { result } = await compare("us-macro.csv", "unemp", models, {
      ...forecasting(80, { scheme: "rolling" }),
      level: 0.2,
    });
    expect(result.models[2].lackOfFit).toBeGreaterThan(10 * result.models[0].lackOfFit);
    expect(result.confidenceSet[2].included).toBe(false);
  });

  it("a variance is not modelled on 13 rows", async () => {
    const { result } = await compare(normalColumns(["y"], 13, 1), "y", [{ family: "garch" }, linear(), arma(1, 0)]);
    expect(result.models[0]).toMatchObject({ status: "unsuited", message: expect.stringMatching(/13 rows/) });
  });

  it("lag order gives R's criteria too, and does not take the series' own lag as a regressor in silence", async () => {
    const table = tableOf(exampleColumns("nile.csv"));
    const { result } = await analyse({ method: "lag-order", series: "flow", maxLag: 3 }, { table });
    for (const [name, values] of Object.entries(peers.criteria)) {
      expectClose(
        result.fits.map(({ byLikelihood }) => byLikelihood[name]),
        values,
        1e-7,
      );
      expect(result.selectedByLikelihood[name]).toBe(values.indexOf(Math.min(...values)));
    }
    const { report } = await analyse(
      { method: "lag-order", series: "diff(flow)", regressors: ["lag(flow)"] },
      { table },
    );
    expect([codesOf(report)[0], /Caution: the series' own past/.test(report.answer)]).toEqual([
      "lagged-response",
      true,
    ]);
  });
});
