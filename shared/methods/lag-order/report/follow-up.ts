import { nameInExpression } from "../../../data/expression";
import { armaParameters } from "../../../models/arma/parameters";
import { toPartials } from "../../../models/arma/partial-autocorrelation";
import { MOST_ORDER } from "../../../models/common/fitted/options";
import { isInRange } from "../../../models/common/simulable/parameters";
import type { FollowUp } from "../../../report/tree";
import type { LagOrderProblem } from "../problem";
import type { ChosenModel } from "../result";
import { operationsOf } from "../work";

/** The most values of the user's regressors that a follow-up carries along. */
const MOST_EMBEDDED = 200_000;
/** The experiment gets the most replications that fit in this many operations: under a minute. */
const BUDGET = 4e10;
const REPLICATIONS = [2000, 1000, 500, 200, 100, 50];

/** The experiment in which the fitted model is the truth, with the sample size and regressors of the analysis. */
export function reliabilityFollowUps(model: ChosenModel | null, problem: LagOrderProblem): FollowUp[] {
  const { options, regressors, size } = problem;
  const own = regressors.filter(({ path }) => path[0] === "regressors");
  if (!model || model.order > MOST_ORDER || own.length * size.length > MOST_EMBEDDED) return [];

  const truth = { family: "arma", ar: model.order, ma: size.knownMa + size.estimatedMa } as const;
  const slopes = model.parameters.map(({ estimate }) => estimate);
  if (!toPartials(slopes.slice(size.regressors, size.regressors + model.order))) return [];
  const values = [options.deterministic === "none" ? 0 : slopes[0], ...slopes.slice(size.regressors), model.sigma];
  const parameters = armaParameters(truth);
  if (!parameters.every((parameter, i) => isInRange(parameter, values[i]))) return [];

  const taken = new Set(["y", "trend"]);
  const columns = own.map((regressor) => {
    let { name } = regressor;
    while (taken.has(name)) name += "′";
    taken.add(name);
    return {
      name,
      kind: "column",
      values: Array.from(regressor.values),
      coefficient: slopes[regressors.indexOf(regressor)],
    };
  });
  const trend = options.deterministic === "trend" ? [{ name: "trend", kind: "trend", coefficient: slopes[1] }] : [];
  const analysis = {
    method: "experiment",
    replications: REPLICATIONS.find((count) => count * operationsOf(size) <= BUDGET) ?? 20,
    generate: {
      model: truth,
      parameters: Object.fromEntries(parameters.map(({ name }, i) => [name, values[i]])),
      length: size.length,
      regressors: [...trend, ...columns],
    },
    analysis: { ...options, series: "y", regressors: columns.map(({ name }) => nameInExpression(name)) },
  };
  return [
    {
      label: "How reliable is this choice?",
      title: `Reliability of order ${model.order} for “${options.series}”`,
      analysis,
    },
  ];
}
