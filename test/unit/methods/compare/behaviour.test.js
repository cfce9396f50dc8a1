import { describe, expect, it } from "vitest";
import { driftWeights, westWeights } from "../../../../shared/inference/comparison/west";
import { COUNT, logCount } from "../../../../shared/models/common/density";
import { dot, range, sum } from "../../../../shared/numerics/vector";
import { analyse } from "../../../support/analysis";
import {
  codesOf,
  compare,
  exampleColumns,
  expectClose,
  linear,
  normalColumns,
  starting,
} from "../../../support/compare";

const squared = { criterion: { kind: "squared-error" } };
const gmm = { criterion: { kind: "gmm" } };
const iv = (regressors, instruments) => ({ family: "iv", regressors, instruments });
const nonlinear = (formula, start) => ({ family: "nonlinear", formula, parameters: starting(start) });
const pairOf = async (...args) => (await compare(...args)).result.pairs[0];
const parents = ["meducation", "feducation", "heducation"];

describe("nesting is found", () => {
  const lag1 = linear("lag(infl)");
  it.each([
    ["under another spelling", "us-macro.csv", "infl", lag1, linear("lag(infl) + lag(infl, 2)", "diff(lag(infl))")],
    ["between a regression and AR errors", "us-macro.csv", "infl", lag1, { family: "arma", ar: 2 }],
    [
      "between AR errors and a regression",
      "us-macro.csv",
      "infl",
      { family: "arma", ar: 1 },
      linear("lag(infl)", "lag(infl, 2)"),
    ],
    ["in an ARMA model", "lake-huron.csv", "level", { family: "arma", ar: 1 }, { family: "arma", ar: 1, ma: 1 }],
    ["in a typed formula", "us-macro.csv", "realcons", linear("pop"), nonlinear("a + b*pop^c", { a: 1, b: 1, c: 2 })],
    [
      "on the boundary of the negative binomial",
      "articles.csv",
      "articles",
      { family: "poisson" },
      { family: "negative-binomial" },
    ],
    ["on the boundary of Student's t", "dem-gbp.csv", "ret", { family: "garch" }, { family: "garch", errors: "t" }],
    ["on the boundary of GARCH", "dem-gbp.csv", "ret", { family: "garch", garch: 0 }, { family: "garch" }],
    [
      "for a constant under another link",
      "mroz.csv",
      "works",
      { family: "logit" },
      { family: "probit", regressors: ["education"] },
    ],
  ])("%s, in either order and out of sample", async (_, file, response, small, large) => {
    const expected = { nested: true, statistic: null, test: "weighted-chi-square" };
    expect(await pairOf(file, response, [small, large])).toMatchObject({
      ...expected,
      larger: "second",
      verdict: "second",
    });
    expect(await pairOf(file, response, [large, small])).toMatchObject({
      ...expected,
      larger: "first",
      verdict: "first",
    });
    const heldOut = await pairOf(file, response, [small, large], { criterion: { holdout: 40, scheme: "fixed" } });
    expect(heldOut).toMatchObject({ nested: true, statistic: null, test: "clark-west" });
    expect(heldOut.pValue).toBeGreaterThan(0);
  });

  it("for the no-change forecast in an autoregression, and under GMM", async () => {
    expect(
      await pairOf("us-macro.csv", "infl", [{ family: "forecast", series: "lag(infl)" }, lag1], squared),
    ).toMatchObject({ nested: true, verdict: "second" });
    expect(
      await pairOf("mroz-workers.csv", "log(wage)", [iv([], parents), iv(["education"], parents)], gmm),
    ).toMatchObject({ nested: true, verdict: "second" });
  });

  it.each([
    [
      "logit and probit",
      "mroz.csv",
      "works",
      { family: "logit", regressors: ["age"] },
      { family: "probit", regressors: ["age", "education"] },
    ],
    ["ARCH(3) and GARCH(1,1)", "dem-gbp.csv", "ret", { family: "garch", arch: 3, garch: 0 }, { family: "garch" }],
    ["two curves", "mroz-workers.csv", "wage", linear("education"), nonlinear("a*exp(b*education)", { a: 1, b: 0.1 })],
    [
      "a lagged response and AR errors",
      "us-macro.csv",
      "infl",
      linear("lag(infl)", "unemp"),
      { family: "arma", ar: 2, regressors: ["unemp"] },
    ],
  ])("but not between %s", async (_, file, response, ...models) => {
    expect(await pairOf(file, response, models)).toMatchObject({ nested: false, test: "normal" });
  });

  it("and a larger model that its penalty outweighs is not called better", async () => {
    const models = [linear("x"), linear("x", "z > 0")];
    const data = normalColumns(["x", "z", "e"], 2000, 1);
    data.y = data.e.map((e, t) => e + 0.08 * (data.z[t] > 0));
    const [plain, penalized] = await Promise.all(
      ["none", "sbc"].map((penalty) => pairOf(data, "y", models, { criterion: { penalty } })),
    );
    expect([plain.verdict, penalized.verdict, penalized.pValue]).toEqual(["second", "tie", plain.pValue]);
  });
});

describe("models that amount to the same cannot be told apart", () => {
  const forecast = (series) => ({ family: "forecast", series });
  it.each([
    ["rescaled regressors", linear("unemp"), linear("2*unemp + 1")],
    ["a typed line", linear("unemp"), nonlinear("a + b*unemp", { a: 0, b: 0 })],
    ["regressors as their own instruments", linear("unemp"), iv(["unemp"], ["unemp"])],
    ["AR errors and a lag", linear("lag(infl)"), { family: "arma", ar: 1 }],
    ["equal forecasts", forecast("lag(infl)"), forecast("lag(infl) + 0")],
  ])("%s", async (_, ...models) => {
    const { result, report } = await compare("us-macro.csv", "infl", [...models, linear("pop")], squared);
    expect(result.pairs[0]).toMatchObject({
      identical: true,
      statistic: null,
      pValue: null,
      verdict: "indistinguishable",
    });
    expect(result.confidenceSet.slice(0, 2).map(({ included }) => included)).toEqual([
      result.confidenceSet[0].included,
      result.confidenceSet[0].included,
    ]);
    expect(JSON.stringify(report)).not.toMatch(/NaN|undefined/);
  });

  it("while tied means are a tie, and a constant gap is certain", async () => {
    const data = { a: range(0, 40).map((t) => t % 2), b: range(0, 40).map((t) => 1 - (t % 2)) };
    const losses = (...series) =>
      compare(
        data,
        undefined,
        series.map((one) => ({ family: "loss", series: one })),
      );
    const [tied, apart] = [(await losses("a", "b")).result, (await losses("a", "a + 1")).result];
    expect(tied.pairs[0]).toMatchObject({ statistic: 0, pValue: 1, verdict: "tie" });
    expect(apart.pairs[0]).toMatchObject({ statistic: null, pValue: 0, verdict: "first" });
    expect([tied, apart].map(({ confidenceSet }) => confidenceSet[1].pValue)).toEqual([1, 0]);
  });
});

describe("a model that cannot take part gets a message, and the others are compared", () => {
  const logits = ["age", "education"].map((one) => ({ family: "logit", regressors: [one] }));
  const lines = ["age", "education"].map((one) => linear(one));
  it.each([
    [{ family: "logit", regressors: ["works*age"] }, "works", logits, "failed", /complete separation/],
    [
      { family: "probit", regressors: ["age", "youngkids > 2"] },
      "works",
      logits,
      "failed",
      /"youngkids > 2".*separation/,
    ],
    [
      { family: "poisson", regressors: ["age", "youngkids > 2"] },
      "works",
      logits,
      "failed",
      /"youngkids > 2".*separation/,
    ],
    [linear("age"), "works", logits, "unsuited", /density/],
    [{ family: "logit" }, "experience", lines, "unsuited", /0 or 1.*value 14/],
    [{ family: "poisson" }, "experience - 1", lines, "unsuited", /counts.*value -1/],
    [iv(["age"], ["age"]), "experience", lines, "unsuited", /no likelihood/],
    [linear("2*experience"), "experience", lines, "failed", /exactly/],
    [nonlinear("log(a - age)", { a: 40 }), "experience", lines, "failed", /starting values/],
    [{ family: "garch" }, "experience", lines, "unsuited", /variance/, squared],
    [iv(["age", "education"], ["meducation"]), "experience", lines, "unsuited", /too few instruments/, squared],
    [iv(["age", "education"], ["meducation", "2*meducation"]), "experience", lines, "failed", /collinear/, squared],
  ])("%j", async (model, response, others, status, message, options) => {
    const { result } = await compare("mroz.csv", response, [model, ...others], options);
    expect(result.models[0]).toMatchObject({ status, lackOfFit: null, message: expect.stringMatching(message) });
    expect(codesOf(result)).toContain(`model-${status}`);
    expect(result.pairs.map(({ first, second }) => first + second)).toEqual(["BC"]);
    expect(result.confidenceSet[0]).toEqual({ name: "A", pValue: null, included: false });
  });
});

describe("bad input is refused at its field", () => {
  const two = [linear("unemp"), linear("tbilrate")];
  it.each([
    [[two[0], linear("unemp", "unmep")], {}, ["models", 1, "regressors", 1], /Did you mean "unemp"/],
    [[two[0], { ...two[1], name: "A" }], {}, ["models", 1, "name"], /Two models/],
    [[two[0], { family: "logit" }], {}, ["models", 1, "family"], /0 or 1/],
    [[two[0], nonlinear("a*unemp", { a: 1, b: 1 })], {}, ["models", 1, "parameters", 1, "name"], /does not use "b"/],
    [[two[0], nonlinear("pop*unemp", { pop: 1 })], {}, ["models", 1, "parameters", 0, "name"], /already names/],
    [two, { criterion: { holdout: 200 } }, ["criterion", "holdout"], /Hold out 5 to 197/],
    [two, { criterion: { kind: "squared-error", penalty: "aic" } }, ["criterion", "penalty"], /only to the likelihood/],
    [two, { variance: { lags: 500 } }, ["variance", "lags"], /less than the 202 rows/],
  ])("%j %j", async (models, options, path, message) => {
    await expect(compare("us-macro.csv", "infl", models, options)).rejects.toMatchObject({
      name: "InputError",
      path,
      message: expect.stringMatching(message),
    });
  });

  it("as is work that would take hours", async () => {
    const run = compare(normalColumns(["y"], 200_000, 1), "y", [{ family: "garch" }, { family: "gjr" }], {
      criterion: { holdout: 100_000 },
    });
    await expect(run).rejects.toMatchObject({ path: ["criterion", "holdout"] });
  });
});

describe("warnings", () => {
  it.each([
    [
      "weak-instruments",
      "mroz-workers.csv",
      "log(wage)",
      [iv(["education"], ["age", "experience"]), iv(["education"], parents)],
      squared,
    ],
    [
      "instruments-differ",
      "mroz-workers.csv",
      "log(wage)",
      [iv(["education"], parents.slice(1)), iv(["education"], parents)],
      gmm,
    ],
    ["both-pass-j", "mroz-workers.csv", "log(wage)", [iv(["education"], parents), iv(["heducation"], parents)], gmm],
    [
      "exactly-identified",
      "mroz-workers.csv",
      "log(wage)",
      [iv(["education"], ["heducation"]), iv([], ["heducation"])],
      gmm,
    ],
    ["collinear", "us-macro.csv", "infl", [linear("unemp", "unemp/2"), linear("pop")], {}],
    ["unidentified", "us-macro.csv", "infl", [nonlinear("a*b*unemp", { a: 1, b: 1 }), linear("pop")], {}],
    ["boundary", "dem-gbp.csv", "ret", [{ family: "garch", arch: 2 }, linear()], {}],
    ["nested-unidentified", "dem-gbp.csv", "ret", [{ family: "garch" }, linear()], { simulate: false }],
    ["nonstationary-variance", "dem-gbp.csv", "ret", [{ family: "garch", errors: "t" }, linear()], {}],
    [
      "look-ahead",
      "us-macro.csv",
      "infl",
      [linear("past"), linear("lag(infl, 4)")],
      { criterion: { holdout: 50, horizon: 4 }, derived: { past: "lag(infl, 3)" } },
    ],
    ["serial-correlation", "us-macro.csv", "tbilrate", [linear("unemp"), linear("pop")], {}],
    ["few-rows", "us-macro.csv", "infl", [linear("unemp"), linear("pop")], { criterion: { holdout: 10 } }],
  ])("%s", async (code, ...args) => {
    expect(codesOf((await compare(...args)).result)).toContain(code);
  });

  it("are absent from a sound comparison", async () => {
    const { result } = await compare("us-macro.csv", "infl", [linear("lag(infl, 4)"), linear("lag(unemp, 4)")], {
      criterion: { holdout: 50, horizon: 4 },
    });
    expect(result.warnings).toEqual([]);
  });
});

describe("invariance", () => {
  const macro = exampleColumns("us-macro.csv");
  const models = [
    linear("lag(infl)", "lag(pop)"),
    { family: "arma", ar: 1, ma: 1 },
    iv(["lag(tbilrate)"], ["lag(tbilrate, 2)", "lag(infl, 2)"]),
    { family: "gjr", regressors: ["lag(infl, 2)"] },
  ];
  const criterion = { kind: "absolute-error", holdout: 60, scheme: "rolling" };
  const figures = ({ result }) => [
    ...result.pairs.flatMap(({ pValue, varianceTest }) => [pValue, varianceTest.pValue]),
    ...result.confidenceSet.map(({ pValue }) => pValue),
  ];

  it("to the units of the response and the regressors", async () => {
    const expected = figures(await compare(macro, "infl", models, { criterion }));
    expect(expected).toHaveLength(16);
    for (const unit of [1e-6, 1e6]) {
      const data = { ...macro, infl: macro.infl.map((y) => y * unit), pop: macro.pop.map((x) => (x + 1e4) / unit) };
      expectClose(figures(await compare(data, "infl", models, { criterion })), expected, 1e-4, 0.01);
    }
  });

  it.each(["recursive", "rolling"])("of %s forecasts to the data after their origin", async (scheme) => {
    const options = { criterion: { ...criterion, scheme, horizon: 2 } };
    const early = [linear("lag(infl, 2)"), models[1], models[3]];
    const changed = { infl: macro.infl.map((y, t) => (t < 180 ? y : 3 * y + 5)) };
    const [before, after] = await Promise.all([macro, changed].map((data) => compare(data, "infl", early, options)));
    // The holdout starts at row 143, so its first 39 forecasts are made before row 180.
    before.result.models.forEach(({ forecasts }, i) => {
      expectClose(after.result.models[i].forecasts.slice(0, 39), forecasts.slice(0, 39), 1e-5, 1);
      expect(Math.abs(after.result.models[i].forecasts[39] - forecasts[39])).toBeGreaterThan(0.1);
    });
  });
});

describe("closed forms", () => {
  it("the penalties", async () => {
    const lackOfFit = async (penalty) =>
      (await compare("lake-huron.csv", "level", [linear("year"), linear()], { criterion: { penalty } })).result
        .models[0].lackOfFit;
    const [none, ...others] = await Promise.all(["none", "aic", "sbc", "hq"].map(lackOfFit));
    expectClose(
      others.map((value) => (value - none) * 98),
      [3, 1.5 * Math.log(98), 3 * Math.log(Math.log(98))],
      1e-10,
    );
  });

  it("Holm's adjustment", async () => {
    const { pairs } = (
      await compare(
        "mroz-workers.csv",
        "log(wage)",
        ["education", "experience", "age"].map((one) => linear(one)),
      )
    ).result;
    const [low, middle, high] = pairs.toSorted((a, b) => a.pValue - b.pValue);
    expect([low, middle, high].map(({ adjustedPValue }) => adjustedPValue)).toEqual([
      3 * low.pValue,
      Math.max(3 * low.pValue, 2 * middle.pValue),
      Math.max(2 * middle.pValue, high.pValue),
    ]);
  });

  it.each([
    ["fixed", 900],
    ["recursive", 300],
    ["recursive", 2000],
    ["rolling", 300],
    ["rolling", 2000],
  ])("West's weights, from each row's weight in the %s estimates of %d forecasts", (scheme, predicted) => {
    const first = 600;
    const weights = new Float64Array(first + predicted);
    let drift = 0;
    for (let t = first; t < weights.length; t++) {
      const [from, end] = { fixed: [0, first], recursive: [0, t], rolling: [t - first, t] }[scheme];
      for (let s = from; s < end; s++) weights[s] += 1 / (end - from);
      drift += 1 / (end - from);
    }
    const { cross, own } = westWeights(scheme, predicted, first);
    expectClose([cross, own], [sum(weights.subarray(first)) / predicted, dot(weights, weights) / predicted], 2e-3, 1);
    expectClose(sum(driftWeights(scheme, predicted, first)), drift, 2e-3);
  });

  it.each([
    [0.3, 0],
    [4, 1e-7],
    [30, 1e-5],
    [30, 0.5],
    [5000, 2],
  ])("the count density with mean %d and alpha %d has its moments", (mean, alpha) => {
    const location = Math.log(mean);
    const slopes = new Float64Array(2);
    const counts = range(0, 60 * mean + 30);
    const expectation = (of) => sum(counts.map((y) => Math.exp(COUNT.logDensity(y, location, NaN, alpha)) * of(y)));
    expectClose(
      [() => 1, (y) => y, (y) => (y - mean) ** 2].map(expectation),
      [1, mean, mean + alpha * mean ** 2],
      1e-8,
    );
    expectClose(
      expectation((y) => (logCount(y, location, alpha, slopes), slopes[1])),
      0,
      1e-6,
      1,
    );
  });
});

describe("the follow-up simulates the best model", () => {
  it.each([
    ["us-macro.csv", "infl", [linear("lag(infl)", "lag(unemp)"), linear("lag(unemp)", "pop")]],
    [
      "lake-huron.csv",
      "level",
      [
        { family: "arma", ar: 1, ma: 1, regressors: ["year"] },
        { family: "arma", ma: 1 },
      ],
    ],
    [
      "eu-stocks.csv",
      "100*dlog(DAX)",
      [
        { family: "gjr", errors: "t" },
        { family: "garch", garch: 0 },
      ],
    ],
    [
      "mroz.csv",
      "works",
      [
        { family: "probit", regressors: ["experience"] },
        { family: "logit", regressors: ["age"] },
      ],
    ],
  ])("%s", async (file, response, models) => {
    const [{ analysis }] = (await compare(file, response, models)).report.followUps;
    const { result } = await analyse({ ...analysis, replications: 5 });
    expect([result.failures, result.frequencies.best]).toEqual([0, [1, 0]]);
  });

  it("unless a regressor is made from the response in a way that it cannot follow", async () => {
    expect((await compare("us-macro.csv", "infl", [linear("lag(infl)^2"), linear("unemp")])).report.followUps).toEqual(
      [],
    );
  });
});
