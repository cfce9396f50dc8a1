import * as z from "zod";
import type { Table } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import {
  projectSchema,
  reportIndexSchema,
  sourcesOf,
  type Project,
  type ReportIndex,
} from "../../../shared/project/project";
import type { Finished } from "../../../shared/study/analysis";
import { VERSION } from "../../../shared/version";
import { fingerprintOf, hashOf } from "../fingerprint";
import { decodeTable, encodeTable } from "./table-part";

/**
 * Raise this with any change that an earlier release could not read, and migrate the older formats on reading.
 * Format 2 only adds fields, so a project of format 1 is read as it stands.
 */
const PROJECT_FORMAT = 2;
export const INDEX_PART = "project.json";

/** A project with all that it refers to. The maps go by fingerprint or hash, and may hold more than it needs. */
export interface ProjectContents {
  /** Of the file that it was read from. */
  readonly format?: number;
  readonly project: Project;
  readonly reports: ReportIndex;
  readonly tables: Map<string, Table>;
  readonly sources: Map<string, Uint8Array>;
  readonly finished: Map<string, Finished>;
}

const indexSchema = z.object({ project: projectSchema, reports: reportIndexSchema });

export const hashOfFinished = (finished: Finished): string => hashOf(JSON.stringify(finished));

/** The value under a key that the project itself gave. */
export function held<T>(map: ReadonlyMap<string, T>, key: string): T {
  const value = map.get(key);
  if (value === undefined) throw new InputError("That is no longer in the project. Choose it again from the list.");
  return value;
}

/**
 * The named parts that a project is stored as, each made on demand. All but the index are named by their contents, so
 * one that has been written need never be written again. The index comes last.
 */
export function partsOf({
  project,
  reports,
  tables,
  sources,
  finished,
}: ProjectContents): Map<string, () => Uint8Array> {
  const parts = new Map<string, () => Uint8Array>();
  const refer = <T>(name: string, value: T, encode: (value: T) => Uint8Array): void =>
    void parts.set(name, () => encode(value));
  const json = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));
  for (const { table } of project.datasets) refer(`table-${table}.bin`, held(tables, table), encodeTable);
  for (const { hash } of project.datasets.flatMap(sourcesOf))
    refer(`source-${hash}.bin`, held(sources, hash), (bytes) => bytes);
  const current = Object.entries(reports).filter(([id]) => project.analyses.some((entry) => entry.id === id));
  for (const [, { hash }] of current) refer(`report-${hash}.json`, held(finished, hash), json);
  const contents = { project, reports: Object.fromEntries(current) };
  const checksum = hashOf(JSON.stringify(contents));
  refer(INDEX_PART, { format: PROJECT_FORMAT, savedBy: VERSION, checksum, contents }, json);
  return parts;
}

export function damaged(name: string, reason: string): InputError {
  return new InputError(`${name} is damaged, or is not a Parsimony project: ${reason}. Open a backup or another copy.`);
}

/** Reads a project from its parts, checking each against its hash. */
export function contentsOf(name: string, read: (part: string) => Uint8Array | undefined): ProjectContents {
  const decoded = <T>(part: string, decode: (bytes: Uint8Array) => T, intact: (value: T) => boolean): T => {
    const bytes = read(part);
    if (!bytes) throw damaged(name, `its part ${part} is missing`);
    try {
      const value = decode(bytes);
      if (intact(value)) return value;
    } catch {
      // A part that cannot be decoded is refused as one that fails its check.
    }
    throw damaged(name, `its part ${part} is not as it was saved`);
  };
  const json = <T>(bytes: Uint8Array): T => JSON.parse(new TextDecoder().decode(bytes)) as T;

  const index = decoded(
    INDEX_PART,
    json<{ format: number; checksum: string; contents: unknown }>,
    ({ format, checksum, contents }) =>
      format > PROJECT_FORMAT || (format >= 1 && hashOf(JSON.stringify(contents)) === checksum),
  );
  const parsed = indexSchema.safeParse(index.contents);
  if (index.format > PROJECT_FORMAT || !parsed.success) {
    throw new InputError(
      `${name} was saved by a newer Parsimony, in a form that version ${VERSION} does not know. ` +
        "Install the newer version to open it.",
    );
  }
  const contents: ProjectContents = {
    ...parsed.data,
    format: index.format,
    tables: new Map(),
    sources: new Map(),
    finished: new Map(),
  };
  for (const { table: key } of contents.project.datasets) {
    const table = decoded(`table-${key}.bin`, decodeTable, (value) => fingerprintOf(value) === key);
    contents.tables.set(key, table);
  }
  for (const source of contents.project.datasets.flatMap(sourcesOf)) {
    const intact = (bytes: Uint8Array): boolean => hashOf(bytes) === source.hash;
    contents.sources.set(
      source.hash,
      decoded(`source-${source.hash}.bin`, (bytes) => bytes, intact),
    );
  }
  for (const { hash } of Object.values(contents.reports)) {
    contents.finished.set(
      hash,
      decoded(`report-${hash}.json`, json<Finished>, (value) => hashOfFinished(value) === hash),
    );
  }
  return contents;
}
