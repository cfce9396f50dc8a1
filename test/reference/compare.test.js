import { describe, expect, it } from "vitest";
import peers from "../fixtures/compare/peers.json";
import { compare, expectClose, linear, starting } from "../support/compare";

// Unless a comment says otherwise, the figures are R's: see test/fixtures/compare/peers.R.

/** The result of one model, compared with itself. */
async function fit(file, response, model, options) {
  return (await compare(file, response, [model, model], options)).result.models[0];
}

function expectAgreement(model, { estimates, errors, logLikelihood }, tolerance = 1e-6) {
  const own = model.parameters.slice(0, estimates.length);
  expectClose(
    own.map(({ estimate }) => estimate),
    estimates,
    tolerance,
  );
  if (errors)
    expectClose(
      own.map(({ standardError }) => standardError),
      errors,
      tolerance,
    );
  if (logLikelihood) expectClose(model.logLikelihood, logLikelihood, 1e-9);
}

describe("each family's estimates", () => {
  it("linear, with White's and with Newey and West's errors", async () => {
    expectAgreement(
      await fit("mroz-workers.csv", "log(wage)", linear("education", "experience", "experience^2")),
      peers.linear,
    );
    expectAgreement(await fit("us-macro.csv", "infl", linear("lag(infl)"), { variance: { lags: 4 } }), peers.neweyWest);
  });

  it("logit and probit", async () => {
    const regressors = ["education", "age", "fincome"];
    expectAgreement(await fit("mroz.csv", "works", { family: "logit", regressors }), peers.logit, 5e-6);
    // statsmodels: Probit(...).fit(cov_type="HC0").bse, which uses the observed Hessian as we do.
    const errors = [0.3760205028271336, 0.022556850141670012, 0.005884167606135151, 4.482925615754582e-6];
    expectAgreement(
      await fit("mroz.csv", "works", { family: "probit", regressors }),
      { ...peers.probit, errors },
      5e-6,
    );
  });

  it("Poisson and negative binomial", async () => {
    const regressors = ["female", "kids", "mentor"];
    expectAgreement(await fit("articles.csv", "articles", { family: "poisson", regressors }), peers.poisson);
    // statsmodels: NegativeBinomial(...).fit(method="newton", cov_type="HC0").bse
    const errors = [
      0.06426780068227438, 0.07037139142891702, 0.048057055592020545, 0.0036764877945946596, 0.0555916404433854,
    ];
    const model = await fit("articles.csv", "articles", { family: "negative-binomial", regressors });
    expectAgreement(model, { ...peers.negativeBinomial, errors });
  });

  it("nonlinear least squares, from near and from far", async () => {
    for (const start of [
      { a: 1, b: 0.1, c: 0 },
      { a: 1, b: 1, c: 1 },
    ]) {
      const model = { family: "nonlinear", formula: "a*exp(b*education) + c*experience", parameters: starting(start) };
      expectAgreement(await fit("mroz-workers.csv", "wage", model), peers.nonlinear, 5e-6);
    }
  });

  it("nonlinear least squares on a curve whose Gauss-Newton steps overshoot", async () => {
    // R: nls(y ~ a * (1 - exp(-b * x)), start = list(a = 200, b = 0.5)); from a = b = 1 it fails.
    const model = { family: "nonlinear", formula: "a*(1 - exp(-b*x))", parameters: starting({ a: 1, b: 1 }) };
    expectAgreement(
      await fit({ x: [1, 2, 3, 5, 7, 10], y: [109, 149, 149, 191, 213, 224] }, "y", model),
      { estimates: [213.8094767, 0.5472367] },
      1e-5,
    );
  });

  const instruments = ["meducation", "feducation", "heducation", "experience"];
  const gmm = (weighting) => ({ criterion: { kind: "gmm", weighting } });

  it("instrumental variables under each weighting, with J and the first-stage F", async () => {
    const iv = (weighting) =>
      fit(
        "mroz-workers.csv",
        "log(wage)",
        { family: "iv", regressors: ["education", "experience"], instruments },
        gmm(weighting),
      );
    const plain = await iv("instruments");
    expectAgreement(plain, peers.iv);
    expectClose(
      [plain.instrumentStrength, plain.overidentification.statistic],
      [peers.iv.strength, peers.twoStep.j],
      1e-7,
    );
    expectAgreement(await iv("two-step"), peers.twoStep);
    expectAgreement(await iv("identity"), peers.identity);
  });

  it("nonlinear GMM", async () => {
    const model = {
      family: "gmm",
      residuals: ["wage*exp(-a - b*education) - 1"],
      parameters: starting({ a: 0, b: 0.1 }),
      instruments,
    };
    const found = await fit("mroz-workers.csv", undefined, model, gmm("instruments"));
    expectAgreement(found, peers.nonlinearGmm, 5e-6);
    expectClose(found.lackOfFit, peers.nonlinearGmm.objective, 1e-9);
  });

  it("ARMA with a regressor", async () => {
    // R's own search stops about 3e-5 short, at a likelihood that is the same to nine digits.
    expectAgreement(
      await fit("lake-huron.csv", "level", { family: "arma", ar: 2, ma: 1, regressors: ["year - 1920"] }),
      peers.arma,
      1e-4,
    );
  });

  it("GARCH, with robust errors", async () => {
    // gretl: garch 1 1 ; ret --robust. Its errors come from exact derivatives, while fGarch's are differenced.
    const errors = [0.00918935, 0.00649319, 0.0535317, 0.0724615];
    expectAgreement(
      await fit("dem-gbp.csv", "ret", { family: "garch" }, { variance: { lags: 0 } }),
      { ...peers.garch, errors },
      5e-6,
    );
  });

  it("GARCH with t errors, and GJR", async () => {
    expectAgreement(await fit("eu-stocks.csv", "100*dlog(DAX)", { family: "garch", errors: "t" }), peers.garchT, 1e-5);
    // fGarch starts an asymmetric recursion a little differently.
    const gjr = await fit("eu-stocks.csv", "100*dlog(DAX)", { family: "gjr" });
    expectAgreement(gjr, { estimates: peers.gjr.estimates }, 2e-3);
    expect(gjr.logLikelihood).toBeCloseTo(peers.gjr.logLikelihood, 2);
  });
});

describe("forecasts", () => {
  const arma = { family: "arma", ar: 1, ma: 1 };

  it("of an ARMA model, refitted and three steps ahead", async () => {
    const criterion = { kind: "squared-error", holdout: 8, horizon: 3 };
    const { forecasts } = await fit("lake-huron.csv", "level", arma, { criterion });
    expectClose(forecasts, peers.armaForecasts.recursiveThreeAhead, 1e-7);
  });

  it("of an ARMA model in sample have the mean square of arima's residuals", async () => {
    const { lackOfFit } = await fit("lake-huron.csv", "level", arma, { criterion: { kind: "squared-error" } });
    expectClose(lackOfFit, peers.armaForecasts.inSampleSquares, 1e-6);
  });

  it("of a GARCH variance five steps ahead", async () => {
    const criterion = { holdout: 6, horizon: 5, scheme: "fixed" };
    const { forecastVariances } = await fit("dem-gbp.csv", "ret", { family: "garch" }, { criterion });
    expectClose(forecastVariances[0], peers.garchFiveAhead, 1e-5);
  });
});

describe("tests", () => {
  const lags = [linear("lag(infl, 1)"), linear("lag(infl, 2)")];
  const inflation = async (models, criterion, options) =>
    (
      await compare("us-macro.csv", "infl", models, {
        criterion: { kind: "squared-error", ...criterion },
        variance: { lags: 3 },
        ...options,
      })
    ).result;

  it.each(["fixed", "recursive", "rolling"])("of %s forecasts", async (scheme) => {
    const { models, pairs } = await inflation(lags, { holdout: 100, scheme });
    expectClose(
      models.map(({ lackOfFit }) => lackOfFit),
      peers.schemes[scheme].lackOfFit,
      1e-9,
    );
    expectClose(pairs[0].statistic, peers.schemes[scheme].statistic, 1e-8);
  });

  it("with West's estimation term", async () => {
    const { pairs } = await inflation(lags, { kind: "absolute-error", holdout: 100, scheme: "fixed" });
    expectClose(pairs[0].statistic, peers.westFixed, 1e-7);
  });

  it("of Clark and West", async () => {
    const [pair] = (await inflation([lags[0], linear("lag(infl, 1)", "lag(infl, 2)")], { holdout: 100 })).pairs;
    expect(pair).toMatchObject({ nested: true, statistic: null, test: "clark-west" });
    // R: pnorm(1.5487875452, lower.tail = FALSE)
    expectClose([pair.nestedStatistic, pair.pValue], [peers.clarkWest, 0.0607164], 1e-5);
  });

  it("of Diebold and Mariano with the Harvey correction, from forecasts or from their losses", async () => {
    const series = ["lag(infl, 4)", "lag(infl, 8)"];
    const imported = [
      series.map((one) => ({ family: "forecast", series: one })),
      series.map((one) => ({ family: "loss", series: `abs(infl - ${one})` })),
    ];
    for (const models of imported) {
      const [pair] = (await inflation(models, { kind: "absolute-error", horizon: 4 }, { harvey: true })).pairs;
      expectClose([pair.statistic, pair.pValue], [peers.dieboldMariano.statistic, peers.dieboldMariano.pValue], 1e-8);
    }
  });

  it("of the model confidence set, within the error of two bootstraps", async () => {
    const series = [
      "lag(infl)",
      "(lag(infl) + lag(infl, 2) + lag(infl, 3))/3",
      "lag(tbilrate) - 1.3",
      "(lag(infl) + lag(infl, 3) + 4)/3",
    ];
    const models = series.map((one) => ({ family: "forecast", series: one }));
    const { confidenceSet } = await inflation(models, {}, { variance: { lags: 4 }, bootstrap: 100_000 });
    peers.confidenceSet.forEach((expected, i) => {
      expect(Math.abs(confidenceSet[i].pValue - expected)).toBeLessThanOrEqual(
        4 * Math.sqrt((2 * expected * (1 - expected)) / 100_000),
      );
    });
  });

  const poissonPair = async (...lists) =>
    (
      await compare(
        "articles.csv",
        "articles",
        lists.map((regressors) => ({ family: "poisson", regressors })),
      )
    ).result.pairs[0];

  it("of Vuong for overlapping models, with his variance test", async () => {
    const { statistic, varianceTest, verdict } = await poissonPair(["mentor", "prestige"], ["mentor", "married"]);
    expectClose(
      [statistic, varianceTest.statistic, varianceTest.pValue],
      [peers.overlapping.statistic, ...peers.overlapping.variance],
      1e-5,
    );
    expect(verdict).toBe("indistinguishable");
  });

  it("of Vuong for nested models", async () => {
    const { nestedStatistic, pValue } = await poissonPair(["mentor"], ["mentor", "kids", "prestige"]);
    expectClose([nestedStatistic, pValue], peers.nested, 1e-5);
  });
});
