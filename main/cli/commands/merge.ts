import type { Command } from "commander";

export function addMerge(program: Command): void {
  program.command("merge").action(() => Promise.reject(new Error("This command is not built yet.")));
}

export function runShard(
  files: readonly string[],
  shard: string,
  flags: { out?: string; workers?: number },
): Promise<void> {
  return Promise.reject(new Error(`Shards are not built yet: ${JSON.stringify([files, shard, flags])}.`));
}
