import type { Block } from "../report/tree";
import type { Failure } from "./failure";

export interface Progress {
  readonly stage: string;
  /** Of the whole run, from 0 to 1. */
  readonly share: number;
  /** The part of `share` that came from a checkpoint, and so says nothing about speed. */
  readonly resumed: number;
  readonly preview?: readonly Block[];
}

/** A large value that a worker is sent once. Later messages carry its key alone. */
export interface Cached<T = unknown> {
  readonly key: string;
  readonly value?: T;
}

/** A task is known by the number of the `map` call that made it and by its position in that call. */
export interface TaskId {
  readonly call: number;
  readonly position: number;
}

export interface TaskBatch {
  readonly call: number;
  readonly method: string;
  readonly task: string;
  readonly shared: Cached;
  readonly items: readonly { readonly position: number; readonly input: unknown }[];
}

export interface TaskMessage extends TaskId {
  readonly type: "task";
  readonly method: string;
  readonly task: string;
  readonly shared: Cached;
  readonly input: unknown;
}

/** Goes from the worker that ran the task, through the pool, to the worker that leads the job. */
export interface OutputMessage extends TaskId {
  readonly type: "output";
  readonly output: unknown;
}

export type ToWorker =
  | { readonly type: "job"; readonly kind: string; readonly input: unknown; readonly table?: Cached }
  | TaskMessage
  | OutputMessage;

export type FromWorker =
  | { readonly type: "ready" }
  | ({ readonly type: "map" } & TaskBatch)
  | OutputMessage
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly output: unknown }
  | { readonly type: "failed"; readonly failure: Failure };
