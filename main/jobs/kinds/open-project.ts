import type { ReadOptions } from "../../../shared/data/read-options";
import { unlessRefused } from "../../../shared/input-error";
import type { DatasetEntry } from "../../../shared/project/project";
import type { FileSource } from "../../files/disk";
import { unpackProject } from "../../files/project/archive";
import { held, type ProjectContents } from "../../files/project/parts";
import type { NewerRule } from "../../files/reading/reading";

/** A larger file is not read again merely to open its project. */
const LARGEST_TRIED = 20e6;

async function meetsNewerRules(name: string, bytes: Uint8Array, options: ReadOptions): Promise<boolean> {
  if (bytes.length > LARGEST_TRIED) return true;
  const { readData } = await import("../../files/read-data");
  const met = new Set<NewerRule>();
  await unlessRefused(readData({ name, bytes }, options, "project", met));
  return met.size > 0;
}

/** A project for the window. A data set of version 1.0 keeps that version's rules where today's would change its table. */
export async function run(file: FileSource): Promise<ProjectContents> {
  const contents = await unpackProject(file);
  if (contents.format !== 1) return contents;
  const datasets: DatasetEntry[] = [];
  for (const entry of contents.project.datasets) {
    const { source, options } = entry;
    const differs = await meetsNewerRules(source.name, held(contents.sources, source.hash), options);
    datasets.push(differs ? { ...entry, options: { ...options, rules: "1.0" } } : entry);
  }
  return { ...contents, project: { ...contents.project, datasets } };
}
