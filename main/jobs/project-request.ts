import type { Table } from "../../shared/data/table";
import { InputError } from "../../shared/input-error";
import type { ProjectRequest } from "../../shared/project/request";
import type { AnalysisRequest } from "../../shared/study/analysis";
import { quoted } from "../../shared/wording";

/** Reads among a project's model files only, which are known by their names without folders. */
export function fileReader(files: Readonly<Record<string, string>>): (name: string) => string {
  return (name) => {
    const found = [name, name.replace(/.*[/\\]/, "")].find((key) => Object.hasOwn(files, key));
    if (found !== undefined) return files[found];
    throw new InputError(`The project has no model file ${quoted(name)}. Add that file to the project.`);
  };
}

export function analysisRequest({ data, files, ...rest }: ProjectRequest, table: Table | undefined): AnalysisRequest {
  return { ...rest, data: data && table ? { ...data, table } : null, readFile: fileReader(files) };
}
