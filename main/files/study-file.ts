import path from "node:path";
import { InputError } from "../../shared/input-error";
import { parseOptions } from "../../shared/parse-options";
import type { AnalysisRequest, NamedDataset } from "../../shared/study/analysis";
import { studySchema, type Study } from "../../shared/study/study";
import { fileAt, type FileSource } from "./disk";
import { fingerprintOf } from "./fingerprint";
import { readData } from "./read-data";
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

async function readStudyData(data: NonNullable<Study["data"]>, locate: Locate): Promise<NamedDataset> {
  const { file, sample, derived, labels, ...options } = data;
  const source = locate(file);
  const { table, warnings } = await readData(source, options, "study");
  return { name: source.name, table, sample, derived, labels, warnings, fingerprint: fingerprintOf(table) };
}

export interface LoadedStudy {
  readonly study: Study;
  readonly request: AnalysisRequest;
}

/** A study with its data read. `locate` finds the files that it names. */
export async function loadStudyFrom(source: FileSource, locate: Locate): Promise<LoadedStudy> {
  const study = await readStudy(source);
  const request: AnalysisRequest = {
    title: study.title ?? source.name.replace(/(\.study)?\.json$/i, ""),
    seed: study.seed,
    analysis: study.analysis,
    data: study.data ? await readStudyData(study.data, locate) : null,
    readFile: (name) => readTextFile(locate(name)),
  };
  return { study, request };
}

/** Finds files relative to a study on disk. */
export function beside(file: string): Locate {
  return (name) => fileAt(path.resolve(path.dirname(file), name));
}

export function loadStudy(file: string): Promise<LoadedStudy> {
  return loadStudyFrom(fileAt(file), beside(file));
}
