import * as z from "zod";
import { InputError } from "../../shared/input-error";
import { reportStyleSchema } from "../../shared/report/style";
import { analysisSchema, seedSchema } from "../../shared/study/study";
import { MEGABYTE, readSource, type FileSource } from "./disk";
import { hashOf } from "./fingerprint";

const FORMAT = "parsimony-shard";
const SIZE_LIMIT = 400 * MEGABYTE;

const shardSchema = z.strictObject({
  /** The release that made it. */
  version: z.string(),
  /** A hash of the release, the seed, the options and the model files. */
  experiment: z.string(),
  /** From 1. */
  index: z.int().min(1),
  count: z.int().min(1),
  title: z.string(),
  seed: seedSchema,
  analysis: analysisSchema,
  style: reportStyleSchema.optional(),
  /** Model files, as name and text. */
  files: z.array(z.tuple([z.string(), z.string()])),
  /** Of its stretch of the experiment's tasks. */
  outputs: z.array(z.unknown()),
});

/** One part of an experiment, with all that a merge needs: it does not read the study again. */
export type Shard = z.infer<typeof shardSchema>;

const envelopeSchema = z.object({ format: z.literal(FORMAT), checksum: z.string(), shard: z.unknown() });

export function shardText(shard: Shard): string {
  return JSON.stringify({ format: FORMAT, checksum: hashOf(JSON.stringify(shard)), shard });
}

function parsedOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

export function readShard(source: FileSource): Shard {
  const text = new TextDecoder().decode(readSource(source, SIZE_LIMIT));
  const envelope = envelopeSchema.safeParse(parsedOrNull(text), { jitless: true }).data;
  if (!envelope && !text.startsWith(`{"format":"${FORMAT}"`)) {
    throw new InputError(`${source.name} is not a shard. Name only files that parsimony run --shard wrote.`);
  }
  const intact = envelope?.shard && envelope.checksum === hashOf(JSON.stringify(envelope.shard));
  const shard = intact ? shardSchema.safeParse(envelope.shard, { jitless: true }).data : undefined;
  if (!shard) throw new InputError(`${source.name} is damaged or was edited. Run that shard again.`);
  return shard;
}
