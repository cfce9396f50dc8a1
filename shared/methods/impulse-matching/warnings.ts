import type { Warning } from "../../input-error";
import { parametersOf } from "../../model-file/index";
import { pValuePhrase } from "../../report/format";
import { countOf, listOf } from "../../wording";
import { biasesOptimalWeights } from "./matching";
import { isZeroByConstruction, namedPair, pathIndex, type Pair, type Problem, type Theory } from "./problem";
import { when } from "./response-warnings";
import { pairLabel, rejectionOf, type Estimates, type Matched } from "./result";
import type { SampleResponses } from "./sample-responses";
import { isDrawn } from "./schema";

function searchWarnings({ estimates }: Matched): Warning[] {
  const { all, valid, selected } = estimates;
  const sets: [string, Estimates][] = [["all", all]];
  if (valid.count !== all.count) sets.push(["the valid", valid]);
  if (selected.count !== valid.count) sets.push(["the selected", selected]);
  const among = (holds: (set: Estimates) => boolean): string =>
    listOf(sets.filter(([, set]) => holds(set)).map(([label]) => label));
  const named = (holds: (parameter: Estimates["parameters"][number]) => boolean): string =>
    listOf([...new Set(sets.flatMap(([, set]) => set.parameters.filter(holds).map(({ name }) => name)))]);
  const flat = among(({ status }) => status === "unidentified");
  const failed = among(({ status }) => status === "failed");
  const bounded = among(({ parameters }) => parameters.some(({ onBound }) => onBound));
  const blocked = among(
    ({ status, parameters }) => status === "boundary" && !parameters.some(({ onBound }) => onBound),
  );
  return [
    ...when(
      flat !== "",
      "unidentified",
      `At the best fit to ${flat} responses the objective is flat in ${named(({ estimate }) => Number.isNaN(estimate))}, so there are no standard errors. Calibrate more parameters, or narrow the bounds.`,
    ),
    ...when(
      failed !== "",
      "not-converged",
      `The search on ${failed} responses did not converge. Narrow the bounds, give other starting values, or use more starts.`,
    ),
    ...when(
      bounded !== "",
      "on-bound",
      `Estimates from ${bounded} responses lie on a bound: ${named(({ onBound }) => onBound)}. Standard errors assume an interior solution; widen the bounds, or calibrate these parameters.`,
    ),
    ...when(
      blocked !== "",
      "edge-of-determinacy",
      `Estimates from ${blocked} responses lie at the edge of the region where the model has a unique stable solution. Do not rely on their standard errors.`,
    ),
  ];
}

/** Where the model's responses could not be recovered by the sample's identification. */
function identificationWarnings(
  problem: Problem,
  theory: Theory,
  matched: Matched,
  sample: SampleResponses,
): Warning[] {
  if (theory.simulation) return [];
  const { responses } = matched.estimates.selected;
  const labels = (holds: (pair: Pair, impact: number, unit: number) => boolean): string => {
    const unitOf = (i: number): number => sample.units[sample.targets.findIndex(({ pair }) => pair === i)];
    const found = theory.pairs.filter((pair, i) => holds(pair, responses[i].values[0], unitOf(i)));
    return listOf(found.slice(0, 6).map((pair) => pairLabel(namedPair(problem, pair))));
  };
  const moved = labels(
    (pair, impact, unit) => isZeroByConstruction(problem, pair, 0) && Math.abs(impact) > 0.07 * unit,
  );
  const reversed = labels((pair, impact) => {
    const at = pathIndex(problem, pair);
    const isOwn = problem.source.kind === "estimated" && pair.variable === pair.shock;
    return isOwn && impact < 0 && sample.values[at] > 2 * sample.standardErrors[at];
  });
  return [
    ...when(
      moved !== "",
      "timing-mismatch",
      `The sample's identification restricts the impact of ${moved} to zero, but the model does not. Change the model's timing or the order of the series, or use the simulation-based estimator.`,
    ),
    ...when(
      reversed !== "",
      "sign-mismatch",
      `The VAR takes the impact of ${reversed} to be positive, but in the model it is negative. Reverse that shock, or undo its reversal.`,
    ),
  ];
}

/** Files share their estimated and fixed parameters. The rest keep each file's own values, which may be an oversight. */
function calibrationWarnings({ options }: Problem, { parts, parameters }: Theory): Warning[] {
  const set = [...parameters.map(({ name }) => name), ...Object.keys(options.model?.fixed ?? {})];
  const values = parts.length < 2 ? [] : parts.flatMap(({ model }) => parametersOf(model));
  const own = values.filter(
    ({ name, source }) => (source === "number" || source === "undeclared") && !set.includes(name),
  );
  const differing = new Set(
    own
      .filter((one) => own.some(({ name, value }) => name === one.name && value !== one.value))
      .map(({ name }) => name),
  );
  return when(
    differing.size > 0,
    "calibrations-differ",
    `The model files give different values to ${listOf([...differing].slice(0, 8))}, and each keeps its own. Fix a value in the study to share it.`,
  );
}

function givenWarnings({ source, options }: Problem): Warning[] {
  if (source.kind !== "given") return [];
  return [
    ...when(
      true,
      "independent-responses",
      "Given responses come without their correlations, so their errors are taken as independent. Neighbouring horizons seldom are, and the standard errors of the estimates are then too small. Estimate the responses here if you can.",
    ),
    ...when(
      options.criteria !== "none" && options.responses.observations === undefined,
      "criteria-skipped",
      "The criteria for valid and relevant responses (VIRSC and RIRSC) were not applied, since their penalties need the size of the sample behind the responses. Give it as the observations.",
    ),
  ];
}

/** Past this the delta method's smallest variances are below the terms that it leaves out, in samples of usual length. */
const ILL_CONDITIONED = 1e4;

function weightWarnings(
  { options }: Problem,
  { parameters }: Theory,
  { estimates, virsc }: Matched,
  rows: number,
): Warning[] {
  const { rank, count } = estimates.all;
  const isFragile = ({ conditionNumber }: Estimates): boolean => (conditionNumber ?? 0) > ILL_CONDITIONED;
  const rivals = virsc?.candidates.filter((rival) => rival.count >= estimates.valid.count) ?? [];
  const effects = [
    !options.pooling &&
      !isDrawn(options.responses.covariance) &&
      rivals.some(isFragile) &&
      "the criterion for valid responses (VIRSC) drop good ones",
    isFragile(estimates.all) && "standard errors too small",
  ].filter((effect) => typeof effect === "string");
  const isBiased = (set: Estimates): boolean => biasesOptimalWeights(set.rank ?? 0, parameters.length, rows);
  return [
    ...when(
      isBiased(estimates.all),
      "biased-weights",
      `The covariance of the responses has rank ${rank}, which is large beside ${countOf(rows, "observation")}. Optimal weights then bias the estimates` +
        `${isBiased(estimates.selected) ? "" : " from all the responses"}, and their intervals are far too narrow. Use automatic or diagonal weights, or fewer responses.`,
    ),
    ...when(
      rank !== null && rank < count && options.rankTolerance === undefined,
      "singular-covariance",
      `The covariance of ${count} responses has an effective rank of ${rank}, since later horizons repeat earlier ones. The optimal weights are its pseudo-inverse, and the rank gives the degrees of freedom.`,
    ),
    ...when(
      effects.length > 0,
      "fragile-weights",
      `Some combinations of the responses have almost no estimated variance, as happens beyond the lags of a VAR. That can make ${listOf(effects)}. ` +
        "Compare the result with a rank tolerance of 0.001, or with a shorter horizon.",
    ),
  ];
}

export function matchWarnings(problem: Problem, theory: Theory, matched: Matched, sample: SampleResponses): Warning[] {
  const { virsc, rirsc, estimates } = matched;
  const winner = virsc?.candidates.at(0);
  const vague = estimates.selected.parameters.filter(({ estimate, standardError }, j) => {
    const room = theory.parameters[j].upper - theory.parameters[j].lower;
    return standardError > (room < Infinity ? room : 100 * (1 + Math.abs(estimate)));
  });
  const pValue = rejectionOf(matched);
  const missing = estimates.selected.functions.filter(({ estimate }) => Number.isNaN(estimate)).map(({ name }) => name);
  const undecided = Object.entries({ valid: virsc, relevant: rirsc }).flatMap(([kind, ranking]) =>
    ranking?.candidates.every(({ criterion }) => Number.isNaN(criterion)) ? [kind] : [],
  );
  const ofFiles = new Map(
    theory.parts.flatMap(({ model }) => model.warnings).map((warning) => [warning.message, warning]),
  );
  return [
    ...ofFiles.values(),
    ...calibrationWarnings(problem, theory),
    ...givenWarnings(problem),
    ...searchWarnings(matched),
    ...identificationWarnings(problem, theory, matched, sample),
    ...when(
      vague.length > 0,
      "weakly-identified",
      `The selected responses say almost nothing about ${listOf(vague.map(({ name }) => name))}: the standard error exceeds the distance between the bounds or, without them, dwarfs the estimate. Calibrate instead, or match other responses.`,
    ),
    ...weightWarnings(problem, theory, matched, sample.rows),
    ...when(
      missing.length > 0 && estimates.selected.status !== "unidentified",
      "undefined-function",
      `At the estimates there is no value for ${listOf(missing)}. Look for a logarithm or root of a negative number, a division by zero, or a parameter without a value.`,
    ),
    ...when(
      pValue !== null,
      "model-rejected",
      `The over-identifying restrictions are rejected even for the ${winner ? "responses that are kept as valid" : "selected responses"} (${pValuePhrase(pValue ?? 0)}). Read the estimates as the best fit of a misspecified model.`,
    ),
    ...when(
      undecided.length > 0,
      "nothing-selected",
      `In the search for ${listOf(undecided)} responses, no selection identifies the parameters at its estimates, so that search dropped none. Calibrate more parameters.`,
    ),
  ];
}
