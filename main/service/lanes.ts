import { Pool } from "../jobs/pool";
import type { StartWorker } from "../jobs/worker-process";

/** Two pools, so that a quick analysis need not wait for a long one. The second has workers only while it is in use. */
export class Lanes {
  private readonly pools: readonly Pool[];
  private readonly busy = new Set<Pool>();
  private readonly waiting: ((pool: Pool) => void)[] = [];

  constructor(startWorker: StartWorker, size: number) {
    this.pools = [new Pool(startWorker, size), new Pool(startWorker, size)];
  }

  get full(): boolean {
    return this.busy.size === this.pools.length;
  }

  /** Does `work` on the first pool to be free. */
  async take<T>(work: (pool: Pool) => Promise<T>): Promise<T> {
    const free = this.pools.find((pool) => !this.busy.has(pool));
    const pool = free ?? (await new Promise<Pool>((resolve) => this.waiting.push(resolve)));
    this.busy.add(pool);
    try {
      return await work(pool);
    } finally {
      this.release(pool);
    }
  }

  close(): void {
    for (const pool of this.pools) pool.close();
  }

  private release(pool: Pool): void {
    const next = this.waiting.shift();
    if (next) return next(pool);
    this.busy.delete(pool);
    if (pool !== this.pools[0]) pool.close();
  }
}
