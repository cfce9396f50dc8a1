import type { Table } from "../../shared/data/table";
import { toError } from "../../shared/protocol/failure";
import type { Cached, FromWorker, Progress, TaskBatch, TaskMessage } from "../../shared/protocol/worker-messages";
import type { JobInput, JobKind, JobOutput } from "./catalogue";
import { repaysMoreWorkers } from "./growth";
import type { StartWorker, WorkerProcess } from "./worker-process";

/** How often, while tasks are waiting, starting more workers is considered. */
const GROWTH_INTERVAL_MS = 25;

export interface JobOptions {
  readonly table?: Required<Cached<Table>>;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

interface Job extends JobOptions {
  readonly kind: JobKind;
  readonly input: unknown;
  /** The tasks, and under "job" the job itself, that have taken a worker down once. */
  readonly suspects: Set<string>;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  readonly process: WorkerProcess;
  ready: boolean;
  task?: TaskMessage;
  tableKey?: string;
  sharedKey?: string;
}

const DIED_TWICE =
  "A worker process stopped twice on the same piece of this work, most likely for want of memory. " +
  "Nothing else was harmed. Close other programs, or try a smaller problem.";

/**
 * Worker processes that take jobs one at a time. A job is led by one worker, which may hand back numbered tasks to be
 * spread over them all. A worker that dies is replaced and its work done again, once.
 */
export class Pool {
  private readonly slots = new Set<Slot>();
  /** The first is the one under way. */
  private readonly jobs: Job[] = [];
  private leader: Slot | undefined;
  private waiting: TaskMessage[] = [];
  private shared: Cached | undefined;
  private growth: NodeJS.Timeout | undefined;
  private failedStarts = 0;
  private share = 0;
  /** Since the job first handed out tasks. */
  private pace: { readonly since: number; readonly share: number; tasksDone: number } | undefined;

  /** An `eager` pool grows to its size whenever tasks wait; another only when the work left repays it. */
  constructor(
    private readonly startWorker: StartWorker,
    private readonly size: number,
    private readonly eager = false,
  ) {}

  /** Rejects with the signal's reason if it is cancelled. */
  run<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>, options: JobOptions = {}): Promise<JobOutput<Kind>> {
    const { signal } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job: Job = { ...options, kind, input, suspects: new Set(), resolve: resolve as Job["resolve"], reject };
      signal?.addEventListener("abort", () => this.cancel(job, signal.reason), { once: true });
      if (this.jobs.push(job) === 1) this.begin();
    });
  }

  /** Starts the first worker ahead of the first job. */
  warm(): void {
    if (this.slots.size === 0) this.addWorker();
  }

  close(): void {
    for (const slot of this.slots) this.dismiss(slot);
    this.dropTasks();
    for (const job of this.jobs.splice(0)) job.reject(new DOMException("The pool was closed.", "AbortError"));
  }

  private addWorker(): Slot {
    const slot: Slot = {
      ready: false,
      process: this.startWorker({
        message: (message) => void (this.slots.has(slot) && this.receive(slot, message)),
        exit: () => void (this.slots.delete(slot) && this.replace(slot)),
      }),
    };
    this.slots.add(slot);
    return slot;
  }

  private dismiss(slot: Slot): void {
    this.slots.delete(slot);
    slot.process.kill();
  }

  private begin(): void {
    const job = this.jobs.at(0);
    this.leader = job && ([...this.slots].at(0) ?? this.addWorker());
    if (!job || !this.leader) return;
    const { kind, input, table } = job;
    const known = table && this.leader.tableKey === table.key;
    this.leader.process.send({ type: "job", kind, input, table: known ? { key: table.key } : table });
    if (table) this.leader.tableKey = table.key;
  }

  private dropTasks(): void {
    for (const slot of this.slots) {
      slot.sharedKey = undefined;
      if (slot.task) this.dismiss(slot);
    }
    clearTimeout(this.growth);
    this.growth = this.shared = this.pace = undefined;
    this.waiting = [];
    this.failedStarts = this.share = 0;
  }

  /** Takes the job under way off the pool, and starts the next. */
  private end(): Job {
    const [job] = this.jobs.splice(0, 1);
    this.dropTasks();
    this.begin();
    return job;
  }

  private cancel(job: Job, reason: unknown): void {
    const position = this.jobs.indexOf(job);
    if (position > 0) this.jobs.splice(position, 1)[0].reject(reason);
    if (position !== 0) return;
    if (this.leader) this.dismiss(this.leader);
    this.end().reject(reason);
  }

  private receive(slot: Slot, message: FromWorker): void {
    switch (message.type) {
      case "ready":
        slot.ready = true;
        return this.dispatch();
      case "map":
        return this.enqueue(message);
      case "output":
        slot.task = undefined;
        if (this.pace) this.pace.tasksDone++;
        this.leader?.process.send(message);
        return this.dispatch();
      case "progress":
        this.share = message.progress.share;
        return this.jobs.at(0)?.onProgress?.(message.progress);
      case "done":
        return this.end().resolve(message.output);
      case "failed":
        // If tasks were handed out, the leader may still be waiting for them.
        if (this.shared && this.leader) this.dismiss(this.leader);
        return this.end().reject(toError(message.failure));
    }
  }

  private enqueue({ call, method, task, shared, items }: TaskBatch): void {
    if ("value" in shared) this.shared = shared;
    this.pace ??= { since: performance.now(), share: this.share, tasksDone: 0 };
    const byKey = { key: shared.key };
    this.waiting = items.map((item) => ({ type: "task", call, method, task, shared: byKey, ...item }));
    this.waiting.reverse();
    this.dispatch();
  }

  private dispatch(): void {
    for (const slot of this.slots) {
      const task = slot.ready && !slot.task ? this.waiting.pop() : undefined;
      if (!task || !this.shared) continue;
      slot.task = task;
      slot.process.send(slot.sharedKey === this.shared.key ? task : { ...task, shared: this.shared });
      slot.sharedKey = this.shared.key;
    }
    if (this.waiting.length > 0 && this.slots.size < this.size && this.failedStarts < 3) {
      this.growth ??= setTimeout(() => this.grow(), GROWTH_INTERVAL_MS);
    }
  }

  private grow(): void {
    this.growth = undefined;
    const count = Math.min(this.size - this.slots.size, this.slots.size, this.waiting.length);
    if (this.eager || this.repaysGrowth()) for (let i = 0; i < count; i++) this.addWorker();
    this.dispatch();
  }

  private repaysGrowth(): boolean {
    if (!this.pace) return false;
    const { since, share, tasksDone } = this.pace;
    return repaysMoreWorkers({
      elapsed: performance.now() - since,
      tasksDone,
      tasksWaiting: this.waiting.length,
      shareDone: this.share - share,
      shareLeft: 1 - this.share,
    });
  }

  private replace(dead: Slot): void {
    const job = this.jobs.at(0);
    if (!dead.ready) this.failedStarts++;
    if (!job || (dead !== this.leader && !dead.task)) return this.dispatch();
    const suspect = dead.task ? `${dead.task.call}:${dead.task.position}` : "job";
    if (job.suspects.has(suspect)) return this.cancel(job, toError({ kind: "fault", message: DIED_TWICE }));
    job.suspects.add(suspect);
    if (dead === this.leader) {
      this.dropTasks();
      this.begin();
    } else if (dead.task) {
      this.waiting.push(dead.task);
      this.dispatch();
    }
  }
}
