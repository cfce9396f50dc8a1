import { withCaveats, type Caveats } from "../../../report/caveats";
import { formatPercent } from "../../../report/format";
import type { Reference, Setting } from "../../../report/tree";
import { capitalized, countOf, listOf } from "../../../wording";
import { PAPERS } from "../../papers";
import type { LagOrderProblem } from "../problem";
import type { LagOrderResult } from "../result";
import { RULE_LABELS, type Rule } from "../schema";
import { ordersPhrase, ruleInSentence, splitCriteria } from "../warnings";

const DETERMINISTIC = { none: [], constant: ["a constant"], trend: ["a constant", "a linear trend"] } as const;

const PAPER = PAPERS["lag-order"];

const LJUNG_BOX: Reference = {
  key: "ljung1978",
  authors: ["Ljung, Greta M.", "Box, George E. P."],
  year: 1978,
  title: "On a measure of lack of fit in time series models",
  journal: "Biometrika",
  volume: "65",
  number: "2",
  pages: "297-303",
};

export const referencesOf = ({ model }: LagOrderResult): Reference[] =>
  model?.residuals.ljungBox ? [PAPER, LJUNG_BOX] : [PAPER];

const numbers = (values: readonly number[]): string =>
  values.map((value) => String(value).replace("-", "−")).join(", ");

/** "AIC and FPE select 3; SBC selects 2". */
function criteriaClause({ selected }: LagOrderResult, criteria: readonly Rule[], unit: string): string {
  const orders = [...new Set(criteria.map((rule) => selected[rule]))];
  const clauses = orders.map((order, i) => {
    const names = criteria.filter((rule) => selected[rule] === order).map(ruleInSentence);
    const choice = order === null ? "no order" : `order ${order}${i === 0 ? unit : ""}`;
    return `${listOf(names)} ${names.length === 1 ? "selects" : "select"} ${choice}`;
  });
  return `${clauses.join("; ")}.`;
}

function choicesOf(result: LagOrderResult, { options }: LagOrderProblem): string {
  const { rules, selected, iteration } = result;
  const criteria = rules.filter((rule) => rule !== "cacf");
  const subject = ` for “${options.series}”`;
  if (!rules.includes("cacf")) return criteriaClause(result, criteria, subject);
  const none =
    selected.cacf === 0 && options.strategy === "largest" && result.lags.every(({ tau }) => tau !== null)
      ? `: no lag up to ${options.maxLag} is significant`
      : "";
  const verdict =
    iteration?.status === "cycle"
      ? `cycles between ${ordersPhrase(iteration.cycle)}${subject}`
      : selected.cacf === null
        ? `selects no order${subject}`
        : `selects order ${selected.cacf}${subject}${none}`;
  const first = `The conditional test ${verdict}.`;
  if (criteria.length === 0) return first;
  if (selected.cacf === null || criteria.some((rule) => selected[rule] !== selected.cacf)) {
    return `${first} ${criteriaClause(result, criteria, "")}`;
  }
  return `${first} ${listOf(criteria.map(ruleInSentence))} ${criteria.length === 1 ? "agrees" : "agree"}.`;
}

const CAVEATS: Caveats = {
  "lagged-response":
    "the series' own past is among the regressors, so these are not its orders and the test does not hold",
  "no-saddlepoint": "the conditional test could not be computed at every lag",
  "fit-failed": "some orders could not be fitted",
  "fit-on-boundary": "some fits have a root on the unit circle",
  "near-unit-root": "the errors are close to a unit root, where no rule is reliable",
  "order-at-limit": "a rule chose the largest lag tried, so it might choose a higher one if it could",
  "residual-autocorrelation": "the chosen model leaves autocorrelation in its residuals",
};

export function answerOf(result: LagOrderResult, problem: LagOrderProblem): string {
  const inR = splitCriteria(result).map((one) => `${RULE_LABELS[one]} selects ${result.selectedByLikelihood[one]}`);
  const others = inR.length > 0 ? ` Computed from the likelihood, as in R, ${listOf(inR)}.` : "";
  return withCaveats(choicesOf(result, problem) + others, result.warnings, CAVEATS);
}

function testSentences({ options, size, knownMa }: LagOrderProblem): string[] {
  const { level, strategy, maxLag } = options;
  const levels =
    typeof level === "number"
      ? `${formatPercent(level)} in each tail`
      : `${listOf(level.map((value) => formatPercent(value)))} in each tail at lags 1 to ${maxLag}`;
  const choice =
    strategy === "largest"
      ? "the largest lag that was rejected"
      : "the number of lags rejected before the first that was not";
  const sentences = [
    "Each autocorrelation of the least-squares residuals was tested given those at shorter lags, by the conditional " +
      `saddlepoint approximation of Butler and Paolella (2017), which allows for the regressors, at a level of ${levels}; ` +
      `the order selected is ${choice}.`,
  ];
  if (knownMa.length > 0) sentences.push("The distribution of the test was computed under the given MA part.");
  if (size.estimatedMa > 0) {
    sentences.push("Starting from order 0, estimation of the MA part and testing alternated until an order recurred.");
  }
  return sentences;
}

export function methodsOf({ rules, observations, sample, model }: LagOrderResult, problem: LagOrderProblem): string {
  const { options, size, knownMa } = problem;
  const terms = [...DETERMINISTIC[options.deterministic], ...options.regressors];
  const subject =
    terms.length > 0
      ? `the errors of a regression of ${options.series} on ${listOf(terms)}`
      : `${options.series}, taken to have mean zero`;
  const criteria = rules.filter((rule) => rule !== "cacf").map(ruleInSentence);
  const sentences = [
    `An autoregressive order from 0 to ${options.maxLag} was selected for ${subject}, on ` +
      `${countOf(observations, "observation")} (${sample.from} to ${sample.to}).`,
    knownMa.length > 0 && `The errors had a known MA(${knownMa.length}) part (${numbers(knownMa)}).`,
    size.estimatedMa > 0 && `The errors had an MA(${size.estimatedMa}) part with estimated coefficients.`,
    ...(size.tested ? testSentences(problem) : []),
    criteria.length > 0 &&
      `${listOf(criteria)} ${criteria.length === 1 ? "was" : "were"} computed as in Butler and Paolella (2017), from the ` +
        "innovation variance of the exact Gaussian maximum-likelihood fit of each order to all observations, and also from its log-likelihood.",
    model?.residuals.ljungBox && "The residuals of the chosen model were checked by the test of Ljung and Box (1978).",
  ];
  return sentences.filter(Boolean).join(" ");
}

export function settingsOf({ options, size, knownMa, rules }: LagOrderProblem): Setting[] {
  const { series, regressors, deterministic, maxLag, level, strategy } = options;
  const ma =
    size.estimatedMa > 0
      ? `Order ${size.estimatedMa}, estimated`
      : knownMa.length > 0
        ? `Known: ${numbers(knownMa)}`
        : "None";
  const ofTest = [
    { label: "Level in each tail", value: numbers([level].flat()) },
    {
      label: "Strategy",
      value: strategy === "largest" ? "Largest rejected lag" : "Forward, to the first lag not rejected",
    },
  ];
  return [
    { label: "Series", value: series },
    { label: "Deterministic terms", value: capitalized(listOf(DETERMINISTIC[deterministic]) || "none") },
    { label: "Regressors", value: regressors.join("; ") || "None" },
    { label: "Largest lag", value: String(maxLag) },
    ...(size.tested ? ofTest : []),
    { label: "MA part", value: ma },
    { label: "Rules", value: rules.map((rule) => RULE_LABELS[rule]).join(", ") },
  ];
}
