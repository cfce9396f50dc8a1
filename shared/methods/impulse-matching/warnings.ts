import type { Warning } from "../../input-error";
import { largestRoot } from "../../models/var/dynamics";
import { shockCorrelation } from "../../models/var/identification";
import { range } from "../../numerics/vector";
import { formatNumber, pValuePhrase } from "../../report/format";
import { listOf } from "../../wording";
import { isZeroByConstruction, type Problem, type Theory } from "./problem";
import { pairLabel, type Estimates, type Matched, type SampleResponse } from "./result";
import type { SampleResponses } from "./sample-responses";

const when = (holds: boolean, code: string, message: string): Warning[] => (holds ? [{ code, message }] : []);

/** Under the mixed scheme the shocks are uncorrelated if the restrictions are true, but are not forced to be. */
function correlatedShocks(
  { specification, shocks, theory }: Problem,
  { dynamics, values, rows }: SampleResponses,
): Warning[] {
  const used = range(0, shocks.length).filter((j) => !theory || theory.pairs.some(({ shock }) => shock === j));
  const found = used
    .filter((j) => j < specification.permanent)
    .flatMap((j) =>
      used
        .filter((k) => k >= specification.permanent)
        .map((k) => ({ j, k, size: shockCorrelation(dynamics, values, j, k) })),
    )
    .filter(({ size }) => Math.abs(size) > Math.max(0.3, 2 / Math.sqrt(rows)));
  const list = listOf(
    found.slice(0, 5).map(({ j, k, size }) => `${shocks[j]} with ${shocks[k]} (${formatNumber(size, 2)})`),
  );
  return when(
    found.length > 0,
    "correlated-shocks",
    `Shocks identified by long-run and by impact restrictions are correlated: ${list}. If both are meant to be structural, the restrictions conflict; reconsider the order of the series.`,
  );
}

export function responseWarnings(problem: Problem, sample: SampleResponses): Warning[] {
  const { specification, lagChoice } = problem;
  const root = largestRoot(sample.dynamics);
  const shown = formatNumber(root, 3);
  return [
    ...when(
      root > 1,
      "explosive-var",
      `The VAR has a root of modulus ${shown}, so distant responses and their bands are unreliable. Difference or detrend the series, or shorten the horizon.`,
    ),
    ...when(
      specification.permanent > 0 && root > 0.98,
      "weak-long-run",
      `Long-run restrictions need a stationary VAR, and this one has a root of modulus ${shown}. Enter the series with permanent movements as differences.`,
    ),
    ...when(
      lagChoice !== null && lagChoice.lags > 1 && lagChoice.lags === lagChoice.values.length,
      "lags-at-limit",
      `The criterion chose the most lags allowed (${specification.lags}). Allow more to see whether it would go further.`,
    ),
    ...correlatedShocks(problem, sample),
  ];
}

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

/** Where the model's responses could not be recovered by the VAR's identification. */
function identificationWarnings(
  { specification }: Problem,
  theory: Theory,
  matched: Matched,
  sample: readonly SampleResponse[],
): Warning[] {
  if (theory.simulation) return [];
  const size = theory.variables.length;
  const { responses } = matched.estimates.selected;
  const labels = (holds: (position: number, impact: number) => boolean): string =>
    listOf(
      responses
        .filter(({ values }, i) => holds(i, values[0]))
        .slice(0, 6)
        .map(({ variable, shock }) => pairLabel([variable, shock])),
    );
  const moved = labels((i, impact) => {
    const ownError = sample[theory.pairs[i].variable * (size + 1)].standardErrors[0];
    return isZeroByConstruction(specification, theory.pairs[i], 0) && Math.abs(impact) > 0.1 * ownError;
  });
  const reversed = labels(
    (i, impact) =>
      theory.pairs[i].variable === theory.pairs[i].shock &&
      theory.pairs[i].shock >= specification.permanent &&
      impact < 0,
  );
  return [
    ...when(
      moved !== "",
      "timing-mismatch",
      `The VAR restricts the impact of ${moved} to zero, but the model does not. Change the model's timing or the order of the series, or use the simulation-based estimator.`,
    ),
    ...when(
      reversed !== "",
      "sign-mismatch",
      `The VAR takes the impact of ${reversed} to be positive, but in the model it is negative. Reverse the sign of that shock in the model file.`,
    ),
  ];
}

/** Past this the delta method's smallest variances are below the terms that it leaves out, in samples of usual length. */
const ILL_CONDITIONED = 1e4;

function weightWarnings({ options }: Problem, { estimates, virsc }: Matched): Warning[] {
  const rivals = virsc?.candidates.filter(({ count }) => count >= estimates.valid.count) ?? [];
  const fits = [estimates.all, ...rivals];
  const { rank, count } = estimates.all;
  const isSimulated = options.responses.covariance === "simulated";
  const fragile = fits.some(({ conditionNumber }) => (conditionNumber ?? 0) > ILL_CONDITIONED);
  const isOptimal = options.weighting === "optimal";
  const effects = [
    virsc && !isSimulated && "VIRSC drop valid responses",
    isOptimal && "standard errors too small",
  ].filter((effect) => typeof effect === "string");
  return [
    ...when(
      rank !== null && rank < count && options.rankTolerance === undefined,
      "singular-covariance",
      `The covariance of ${count} responses has an effective rank of ${rank}, since later horizons repeat earlier ones. The optimal weights are its pseudo-inverse, and the rank gives the degrees of freedom.`,
    ),
    ...when(
      fragile && effects.length > 0,
      "fragile-weights",
      `Some combinations of the responses have almost no estimated variance, as happens beyond the lags of a VAR. That can make ${listOf(effects)}. ` +
        "Compare the result with a rank tolerance of 0.001, or with a shorter horizon.",
    ),
  ];
}

export function matchWarnings(
  problem: Problem,
  theory: Theory,
  matched: Matched,
  sample: readonly SampleResponse[],
): Warning[] {
  const { virsc, rirsc, estimates } = matched;
  const winner = virsc?.candidates.at(0);
  const vague = estimates.selected.parameters.filter(
    ({ standardError }, j) => standardError > theory.parameters[j].upper - theory.parameters[j].lower,
  );
  const pValue = (winner ?? estimates.selected).test?.pValue ?? 1;
  return [
    ...theory.model.warnings,
    ...searchWarnings(matched),
    ...identificationWarnings(problem, theory, matched, sample),
    ...when(
      vague.length > 0,
      "weakly-identified",
      `The selected responses say almost nothing about ${listOf(vague.map(({ name }) => name))}: the standard error exceeds the distance between the bounds. Calibrate instead, or match other responses.`,
    ),
    ...weightWarnings(problem, matched),
    ...when(
      pValue < 0.01,
      "model-rejected",
      `The over-identifying restrictions are rejected even for the ${winner ? "responses that VIRSC keeps" : "selected responses"} (${pValuePhrase(pValue)}). Read the estimates as the best fit of a misspecified model.`,
    ),
    ...when(
      [virsc, rirsc].some((ranking) => ranking?.candidates.every(({ criterion }) => Number.isNaN(criterion))),
      "nothing-selected",
      "No selection of responses identifies the parameters at its estimates, so none was dropped. Calibrate more parameters.",
    ),
  ];
}
