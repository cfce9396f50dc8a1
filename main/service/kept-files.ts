import { readFile } from "node:fs/promises";
import type { DatasetEntry } from "../../shared/project/project";
import type { FileSource } from "../files/disk";
import { hashOf } from "../files/fingerprint";
import { held } from "../files/project/parts";
import type { Joined, JoinedFiles } from "../files/read-joined";
import type { Document } from "./document";

// Between the files of a data set and the copies that the project keeps of them.

export const keptFile = ({ sources }: Document, { name, hash }: DatasetEntry["source"]): FileSource => ({
  name,
  bytes: held(sources, hash),
});

export function filesOf(document: Document, { source, options, joins = [] }: DatasetEntry): Required<JoinedFiles> {
  return {
    source: keptFile(document, source),
    options,
    joins: joins.map(({ source, options, prefix, aggregate }) => ({
      source: keptFile(document, source),
      options,
      prefix,
      aggregate,
    })),
  };
}

export type FileFields = Pick<DatasetEntry, "table" | "source" | "options" | "joins" | "warnings">;

/**
 * Reads the bytes of the files, and gives a function that hands them and their table to a document. Call it just before
 * the change that refers to them, since any other change clears away what nothing refers to.
 */
export async function keeping(
  files: JoinedFiles,
  { table, fingerprint, warnings, joins }: Joined,
): Promise<(document: Document) => FileFields> {
  const all = [files, ...(files.joins ?? [])].map(({ source }) => source);
  const contents = await Promise.all(all.map((source) => ("path" in source ? readFile(source.path) : source.bytes)));
  const sources = all.map(({ name }, i) => ({ name, hash: hashOf(contents[i]) }));
  return (document) => {
    document.tables.set(fingerprint, table);
    sources.forEach(({ hash }, i) => document.sources.set(hash, contents[i]));
    return {
      table: fingerprint,
      source: sources[0],
      options: files.options,
      joins: files.joins?.length
        ? files.joins.map((join, i) => ({ ...join, source: sources[i + 1], ...joins[i] }))
        : undefined,
      warnings: [...warnings],
    };
  };
}
