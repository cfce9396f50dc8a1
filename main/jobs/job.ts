import type { Table } from "../../shared/data/table";
import type { Progress, TaskBatch } from "../../shared/protocol/worker-messages";

/** What a job may ask of the worker that runs it. */
export interface JobHost {
  /** The table that was sent with the job. */
  readonly table: Table | undefined;
  progress(progress: Progress): void;
  /** Hands tasks to the pool, and settles when all have ended. If one fails, the pool ends the job. */
  spread(batch: TaskBatch, onOutput: (output: unknown, position: number) => void): Promise<void>;
}
