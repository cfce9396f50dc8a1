import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finerPieces, reduce, soundPieces } from "../../../shared/inference/subsets/pieces";
import { walkSubsets } from "../../../shared/inference/subsets/walk";
import { orthonormalBasis, regress } from "../../../shared/numerics/least-squares";
import { Random } from "../../../shared/numerics/random";
import { dot, range, sum } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis";
import { codesOf, compare, exampleColumns, expectClose, normalColumns } from "../../support/compare";
import { field, regressors, search } from "../../support/search";

const noise = (length, ...seed) => new Random(...seed).fillNormal(new Float64Array(length));
const quarterly = (columns) =>
  tableOf(columns, {
    frequency: "quarterly",
    periods: Int32Array.from(Object.values(columns)[0], (_, t) => 4 * 1960 + t),
  });
const gas = quarterly({ gas: exampleColumns("uk-gas.csv").gas });
const ARIMA = { kind: "arima" };

describe("the walk through the subsets", () => {
  const ROWS = 30;
  const penalties = [2, 5].map((each) => range(0, 30).map((columns) => each * columns));

  /** Candidates of one to three columns, of which the last may be the sum of two others. */
  function problemOf(widths, repeats, seed) {
    const groups = widths.map((width, i) => range(0, width).map((k) => noise(ROWS, seed, i, k)));
    if (repeats) groups.push([groups[0][0].map((value, t) => value + groups[1][0][t])]);
    const y = noise(ROWS, seed).map((error, t) => error + groups[0][0][t] + 0.4 * groups[2][0][t]);
    const ones = y.map(() => 1);
    const naive = range(0, 2 ** groups.length).flatMap((bits) => {
      const members = range(0, groups.length).filter((i) => (bits >> i) & 1);
      const basis = orthonormalBasis([ones, ...members.flatMap((i) => groups[i])]);
      const { residuals } = regress(basis, y);
      const values = penalties.map(
        (penalty) => ROWS * Math.log(dot(residuals, residuals)) + penalty[basis.vectors.length - 1],
      );
      return basis.dependent.length > 0 ? [] : [{ members, values }];
    });
    return { reduced: reduce([ones], groups, y), naive: naive.sort((a, b) => a.values[0] - b.values[0]) };
  }

  it("agrees with a regression on every subset, whether it prunes or not, and however it is cut up", () => {
    const holds = (widths, repeats, seed) => {
      const { reduced, naive } = problemOf(widths, repeats, seed);
      const { pieces, collinear } = soundPieces(reduced, 100);
      expect(collinear).toBe(2 ** reduced.groups.length - naive.length);
      const [least] = naive[0].values;
      const goal = {
        rows: ROWS,
        penalties,
        most: 7,
        window: 6,
        least: [Infinity, Infinity],
        cutoff: Infinity,
        budget: Infinity,
      };
      const valueOf = ({ squares, columns }, criterion = 0) => ROWS * Math.log(squares) + penalties[criterion][columns];
      for (const parts of [pieces, pieces.flatMap((piece) => finerPieces(reduced, piece))]) {
        const pruned = walkSubsets(reduced, parts, { ...goal, everything: false });
        const near = naive.slice(0, 7).filter(({ values }) => values[0] < least + 6);
        expectClose(
          pruned.ranked.map((subset) => valueOf(subset)),
          near.map(({ values }) => values[0]),
          1e-9,
        );
        expectClose(valueOf(pruned.chosen[1], 1), Math.min(...naive.map(({ values }) => values[1])), 1e-9);
        const all = walkSubsets(reduced, parts, { ...goal, least: [least, Infinity], everything: true });
        const weightOf = (held) =>
          sum(naive.filter(({ members }) => held(members)).map(({ values }) => Math.exp((least - values[0]) / 2)));
        const wanted = [
          weightOf(() => true),
          ...reduced.groups.map((_, i) => weightOf((members) => members.includes(i))),
        ];
        expectClose([all.weight, ...all.weights], wanted, 1e-8, 1);
        expect(all.visited).toBe(naive.length);
      }
    };
    const widths = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 6 });
    fc.assert(fc.property(widths, fc.boolean(), fc.nat(), holds), { seed: 1, numRuns: 25 });
  });
});

describe("a search of regressors", () => {
  const macro = exampleColumns("us-macro.csv");

  it("takes the seasons whole and a range of lags one by one, and its model is the comparison's", async () => {
    const { result } = await search(gas, "dlog(gas)", regressors(["lag(dlog(gas), 1:3)", "seasons()"]));
    expect(field(result.inclusion, "name")).toEqual(
      [1, 2, 3].map((lag) => `lag(dlog(gas), ${lag})`).concat("seasons()"),
    );
    expect(result.tried).toBe(16);
    const full = result.candidates.find(({ model }) => model.regressors.length === 4);
    const models = [full.model, { name: "Short", family: "linear", regressors: ["lag(dlog(gas), 1:3)", "seasons(4)"] }];
    const compared = (await analyse({ method: "compare", response: "dlog(gas)", models }, { table: gas, brief: true }))
      .result;
    expectClose(field(compared.models, "logLikelihood"), [full.logLikelihood, full.logLikelihood], 1e-10);
    expect(full.parameterCount).toBe(8);
  });

  it("feeds its forecasts back into the lags of the response", async () => {
    const { best } = (await search(macro, "unemp", regressors(["lag(unemp, 1)"]), { forecast: 3 })).result;
    const [constant, slope, sigma] = field(best.parameters, "estimate");
    const means = [1, 2, 3].map((h) => (constant * (1 - slope ** h)) / (1 - slope) + slope ** h * macro.unemp.at(-1));
    expectClose(field(best.forecasts, "mean"), means, 1e-9);
    expectClose(best.forecasts[2].standardError, sigma * Math.hypot(1, slope, slope ** 2), 0.08);
  });

  it("counts the fits that fail, and ranks none of them", async () => {
    const data = normalColumns(["x", "z", "e"], 80, 5);
    const { result } = await search(data, "x + e > 0", regressors(["x", "z", "x + e"], { family: "logit" }));
    expect([result.tried, result.failed, result.candidates.length]).toEqual([8, 4, 4]);
    expect(codesOf(result)).toContain("fits-failed");
    expectClose(sum(field(result.candidates, "weight")), 1, 1e-12);
  });

  it("says when it is not exact", async () => {
    const names = range(0, 13).map((i) => `x${i}`);
    const data = normalColumns([...names, "e"], 150, 6);
    const { result, report } = await search(data, "x3 - x7 + e > 0", regressors(names, { family: "probit" }), {
      criterion: "sbc",
    });
    expect(result.best.model.regressors).toEqual(["x3", "x7"]);
    expect(report.answer).toMatch(/not exact/);
  });

  it.each([
    [regressors(["lag(unemp, 1:61)"]), {}, /2\^61 subsets.*at most 60/],
    [regressors(["cpi", "unemp"]), {}, /is the response/],
    [regressors(["cpi", "cpi - unemp"]), {}, /fit the response exactly/],
    [regressors(["cpi"], { always: ["cpi"] }), {}, /listed twice/],
    [regressors(["cpi"], { family: "logit" }), {}, /0 or 1/],
    [regressors(["cpi"], { family: "iv" }), {}, /cannot be searched/],
    [regressors(["cpi"]), { forecast: 1 }, /needs "cpi" at row 204/],
    [regressors(["cpi"]), { holdout: 200 }, /Hold out 5 to 197/],
    [{ ...ARIMA, period: 4, ar: 24, ma: 24, exhaustive: true }, {}, /11,250 models.*Lower the largest orders/],
    [{ ...ARIMA, seasonalDifference: 1 }, {}, /Give the period/],
    [{ kind: "var", series: ["cpi", "m1", "pop"], maxLag: 55 }, {}, /at most 49 lags/],
    [{ kind: "var", series: ["cpi", "2*cpi"] }, {}, /collinear/],
    [{ kind: "volatility", families: ["garsh"] }, {}, /Did you mean "garch"/],
  ])("refuses %j with %j", async (space, options, message) => {
    await expect(search(macro, "unemp", space, options)).rejects.toThrow(message);
  });
});

describe("a search of ARIMA models", () => {
  it("ranks the same in any units, and its average is the mixture of the models' forecasts", async () => {
    const space = { ...ARIMA, difference: 0, ar: 1, ma: 1, constant: true, exhaustive: true };
    const run = async (response, own) =>
      (await search("nile.csv", response, { ...space, ...own }, { forecast: 1 })).result;
    const [plain, scaled] = [await run("flow"), await run("flow/1e6")];
    expectClose(field(scaled.candidates, "weight"), field(plain.candidates, "weight"), 1e-5, 1);

    const { flow } = exampleColumns("nile.csv");
    const members = plain.candidates.slice(0, plain.averaged.models);
    const criterion = { holdout: 5, scheme: "fixed" };
    const { models } = (await compare({ y: [...flow, 1, 2, 3, 4, 5] }, "y", field(members, "model"), { criterion }))
      .result;
    const weights = members.map(({ weight }) => weight / plain.averaged.weight);
    const means = models.map(({ forecasts }) => forecasts[0]);
    const variances = models.map(
      ({ parameters }) => (parameters.at(-1).estimate ** 2 * 100) / (101 - parameters.length),
    );
    const [{ mean, standardError }] = plain.averaged.forecasts;
    expectClose(
      [mean, standardError ** 2],
      [
        dot(weights, means),
        dot(
          weights,
          variances.map((own, i) => own + (means[i] - mean) ** 2),
        ),
      ],
      1e-4,
    );
  });

  it("refuses a series without noise", async () => {
    await expect(search({ y: range(0, 40).map((t) => 3 + 0.1 * t) }, "y", ARIMA)).rejects.toThrow(/exact trend/);
  });

  it("says that a series was differenced too much", async () => {
    const { result, report } = await search({ y: noise(150, 2) }, "y", { ...ARIMA, difference: 1 });
    expect(codesOf(result)).toContain("over-differenced");
    expect(report.answer).toMatch(/differenced too much/);
  });

  it("skips gaps, and keeps seasonal regressors from being differenced away", async () => {
    const gapped = quarterly({ gas: gas.columns[0].values.map((value, t) => (t === 40 ? NaN : value)) });
    const space = { ...ARIMA, ar: 1, ma: 1, seasonalAr: 1, seasonalMa: 0, regressors: ["seasons()"] };
    const { result } = await search(gapped, "log(gas)", space, { forecast: 2 });
    const { difference, seasonalDifference } = result.best.model;
    expect([seasonalDifference, result.likelihoodRows, result.failed]).toEqual([0, 107 - difference, 0]);
    expect(field(result.best.forecasts, "date")).toEqual(["1987Q1", "1987Q2"]);
  });

  it("leaves most samples of white noise alone", async () => {
    const samples = Number(process.env.PARSIMONY_SAMPLES ?? 60);
    let alone = 0;
    for (let sample = 0; sample < samples; sample++) {
      const { ar, ma, difference } = (await search({ y: noise(150, sample) }, "y", ARIMA, { brief: true })).result.best
        .model;
      alone += ar + ma + difference === 0;
    }
    if (process.env.PARSIMONY_SAMPLES) console.log(alone / samples);
    expect(alone / samples).toBeGreaterThan(0.55);
  });
});

describe.each([
  ["arima", () => ({ y: exampleColumns("lake-huron.csv").level }), { ...ARIMA, difference: 0, ar: 2, ma: 1 }],
  [
    "regressors",
    () => ({ y: exampleColumns("lake-huron.csv").level, x: noise(98, 1) }),
    regressors(["lag(y, 1:2)", "lag(x)"]),
  ],
  [
    "volatility",
    () => ({ y: exampleColumns("dem-gbp.csv").ret.slice(0, 400) }),
    { kind: "volatility", families: ["garch"], errors: "normal", arch: 1, garch: 1 },
  ],
  [
    "var",
    () => ({ y: exampleColumns("lake-huron.csv").level, x: noise(98, 1) }),
    { kind: "var", series: ["y", "x"], maxLag: 3 },
  ],
])("with a set of the kind %s", (kind, columnsOf, space) => {
  const data = columnsOf();

  it("the held-out rows do not reach the ranking, and the answer names the simplest model that is not worse", async () => {
    const { result, report } = await search(data, "y", space, { holdout: 30 });
    const earlier = (await search(data, "y", space, { sample: { to: data.y.length - 30 } })).result;
    expect(result.candidates).toEqual(earlier.candidates);
    const { models, simplest, best } = result.holdout;
    const kept = models.filter(({ included }) => included);
    expect(kept.find(({ name }) => name === simplest).parameterCount).toBe(Math.min(...field(kept, "parameterCount")));
    expect(kept.find(({ name }) => name === best).loss).toBe(Math.min(...field(models, "loss")));
    expect(models.filter(({ benchmark }) => benchmark)).toHaveLength(1);
    expect(report.answer).toMatch(/^On the last 30 rows/);
  });

  it("its follow-ups run", async () => {
    const { result, report } = await search(data, "y", space);
    expect(field(report.followUps, "label")).toEqual([
      ...(kind === "var" ? [] : ["Compare the shortlist"]),
      "How reliable is this choice?",
    ]);
    const [comparison, experiment] = [report.followUps.at(-2), report.followUps.at(-1)];
    if (comparison)
      expect((await analyse(comparison.analysis, { table: tableOf(data), brief: true })).result.models[0].name).toBe(
        result.best.name,
      );
    const repeated = (await analyse({ ...experiment.analysis, replications: 12 })).result;
    expect(repeated.failures).toBe(0);
    expect(repeated.frequencies.aicc[0]).toBeGreaterThan(0.1);
  });
});
