import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { writeAtomically } from "../../files/disk";
import { addOutputFlags, deliver, type OutputFlags } from "../output";
import { notify, print, withProgress, write } from "../terminal";
import { withWorkers } from "../workers";

const MOST_SHARDS = 2000;
const SHARD_NAME = /\.shard-\d+-of-\d+\.json$/;

function parseShard(text: string): { index: number; count: number } {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  const remedy = `Write i/n, such as 2/8, with i from 1 to n and n at most ${MOST_SHARDS}.`;
  throw new InputError(`--shard cannot be ${quoted(text)}. ${remedy}`);
}

/** `parsimony run --shard`: writes NAME.shard-i-of-n.json, or with `--json` and no folder prints what it would hold. */
export async function runShard(
  files: readonly string[],
  shard: string,
  { out, json, format, workers }: OutputFlags & { readonly workers?: number },
): Promise<void> {
  const { index, count } = parseShard(shard);
  const [file] = files;
  if (files.length > 1 || /\.parsimony$/i.test(file))
    throw new InputError("--shard splits one experiment. Name a single study.");
  if (format) throw new InputError("A shard has no report. Give --format to parsimony merge instead.");
  const text = await withWorkers(
    (pool) => withProgress((onProgress) => pool.run("run-shard", { file, index, count }, { onProgress })),
    workers,
  );
  if (json) write(`${text}\n`);
  if (json && !out) return;
  const stem = path.parse(file).name.replace(/\.study$/, "");
  const target = path.join(out ?? ".", `${stem}.shard-${index}-of-${count}.json`);
  await writeAtomically(target, `${text}\n`);
  (json ? notify : print)(`Wrote ${target}`);
}

/** A folder stands for the shards in it. */
function shardFiles(name: string): string[] {
  if (!statSync(name, { throwIfNoEntry: false })?.isDirectory()) return [name];
  const found = readdirSync(name).filter((entry) => SHARD_NAME.test(entry));
  if (found.length === 0) throw new InputError(`${name} holds no shards. Name the folder that --out gave them.`);
  return found.sort().map((entry) => path.join(name, entry));
}

async function merge(names: readonly string[], flags: OutputFlags): Promise<void> {
  const files = names.flatMap(shardFiles);
  await withWorkers(async (pool) => deliver(pool, await pool.run("merge-shards", { files }), flags));
}

export function addMerge(program: Command): void {
  addOutputFlags(program.command("merge"))
    .description("join the shards of an experiment into the result of a single run")
    .argument("<shards...>", "the files that run --shard wrote, or their folder")
    .action(merge);
}
