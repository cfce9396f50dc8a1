import type { Warning } from "../../input-error";
import { formatNumber, pValuePhrase } from "../../report/format";
import { listOf, quoted } from "../../wording";
import type { LagOrderProblem } from "./problem";
import type { LagOrderResult } from "./result";
import { LIKELIHOOD_CRITERIA, RULE_LABELS, type LikelihoodCriterion, type Rule } from "./schema";

type Draft = Omit<LagOrderResult, "warnings">;
type Check = (result: Draft, problem: LagOrderProblem) => string | false;

export const ruleInSentence = (rule: Rule): string => (rule === "cacf" ? "the conditional test" : RULE_LABELS[rule]);

export function ordersPhrase(orders: readonly number[]): string {
  return `${orders.length === 1 ? "order" : "orders"} ${listOf(orders.toSorted((a, b) => a - b).map(String))}`;
}

const ordersWith = ({ fits }: Draft, status: string): number[] =>
  fits.filter((fit) => fit.status === status).map(({ order }) => order);

/** The criteria whose two forms choose different orders. */
export const splitCriteria = ({ selected, selectedByLikelihood }: Draft): LikelihoodCriterion[] =>
  LIKELIHOOD_CRITERIA.filter((criterion) => selected[criterion] !== selectedByLikelihood[criterion]);

const CHECKS: Readonly<Record<string, Check>> = {
  "lagged-response": (_, { ownLags }) =>
    ownLags.length > 0 &&
    `${listOf(ownLags.map(quoted))} ${ownLags.length > 1 ? "are" : "is"} made from the series' own past. The conditional ` +
      "test holds only for regressors that do not depend on the errors, and every order counts only the lags beyond " +
      "those. Remove such regressors, and let the order stand for them.",

  "criteria-forms-differ": (result) =>
    splitCriteria(result).length > 0 &&
    `The two forms of a criterion disagree: ${splitCriteria(result)
      .map(
        (one) =>
          `${RULE_LABELS[one]} selects ${result.selected[one]} from the innovation variance and ${result.selectedByLikelihood[one]} from the likelihood`,
      )
      .join("; ")}. The first is the form of Butler and Paolella, and leaves out what the first observations cost. ` +
      "The second is that of R and gretl. Say which you use.",

  "ma-cycle": ({ iteration }) =>
    iteration?.status === "cycle" &&
    `The iteration for the MA part cycles between ${ordersPhrase(iteration.cycle)}, so the test makes no choice. ` +
      "Prefer the smaller order for parsimony, or see how near the deciding τ is to its band.",

  "no-saddlepoint": ({ rules, lags }) => {
    const first = lags.find(({ tau }) => tau === null);
    return (
      first !== undefined &&
      rules.includes("cacf") &&
      `The conditional test cannot be computed from lag ${first.lag} on: the residuals are almost perfectly ` +
        "predictable. Difference the series, add the missing trend or seasonal terms, or try fewer lags."
    );
  },

  "fit-failed": (result) =>
    ordersWith(result, "failed").length > 0 &&
    `The likelihood has no maximum that could be found at ${ordersPhrase(ordersWith(result, "failed"))}, which ` +
      "the criteria pass over. The series may be deterministic or explosive: difference it, or try fewer lags.",

  "fit-on-boundary": (result) =>
    ordersWith(result, "boundary").length > 0 &&
    `The fit has a root on the unit circle at ${ordersPhrase(ordersWith(result, "boundary"))}, so the criteria and ` +
      "standard errors there are in doubt. An AR root suggests differencing; an MA root, too much of it or too many lags.",

  "near-unit-root": ({ lags: [{ autocorrelation }], observations, model }) => {
    const sum = model?.parameters.reduce((total, { role, estimate }) => total + (role === "ar" ? estimate : 0), 0) ?? 0;
    return (
      sum > Math.max(0.9, 1 - 14 / observations) &&
      `The errors are close to a unit root (the AR coefficients sum to ${formatNumber(sum, 3)}, and r₁ = ` +
        `${formatNumber(autocorrelation, 3)}). Every rule assumes that they are stationary, and the conditional test ` +
        "loses power here. Try the differenced series as well."
    );
  },

  "order-at-limit": ({ rules, selected }, { options: { maxLag } }) => {
    const atLimit = rules.filter((rule) => selected[rule] === maxLag);
    return (
      atLimit.length > 0 &&
      `The largest lag tried, ${maxLag}, is the choice of ${listOf(atLimit.map(ruleInSentence))}. ` +
        "Try more lags, if the sample allows."
    );
  },

  "residual-autocorrelation": ({ model }) => {
    const pValue = model?.residuals.ljungBox?.pValue ?? 1;
    return (
      pValue < 0.05 &&
      `The residuals of the chosen model are still autocorrelated (Ljung-Box ${pValuePhrase(pValue)}). ` +
        "Try more lags, an MA part or further regressors."
    );
  },
};

export function warningsOf(result: Draft, problem: LagOrderProblem): Warning[] {
  return Object.entries(CHECKS).flatMap(([code, check]) => {
    const message = check(result, problem);
    return message ? [{ code, message }] : [];
  });
}
