import { rowLabel } from "../../data/calendar";
import { InputError, isInputError } from "../../input-error";
import type { Rows } from "../../models/common/design";
import type { Estimate, Estimator } from "../../models/common/estimator";
import { familyOf } from "../../models/fitted";
import { range, sum } from "../../numerics/vector";
import { serialContext, type RunContext, type Task } from "../../tasks";
import { boundModel } from "./bound-model";
import { parameterCount } from "./candidate";
import type { Problem } from "./problem";

/** Windows in a block. Each block starts afresh, so that no result depends on how the blocks are shared out. */
const BLOCK = { linear: 2000, least: 50, most: 125 } as const;
/** Rows times parameters, below which single fits end sooner than another worker could start. */
const QUICK_WORK = 30_000;
const MOST_FAILED_SHARE = 0.1;

/** The estimate, or why there is none. */
export type Attempt<T> = T | string;

export function attempt<T>(work: () => T): Attempt<T> {
  try {
    return work();
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}

/** The estimation window for a held-out row: it ends `horizon` rows before it. */
function windowFor({ options: { criterion }, judged }: Problem, row: number): Rows {
  return { first: criterion.scheme === "rolling" ? row - judged.first : 0, end: row - criterion.horizon + 1 };
}

/** One model's fits: to the windows of some held-out rows, or without `rows` the one that is reported. */
interface Block {
  readonly model: number;
  readonly rows?: Rows;
}

const isHigher = (fit: Attempt<Estimate>, than: Attempt<Estimate>): fit is Estimate =>
  typeof fit !== "string" &&
  (typeof than === "string" || (fit.logLikelihood ?? NaN) > (than.logLikelihood ?? NaN) + 1e-5);

/**
 * Fits each window from the one before. Such a chain can stay on a peak that another has overtaken, so it is checked
 * from the usual starts whenever a tenth of the window is new, and a higher peak is followed back as far as it is higher.
 */
function fitWindows(estimator: Estimator, windows: readonly Rows[]): Attempt<Estimate>[] {
  const interval = Math.max(5, Math.ceil((windows[0].end - windows[0].first) / 10));
  const fits: Attempt<Estimate>[] = [];
  const fit = (i: number, neighbour?: Estimate): Attempt<Estimate> =>
    attempt(() => estimator.fit(windows[i], neighbour));
  let previous: Estimate | undefined;
  windows.forEach((_, i) => {
    fits.push(fit(i, previous));
    if (previous?.logLikelihood !== undefined && (i % interval === 0 || i === windows.length - 1)) {
      for (let back = i, rival = fit(i); isHigher(rival, fits[back]); rival = fit(back, rival)) {
        fits[back] = rival;
        if (--back < 0) break;
      }
    }
    const latest = fits[i];
    if (typeof latest !== "string") previous = latest;
  });
  return fits.map((one) => (typeof one === "string" ? one : { parameters: one.parameters, atBound: one.atBound }));
}

export const fitTask: Task<Problem, Block, Attempt<Estimate>[]> = {
  name: "fit",
  run(problem, { model, rows }) {
    const bound = attempt(() => boundModel(problem, model));
    if (typeof bound === "string") return [bound];
    if (!rows) return [attempt(() => bound.estimator.fit(problem.fitted))];
    return fitWindows(
      bound.estimator,
      range(rows.first, rows.end).map((row) => windowFor(problem, row)),
    );
  },
};

export interface Fits {
  readonly reported: Estimate;
  /** One for each held-out row if the model is refitted, and otherwise none. */
  readonly windows: readonly Attempt<Estimate>[];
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
}

/** What predicts each judged row. A window whose fit failed keeps the estimates of the one before, if few do. */
export function vintagesOf(problem: Problem, { reported, windows }: Fits): Vintage[] {
  const { judged, fitted, sample } = problem;
  if (windows.length === 0) return [{ parameters: reported.parameters, window: fitted, target: judged }];
  const failures = windows.filter((fit) => typeof fit === "string").length;
  let parameters: Float64Array | undefined;
  return windows.map((fit, i) => {
    const row = judged.first + i;
    const window = windowFor(problem, row);
    if (typeof fit !== "string") parameters = fit.parameters;
    else if (failures > MOST_FAILED_SHARE * windows.length) parameters = undefined;
    if (parameters) return { parameters, window, target: { first: row, end: row + 1 } };
    throw new InputError(
      `It could not be fitted in ${failures} of ${windows.length} windows, first in the one ending at ` +
        `${rowLabel(sample.calendar, window.end - 1)}. ${fit}`,
    );
  });
}
