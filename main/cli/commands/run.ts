import path from "node:path";
import type { Command } from "commander";
import { addOutputFlags, deliver, type OutputFlags } from "../output";
import { reportError, withProgress } from "../terminal";
import { wholeNumber, withWorkers } from "../workers";
import { runShard } from "./merge";

export interface RunFlags extends OutputFlags {
  readonly workers?: number;
  readonly shard?: string;
}

async function run(files: readonly string[], flags: RunFlags): Promise<void> {
  if (flags.shard !== undefined) return runShard(files, flags.shard, flags);
  await withWorkers(async (pool) => {
    for (const file of files) {
      try {
        const finished = await withProgress((onProgress) => pool.run("run-file", { file }, { onProgress }));
        const out =
          flags.out && files.length > 1 ? path.join(flags.out, path.basename(file, ".study.json")) : flags.out;
        await deliver(pool, finished, { ...flags, out });
      } catch (error) {
        reportError(error);
      }
    }
  }, flags.workers);
}

export function addRun(program: Command): void {
  addOutputFlags(program.command("run"))
    .description("run studies, or every analysis of a project")
    .argument("<files...>", "study (.json) or project (.parsimony) files")
    .option("--workers <n>", "the most worker processes to use (default: one a core)", wholeNumber(1, 256))
    .option("--shard <i/n>", "run one of n parts of an experiment, for parsimony merge")
    .action(run);
}
