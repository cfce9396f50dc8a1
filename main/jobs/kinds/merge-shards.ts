import { InputError } from "../../../shared/input-error";
import { readerOf } from "../../../shared/model-file/companions";
import { serialContext } from "../../../shared/tasks";
import { range } from "../../../shared/numerics/vector";
import { prepareAnalysis, type Finished } from "../../../shared/study/analysis";
import { VERSION } from "../../../shared/version";
import { listOf, quoted } from "../../../shared/wording";
import { readShard, type Shard } from "../../files/shard-file";

interface NamedShard extends Shard {
  readonly name: string;
}

const MOST_LISTED = 12;

/** The first shard of the run to which most of them belong. */
function representative(shards: readonly NamedShard[]): NamedShard {
  const runOf = ({ experiment, count }: Shard): string => `${experiment} ${count}`;
  const sizes = new Map<string, number>();
  for (const shard of shards) sizes.set(runOf(shard), (sizes.get(runOf(shard)) ?? 0) + 1);
  return shards.reduce((best, shard) =>
    (sizes.get(runOf(shard)) ?? 0) > (sizes.get(runOf(best)) ?? 0) ? shard : best,
  );
}

function refuseForeign(shard: NamedShard, usual: NamedShard): void {
  const { name, version, experiment, seed, count } = shard;
  if (version !== VERSION) {
    const cause = `${name} was made by Parsimony ${version}, and this is ${VERSION}.`;
    throw new InputError(`${cause} Run and merge all shards with one release.`);
  }
  if (experiment !== usual.experiment) {
    const difference =
      seed === usual.seed ? "its options or model files differ" : `its seed is ${seed}, not ${usual.seed}`;
    const cause = `${name} belongs to another experiment than ${usual.name}: ${difference}.`;
    throw new InputError(`${cause} Leave it out, or run it again from the same study.`);
  }
  if (count !== usual.count) {
    const cause = `${name} is one of ${count} shards, but ${usual.name} is one of ${usual.count}.`;
    throw new InputError(`${cause} Merge the shards of one split only.`);
  }
}

/** Each shard of one run exactly once, in order. */
function completeSet(shards: readonly NamedShard[]): NamedShard[] {
  const usual = representative(shards);
  const byIndex = new Map<number, NamedShard>();
  for (const shard of shards) {
    refuseForeign(shard, usual);
    const twin = byIndex.get(shard.index);
    if (twin) {
      const cause = `Shard ${shard.index}/${shard.count} is given twice, as ${twin.name} and as ${shard.name}.`;
      throw new InputError(`${cause} Name it once.`);
    }
    byIndex.set(shard.index, shard);
  }
  const missing = range(1, usual.count + 1).filter((index) => !byIndex.has(index));
  if (missing.length === 0) return shards.toSorted((a, b) => a.index - b.index);
  const names = missing.slice(0, MOST_LISTED).map((index) => `${index}/${usual.count}`);
  const listed = listOf(missing.length > MOST_LISTED ? [...names, `${missing.length - MOST_LISTED} more`] : names);
  const [subject, verb, object] = missing.length === 1 ? ["Shard", "is", "it"] : ["Shards", "are", "each"];
  throw new InputError(
    `${subject} ${listed} of ${quoted(usual.title)} ${verb} missing. Run ${object} with --shard, and merge again.`,
  );
}

/** Finishes an experiment from the outputs of its tasks, just as a single run does. */
export async function run({ files }: { files: readonly string[] }): Promise<Finished> {
  const shards = completeSet(files.map((file) => ({ ...readShard({ name: file, path: file }), name: file })));
  const { title, seed, analysis, style, files: texts } = shards[0];
  const prepared = await prepareAnalysis({
    title,
    seed,
    analysis,
    style,
    data: null,
    readFile: readerOf(new Map(texts)),
  });
  const outputs = shards.flatMap((shard) => shard.outputs);
  return prepared.finish({ ...serialContext(seed), map: <Output>() => Promise.resolve(outputs as Output[]) });
}
