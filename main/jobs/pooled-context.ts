import type { Cached, Progress } from "../../shared/protocol/worker-messages";
import type { Block } from "../../shared/report/tree";
import type { PreparedAnalysis } from "../../shared/study/analysis";
import type { MapOptions, RunContext, Task } from "../../shared/tasks";
import { Checkpoint } from "./checkpoint";
import type { JobHost } from "./job";

const PROGRESS_INTERVAL_MS = 80;
const PREVIEW_INTERVAL_MS = 400;

/** Spreads an analysis's tasks over the pool, except those whose outputs are in its checkpoint. */
class PooledContext implements RunContext {
  readonly brief = false;
  readonly seed: number;
  private calls = 0;
  private shared: Required<Cached> | undefined;
  private latest: Progress = { stage: "Starting", share: 0, resumed: 0 };
  private progressAt = -Infinity;
  private previewAt = -Infinity;
  private pendingPreview: (() => readonly Block[]) | undefined;
  /** Sends what came too soon after the last report, unless a later one has by then. */
  private heldBack: NodeJS.Timeout | undefined;

  constructor(
    private readonly analysis: PreparedAnalysis,
    private readonly host: JobHost,
    private readonly checkpoint: Checkpoint,
  ) {
    this.seed = analysis.seed;
  }

  async map<Shared, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    { stage, span: [from, to] = [0, 1], onOutput }: MapOptions<Output>,
  ): Promise<Output[]> {
    const call = this.calls++;
    const outputs = new Array<Output>(inputs.length);
    const each = (to - from) / inputs.length;
    let done = 0;
    const take = (output: unknown, position: number): void => {
      outputs[position] = output as Output;
      onOutput?.(output as Output, position);
      this.progress(stage, from + each * ++done);
    };

    this.progress(stage, from);
    const items = inputs.flatMap((input, position) => {
      if (!this.checkpoint.restored.has(`${call}:${position}`)) return [{ position, input }];
      this.latest = { ...this.latest, resumed: this.latest.resumed + each };
      take(this.checkpoint.restored.get(`${call}:${position}`), position);
      return [];
    });
    if (items.length === 0) return outputs;
    const batch = { call, method: this.analysis.method, task: task.name, shared: this.cached(shared, call), items };
    await this.host.spread(batch, (output, position) => {
      this.checkpoint.add(`${call}:${position}`, output);
      take(output, position);
    });
    return outputs;
  }

  progress(stage: string, share: number): void {
    const due = stage !== this.latest.stage || performance.now() - this.progressAt >= PROGRESS_INTERVAL_MS;
    this.latest = { ...this.latest, stage, share: Math.min(1, Math.max(share, this.latest.share)) };
    if (due) this.report();
    else this.heldBack ??= setTimeout(() => this.report(), PROGRESS_INTERVAL_MS);
  }

  preview(blocks: () => readonly Block[]): void {
    this.pendingPreview = blocks;
    this.progress(this.latest.stage, this.latest.share);
  }

  stopReporting(): void {
    clearTimeout(this.heldBack);
    this.heldBack = undefined;
  }

  private report(): void {
    this.stopReporting();
    const now = (this.progressAt = performance.now());
    const preview = now - this.previewAt >= PREVIEW_INTERVAL_MS ? this.pendingPreview?.() : undefined;
    if (preview) [this.previewAt, this.pendingPreview] = [now, undefined];
    if (this.pendingPreview) this.heldBack = setTimeout(() => this.report(), PREVIEW_INTERVAL_MS);
    this.host.progress({ ...this.latest, preview });
  }

  private cached(value: unknown, call: number): Cached {
    if (this.shared && this.shared.value === value) return { key: this.shared.key };
    return (this.shared = { key: String(call), value });
  }
}

/**
 * Does `work` with the pool and a checkpoint, which is removed once the work is done. `part` tells apart runs of
 * one analysis that map different tasks.
 */
export async function withPool<T>(
  analysis: PreparedAnalysis,
  host: JobHost,
  work: (context: RunContext) => Promise<T>,
  part = "",
): Promise<T> {
  const checkpoint = new Checkpoint(analysis.identity + part);
  const context = new PooledContext(analysis, host, checkpoint);
  const output = await work(context).finally(() => context.stopReporting());
  checkpoint.remove();
  return output;
}
