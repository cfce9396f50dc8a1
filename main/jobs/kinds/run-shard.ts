import path from "node:path";
import { InputError } from "../../../shared/input-error";
import { prepareAnalysis } from "../../../shared/study/analysis";
import type { RunContext } from "../../../shared/tasks";
import { VERSION } from "../../../shared/version";
import { hashOf } from "../../files/fingerprint";
import { shardText } from "../../files/shard-file";
import { loadStudy } from "../../files/study-file";
import { withinFile } from "../../files/within-file";
import type { JobHost } from "../job";
import { withPool } from "../pooled-context";

export interface ShardRequest {
  readonly file: string;
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** A context that maps only one stretch of the tasks, and puts their outputs in `kept`. */
function shardContext(whole: RunContext, { index, count }: ShardRequest, kept: unknown[]): RunContext {
  return {
    seed: whole.seed,
    brief: whole.brief,
    progress: (stage, share) => whole.progress(stage, share),
    preview: () => undefined,
    async map(task, shared, inputs, options) {
      const [first, end] = [index - 1, index].map((edge) => Math.floor((edge * inputs.length) / count));
      const outputs = await whole.map(task, shared, inputs.slice(first, end), options);
      kept.push(...outputs);
      return outputs;
    },
  };
}

/** Runs one part of an experiment, and gives the text of its shard file. */
export async function run(part: ShardRequest, host: JobHost): Promise<string> {
  const { file, index, count } = part;
  const { request } = await loadStudy(file);
  return withinFile(path.basename(file), ["analysis"], async () => {
    const { title, seed, analysis: options, data } = request;
    if (options.method !== "experiment")
      throw new InputError("Only an experiment can be split. Run it without --shard.");
    if (data) throw new InputError('An experiment simulates its own data. Remove "data" from the study.');
    const files = new Map<string, string>();
    const readFile = (name: string): string => {
      const text = request.readFile(name);
      files.set(name, text);
      return text;
    };
    const analysis = await prepareAnalysis({ ...request, readFile });
    const outputs: unknown[] = [];
    await withPool(analysis, host, (whole) => analysis.finish(shardContext(whole, part, outputs)), `${index}/${count}`);
    const experiment = hashOf(analysis.identity);
    return shardText({
      version: VERSION,
      experiment,
      index,
      count,
      title,
      seed,
      analysis: options,
      style: request.style,
      files: [...files],
      outputs,
    });
  });
}
