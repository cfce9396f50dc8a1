import type { Block } from "./report/tree";

/**
 * A pure piece of work that any worker can do, and do again if it is lost. All three types must survive a structured
 * clone. `shared` reaches each worker once and keeps its identity there, so a WeakMap on it can hold buffers and
 * compiled models; what is kept so must not change any output. Random streams are named by the seed and the task's
 * own number. Aim at 5 to 500 ms a task.
 */
export interface Task<Shared = never, Input = never, Output = unknown> {
  readonly name: string;
  run(shared: Shared, input: Input): Output | Promise<Output>;
}

export interface MapOptions<Output> {
  /** What is being done, for the progress line: "Refitting the windows". */
  readonly stage: string;
  /** The part of the whole run that these tasks make up; [0, 1] by default. */
  readonly span?: readonly [number, number];
  /** Called as each task ends, in no fixed order: for previews only. */
  readonly onOutput?: (output: Output, position: number) => void;
}

export interface RunContext {
  readonly seed: number;
  /** True inside an experiment, where only `outcomes` is read: skip what only the report needs. */
  readonly brief: boolean;
  /**
   * Runs a task on each input over the worker pool, and gives the outputs in order. Finished tasks are checkpointed by
   * the number of the call and their position, so make the calls one after another, and the same on every run.
   */
  map<Shared, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    options: MapOptions<Output>,
  ): Promise<Output[]>;
  /** For work outside `map`. The share is of the whole run. */
  progress(stage: string, share: number): void;
  /** Shows partial results under the progress bar. `blocks` is called a few times a second at most. */
  preview(blocks: () => readonly Block[]): void;
}

/** A context that runs every task in this process, one after another: for a replication of an experiment. */
export function serialContext(seed: number, brief = false): RunContext {
  return {
    seed,
    brief,
    async map(task, shared, inputs) {
      const outputs = [];
      for (const input of inputs) outputs.push(await task.run(shared, input));
      return outputs;
    },
    progress: () => undefined,
    preview: () => undefined,
  };
}
