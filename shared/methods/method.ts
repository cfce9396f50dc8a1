import type { z } from "zod";
import type { SampleSummary } from "../data/sample";
import type { Dataset } from "../data/table";
import type { Warning } from "../input-error";
import type { Block, Findings } from "../report/tree";

/** What an analysis may read besides its options. */
export interface Inputs {
  /** Throws an input error if the study names no data. */
  data(): Dataset;
  /** The text of a model file, by the name that the study gives it. Throws an input error if there is none. */
  readFile(name: string): string;
}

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

/** A result is written as JSON, in which NaN becomes null. It holds plain arrays, and no time or worker count. */
export interface MethodResult {
  readonly observations?: number;
  readonly sample?: SampleSummary;
  readonly warnings: readonly Warning[];
}

/** What an experiment tallies from one result. `name` is its key in the experiment's result; `label` is for people. */
export type Outcome = { readonly name: string; readonly label: string } & (
  | /** One of a list that is the same in every replication; null if none was chosen. */
    { readonly kind: "choice"; readonly among: readonly string[]; readonly chosen: number | null }
  | { readonly kind: "test"; readonly pValue: number | null }
  /** `parameter` is the true model's name for what is estimated. */
  | {
      readonly kind: "estimate";
      readonly parameter: string;
      readonly estimate: number | null;
      readonly standardError: number | null;
    }
);

export interface Method<Options = unknown, Problem = unknown, Result extends MethodResult = MethodResult> {
  /** The `analysis` object of a study, `method` included: its types, defaults and saved form. */
  readonly schema: z.ZodType<Options>;
  /**
   * The border: binds the options to data and files, and raises every input error that can be found quickly, each with
   * the path of its field. The form calls it on every change, so it estimates nothing.
   */
  prepare(options: Options, inputs: Inputs): Problem | Promise<Problem>;
  compute(problem: Problem, context: RunContext): Promise<Result>;
  report(result: Result, problem: Problem): Findings;
  /** Every task that `compute` maps. */
  readonly tasks: readonly Task[];
  outcomes(result: Result): readonly Outcome[];
}
