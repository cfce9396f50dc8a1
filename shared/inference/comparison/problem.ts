import { rowLabel, type Calendar } from "../../data/calendar";
import type { Sample } from "../../data/sample";
import type { Dataset } from "../../data/table";
import { Timing } from "../../data/timing";
import { InputError, type Warning } from "../../input-error";
import type { Rows } from "../../models/common/design";
import { familyOf } from "../../models/fitted";
import { isConstant, sum } from "../../numerics/vector";
import { countOf, quoted } from "../../wording";
import { parameterCount, type Candidate, type CandidatePlan } from "./candidate";
import { lookAheadWarnings } from "./look-ahead";
import { readModels } from "./read-models";
import { judgesVariance, type CompareOptions } from "./schema";
import { refusalsOf, withRivalsDifferences } from "./suitability";
import { fittableIn } from "./window-terms";
import { windowFor } from "./windows";

const LEAST_ROWS = 5;
const LIMITS = {
  parameters: 300,
  cells: 2e7,
  keptCells: 1e6,
  pairWork: 1e11,
  refitWork: 5e10,
  bootstrapWork: 1e11,
} as const;

/** The options bound to the data: plain data, which can be sent to a worker. */
export interface Problem {
  readonly options: CompareOptions;
  readonly sample: Omit<Sample, "terms">;
  /** Zero throughout if no model has a response. */
  readonly response: Float64Array;
  /** The measure of the variance that the user has named. */
  readonly realized?: Float64Array;
  readonly candidates: readonly Candidate[];
  /** Why each candidate is left out without being fitted, or null. */
  readonly refusals: readonly (string | null)[];
  /** The rows on which the criterion is taken. */
  readonly judged: Rows;
  /** The rows behind the reported estimates: all of them, except under the fixed scheme. */
  readonly fitted: Rows;
  /** The number of rows in the first estimation window: all of them in sample. */
  readonly firstWindow: number;
  /** The lags of every long-run variance; undefined if they are chosen automatically. */
  readonly lags: number | undefined;
  /** In a panel: the unit of each row, and how many units the judged rows have. */
  readonly clusters: { readonly units: Int32Array; readonly count: number } | null;
  /** The expressions among the models' series that are made from the response's own columns. */
  readonly ownHistory: readonly string[];
  /** For each candidate, what to warn of if it takes part. */
  readonly warnings: readonly (readonly Warning[])[];
}

function checkOptions({ models, response, criterion }: CompareOptions): void {
  const repeated = models.findIndex(({ name }, i) => models.findIndex((other) => other.name === name) < i);
  if (repeated >= 0) {
    throw new InputError(`Two models are called ${quoted(models[repeated].name)}. Give each its own name.`, [
      "models",
      repeated,
      "name",
    ]);
  }
  if (response === undefined && models.some((model) => !familyOf(model).standsAlone)) {
    throw new InputError("Choose the response: the series that the models explain.", ["response"]);
  }
  if (criterion.realized !== undefined && !judgesVariance(criterion)) {
    throw new InputError("A realized measure judges forecasts of the variance. Choose QLIKE, or remove it.", [
      "criterion",
      "realized",
    ]);
  }
  if (criterion.penalty !== "none" && (criterion.kind !== "likelihood" || criterion.holdout > 0)) {
    throw new InputError('A penalty applies only to the likelihood in sample. Set it to "none".', [
      "criterion",
      "penalty",
    ]);
  }
}

function checkRows({ criterion: { holdout, horizon }, variance, models }: CompareOptions, length: number): void {
  if (length < LEAST_ROWS && models.every((model) => familyOf(model).imported === "losses")) {
    throw new InputError(
      `There ${length === 1 ? "is" : "are"} only ${countOf(length, "row")} of losses. Mean losses cannot be tested: give the loss of each period, in a row of its own.`,
    );
  }
  if (length < LEAST_ROWS) {
    throw new InputError(
      `The models have only ${countOf(length, "row")} in common; ${LEAST_ROWS} is the least. Widen the sample.`,
    );
  }
  const most = length - horizon + 1 - LEAST_ROWS;
  if (holdout > 0 && (holdout < LEAST_ROWS || holdout > most)) {
    const remedy =
      most < LEAST_ROWS
        ? "Compare in sample instead."
        : `Hold out ${LEAST_ROWS} to ${most}, leaving enough for estimation.`;
    throw new InputError(`The models have ${countOf(length, "row")} in common. ${remedy}`, ["criterion", "holdout"]);
  }
  const judged = holdout || length;
  const tooLong = (what: string): string =>
    `${what} less than the ${countOf(judged, "row")} on which the models are judged.`;
  if (horizon >= judged) throw new InputError(tooLong("Give a horizon of"), ["criterion", "horizon"]);
  if ((variance.lags ?? 0) >= judged) throw new InputError(tooLong("Give a number of lags"), ["variance", "lags"]);
}

function checkRealized(realized: Float64Array | undefined, calendar: Calendar): void {
  const row = realized?.findIndex((value) => value < 0) ?? -1;
  if (row < 0) return;
  throw new InputError(
    `The realized measure is negative at ${rowLabel(calendar, row)}. Give a variance, not its logarithm or a return.`,
    ["criterion", "realized"],
  );
}

function checkWork(
  { criterion, bootstrap, series }: CompareOptions,
  candidates: readonly Candidate[],
  length: number,
): void {
  const sizes = candidates.map(
    (one) => 1 + parameterCount(one) + one.instruments.length * Math.max(1, one.formulas.length),
  );
  const largest = sizes.findIndex((size) => size > LIMITS.parameters + 1);
  if (largest >= 0) {
    throw new InputError(
      `A model may have at most ${LIMITS.parameters} parameters and moment conditions. Simplify it.`,
      ["models", largest],
    );
  }
  const pairWork = 2 * (sizes.length - 1) * sum(sizes.map((size) => size ** 2 * (length + 50 * size)));
  if (length * sum(sizes) > LIMITS.cells || pairWork > LIMITS.pairWork) {
    throw new InputError(
      `These models are too many or too large for ${countOf(length, "row")}. Compare fewer at a time.`,
      ["models"],
    );
  }
  if (series && length * sizes.length > LIMITS.keptCells) {
    throw new InputError("Series can be kept for at most a million rows times models. Compare fewer, or keep none.", [
      "series",
    ]);
  }
  const perWindow = sizes.map((size, i) => (familyOf(candidates[i].options).updates ? size ** 3 : (size - 1) * length));
  if (criterion.scheme !== "fixed" && criterion.holdout * sum(perWindow) > LIMITS.refitWork) {
    throw new InputError(
      "Refitting these models for every held-out row would take hours. Shorten the holdout, or use the fixed scheme.",
      ["criterion", "holdout"],
    );
  }
  if (bootstrap * (criterion.holdout || length) * sizes.length > LIMITS.bootstrapWork) {
    throw new InputError("These are too many bootstrap draws for so many rows and models. Give fewer.", ["bootstrap"]);
  }
}

function ownHistoryOf(data: Dataset, { response }: CompareOptions, plans: readonly CandidatePlan[]): string[] {
  const timing = new Timing(data);
  const sources = plans.flatMap(({ requests }) => requests.map(({ expression }) => expression));
  return response === undefined ? [] : sources.filter((source) => timing.sharesColumns(source, response));
}

/** A panel's variances are clustered, unless the user gives lags or the judged rows are of one unit. */
function clustersOf({ variance }: CompareOptions, { panel }: Pick<Sample, "panel">, judged: Rows): Problem["clusters"] {
  const count = new Set(panel?.units.subarray(judged.first)).size;
  return panel && variance.lags === undefined && count > 1 ? { units: panel.units, count } : null;
}

const onCalendar = (options: CompareOptions, { table }: Dataset): CompareOptions => ({
  ...options,
  models: options.models.map((model) => ({ ...model, ...familyOf(model).onCalendar?.(model, table.calendar) })),
});

export function prepare(given: CompareOptions, data: Dataset): Problem {
  const options = withRivalsDifferences(onCalendar(given, data), data.table.calendar);
  checkOptions(options);
  const { models, criterion } = options;
  const { sample, response, realized, plans, terms, ...read } = readModels(options, data);
  const refitted = criterion.holdout > 0 && criterion.scheme !== "fixed";
  const { length } = sample;
  checkRows(options, length);
  if (options.response !== undefined && isConstant(response)) {
    throw new InputError("The response is constant over the sample, so there is nothing to explain. Choose another.", [
      "response",
    ]);
  }

  checkRealized(realized, sample.calendar);
  const complete = read.complete(terms, response);
  checkWork(options, complete, length);
  const judged = { first: length - (criterion.holdout || length), end: length };
  const rows = criterion.holdout > 0 ? windowFor(criterion, sample, judged.first, judged.first).end : length;
  const fitted = { first: 0, end: refitted ? length : rows };
  const usesPast = sample.sequential || models.some((model) => familyOf(model).dynamic);
  const { candidates, warnings } = fittableIn(complete, fitted, length);
  const refusals = refusalsOf(candidates, criterion, { response, calendar: sample.calendar, rows });
  if (refusals.filter((refusal) => refusal === null).length < 2) {
    const first = refusals.findIndex((refusal) => refusal !== null);
    throw new InputError(`${quoted(models[first].name)} cannot be compared. ${refusals[first]}`, [
      "models",
      first,
      "family",
    ]);
  }
  return {
    options,
    sample: { ...sample, warnings: sample.warnings.filter(({ code }) => code !== "panel-lag" || usesPast) },
    response,
    realized,
    candidates,
    refusals,
    judged,
    fitted,
    firstWindow: rows,
    clusters: clustersOf(options, sample, judged),
    lags: options.variance.lags ?? (sample.timeSeries ? undefined : 0),
    ownHistory: ownHistoryOf(data, options, plans),
    warnings: lookAheadWarnings(data, options, plans, sample).map((late, i) => [...warnings[i], ...late]),
  };
}
