import path from "node:path";
import { readOptionsShape } from "../../shared/data/read-options";
import { settingsOf } from "../../shared/data/settings";
import { InputError } from "../../shared/input-error";
import { parseOptions } from "../../shared/parse-options";
import type { AnalysisRequest, NamedDataset } from "../../shared/study/analysis";
import { studySchema, type Study } from "../../shared/study/study";
import { fileAt, type FileSource } from "./disk";
import { readForStudy, type FilesRead } from "./earlier-studies";
import { readModelFile } from "./model-file";
import type { Joined, JoinedFiles } from "./read-joined";
import { readTextFile } from "./text-file";
import { withinFile } from "./within-file";

const MOST_NESTING = 32;

function isNestedBeyond(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isNestedBeyond(inner, depth - 1));
}

function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const place = position ? ` at line ${text.slice(0, Number(position)).split("\n").length}` : "";
    const cause = message.replace(/( in JSON)? at position[^]*| is not valid JSON$/, "").replace(/\s+/g, " ");
    throw new InputError(
      `This is not a study: its JSON is broken${place} (${cause}). Check the commas, quotes and brackets.`,
    );
  }
  if (isNestedBeyond(value, MOST_NESTING)) {
    throw new InputError(
      `This is not a study: it is nested over ${MOST_NESTING} deep. Check that it is the right file.`,
    );
  }
  return value;
}

function readStudy(source: FileSource): Promise<Study> {
  const text = readTextFile(source);
  return withinFile(source.name, [], () => parseOptions(studySchema, parseJson(text)));
}

type Locate = (name: string) => FileSource;

type StudyData = NonNullable<Study["data"]>;

/** The files that a study's `data` name, each with its own read options. */
function dataFilesOf(data: StudyData, locate: Locate): JoinedFiles {
  const options = Object.fromEntries(Object.entries(data).filter(([key]) => Object.hasOwn(readOptionsShape, key)));
  const joins = data.join?.map(({ file, prefix, aggregate, ...own }) => ({
    source: locate(file),
    options: own,
    prefix,
    aggregate,
  }));
  return { source: locate(data.file), options, joins };
}

function datasetOf(data: StudyData, name: string, read: Joined): NamedDataset {
  const { table, warnings, joins, fingerprint } = read;
  return {
    name,
    table,
    ...settingsOf(data),
    filter: data.filter,
    warnings,
    fingerprint,
    joined: joins.map(({ account }) => account),
  };
}

export interface LoadedStudy {
  readonly study: Study;
  readonly request: AnalysisRequest;
  /** The files behind its data, and what was read from them. */
  readonly origin: FilesRead | null;
}

/** A study with its data read. `locate` finds the files that it names. */
export async function loadStudyFrom(source: FileSource, locate: Locate): Promise<LoadedStudy> {
  const study = await readStudy(source);
  const requestFor = (origin: FilesRead | null): AnalysisRequest => ({
    title: study.title ?? source.name.replace(/(\.study)?\.json$/i, ""),
    seed: study.seed,
    analysis: study.analysis,
    style: study.report,
    data: study.data && origin ? datasetOf(study.data, origin.files.source.name, origin.read) : null,
    readFile: (name) => readModelFile(locate(name)),
  });
  const origin = study.data ? await readForStudy(study, dataFilesOf(study.data, locate), requestFor) : null;
  return { study, request: requestFor(origin), origin };
}

/** Finds files relative to a study on disk. */
export function beside(file: string): Locate {
  return (name) => fileAt(path.resolve(path.dirname(file), name));
}

export function loadStudy(file: string): Promise<LoadedStudy> {
  return loadStudyFrom(fileAt(file), beside(file));
}
