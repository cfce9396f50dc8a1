import { range } from "../../numerics/vector";
import type { RunContext } from "../../tasks";
import { chosenModel } from "./chosen-model";
import { criteriaOf, leastOrder } from "./criteria";
import { arFits } from "../../models/arma/orders/ar-fits";
import { armaFits } from "../../models/arma/orders/arma-fits";
import type { ErrorFit } from "../../models/arma/orders/error-fit";
import type { LagOrderProblem } from "./problem";
import type { ChosenModel, Iteration, LagOrderResult } from "./result";
import { CRITERIA, type LikelihoodCriterion, type Rule } from "./schema";
import { sequentialTest, withoutTest } from "./sequential-test";
import { warningsOf } from "./warnings";
import { operationsOf } from "./work";

/** Several maxima arise in very short samples, and with the user's own regressors; in long ones, at low orders. */
function searchedOrders({ size: { length, maxLag }, options }: LagOrderProblem): number {
  if (length >= 15 && options.regressors.length === 0) return 0;
  return length <= 1000 ? maxLag : 2;
}

/** Gives the fit of any order, making each at most once. */
function fitsOnDemand(problem: LagOrderProblem): (order: number) => ErrorFit {
  const { residuals, basis, size, knownMa } = problem;
  const maOrder = size.knownMa + size.estimatedMa;
  const fits: ErrorFit[] = [];
  const next =
    maOrder > 0
      ? armaFits(residuals, basis.vectors, maOrder, knownMa)
      : arFits(residuals, basis.vectors, size.maxLag, searchedOrders(problem));
  return (order) => {
    while (fits.length <= order) fits.push(next());
    return fits[order];
  };
}

/** The model of the first rule that made a choice. Of a cycle, the test stands by the smallest order. */
function modelToReport(
  problem: LagOrderProblem,
  selected: LagOrderResult["selected"],
  iteration: Iteration | null,
  fitOf: (order: number) => ErrorFit,
): ChosenModel | null {
  for (const rule of problem.rules) {
    const order = rule === "cacf" && iteration?.status === "cycle" ? Math.min(...iteration.cycle) : selected[rule];
    const model = order === null ? null : chosenModel(problem, rule, order, fitOf(order));
    if (model) return model;
  }
  return null;
}

export function selectOrder(problem: LagOrderProblem, context: RunContext): LagOrderResult {
  const { sample, size, rules } = problem;
  const fitOf = fitsOnDemand(problem);
  const criteria = CRITERIA.filter((criterion) => rules.includes(criterion));
  const fitting = criteria.length > 0 ? operationsOf({ ...size, tested: false }) / operationsOf(size) : 0;

  const fits = range(0, criteria.length > 0 ? size.maxLag + 1 : 0).map((order) => {
    context.progress("Fitting each order", fitting * (order / (size.maxLag + 1)) ** 2);
    return criteriaOf(problem, order, fitOf(order));
  });

  const onLag = (lag: number, round: number): void => {
    const ofRound = ((lag - 1) / size.maxLag) ** 2.5;
    // The number of rounds is not known ahead, so each takes half of what is left.
    const done = size.estimatedMa > 0 ? 1 - (1 - ofRound / 2) / 2 ** round : ofRound;
    context.progress(`Testing lag ${lag} of ${size.maxLag}`, fitting + (1 - fitting) * done);
  };
  const test = size.tested ? sequentialTest(problem, fitOf, onLag) : withoutTest(problem);

  const selected: Record<Rule, number | null> = {
    cacf: test.selected,
    aic: null,
    aicc: null,
    sbc: null,
    hq: null,
    fpe: null,
  };
  for (const criterion of criteria) selected[criterion] = leastOrder(fits.map((fit) => fit[criterion]));
  const inR = (criterion: LikelihoodCriterion): number | null =>
    criteria.includes(criterion) ? leastOrder(fits.map(({ byLikelihood }) => byLikelihood[criterion])) : null;
  const selectedByLikelihood = { aic: inR("aic"), aicc: inR("aicc"), sbc: inR("sbc"), hq: inR("hq") };

  const { lags, iteration } = test;
  const model = context.brief ? null : modelToReport(problem, selected, iteration, fitOf);
  const result = {
    observations: sample.length,
    sample: sample.summary,
    rules,
    lags,
    fits,
    selected,
    selectedByLikelihood,
    iteration,
    model,
  };
  return { ...result, warnings: context.brief ? [] : [...sample.warnings, ...warningsOf(result, problem)] };
}
