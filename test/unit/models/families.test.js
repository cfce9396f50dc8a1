import { describe, expect, it } from "vitest";
import { boundModel, settingOf } from "../../../shared/inference/comparison/bound-model";
import { prepare } from "../../../shared/inference/comparison/problem";
import { compareSchema } from "../../../shared/methods/compare/schema";
import { forecastAt } from "../../../shared/models/common/estimator";
import { familyOf } from "../../../shared/models/fitted";
import { ErrorLaw } from "../../../shared/models/garch/errors";
import { drawPoisson } from "../../../shared/numerics/count-draws";
import { derivatives } from "../../../shared/numerics/derivative";
import { Random } from "../../../shared/numerics/random";
import { mean, range, sum, variance } from "../../../shared/numerics/vector";
import { analyse, tableOf } from "../../support/analysis";
import { compare, exampleColumns, expectClose, linear } from "../../support/compare";

const everyThird = Object.entries(exampleColumns("articles.csv")).map(([name, all]) => [
  name,
  all.filter((_, t) => t % 3 === 0),
]);
const DATA = {
  articles: Object.fromEntries(everyThird),
  ret: { ret: exampleColumns("dem-gbp.csv").ret.slice(0, 400) },
};

function problemOf(response, ...list) {
  const models = [list[0], list.at(-1)].map((model, i) => ({ name: "AB"[i], ...model }));
  const options = compareSchema.parse({ method: "compare", response, models, criterion: { kind: "likelihood" } });
  return prepare(options, { table: tableOf(DATA[response] ?? DATA.articles) });
}

function fitted(response, ...list) {
  const problem = problemOf(response, ...list);
  const bound = list.map((_, i) => boundModel(problem, i));
  return { problem, models: bound.map((model) => ({ ...model, fit: model.estimator.fit(problem.fitted) })) };
}

/** Whether the mean of some draws is within four standard errors of a value. */
function expectMean(draws, expected) {
  expect(Math.abs(mean(draws) - expected) / Math.sqrt(variance(draws) / draws.length)).toBeLessThan(4);
}

const on = (family, options) => ({ family, regressors: ["mentor"], ...options });
const zeros = { zeroRegressors: ["mentor"] };

describe("draws", () => {
  it.each([
    ["articles > 0", on("probit")],
    ["articles", on("negative-binomial", { offset: "log(prestige)" })],
    ["articles", on("zero-inflated-poisson", zeros)],
    ["articles", on("hurdle-negative-binomial", zeros)],
    ["articles", on("tobit", { upper: 4 })],
    ["kids^2", on("ordered-logit")],
  ])("of %s from %j follow its density, which has its mean and sums to one", (response, model) => {
    const { problem, models } = fitted(response, model);
    const [{ estimator, fit }, rows, random] = [models[0], { first: 7, end: 8 }, new Random(3)];
    const forecast = forecastAt(estimator.predict(fit.parameters, problem.fitted, rows, 1), 0);
    const { density } = estimator;
    const expectation = (of) =>
      sum(density.grid(...forecast).map(([y, width]) => width * Math.exp(density.logDensity(y, ...forecast)) * of(y)));
    expectClose([() => 1, (y) => y].map(expectation), [1, density.mean(...forecast)], 1e-5);
    const draws = range(0, 4000).map(() => estimator.simulate(fit.parameters, rows, random)[0]);
    for (const of of [(y) => y, (y) => Number(y === 0), Math.sqrt]) expectMean(draws.map(of), expectation(of));
  });

  it.each([0.3, 90, 5e6])("of a Poisson with mean %d have that mean and variance", (level) => {
    const random = new Random(4);
    const draws = range(0, 5000).map(() => drawPoisson(random, level));
    for (const of of [(y) => y, (y) => (y - level) ** 2]) expectMean(draws.map(of), level);
  });

  it.each(["gjr", "egarch"])("of %s are its shocks times the spread that it forecasts", (family) => {
    const model = { family, errors: "skewed-t" };
    const { problem, models } = fitted("ret", model);
    const [{ estimator, fit }, rows] = [models[0], problem.fitted];
    const { location, variance } = estimator.predict(fit.parameters, rows, rows, 1);
    const shocks = problem.response.map((y, t) => (y - location[t]) / Math.sqrt(variance[t]));
    expectClose(estimator.simulate(fit.parameters, rows, new Random(1), shocks), problem.response, 1e-5, 1);
  });

  it.each([
    { family: "egarch", arch: 2, garch: 2 },
    { family: "gjr", errors: "skewed-t" },
  ])("of %j have the variance that it forecasts three steps ahead", (model) => {
    const { estimator } = boundModel(problemOf("ret", model), 0);
    const parameters = Float64Array.from(
      model.family === "gjr" ? [0, 0.02, 0.05, 0.6, 0.5, 12, 0.6] : [0, -0.2, 0.5, 0.2, -0.3, 0.1, 0.6, 0.25],
    );
    const [rows, random] = [{ first: 0, end: 8 }, new Random(5)];
    const { variance } = estimator.predict(parameters, rows, rows, 1);
    const shocks = variance.map((h, t) => DATA.ret.ret[t] / Math.sqrt(h));
    const law = model.family === "gjr" ? new ErrorLaw(12, 0.6) : new ErrorLaw();
    const draws = range(0, 6000).map(() => {
      shocks.set([law.draw(random), law.draw(random), 1], 5);
      return estimator.simulate(parameters, rows, random, shocks)[7] ** 2;
    });
    expectMean(draws, estimator.predict(parameters, rows, { first: 7, end: 8 }, 3).variance[0]);
  });
});

it.each([
  [5, 1],
  [7, 0.6],
  [30, 1.8],
])(
  "the skewed t with %d degrees of freedom and a skew of %d is standardized, and knows its moments",
  (degrees, skew) => {
    const law = new ErrorLaw(degrees, skew);
    const points = range(-3000, 3000).map((i) => (i + 0.5) / 400);
    const expectation = (of) =>
      sum(points.map((u) => (of(Math.sinh(u)) * Math.exp(law.logDensity(Math.sinh(u))) * Math.cosh(u)) / 400));
    const { meanSize, negativeShare } = law.moments();
    const found = [() => 1, (z) => z, (z) => z * z, Math.abs, (z) => Math.min(z, 0) ** 2].map(expectation);
    expectClose(found, [1, 0, 1, meanSize, negativeShare], 1e-5, 1);
    for (const z of [-2, 0.7]) {
      const slopes = derivatives(([x, ...shapes]) => [new ErrorLaw(...shapes).logDensity(x)], [z, degrees, skew]);
      law.logDensity(z);
      expectClose(
        law.slopes,
        slopes.map(([slope]) => slope),
        1e-7,
        1,
      );
    }
  },
);

it.each([
  ["articles", on("zero-inflated-poisson"), on("poisson"), [1, false]],
  ["articles", on("zero-inflated-poisson", zeros), on("poisson"), [1, true]],
  ["articles", on("zero-inflated-negative-binomial"), on("poisson"), [2, false]],
  ["articles", on("zero-inflated-negative-binomial"), on("zero-inflated-poisson"), [1, false]],
  ["articles", on("zero-inflated-negative-binomial", zeros), on("zero-inflated-negative-binomial"), [0, true]],
  ["articles", on("zero-inflated-poisson"), on("negative-binomial"), null],
  ["articles", on("hurdle-negative-binomial", zeros), on("hurdle-poisson"), [1, false]],
  ["articles", on("hurdle-poisson", zeros), on("poisson"), null],
  ["articles", on("hurdle-poisson", { zeroRegressors: ["female"] }), { family: "poisson" }, [0, false]],
  ["articles", on("poisson"), { family: "poisson", offset: "mentor/50" }, [0, false]],
  ["articles", on("poisson"), { family: "poisson", offset: "log(prestige)" }, null],
  ["articles", on("tobit"), { family: "tobit" }, [0, false]],
  ["kids", on("ordered-logit"), { family: "ordered-probit" }, [0, false]],
  ["kids", on("ordered-logit", { regressors: ["mentor", "female"] }), on("ordered-probit"), null],
  ["kids > 0", on("ordered-logit", { regressors: ["mentor", "female"] }), on("logit"), [0, false]],
  ["ret", { family: "egarch" }, linear(), [0, true]],
  ["ret", { family: "egarch", errors: "skewed-t" }, { family: "egarch" }, [1, false]],
  ["ret", { family: "egarch" }, { family: "garch" }, null],
  ["ret", { family: "garch", errors: "skewed-t" }, { family: "garch", errors: "t" }, [0, false]],
])("for %s, %j contains %j with boundaries and lost parameters %j", (response, outer, inner, expected) => {
  const { problem, models } = fitted(response, outer, inner);
  const nesting = (large, small) => familyOf(large.options).contains(large, small, settingOf(problem));
  const found = nesting(...models);
  expect(found && [found.onBoundary, found.unidentified]).toEqual(expected);
  expect(nesting(models[1], models[0])).toBeNull();
});

it("the reliability experiment draws from a fitted EGARCH model", async () => {
  const { report } = await compare(DATA.ret, "ret", [{ family: "egarch" }, linear()], { simulate: false });
  const { result } = await analyse({ ...report.followUps[0].analysis, replications: 5 });
  expect(result.failures).toBe(0);
  expect(result.frequencies.best).toEqual([1, 0]);
});

describe("a model that the data do not suit", () => {
  const rivals = [linear("mentor"), linear("female")];
  const criterion = { kind: "squared-error" };
  it.each([
    ["articles + 1", on("hurdle-poisson"), "never 0"],
    ["articles + 1", on("zero-inflated-poisson"), "never 0"],
    ["articles > 0", on("hurdle-poisson"), "Every positive count is 1"],
    ["articles*female", on("hurdle-poisson", { regressors: ["female"] }), "where the count is positive"],
    ["articles*female", on("hurdle-poisson", { zeroRegressors: ["female"] }), "separation"],
    ["prestige", on("zero-inflated-negative-binomial"), "needs counts"],
    ["prestige", on("tobit"), "No value of the response is censored at 0"],
    ["articles", on("tobit", { lower: 50 }), "Every value"],
    ["articles", on("tobit", { upper: -1 }), "upper limit must be above"],
    ["articles*female", on("tobit", { regressors: ["female"] }), "separation"],
    ["articles", on("tobit", { regressors: ["articles"] }), "exactly"],
    ["prestige + mentor", on("ordered-logit"), "at most 50"],
    ["kids", on("ordered-probit", { regressors: ["kids > 1"] }), "separation"],
    ["kids + 9*(articles == 6)", on("ordered-logit"), "is empty", { holdout: 120, scheme: "fixed" }],
  ])("is left out of a comparison of %s: %j", async (response, model, cause, more) => {
    const data = more ? { ...DATA.articles, articles: range(0, 305).map((t) => 6 * (t > 300)) } : DATA.articles;
    const { result } = await compare(data, response, [model, ...rivals], {
      criterion: { ...criterion, ...more },
      brief: true,
    });
    expect(result.models[0].message).toContain(cause);
    expect(result.pairs).toHaveLength(1);
  });

  it("is left out if its likelihood is of another kind than the others'", async () => {
    const statuses = async (...models) =>
      (await compare(DATA.articles, "articles", models, { brief: true })).result.models.map(({ status }) => status);
    expect(await statuses(on("tobit"), ...rivals)).toEqual(["unsuited", "ok", "ok"]);
    const tobits = [on("tobit"), { family: "tobit" }, on("tobit", { upper: 3 })];
    expect(await statuses(...tobits, rivals[0])).toEqual(["ok", "ok", "unsuited", "unsuited"]);
  });

  it("is its plain count, on a boundary, if it finds no excess zeros", async () => {
    const y = range(0, 60).map((t) => (t === 0 ? 0 : 1 + (t % 2)));
    const { result } = await compare({ y }, "y", [{ family: "zero-inflated-poisson" }, { family: "poisson" }]);
    expect(result.models[0].status).toBe("boundary");
    expectClose(result.models[0].logLikelihood, result.models[1].logLikelihood, 1e-10);
    expect(result.pairs[0].verdict).toBe("indistinguishable");
  });
});
