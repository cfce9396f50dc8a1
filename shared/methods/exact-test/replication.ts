import { estimationWork } from "../../inference/indirect/setup";
import { STREAMS } from "../../inference/indirect/simulation";
import { sampler } from "../../models/simulable";
import { Random } from "../../numerics/random";
import { range } from "../../numerics/vector";
import type { RunContext, Task } from "../../tasks";
import { hypothesisOf, type HypothesisOptions } from "./hypothesis";
import { SampleAnalysis } from "./statistics";
import { workspaceOf, type SharedRun } from "./workspace";

/** Values of all the parameters, under the hypothesis that is being tested there. */
export interface Truth {
  readonly values: Float64Array;
  readonly hypothesis: HypothesisOptions["hypothesis"];
}

interface Block extends Truth {
  readonly first: number;
  readonly count: number;
}

/** The work of a task of some tens of milliseconds. */
const TASK_WORK = 1.5e6;

/**
 * The statistics of a block of replications: NaN where no sample can be simulated, and Infinity where its estimation
 * fails. Replication i has the same shocks whatever the parameter values.
 */
export const replicationTask: Task<SharedRun, Block, Float64Array> = {
  name: "replications",
  run(shared, { values, hypothesis: stated, first, count }) {
    const workspace = workspaceOf(shared);
    const { model, setup, options, seed } = workspace;
    const hypothesis = hypothesisOf({ ...options, hypothesis: stated }, model, setup.sample);
    const draw = sampler(model, setup.sample[0].length);
    return Float64Array.from(range(first, first + count), (replication) => {
      const sample = draw(values, new Random(seed, STREAMS.replications, replication));
      if (!sample) return NaN;
      const analysis = SampleAnalysis.of(sample, workspace);
      const statistic = typeof analysis === "string" ? null : analysis.statistic(options.statistic, hypothesis);
      return statistic && statistic.value >= 0 ? statistic.value : Infinity;
    });
  },
};

/** Spreads replications over the workers, and keeps the share of the run that is done. */
export class Replicator {
  /** Sets of N replications done or passed over so far. */
  done = 0;
  private readonly blocks: readonly { first: number; count: number }[];

  /** `planned` is the number of sets that the whole run is expected to take. */
  constructor(
    private readonly shared: SharedRun,
    private readonly context: RunContext,
    private readonly planned: number,
  ) {
    const { model, setup, options, auxiliary } = workspaceOf(shared);
    const work = estimationWork(setup, model, auxiliary);
    const total = options.replications;
    const count = Math.min(total, 2 * Math.ceil((total * work) / (2 * TASK_WORK)));
    const edge = (block: number): number => Math.floor((block * total) / count);
    this.blocks = range(0, count).map((block) => ({ first: edge(block), count: edge(block + 1) - edge(block) }));
  }

  /** The N statistics at each truth. `onTruth` hears of each as it is completed, for previews. */
  async statistics(
    truths: readonly Truth[],
    stage: string,
    onTruth?: (position: number, statistics: Float64Array) => void,
  ): Promise<Float64Array[]> {
    const { blocks, shared } = this;
    const all = truths.map(() => new Float64Array(shared.options.replications));
    const waiting = truths.map(() => blocks.length);
    const store = (output: Float64Array, task: number): void =>
      all[Math.floor(task / blocks.length)].set(output, blocks[task % blocks.length].first);
    const from = this.share();
    this.done += truths.length;
    const outputs = await this.context.map(
      replicationTask,
      shared,
      truths.flatMap((truth) => blocks.map((block) => ({ ...truth, ...block }))),
      {
        stage,
        span: [from, this.share()],
        onOutput(output, task) {
          const position = Math.floor(task / blocks.length);
          store(output, task);
          if (--waiting[position] === 0) onTruth?.(position, all[position]);
        },
      },
    );
    outputs.forEach(store);
    return all;
  }

  private share(): number {
    return Math.min(0.995, this.done / this.planned);
  }
}
