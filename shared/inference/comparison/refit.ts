import { sampleRowLabel } from "../../data/calendar";
import { InputError } from "../../input-error";
import type { Rows } from "../../models/common/design";
import type { Estimate } from "../../models/common/estimator";
import { familyOf } from "../../models/fitted";
import { range, sum } from "../../numerics/vector";
import { serialContext, type RunContext, type Task } from "../../tasks";
import { attempt, type Attempt } from "./attempt";
import { boundModel, variantOf, type BoundModel } from "./bound-model";
import { parameterCount } from "./candidate";
import type { Problem } from "./problem";
import { idleTerms } from "./window-terms";
import { windowFor } from "./windows";

/** Windows in a block. Each block starts afresh, so that no result depends on how the blocks are shared out. */
const BLOCK = { linear: 2000, least: 50, most: 125 } as const;
/** Rows times parameters, below which single fits end sooner than another worker could start. */
const QUICK_WORK = 30_000;
const MOST_FAILED_SHARE = 0.1;

const windowOf = ({ options, sample, judged }: Problem, row: number): Rows =>
  windowFor(options.criterion, sample, judged.first, row);

/** One model's fits: to the windows of some held-out rows, or without `rows` the one that is reported. */
interface Block {
  readonly model: number;
  readonly rows?: Rows;
}

/** The fit to a window, and the regressors that were idle in it. */
export interface WindowFit extends Estimate {
  readonly without?: readonly string[];
}

const heightOf = (fit: Attempt<Estimate>): number => (typeof fit === "string" ? -Infinity : (fit.logLikelihood ?? NaN));

function fitWindow(problem: Problem, model: BoundModel, window: Rows, previous?: WindowFit): Attempt<WindowFit> {
  const start =
    previous && !previous.without && !model.estimator.refitsAfresh?.(previous, window) ? previous : undefined;
  const fit = attempt(() => model.estimator.fit(window, start));
  const without = typeof fit === "string" ? idleTerms(model, window) : [];
  if (without.length === 0) return fit;
  return attempt(() => ({ ...variantOf(problem, model, without).estimator.fit(window), without }));
}

/**
 * Fits each window from the one before. Where there can be several peaks, such a chain is checked from the usual starts
 * whenever a tenth of the window is new. If the two ever differ, every window of the block is fitted afresh.
 */
function fitWindows(problem: Problem, model: BoundModel, windows: readonly Rows[]): Attempt<WindowFit>[] {
  const interval = Math.max(5, Math.ceil((windows[0].end - windows[0].first) / 10));
  const fits: Attempt<WindowFit>[] = [];
  let previous: WindowFit | undefined;
  for (const [i, window] of windows.entries()) {
    const fit = fitWindow(problem, model, window, previous);
    const chained = previous?.logLikelihood !== undefined && !model.estimator.refitsAfresh?.(previous, window);
    const checked = chained && (i % interval === 0 || i === windows.length - 1);
    if (checked && Math.abs(heightOf(fitWindow(problem, model, window)) - heightOf(fit)) > 1e-5) {
      return windows.map((rows) => fitWindow(problem, model, rows));
    }
    fits.push(fit);
    if (typeof fit !== "string") previous = fit;
  }
  return fits;
}

/** What can be sent from a worker. */
const plainFit = (fit: Attempt<WindowFit>): Attempt<WindowFit> =>
  typeof fit === "string" ? fit : { parameters: fit.parameters, atBound: fit.atBound, without: fit.without };

export const fitTask: Task<Problem, Block, Attempt<WindowFit>[]> = {
  name: "fit",
  run(problem, { model, rows }) {
    const bound = attempt(() => boundModel(problem, model));
    if (typeof bound === "string") return [bound];
    if (!rows) return [attempt(() => bound.estimator.fit(problem.fitted))];
    const windows = range(rows.first, rows.end).map((row) => windowOf(problem, row));
    return fitWindows(problem, bound, windows).map(plainFit);
  },
};

export interface Fits {
  readonly reported: Estimate;
  /** One for each held-out row if the model is refitted, and otherwise none. */
  readonly windows: readonly Attempt<WindowFit>[];
}

function refitBlocks({ options, judged, candidates }: Problem, model: number): Block[] {
  const { holdout, scheme } = options.criterion;
  const { imported, updates } = familyOf(candidates[model].options);
  if (holdout === 0 || scheme === "fixed" || imported) return [];
  const size = updates ? BLOCK.linear : Math.min(BLOCK.most, Math.max(BLOCK.least, Math.ceil(holdout / 4)));
  return range(0, Math.ceil(holdout / size)).map((block) => {
    const first = judged.first + block * size;
    return { model, rows: { first, end: Math.min(judged.end, first + size) } };
  });
}

/** Fits every candidate that was not refused, over the worker pool. */
export async function fitAll(problem: Problem, context: RunContext): Promise<Attempt<Fits>[]> {
  const models = range(0, problem.candidates.length);
  const blocks = models.flatMap((model): Block[] =>
    problem.refusals[model] ? [] : [{ model }, ...refitBlocks(problem, model)],
  );
  const stage = blocks.some(({ rows }) => rows) ? "Refitting the windows" : "Fitting the models";
  const quick =
    blocks.length <= models.length && problem.sample.length * sum(problem.candidates.map(parameterCount)) < QUICK_WORK;
  const outputs = await (quick ? serialContext(context.seed) : context).map(fitTask, problem, blocks, {
    stage,
    span: [0, blocks.length > models.length ? 0.85 : 0.5],
  });
  return models.map((model) => {
    const [reported, ...windows] = outputs.filter((_, i) => blocks[i].model === model).flat();
    return problem.refusals[model] ?? (typeof reported === "string" ? reported : { reported, windows });
  });
}

/** Parameters, the rows that they were estimated on, and the rows that they predict. */
export interface Vintage {
  readonly parameters: Float64Array;
  readonly window: Rows;
  readonly target: Rows;
  /** Regressors that the parameters leave out. */
  readonly without?: readonly string[];
}

/** What predicts each judged row. A window whose fit failed keeps the estimates of the one before, if few do. */
export function vintagesOf(problem: Problem, { reported, windows }: Fits): Vintage[] {
  const { judged, fitted, sample } = problem;
  if (windows.length === 0) return [{ parameters: reported.parameters, window: fitted, target: judged }];
  const failures = windows.filter((fit) => typeof fit === "string").length;
  let latest: WindowFit | undefined;
  return windows.map((fit, i) => {
    const row = judged.first + i;
    const window = windowOf(problem, row);
    if (typeof fit !== "string") latest = fit;
    else if (failures > MOST_FAILED_SHARE * windows.length) latest = undefined;
    if (latest)
      return { parameters: latest.parameters, without: latest.without, window, target: { first: row, end: row + 1 } };
    throw new InputError(
      `It could not be fitted in ${failures} of ${windows.length} windows, first in the one ending at ` +
        `${sampleRowLabel(sample, window.end - 1)}. ${fit}`,
    );
  });
}
