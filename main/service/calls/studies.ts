import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { settingsOf } from "../../../shared/data/settings";
import { InputError } from "../../../shared/input-error";
import { isModelText } from "../../../shared/model-file/companions";
import { applyEdit, freeName, newId, type Edit, type Item } from "../../../shared/project/edit";
import { modelFiles } from "../../../shared/project/model-files";
import { fileNamesIn, mapFileNames } from "../../../shared/project/model-references";
import { sourcesOf, type DatasetEntry, type Project } from "../../../shared/project/project";
import type { CallRequest, Example } from "../../../shared/protocol/bridge";
import type { Study } from "../../../shared/study/study";
import { fileAt, type FileSource } from "../../files/disk";
import { EXAMPLES_FOLDER } from "../../files/folders";
import { modelFileBytes } from "../../files/model-file";
import { held } from "../../files/project/parts";
import type { Document } from "../document";
import { keeping, type FileFields } from "../kept-files";
import { entriesFor } from "../model-entries";
import type { Handlers, Session } from "../session";

const STUDY_ENDING = ".study.json";

async function examples(): Promise<Example[]> {
  const files = (await readdir(EXAMPLES_FOLDER)).filter((file) => file.endsWith(STUDY_ENDING));
  return Promise.all(
    files.sort().map(async (file) => {
      const name = path.basename(file, STUDY_ENDING);
      const study = JSON.parse(await readFile(path.join(EXAMPLES_FOLDER, file), "utf8")) as Study;
      return { name, title: study.title ?? name, description: study.description ?? "", method: study.analysis.method };
    }),
  );
}

/** The project's own entry if it has the study's data with the same settings, else a new one. */
function datasetEntry({ datasets }: Project, data: Study["data"], fields: FileFields): DatasetEntry {
  const settings = settingsOf(data ?? {});
  const { sample } = settings;
  const same = datasets.find((entry) => entry.table === fields.table && isDeepStrictEqual(settingsOf(entry), settings));
  if (same) return same;
  const part = sample ? `, ${sample.from ?? "start"} to ${sample.to ?? "end"}` : "";
  const name = freeName(
    fields.source.name + part,
    datasets.map((entry) => entry.name),
  );
  return { id: newId(), name, ...fields, ...settings };
}

/** The files that the project holds, among which an uploaded study must find its own. */
function filesHeld({ project, sources }: Document): FileSource[] {
  return [
    ...project.datasets.flatMap(sourcesOf).map(({ name, hash }) => ({ name, bytes: held(sources, hash) })),
    ...project.models.map(({ name, text }) => ({ name, bytes: modelFileBytes(name, text) })),
  ];
}

async function addStudy(session: Session, source: FileSource, beside: readonly FileSource[] = []): Promise<Item> {
  const among = "path" in source ? [] : [...filesHeld(session.document), ...beside];
  const opened = await session.errands.run("open-study", { source, among });
  const keepIn = opened.origin && (await keeping(opened.origin.files, opened.origin.read));
  const { document } = session;
  let { project } = document;
  const apply = (edit: Edit): void => void (project = applyEdit(project, edit));

  const dataset = keepIn && datasetEntry(project, opened.study.data, keepIn(document));
  if (dataset) apply({ type: "put", shelf: "datasets", entry: dataset });
  const named = fileNamesIn(opened.study.analysis);
  const models = entriesFor(project.models, { files: opened.files, named, source: source.name });
  for (const entry of models.values()) apply({ type: "put", shelf: "models", entry });
  const entry = {
    id: newId(),
    title: freeName(
      opened.title,
      project.analyses.map(({ title }) => title),
    ),
    seed: opened.study.seed,
    style: opened.study.report,
    dataset: dataset?.id ?? null,
    filter: opened.study.data?.filter,
    options: mapFileNames(opened.study.analysis, (name) => models.get(name)?.name ?? name),
  };
  apply({ type: "put", shelf: "analyses", entry });
  document.change(project);
  await session.changed();
  return { shelf: "analyses", id: entry.id };
}

async function addModel(session: Session, { file, replace, as, beside = [] }: CallRequest<"addModel">): Promise<Item> {
  const { picked } = session;
  const kept = replace ? session.document.find("models", replace).name : as;
  const chosen = picked.sourceOf(file);
  // A file of code or data is read as what it is to stand for.
  const source = kept && !isModelText(kept) ? { ...chosen, name: kept } : chosen;
  const among = "path" in source ? [] : [...filesHeld(session.document), ...beside.map((one) => picked.sourceOf(one))];
  const files = await session.errands.run("open-model", { source, among });
  const { document } = session;
  const { models } = document.project;
  const entries = [...entriesFor(models, { files, named: [source.name], source: source.name }, kept).values()];
  document.change(
    entries.reduce((project, entry) => applyEdit(project, { type: "put", shelf: "models", entry }), document.project),
  );
  await session.changed();
  return { shelf: "models", id: entries[0].id };
}

export function studyCalls(
  session: Session,
): Handlers<"examples" | "addExample" | "addStudy" | "addModel" | "viewModel"> {
  return {
    examples,
    async addExample({ name }) {
      if (!(await examples()).some((example) => example.name === name)) {
        throw new InputError("There is no such example. Choose one from the start screen.");
      }
      return addStudy(session, fileAt(path.join(EXAMPLES_FOLDER, name + STUDY_ENDING)));
    },
    addStudy: ({ file, beside = [] }) =>
      addStudy(
        session,
        session.picked.sourceOf(file),
        beside.map((one) => session.picked.sourceOf(one)),
      ),
    addModel: (request) => addModel(session, request),
    viewModel: (query) =>
      session.errands.run("solve", { ...query, files: modelFiles(session.document.project.models, [query.name]) }),
  };
}
