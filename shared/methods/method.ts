import type { z } from "zod";
import type { SampleSummary } from "../data/sample";
import type { Dataset } from "../data/table";
import type { Warning } from "../input-error";
import type { SeriesNamer } from "../report/series-names";
import type { Findings } from "../report/tree";
import type { RunContext, Task } from "../tasks";

/** What an analysis may read besides its options. */
export interface Inputs {
  /** Throws an input error if the study names no data. */
  data(): Dataset;
  /** The text of a model file, by the name that the study gives it. Throws an input error if there is none. */
  readFile(name: string): string;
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
  /** The result's warnings include those from reading the data. `nameOf` gives a series its label. */
  report(result: Result, problem: Problem, nameOf: SeriesNamer): Findings;
  /** Every task that `compute` maps. */
  readonly tasks: readonly Task[];
  outcomes(result: Result): readonly Outcome[];
}
