import type { Warning } from "../../input-error";
import { shareInstruments } from "../../models/common/fitted/nesting";
import { familyOf } from "../../models/fitted";
import { centred, dot, laggedProduct } from "../../numerics/vector";
import { formatNumber } from "../../report/format";
import { countOf, listOf, quoted } from "../../wording";
import type { Assessment } from "./assess";
import { difference } from "./degenerate-tests";
import type { Problem } from "./problem";
import type { ModelResult } from "./result";

const WEAK_INSTRUMENTS = 10;
const FEW_ROWS = 30;

/** A warning, if there is cause for it. */
const when = (cause: boolean, code: string, message: string): Warning[] => (cause ? [{ code, message }] : []);
const namesOf = (models: readonly { name: string }[]): string => listOf(models.map(({ name }) => quoted(name)));

function boundaryCause(model: ModelResult): string {
  const held = model.parameters.filter(({ boundary }) => boundary);
  const general = `has ${listOf(held.map(({ name }) => name))} on the edge of ${held.length > 1 ? "their" : "its"} range`;
  return familyOf(model).boundaryCause?.(held) ?? general;
}

export function modelWarnings(result: ModelResult, assessment?: Assessment): Warning[] {
  const name = quoted(result.name);
  if (!assessment) return [{ code: `model-${result.status}`, message: `${name} was left out. ${result.message}` }];
  const { model, windows, linearization } = assessment;
  const dropped = model.estimator.design?.dropped ?? [];
  const failed = windows.filter((fit) => typeof fit === "string").length;
  const held = windows.filter((fit) => typeof fit !== "string" && fit.atBound.includes(true)).length;
  const strength = result.instrumentStrength ?? Infinity;
  const persistence = familyOf(result).persistence?.(result.parameters) ?? 0;
  const boundary = result.status === "boundary" ? boundaryCause(result) : "";
  return [
    ...when(
      dropped.length > 0,
      "collinear",
      `In ${name}, ${listOf(dropped.map(quoted))} added nothing to the other regressors and ${dropped.length > 1 ? "were" : "was"} dropped.`,
    ),
    ...when(
      boundary !== "",
      "boundary",
      `${name} ${boundary}. Such estimates have no standard errors and are treated as fixed; a smaller model may do as well.`,
    ),
    ...when(
      !boundary && held > 0,
      "boundary",
      `${name} has an estimate on the edge of its range in ${held} of ${windows.length} windows. A smaller model may do as well.`,
    ),
    ...when(
      !linearization.identified,
      "unidentified",
      `The data do not pin down every parameter of ${name}, so it has no standard errors. Its fit is still compared; a smaller model would fit as well.`,
    ),
    ...when(
      failed > 0,
      "refits-failed",
      `${name} could not be fitted in ${failed} of ${windows.length} windows, which kept the estimates of the window before. Simplify it, or shorten the holdout.`,
    ),
    ...when(
      persistence >= 1,
      "nonstationary-variance",
      `${name} has a persistence of ${formatNumber(persistence)}, so its variance has no long-run level. Look for a break in the volatility.`,
    ),
    ...when(
      strength < WEAK_INSTRUMENTS,
      "weak-instruments",
      `The instruments of ${name} are weak (Cragg-Donald F = ${formatNumber(strength, 1)}, below ${WEAK_INSTRUMENTS}), so its standard errors and the normal limit of its tests are in doubt. Find stronger instruments.`,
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

/** Whether the differences of the losses from those of the first model are plainly correlated from row to row. */
function neighboursCorrelate([first, ...others]: readonly Assessment[]): boolean {
  return others.some(({ losses }) => {
    const gaps = centred(difference(losses, first.losses));
    const correlation = laggedProduct(gaps, gaps, 1) / dot(gaps, gaps);
    return correlation > 0.15 && correlation * Math.sqrt(gaps.length) > 4;
  });
}

export function comparisonWarnings(
  problem: Problem,
  results: readonly ModelResult[],
  assessments: readonly Assessment[],
): Warning[] {
  const { options, sample, judged, lags } = problem;
  const { kind, horizon } = options.criterion;
  const rows = judged.end - judged.first;
  const assumedIndependent = !sample.timeSeries && options.variance.lags === undefined;
  return [
    ...(kind === "gmm" ? momentWarnings(problem, results, assessments) : []),
    ...when(
      rows < FEW_ROWS,
      "few-rows",
      `The models are judged on only ${countOf(rows, "row")}, so the p-values are rough. Use more rows${options.harvey ? "" : ", or the Harvey correction"}.`,
    ),
    ...when(
      lags !== undefined && lags < horizon - 1,
      "few-lags",
      `Errors ${horizon} steps ahead are correlated over ${countOf(horizon - 1, "lag")}, more than the variance allows for. Give more lags, or leave them automatic.`,
    ),
    ...when(
      assumedIndependent && neighboursCorrelate(assessments),
      "serial-correlation",
      "The rows have no dates and were treated as independent, but neighbouring rows have correlated losses. That is harmless in a sorted cross-section; for a time series, give the variance some lags.",
    ),
  ];
}
