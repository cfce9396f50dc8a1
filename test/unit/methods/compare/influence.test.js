import { describe, it } from "vitest";
import { assess } from "../../../../shared/inference/comparison/assess";
import { boundModel } from "../../../../shared/inference/comparison/bound-model";
import { judge } from "../../../../shared/inference/comparison/criterion";
import { prepare } from "../../../../shared/inference/comparison/problem";
import { compareSchema } from "../../../../shared/methods/compare/schema";
import { minimize } from "../../../../shared/numerics/minimize";
import { dot, mean, variance } from "../../../../shared/numerics/vector";
import { tableOf } from "../../../support/analysis";
import { exampleColumns, expectClose, linear, normalColumns, starting } from "../../../support/compare";

function assessed(columns, response, model, criterion) {
  const models = ["A", "B"].map((name) => ({ name, ...model }));
  const options = compareSchema.parse({ method: "compare", response, models, criterion, variance: { lags: 0 } });
  const problem = prepare(options, { table: tableOf(columns) });
  const bound = boundModel(problem, 0);
  return { problem, ...assess(problem, bound, { reported: bound.estimator.fit(problem.fitted), windows: [] }) };
}

/** The influences of some rows against the derivative of the lack of fit as weight moves to each of them. */
function expectInfluences({ influence: [series] }, derivative) {
  const rows = [0, 17, series.length - 1];
  expectClose(
    rows.map((row) => series[row] - mean(series)),
    rows.map(derivative),
    2e-4,
    Math.sqrt(variance(series)),
  );
}

describe("with independent rows, whose weights are changed by repeating them", () => {
  const [LENGTH, COPIES] = [80, 40];
  const data = normalColumns(["z", "w", "v", "e"], LENGTH, 7);
  data.x = data.z.map((z, t) => z + data.w[t] + data.v[t] + 0.5 * data.e[t]);
  // No model below is true, and the instrument w is invalid.
  data.y = data.x.map((x, t) => 2 + 0.5 * x + 0.1 * x * x + 0.4 * data.w[t] + data.e[t] ** 3 / 2);
  data.count = data.y.map((y, t) => Math.round(Math.abs(y * data.v[t] * 2)));

  data.visits = data.count.map((count, t) => (data.z[t] + data.w[(t + 1) % LENGTH] > 0.8 ? 0 : count));

  const weighted = (row, extra) => {
    const rows = data.y.reduce((all, _, t) => [...all, ...Array(COPIES + (t === row ? extra : 0)).fill(t)], []);
    return Object.fromEntries(Object.entries(data).map(([name, values]) => [name, rows.map((t) => values[t])]));
  };
  const instruments = ["z", "w", "v"];
  const iv = { family: "iv", regressors: ["x"], instruments };
  const system = {
    family: "gmm",
    residuals: ["y - a*exp(b*x)", "count - a^2 - c*x"],
    parameters: starting({ a: 2, b: 0.2, c: 0 }),
    instruments,
  };
  // None has a residual so near zero that the absolute error would cross its kink.
  const fitted = [
    ["y", linear("x", "w")],
    ["y", { family: "nonlinear", formula: "a*exp(b*x)", parameters: starting({ a: 2, b: 0.2 }) }],
    ...["logit", "probit"].map((family) => ["y > 2", { family, regressors: ["x"] }]),
    ...["poisson", "negative-binomial"].map((family) => ["count", { family, regressors: ["x"] }]),
  ];
  // The estimation term of the squared error holds the scores, the Hessian and the forecasts.
  const limited = [
    ["count", { family: "poisson", offset: "w/4" }],
    ...["zero-inflated", "hurdle"].flatMap((kind) =>
      ["poisson", "negative-binomial"].map((law) => ["visits", { family: `${kind}-${law}`, zeroRegressors: ["z"] }]),
    ),
    ["y", { family: "tobit", lower: 1.5, upper: 5 }],
    ...["ordered-logit", "ordered-probit"].map((family) => ["(y > 1) + (y > 2) + (y > 4)", { family }]),
  ];
  const cases = [
    ...limited.map(([response, model]) => ({
      response,
      model: { ...model, regressors: ["x"] },
      criterion: { kind: "squared-error" },
    })),
    ...fitted.flatMap(([response, model]) =>
      ["likelihood", "squared-error", "absolute-error"].map((kind) => ({ response, model, criterion: { kind } })),
    ),
    ...["instruments", "identity", "two-step"].flatMap((weighting) => [
      ...["gmm", "squared-error", "absolute-error"].map((kind) => ({
        response: "y",
        model: iv,
        criterion: { kind, weighting },
      })),
      { response: "y", model: system, criterion: { kind: "gmm", weighting } },
    ]),
  ];

  it.each(cases)("$model.family under $criterion", ({ response, model, criterion }) => {
    const total = LENGTH * COPIES;
    expectInfluences(assessed(data, response, model, criterion), (row) => {
      const [more, fewer] = [1, -1].map(
        (extra) => assessed(weighted(row, extra), response, model, criterion).lackOfFit,
      );
      return (more - fewer) / (1 / (total + 1) + 1 / (total - 1));
    });
  });
});

describe("with time series, whose weighted likelihood is maximized", () => {
  const lake = exampleColumns("lake-huron.csv");
  const returns = { ret: exampleColumns("dem-gbp.csv").ret.slice(0, 600) };
  const arma = { family: "arma", ar: 1, ma: 1, regressors: ["year"] };
  const cases = [
    ...["likelihood", "squared-error", "absolute-error"].flatMap((kind) =>
      [1, 3].map((horizon) => [arma, { kind, horizon }, lake, "level"]),
    ),
    ...[{ family: "garch" }, { family: "gjr", errors: "t" }].flatMap((model) => [
      ...[1, 4].map((horizon) => [model, { kind: "likelihood", horizon }, returns, "ret"]),
      [{ ...model, regressors: ["lag(ret)"] }, { kind: "squared-error" }, returns, "ret"],
    ]),
    [{ family: "gjr", errors: "skewed-t" }, { kind: "likelihood", horizon: 4 }, returns, "ret"],
    ...["qlike", "variance-squared-error"].map((kind) => [{ family: "gjr" }, { kind, horizon: 2 }, returns, "ret"]),
    [{ ...arma, transform: "log" }, { kind: "squared-error" }, lake, "level"],
    // None of these peaks lies at a kink of |z|.
    [{ family: "egarch" }, { kind: "likelihood", horizon: 4 }, returns, "ret"],
    [{ family: "egarch", errors: "skewed-t", constant: false }, { kind: "likelihood", horizon: 4 }, returns, "ret"],
    [
      { family: "egarch", arch: 2, constant: false },
      { kind: "likelihood", horizon: 2 },
      { ret: returns.ret.slice(0, 300) },
      "ret",
    ],
  ];

  it.each(cases)("%j under %j", (options, criterion, columns, response) => {
    const assessment = assessed(columns, response, options, criterion);
    const { problem, model, reported } = assessment;
    const { fitted: rows } = problem;
    const lackOfFit = (row, shift) => {
      const weights = problem.response.map((_, t) => (1 - shift) / rows.end + (t === row ? shift : 0));
      const evaluate = (parameters, gradient) => {
        const { losses, scores } = model.estimator.linearize({ ...reported, parameters }, rows);
        gradient.set(scores.map((score) => dot(score, weights)));
        return dot(losses, weights);
      };
      const { point } = minimize({ evaluate }, reported.parameters, { tolerance: 1e-22 });
      return dot(judge(problem, model, [{ parameters: point, window: rows, target: rows }]).losses, weights);
    };
    expectInfluences(assessment, (row) => (lackOfFit(row, 1e-5) - lackOfFit(row, -1e-5)) / 2e-5);
  });
});
