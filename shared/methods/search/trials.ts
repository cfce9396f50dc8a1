import { attempt } from "../../inference/comparison/attempt";
import type { Warning } from "../../input-error";
import type { Estimate, Estimator } from "../../models/common/estimator";
import type { ModelOptions } from "../../models/fitted";
import { range, sum } from "../../numerics/vector";
import { serialContext, type RunContext, type Task } from "../../tasks";
import { countOf, quoted } from "../../wording";
import { estimatorOf, type Equation } from "./equation";
import { inOrder, nothingFitted, ranking, scored, weighed } from "./ranking";
import { previewTable } from "./report/ranking";
import type { Criterion } from "./schema";
import type { Scored, Searched } from "./space";

/** A model to fit. With `near`, the fit of a neighbouring model, a quick search from there will do. */
export interface Entry {
  readonly model: ModelOptions;
  readonly near?: Estimate | null;
}

type Unranked = { readonly fault: "failed" | "passed-over"; readonly name: string; readonly message: string };
export type Trial = Scored<ModelOptions> | Unranked;

const isRanked = (trial: Trial | undefined): trial is Scored<ModelOptions> =>
  trial !== undefined && !("fault" in trial);

/** The estimate without anything that cannot be sent between processes. */
const portable = ({ parameters, atBound, logLikelihood, coordinates }: Estimate): Estimate => ({
  parameters,
  atBound,
  logLikelihood,
  coordinates,
});

function fitEntry(estimator: Estimator, { model, near }: Entry, end: number, rows: number): Trial {
  const { name } = model;
  const count = estimator.names.length;
  const [dropped] = estimator.design?.dropped ?? [];
  if (dropped !== undefined) {
    return { fault: "failed", name, message: `${quoted(dropped)} adds nothing to its other terms. Leave it out.` };
  }
  if (rows < count + 2)
    return { fault: "failed", name, message: `It has ${countOf(count, "parameter")} for ${countOf(rows, "row")}.` };
  const window = { first: 0, end };
  const estimate =
    near !== undefined && estimator.climb ? estimator.climb(window, near ?? undefined) : estimator.fit(window);
  if (!estimate) return { fault: "passed-over", name, message: "Its roots cancel on the unit circle." };
  const logLikelihood = estimate.logLikelihood ?? -sum(estimator.linearize(estimate, window).losses);
  if (!Number.isFinite(logLikelihood)) return { fault: "failed", name, message: "Its likelihood is undefined." };
  return { ...scored(model, logLikelihood, count, rows), estimate: portable(estimate) };
}

export const trialTask: Task<{ equation: Equation; rows: number }, readonly Entry[], Trial[]> = {
  name: "trial",
  run: ({ equation, rows }, entries) =>
    entries.map((entry) => {
      const trial = attempt(() => fitEntry(estimatorOf(equation, entry.model), entry, equation.rows, rows));
      return typeof trial === "string" ? { fault: "failed", name: entry.model.name, message: trial } : trial;
    }),
};

export interface Pace {
  /** The models expected in all, and the cost of one in multiplications. */
  readonly models: number;
  readonly cost: number;
}

/** Multiplications in a task, and in a whole search that ends sooner than another worker could start. */
const TASK_WORK = 2e7;
const QUICK_WORK = 2e8;

/** The models that have been fitted so far, each once. */
export class Trials {
  private readonly all = new Map<string, Trial>();
  private readonly shared: { equation: Equation; rows: number };
  private readonly context: RunContext;

  /** `rows` are those in the likelihood. `keyOf` tells the models apart. */
  constructor(
    equation: Equation,
    rows: number,
    private readonly criterion: Criterion,
    private readonly pace: Pace,
    context: RunContext,
    private readonly keyOf = (model: ModelOptions): string => model.name,
  ) {
    this.shared = { equation, rows };
    this.context = pace.models * pace.cost < QUICK_WORK ? serialContext(context.seed) : context;
  }

  /** Best first. */
  get fitted(): Scored<ModelOptions>[] {
    return inOrder([...this.all.values()].filter(isRanked), this.criterion);
  }

  find(model: ModelOptions): Scored<ModelOptions> | undefined {
    return [this.all.get(this.keyOf(model))].find(isRanked);
  }

  /** Fits those that are new. */
  async visit(entries: readonly Entry[]): Promise<void> {
    const fresh = new Map(entries.map((entry) => [this.keyOf(entry.model), entry]));
    await this.fit([...fresh].flatMap(([key, entry]) => (this.all.has(key) ? [] : [entry])));
  }

  /** Moves from a model to its best neighbour for as long as that is better. */
  async descend(
    start: Scored<ModelOptions> | undefined,
    neighbours: (model: ModelOptions) => ModelOptions[],
  ): Promise<void> {
    for (let at = start; at;) {
      const { estimate: near, model, [this.criterion]: value } = at;
      const around = neighbours(model);
      await this.visit(around.map((one) => ({ model: one, near })));
      const [next] = inOrder(
        around.flatMap((one) => this.find(one) ?? []),
        this.criterion,
      );
      at = next && next[this.criterion] < value ? next : undefined;
    }
  }

  /** Fits these whether or not they are new. A model keeps the highest likelihood that it has had. */
  async fit(entries: readonly Entry[]): Promise<void> {
    if (entries.length === 0) return;
    const { models, cost } = this.pace;
    const size = Math.max(1, Math.floor(TASK_WORK / cost));
    const batches = range(0, Math.ceil(entries.length / size)).map((i) => entries.slice(i * size, (i + 1) * size));
    const share = (count: number): number => (0.9 * count) / Math.max(models, 1.2 * count);
    const shown = this.fitted;
    const outputs = await this.context.map(trialTask, this.shared, batches, {
      stage: "Fitting the models",
      span: [share(this.all.size), share(this.all.size + entries.length)],
      onOutput: (trials) => {
        shown.push(...trials.filter((trial) => isRanked(trial) && !this.find(trial.model)).filter(isRanked));
        this.context.preview(() => [previewTable(weighed(shown, this.criterion), this.criterion)]);
      },
    });
    outputs.flat().forEach((trial, i) => {
      const known = this.find(entries[i].model);
      if (!known || (isRanked(trial) && trial.logLikelihood > known.logLikelihood - 1e-4))
        this.all.set(this.keyOf(entries[i].model), trial);
    });
  }

  summary(): Omit<Searched<ModelOptions>, "size" | "coverage" | "inclusion"> {
    const unranked = [...this.all.values()].filter((trial) => "fault" in trial);
    const failed = unranked.filter(({ fault }) => fault === "failed");
    if (unranked.length === this.all.size) throw nothingFitted(unranked);
    return {
      ...ranking(this.fitted, this.criterion),
      tried: this.all.size,
      failed: failed.length,
      passedOver: unranked.length - failed.length,
      likelihoodRows: this.shared.rows,
      warnings: failureWarnings(failed, this.all.size),
    };
  }
}

function failureWarnings(failed: readonly Unranked[], tried: number): Warning[] {
  if (failed.length === 0) return [];
  const [{ name, message }] = failed;
  const count = `${failed.length} of the ${countOf(tried, "model")} could not be fitted, and ${failed.length > 1 ? "are" : "is"} not ranked`;
  return [
    {
      code: "fits-failed",
      message: `${count}. ${failed.length > 1 ? "The first" : "It"} is ${quoted(name)}. ${message}`,
    },
  ];
}
