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

async function readStudyData(data: NonNullable<Study["data"]>, folder: string): Promise<NamedDataset> {
  const { file, sample, derived, ...options } = data;
  const source = fileAt(path.resolve(folder, file));
  const { table, warnings } = await readData(source, options);
  return { name: source.name, table, sample, derived, warnings, fingerprint: fingerprintOf(table) };
}

/** A study file with its data read. The files that it names are found relative to it. */
export async function loadStudy(file: string): Promise<{ study: Study; request: AnalysisRequest }> {
  const folder = path.dirname(file);
  const study = await readStudy(fileAt(file));
  const request: AnalysisRequest = {
    title: study.title ?? path.basename(file).replace(/(\.study)?\.json$/i, ""),
    seed: study.seed,
    analysis: study.analysis,
    data: study.data ? await readStudyData(study.data, folder) : null,
    readFile: (name) => readTextFile(fileAt(path.resolve(folder, name))),
  };
  return { study, request };
}
