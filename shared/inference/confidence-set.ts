import { Random } from "../numerics/random";
import { dot, mean, range } from "../numerics/vector";
import type { RunContext, Task } from "../tasks";

/** Blocks drawn, times models, in one task. */
const TASK_WORK = 2e7;

interface Resampling {
  readonly seed: number;
  readonly blockLength: number;
  readonly models: number;
  /** For each independent part of the influences, the running sums of `runningSums`. */
  readonly parts: readonly Float64Array[];
}

/** Running sums of the centred series, one row after another with the models side by side. The last row is zero again. */
function runningSums(series: readonly Float64Array[]): Float64Array {
  const models = series.length;
  const sums = new Float64Array((series[0].length + 1) * models);
  series.forEach((values, model) => {
    const centre = mean(values);
    for (let t = 0; t < values.length - 1; t++)
      sums[(t + 1) * models + model] = sums[t * models + model] + values[t] - centre;
  });
  return sums;
}

/** Draws of each model's lack of fit less its estimate, by the circular block bootstrap: one series a model. */
export const bootstrapTask: Task<Resampling, { readonly batch: number; readonly draws: number }, Float64Array[]> = {
  name: "bootstrap",
  run({ seed, blockLength, models, parts }, { batch, draws }) {
    const random = new Random(seed, batch);
    const errors = range(0, models).map(() => new Float64Array(draws));
    const totals = new Float64Array(models);
    for (const sums of parts) {
      const length = sums.length / models - 1;
      for (let draw = 0; draw < draws; draw++) {
        totals.fill(0);
        for (let filled = 0; filled < length; filled += blockLength) {
          const start = random.integer(length);
          const end = start + Math.min(blockLength, length - filled);
          const [from, to] = [start * models, (end > length ? end - length : end) * models];
          for (let model = 0; model < models; model++) totals[model] += sums[to + model] - sums[from + model];
        }
        for (let model = 0; model < models; model++) errors[model][draw] += totals[model] / length;
      }
    }
    return errors;
  },
};

export interface Contender {
  readonly lackOfFit: number;
  readonly influence: readonly Float64Array[];
}

async function resample(
  contenders: readonly Contender[],
  blockLength: number,
  draws: number,
  context: RunContext,
): Promise<Float64Array[]> {
  const parts = contenders[0].influence
    .map((_, part) => runningSums(contenders.map(({ influence }) => influence[part])))
    .filter((sums) => sums.some((value) => value !== 0));
  const size = Math.ceil(TASK_WORK / ((contenders[0].influence[0].length / blockLength) * (contenders.length + 4)));
  const batches = range(0, Math.ceil(draws / size)).map((batch) => ({
    batch,
    draws: Math.min(size, draws - batch * size),
  }));
  const shared = { seed: context.seed, blockLength, models: contenders.length, parts };
  const outputs = await context.map(bootstrapTask, shared, batches, {
    stage: "Finding the confidence set",
    span: [0.92, 1],
  });
  return contenders.map((_, model) => {
    const all = new Float64Array(draws);
    outputs.forEach((output, batch) => all.set(output[model], batch * size));
    return all;
  });
}

export interface SetRules {
  readonly blockLength: number;
  readonly draws: number;
  readonly level: number;
  /** Models that are the same are never set against each other. */
  same(i: number, j: number): boolean;
  /** Above the level if the pair's own test finds no winner. */
  doubt(i: number, j: number): number;
}

/**
 * The p-value of each model in the confidence set of Hansen, Lunde and Nason (2011), by their range statistic: while
 * the largest t-ratio among the models left is too large, the loser of that pair is dropped. The t-ratio of models that
 * may coincide is not normal, so no model is ruled out by a rival against which its own test finds nothing.
 */
export async function confidenceSetPValues(
  contenders: readonly Contender[],
  { blockLength, draws, level, same, doubt }: SetRules,
  context: RunContext,
): Promise<number[]> {
  const pValues = contenders.map(() => 1);
  if (contenders.length < 2) return pValues;
  const errors = await resample(contenders, blockLength, draws, context);
  let contests = contenders.flatMap((_, i) =>
    range(0, i).flatMap((j) => {
      if (same(i, j)) return [];
      const gaps = errors[i].map((error, draw) => error - errors[j][draw]);
      const spread = Math.sqrt(dot(gaps, gaps) / draws) || Number.MIN_VALUE;
      const gap = contenders[i].lackOfFit - contenders[j].lackOfFit;
      const [winner, loser] = gap > 0 ? [j, i] : [i, j];
      return [
        {
          winner,
          loser,
          doubt: doubt(i, j),
          ratio: Math.abs(gap) / spread,
          nulls: gaps.map((value) => Math.abs(value) / spread),
        },
      ];
    }),
  );
  for (let highest = 0; contests.length > 0;) {
    const left = contests.toSorted((a, b) => b.ratio - a.ratio);
    const tailOf = ({ ratio }: (typeof left)[number]): number =>
      range(0, draws).filter((draw) => left.some(({ nulls }) => nulls[draw] >= ratio)).length / draws;
    const sound = left.find((contest) => contest.doubt <= level);
    const widest = sound && sound !== left[0] && tailOf(sound) <= level ? sound : left[0];
    const [{ loser }, tail] = [widest, tailOf(widest)];
    pValues[loser] = highest = Math.max(highest, tail <= level && widest.doubt > level ? widest.doubt : tail);
    contests = contests.filter((contest) => contest.loser !== loser && contest.winner !== loser);
  }
  return pValues;
}
