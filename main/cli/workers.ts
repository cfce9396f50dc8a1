import { availableParallelism } from "node:os";
import { InvalidArgumentError } from "commander";
import { QUICK_WORKER_ENTRY } from "../files/folders";
import { Pool } from "../jobs/pool";
import { childProcessWorkers } from "../jobs/worker-process";

/** A parser for a flag that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** Without a `size`, there are as many workers as the work repays, up to one a core. */
export async function withWorkers<T>(work: (pool: Pool) => Promise<T>, size?: number): Promise<T> {
  const pool = new Pool(childProcessWorkers(QUICK_WORKER_ENTRY), size ?? availableParallelism(), size !== undefined);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
