import { nameInExpression } from "../../data/expression";
import { SeriesEvaluator } from "../../data/series";
import type { Dataset } from "../../data/table";
import { Timing } from "../../data/timing";
import { compute } from "../../inference/comparison/compute";
import { leadsOf } from "../../inference/comparison/look-ahead";
import { prepare, type Problem } from "../../inference/comparison/problem";
import type { CompareResult } from "../../inference/comparison/result";
import type { CompareOptions } from "../../inference/comparison/schema";
import { InputError, isInputError, when, type Warning } from "../../input-error";
import { familyOf, type ModelOptions } from "../../models/fitted";
import type { RunContext } from "../../tasks";
import { countOf, listOf, quoted } from "../../wording";

// The same comparison at further horizons, on the same judged rows.

export interface HorizonResult extends Pick<CompareResult, "best" | "pairs" | "confidenceSet"> {
  readonly horizon: number;
  /** `lagged` is how many periods further back its regressors were taken. */
  readonly models: readonly { readonly name: string; readonly lackOfFit: number | null; readonly lagged: number }[];
}

export interface FurtherProblem {
  readonly problem: Problem;
  readonly lagged: readonly number[];
}

/**
 * A direct forecast: the regressors that would not be known go back together, as far as the latest of them must, and take
 * along the lags that follow on from them. A lag that stands apart, such as a seasonal one, stays.
 */
function laggedFor(
  model: ModelOptions,
  options: CompareOptions,
  data: Dataset,
  most: number,
): { model: ModelOptions; lagged: number } {
  const { regressors, zeroRegressors, offset } = familyOf(model).inputs(model);
  const evaluator = new SeriesEvaluator(data);
  const leadOf = leadsOf(data, options);
  const timing = new Timing(data);
  const terms = [...(regressors ?? []), ...(zeroRegressors ?? []), ...(offset ? [offset] : [])]
    .filter((source) => !evaluator.textColumn(evaluator.parse(source)))
    .map((source) => ({
      source,
      lead: leadOf(source, Boolean(data.table.panel)),
      columns: [...timing.shortestLags(source).keys()].join(),
    }))
    .filter(({ lead }) => lead > -Infinity)
    .sort((a, b) => b.lead - a.lead);
  const lagged = Math.min(most, terms[0]?.lead ?? 0);
  if (lagged <= 0) return { model, lagged: 0 };
  const late: typeof terms = [];
  for (const term of terms) {
    if (term.lead > 0 || late.some(({ lead, columns }) => lead === term.lead + 1 && columns === term.columns))
      late.push(term);
  }
  const movable = late.map(({ source }) => source);
  const moved = (source: string): string =>
    movable.includes(source) ? `lag(${evaluator.has(source) ? nameInExpression(source) : source}, ${lagged})` : source;
  const changed = {
    ...(regressors && { regressors: regressors.map(moved) }),
    ...(zeroRegressors && { zeroRegressors: zeroRegressors.map(moved) }),
    ...(offset && { offset: moved(offset) }),
  };
  return { model: { ...model, ...changed }, lagged };
}

export function prepareFurther(options: CompareOptions, horizons: readonly number[], data: Dataset): FurtherProblem[] {
  const further = [...new Set(horizons)]
    .filter((horizon) => horizon !== options.criterion.horizon)
    .sort((a, b) => a - b);
  const estimated = options.models.filter((model) => !familyOf(model).imported);
  if (further.length > 0 && (estimated.length < 2 || options.criterion.kind === "gmm")) {
    throw new InputError(
      options.criterion.kind === "gmm"
        ? "The GMM criterion judges no forecasts, so it has no horizons. Remove them."
        : "Forecasts made elsewhere are for one horizon, and fewer than two models remain. Compare each horizon's columns in a run of its own.",
      ["horizons"],
    );
  }
  return further.map((horizon) => {
    const at = { ...options, series: false, criterion: { ...options.criterion, horizon } };
    const moved = estimated.map((model) => laggedFor(model, at, data, horizon - options.criterion.horizon));
    try {
      const problem = prepare({ ...at, models: moved.map(({ model }) => model) }, data);
      return { problem, lagged: moved.map(({ lagged }) => lagged) };
    } catch (error) {
      throw isInputError(error)
        ? new InputError(`${countOf(horizon, "step")} ahead: ${error.message}`, ["horizons"])
        : error;
    }
  });
}

/** The context of one of several equal parts of a run. */
export function partOf(context: RunContext, part: number, parts: number): RunContext {
  const whole = (share: number): number => (part + share) / parts;
  return {
    seed: context.seed,
    brief: context.brief,
    preview: (blocks) => context.preview(blocks),
    progress: (stage, share) => context.progress(stage, whole(share)),
    map(task, shared, inputs, { span: [from, to] = [0, 1], ...options }) {
      return context.map(task, shared, inputs, { ...options, span: [whole(from), whole(to)] });
    },
  };
}

function horizonResult(
  horizon: number,
  { best, models, pairs, confidenceSet }: CompareResult,
  lagged: readonly number[],
): HorizonResult {
  return {
    horizon,
    best,
    models: models.map(({ name, lackOfFit }, i) => ({ name, lackOfFit, lagged: lagged[i] ?? 0 })),
    pairs,
    confidenceSet,
  };
}

/** Warnings that would only repeat, for each horizon, what is said of the first. */
const OF_THE_FIT = [
  "boundary",
  "collinear",
  "idle-regressor",
  "peak-passed-over",
  "nonstationary-variance",
  "rows-dropped",
];

export async function computeFurther(
  { options }: Problem,
  first: CompareResult,
  further: readonly FurtherProblem[],
  context: RunContext,
): Promise<{ horizons: HorizonResult[]; warnings: Warning[] }> {
  const imported = options.models.filter((model) => familyOf(model).imported).map(({ name }) => quoted(name));
  const horizons = [horizonResult(options.criterion.horizon, first, [])];
  const warnings = when(
    imported.length > 0,
    "one-horizon",
    `${listOf(imported)} ${imported.length > 1 ? "were" : "was"} made elsewhere for one horizon, and so left out at the others.`,
  );
  for (const [i, { problem, lagged }] of further.entries()) {
    const { horizon } = problem.options.criterion;
    const result = await compute(problem, partOf(context, i + 1, further.length + 1));
    horizons.push(horizonResult(horizon, result, lagged));
    const isNew = ({ code, message }: Warning): boolean =>
      !first.warnings.some((said) => said.message === message || (said.code === code && OF_THE_FIT.includes(code)));
    for (const { code, message } of result.warnings.filter(isNew))
      warnings.push({ code, message: `${countOf(horizon, "step")} ahead: ${message}` });
  }
  return { horizons: horizons.sort((a, b) => a.horizon - b.horizon), warnings };
}
