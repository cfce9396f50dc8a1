import path from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../shared/input-error";
import { freeName } from "../../../shared/project/edit";
import { requestFor } from "../../../shared/project/request";
import type { Report } from "../../../shared/report/tree";
import { fileStem } from "../../../shared/wording";
import { fileAt } from "../../files/disk";
import { withinFile } from "../../files/within-file";
import type { Pool } from "../../jobs/pool";
import { addOutputFlags, deliver, writeReports, type OutputFlags } from "../output";
import { reportError, withProgress } from "../terminal";
import { wholeNumber, withWorkers } from "../workers";
import { runShard } from "./merge";

export interface RunFlags extends OutputFlags {
  readonly workers?: number;
  readonly shard?: string;
}

/** Gives each of several things a subfolder of its own in the output folder. One alone gets the folder itself. */
function flagsForEach(flags: RunFlags, names: readonly string[]): RunFlags[] {
  const taken: string[] = [];
  return names.map((name) => {
    taken.push(freeName(name, taken));
    return flags.out && names.length > 1 ? { ...flags, out: path.join(flags.out, taken[taken.length - 1]) } : flags;
  });
}

async function runStudy(pool: Pool, file: string, flags: RunFlags): Promise<void> {
  await deliver(pool, await withProgress((onProgress) => pool.run("run-file", { file }, { onProgress })), flags);
}

/** Runs every analysis afresh. With several, the output folder also gets one report of them all. */
async function runProject(pool: Pool, file: string, flags: RunFlags): Promise<void> {
  const source = fileAt(file);
  const { project, tables } = await pool.run("unpack-project", source);
  if (project.analyses.length === 0) throw new InputError(`${source.name} has no analyses. Add one in the window.`);
  const ownFlags = flagsForEach(
    flags,
    project.analyses.map(({ title }) => fileStem(title)),
  );
  const reports: Report[] = [];
  for (const [position, entry] of project.analyses.entries()) {
    const request = requestFor(project, entry);
    const key = request.data?.fingerprint ?? "";
    const value = tables.get(key);
    await withinFile(`${source.name}, ${entry.title}`, [], async () => {
      const table = value && { key, value };
      const finished = await withProgress((onProgress) => pool.run("analyse", request, { table, onProgress }));
      const report = { ...finished.report, style: entry.style };
      reports.push(report);
      await deliver(pool, { ...finished, report }, ownFlags[position]);
    }).catch(reportError);
  }
  if (reports.length > 1) await writeReports(pool, path.parse(file).name, reports, flags);
}

async function run(files: readonly string[], flags: RunFlags): Promise<void> {
  if (flags.shard !== undefined) return runShard(files, flags.shard, flags);
  const ownFlags = flagsForEach(
    flags,
    files.map((file) => path.parse(file).name.replace(/\.study$/, "")),
  );
  await withWorkers(async (pool) => {
    for (const [position, file] of files.entries()) {
      const runOne = /\.parsimony$/i.test(file) ? runProject : runStudy;
      await runOne(pool, file, ownFlags[position]).catch(reportError);
    }
  }, flags.workers);
}

export function addRun(program: Command): void {
  addOutputFlags(program.command("run"))
    .description("run studies, or every analysis of a project")
    .argument("<files...>", "study (.json) or project (.parsimony) files")
    .option(
      "--workers <n>",
      "the worker processes to use (default: as many as pay, up to one a core)",
      wholeNumber(1, 256),
    )
    .option("--shard <i/n>", "run one of n parts of an experiment, for parsimony merge")
    .action(run);
}
