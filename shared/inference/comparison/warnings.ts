import { when, type Warning } from "../../input-error";
import { shareInstruments } from "../../models/common/fitted/nesting";
import { firstAutocorrelation } from "../../models/common/simulable/doubts";
import { familyOf } from "../../models/fitted";
import { variance } from "../../numerics/vector";
import { formatNumber } from "../../report/format";
import { countOf, listOf, quoted } from "../../wording";
import type { Assessment } from "./assess";
import { difference } from "./degenerate-tests";
import { FEW_UNITS } from "./irregular";
import type { Problem } from "./problem";
import type { ModelResult, PairResult } from "./result";
import { judgesVariance } from "./schema";
import { proxyWarnings } from "./variance-loss";

const FEW_ROWS = 30;
/** Variance models are poorly estimated on fewer rows than about a year of days. */
const FEW_FOR_VARIANCE = 250;

const namesOf = (models: readonly { name: string }[]): string => listOf(models.map(({ name }) => quoted(name)));

/** One warning for all the models, since a grid of ARMA models has several such peaks even in noise. */
export function peakWarnings(models: readonly ModelResult[]): Warning[] {
  const gains = models.flatMap(({ name, passedOver, logLikelihood }) =>
    passedOver === null ? [] : [`${formatNumber(passedOver - (logLikelihood ?? NaN), 2)} for ${quoted(name)}`],
  );
  return when(
    gains.length > 0,
    "peak-passed-over",
    "A peak of the likelihood at which roots cancel on the unit circle fits one spike of the periodogram and is found in noise too, so it was passed over. " +
      `It is higher by ${listOf(gains)}. If the gap is large, look for a trend or a fixed seasonal pattern.`,
  );
}

export function pairWarnings(pairs: readonly PairResult[]): Warning[] {
  const some = (chosen: readonly PairResult[]): string => {
    const named = chosen.slice(0, 3).map(({ first, second }) => `${quoted(first)} against ${quoted(second)}`);
    return listOf(chosen.length > 3 ? [...named, countOf(chosen.length - 3, "more pair")] : named);
  };
  const conflicts = pairs.filter(({ conflict }) => conflict);
  const untested = pairs.filter(({ nested, identical, pValue }) => nested && !identical && pValue === null);
  return [
    ...when(
      conflicts.length > 0,
      "tests-conflict",
      `For ${some(conflicts)} the normal statistic is far out, but the variance test, on which it rests, does not reject. ` +
        "That test is weak in a short sample or with outliers. Use more rows, or test each model against one that contains both.",
    ),
    ...when(
      untested.length > 0,
      "nested-unidentified",
      `For ${some(untested)} the chi-square is no guide and no p-value was simulated, so there is no verdict. Allow the simulation, or compare out of sample.`,
    ),
  ];
}

function panelWarnings({ sample: { panel }, clusters, judged }: Problem): Warning[] {
  if (!panel) return [];
  return [
    ...when(
      clusters === null,
      "panel-not-clustered",
      `The rows are a panel of ${quoted(panel.unit)}, but the variances are not clustered by it, so the tests may reject too often. Leave the lags of the variance automatic, and judge the models on several units.`,
    ),
    ...when(
      clusters !== null && clusters.count < FEW_UNITS,
      "few-units",
      `The models are judged on only ${countOf(clusters?.count ?? 0, "unit")} of ${quoted(panel.unit)}, so the clustered p-values and standard errors are rough. Judge them on more units if there are any.`,
    ),
    ...when(
      judged.first > 0 && !panel?.byDate,
      "panel-holdout",
      "The held-out rows are the last of the file, not the latest periods, so the models predict other units and not the future. To forecast, sort the file by date.",
    ),
  ];
}

function momentWarnings(
  problem: Problem,
  results: readonly ModelResult[],
  assessments: readonly Assessment[],
): Warning[] {
  const passing = results.filter(({ overidentification }) => (overidentification?.pValue ?? 0) > problem.options.level);
  const exact = assessments
    .filter(({ model }) => model.moments?.conditions === model.estimator.names.length)
    .map(({ model }) => model.options);
  const differ = assessments.some(({ model }) => !shareInstruments(model, assessments[0].model));
  return [
    ...when(
      passing.length > 1,
      "both-pass-j",
      `${namesOf(passing)} pass their J tests. If two models are both right, both criteria tend to zero and the normal test between them does not apply: go by the variance test.`,
    ),
    ...when(
      differ,
      "instruments-differ",
      "The models have different instruments, so their GMM criteria measure different things, and the ranking can change with the weights. Give every model the same instruments.",
    ),
    ...when(
      exact.length > 0,
      "exactly-identified",
      `With as many parameters as moment conditions, the GMM criterion of ${namesOf(exact)} is zero in sample whatever the data. Add instruments.`,
    ),
  ];
}

/** The largest first autocorrelation of a model's losses less those of the first. */
function gapCorrelation([first, ...others]: readonly Assessment[]): number {
  const moving = others
    .map(({ losses }) => difference(losses, first.losses))
    .filter((gaps) => variance(gaps) > 1e-12 * variance(first.losses));
  return Math.max(0, ...moving.map((gaps) => firstAutocorrelation(gaps)));
}

export function comparisonWarnings(
  problem: Problem,
  results: readonly ModelResult[],
  assessments: readonly Assessment[],
): Warning[] {
  const { options, sample, judged, lags } = problem;
  const { kind, horizon, penalty } = options.criterion;
  const rows = judged.end - judged.first;
  const correlation = gapCorrelation(assessments);
  const window = problem.firstWindow;
  const ofVariance = results.filter((model) => model.lackOfFit !== null && familyOf(model).modelsVariance);
  const uncounted = options.models.filter(
    (model) => familyOf(model).imported && familyOf(model).statedParameters?.(model) === undefined,
  );
  const assumedIndependent = !sample.timeSeries && !sample.panel && options.variance.lags === undefined;
  return [
    ...(kind === "gmm" ? momentWarnings(problem, results, assessments) : []),
    ...panelWarnings(problem),
    ...(judgesVariance(options.criterion) ? proxyWarnings(problem) : []),
    ...assessments.flatMap(({ model }) => {
      const doubt = familyOf(model.options).responseDoubt?.(model.options, problem.response);
      return when(Boolean(doubt), "response-doubt", `${quoted(model.options.name)} ${doubt}`);
    }),
    ...when(
      penalty !== "none" && uncounted.some(({ name }) => assessments.some(({ model }) => model.options.name === name)),
      "unpenalized-loss",
      `The penalty counts no parameters for ${namesOf(uncounted)}, which favours such losses. Give the parameter count of the model that made them.`,
    ),
    ...when(
      sample.timeSeries && correlation > Math.max(0.85, 1 - 20 / rows) && correlation > 1 - 1 / horizon,
      "persistent-losses",
      `The differences of the losses have a first autocorrelation of ${formatNumber(correlation, 2)}, as when a series trends or wanders, and the tests assume that they are stationary. Model its changes, or add its own lags.`,
    ),
    ...when(
      ofVariance.length > 0 && window < FEW_FOR_VARIANCE,
      "short-for-variance",
      `${namesOf(ofVariance)} ${ofVariance.length > 1 ? "are" : "is"} estimated on only ${countOf(window, "row")}, too few to pin down a changing variance. Use ${FEW_FOR_VARIANCE} or more.`,
    ),
    ...when(
      !sample.timeSeries && sample.summary.dropped > sample.length,
      "most-rows-dropped",
      `Only ${sample.length} of ${countOf(sample.length + sample.summary.dropped, "row")} have a value for every series${sample.panel ? "; a lag is missing wherever a unit skips a period" : ""}. Leave out the series that costs the most rows.`,
    ),
    ...when(
      rows < FEW_ROWS,
      "few-rows",
      `The models are judged on only ${countOf(rows, "row")}, so the p-values are rough. Use more rows${options.harvey ? "" : ", or the Harvey correction"}.`,
    ),
    ...when(
      !sample.panel && lags !== undefined && lags < horizon - 1,
      "few-lags",
      `Errors ${horizon} steps ahead are correlated over ${countOf(horizon - 1, "lag")}, more than the variance allows for. Give more lags, or leave them automatic.`,
    ),
    ...when(
      assumedIndependent && correlation > Math.max(0.15, 4 / Math.sqrt(rows)),
      "serial-correlation",
      'The rows have no dates and were treated as independent, but neighbouring rows have correlated losses. If several rows belong to one person, firm or school, name that column in the read option "unit"; for a time series, give the variance some lags. It is harmless only if independent rows were sorted.',
    ),
  ];
}
