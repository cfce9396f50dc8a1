import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../../shared/input-error";
import { applyEdit, freeName, newId, type Edit, type Item } from "../../../shared/project/edit";
import { fileNamesIn, mapFileNames } from "../../../shared/project/model-references";
import { sourcesOf, type DatasetEntry, type ModelEntry, type Project } from "../../../shared/project/project";
import { modelFiles } from "../../../shared/project/request";
import type { Example } from "../../../shared/protocol/bridge";
import type { Study } from "../../../shared/study/study";
import { fileAt, type FileSource } from "../../files/disk";
import { EXAMPLES_FOLDER } from "../../files/folders";
import { held } from "../../files/project/parts";
import { readTextFile } from "../../files/text-file";
import type { Document } from "../document";
import { keeping, type FileFields } from "../kept-files";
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

/** The project's own entry if it has this very file, else a new one under a free name. */
function modelEntry(models: readonly ModelEntry[], file: string, text: string): ModelEntry {
  const name = path.basename(file);
  const taken = models.map((model) => model.name);
  const same = models.find((model) => model.name === name && model.text === text);
  return same ?? { id: newId(), name: freeName(name, taken, path.extname(name)), text };
}

/** The project's own entry if it has the study's data with the same sample and derived series, else a new one. */
function datasetEntry({ datasets }: Project, data: Study["data"], fields: FileFields): DatasetEntry {
  const { sample, derived, labels } = data ?? {};
  const same = datasets.find(
    (entry) =>
      entry.table === fields.table &&
      isDeepStrictEqual([entry.sample, entry.derived, entry.labels], [sample, derived, labels]),
  );
  if (same) return same;
  const part = sample ? `, ${sample.from ?? "start"} to ${sample.to ?? "end"}` : "";
  const name = freeName(
    fields.source.name + part,
    datasets.map((entry) => entry.name),
  );
  return { id: newId(), name, ...fields, sample, derived, labels };
}

/** The files that the project holds, among which an uploaded study must find its own. */
function filesHeld({ project, sources }: Document): FileSource[] {
  return [
    ...project.datasets.flatMap(sourcesOf).map(({ name, hash }) => ({ name, bytes: held(sources, hash) })),
    ...project.models.map(({ name, text }) => ({ name, bytes: Buffer.from(text) })),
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
  const renamed = new Map<string, string>();
  for (const [name, text] of opened.files) {
    const entry = modelEntry(project.models, name, text);
    // An include finds its file by name, so under another name it would silently get the project's own.
    if (entry.name !== path.basename(name) && !fileNamesIn(opened.study.analysis).includes(name)) {
      throw new InputError(
        `${source.name} includes ${path.basename(name)}, and the project has a different file of that name. Open the study in a new project.`,
      );
    }
    renamed.set(name, entry.name);
    apply({ type: "put", shelf: "models", entry });
  }
  const entry = {
    id: newId(),
    title: freeName(
      opened.title,
      project.analyses.map(({ title }) => title),
    ),
    seed: opened.study.seed,
    dataset: dataset?.id ?? null,
    options: mapFileNames(opened.study.analysis, (name) => renamed.get(name) ?? name),
  };
  apply({ type: "put", shelf: "analyses", entry });
  document.change(project);
  await session.changed();
  return { shelf: "analyses", id: entry.id };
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
    async addModel({ file, replace }) {
      const { document } = session;
      const source = session.picked.sourceOf(file);
      const text = readTextFile(source);
      const entry = replace
        ? { ...document.find("models", replace), text }
        : modelEntry(document.project.models, source.name, text);
      document.change(applyEdit(document.project, { type: "put", shelf: "models", entry }));
      await session.changed();
      return { shelf: "models", id: entry.id };
    },
    viewModel: (query) =>
      session.errands.run("solve", { ...query, files: modelFiles(session.document.project.models, [query.name]) }),
  };
}
