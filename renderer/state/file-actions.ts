import { isModelText, steadyStateFileOf } from "../../shared/model-file/companions";
import type { Item } from "../../shared/project/edit";
import {
  FILE_KINDS,
  type Delivery,
  type FileHandle,
  type FileKind,
  type WindowState,
} from "../../shared/protocol/bridge";
import type { ExportFormat } from "../../shared/report/export-request";
import { giveModel } from "../forms/impulse-matching/give-model";
import { runAnalysis } from "./analysis-actions";
import { answerOf, bridge } from "./bridge";
import { call, entryOf, receive } from "./edits";
import { usePreferences } from "./preferences";
import { attempt, notify, select, useStore } from "./store";

export const pickFile = (kind: FileKind): Promise<FileHandle | null> => answerOf(bridge.pick(kind));

/** Tells the user of a written file, starting its download in the browser host. False if there is none. */
export function announce(delivery: Delivery | null, caveat = ""): boolean {
  if (!delivery) return false;
  if (delivery.download) Object.assign(document.createElement("a"), { href: delivery.download, download: "" }).click();
  notify(`Saved ${delivery.name}${delivery.download ? " to your downloads" : ""}.${caveat}`);
  return true;
}

/** Gives whether the project was saved. */
export async function save(choosePlace = false): Promise<boolean> {
  let saved = false;
  await attempt(async () => (saved = announce(await call("save", { choosePlace }))), "Saving");
  return saved;
}

/** Shows `wanted` if the project has it, and else its first item. */
export function showItem(wanted?: Item): void {
  const { project } = useStore.getState();
  if (wanted && entryOf(project, wanted.shelf, wanted.id)) return select(wanted);
  const shelf = (["analyses", "datasets", "models"] as const).find((name) => project[name].length > 0);
  select(shelf ? { shelf, id: project[shelf][0].id } : null);
}

/** Replaces the open project, asking first if it has unsaved work. */
export async function replaceProject(replace: () => Promise<WindowState>): Promise<void> {
  if (useStore.getState().unsaved) {
    const proceed = await new Promise<boolean>((discarding) => useStore.setState({ discarding }));
    useStore.setState({ discarding: null });
    if (!proceed) return;
  }
  await attempt(async () => {
    const running = Object.values(useStore.getState().runs).some(({ status }) => status === "running");
    receive(await replace());
    showItem();
    if (running) notify("A run of the previous project was stopped. Run it again there, and it resumes.");
  }, "Opening");
}

const extensionOf = ({ name }: { readonly name: string }): string => name.replace(/.*\./, "").toLowerCase();

async function openModel(file: FileHandle, beside?: readonly FileHandle[]): Promise<void> {
  const item = await call("addModel", { file, beside });
  receive(await call("state"));
  const { project, selected } = useStore.getState();
  const name = entryOf(project, "models", item.id)?.name;
  const inView = entryOf(project, "analyses", selected?.id ?? null);
  if (name && isModelText(name) && inView?.options.method === "impulse-matching" && !inView.options.model)
    await giveModel(inView.id, name);
  else select(item);
  if (name === file.name) return;
  notify(
    `Added as ${name}. Analyses still use the earlier ${file.name}: to replace it, choose Reload from its file in its menu.`,
  );
}

/** Gives a model file of the project the text of one that the user picks. */
export function reloadModel(replace: string): Promise<void> {
  return attempt(async () => {
    const name = entryOf(useStore.getState().project, "models", replace)?.name ?? "";
    const file = await pickFile(isModelText(name) ? "model" : "companion");
    if (file) select(await call("addModel", { file, replace }));
  });
}

/** Adds a file that the user picks, under the name by which a model needs it. */
export function supplyModelFile(name: string): Promise<void> {
  return attempt(async () => {
    const file = await pickFile("companion");
    if (!file) return;
    await call("addModel", { file, as: name });
    receive(await call("state"));
    if (file.name !== name) notify(`Added ${file.name} as ${name}.`);
  });
}

/** Settles when the dialog has closed. */
function showImport(file: FileHandle): Promise<void> {
  useStore.setState({ importing: { file } });
  return new Promise((resolve) => {
    const stop = useStore.subscribe(({ importing }) => importing || resolve(stop()));
  });
}

function openStudy(file: FileHandle, beside?: readonly FileHandle[]): Promise<void> {
  return attempt(async () => runAnalysis(await call("addStudy", { file, beside })), "Opening");
}

/** Opens a file as what its name says it is, or else as `kind`. */
export async function openFile(file: FileHandle, kind: FileKind = "data"): Promise<void> {
  const extension = extensionOf(file);
  if (extension === "json") await openStudy(file);
  else if (kind === "model" || FILE_KINDS.model.extensions.some((known) => known === extension)) {
    await attempt(() => openModel(file));
  } else if (extension === "parsimony") await replaceProject(() => call("openProject", { file }));
  else await showImport(file);
}

export function pickAndOpen(kind: FileKind): Promise<void> {
  return attempt(async () => {
    const file = await pickFile(kind);
    if (file) await openFile(file, kind);
  });
}

/** Opens the files in turn. If there are studies among them, the others are taken as the files that those name, and a model file takes those that it uses. */
export function openDropped(dropped: readonly File[]): Promise<void> {
  const adopt = (file: File): Promise<FileHandle> => answerOf(bridge.adopt(file));
  const studies = dropped.filter((file) => extensionOf(file) === "json");
  const others = dropped.filter((file) => !studies.includes(file));
  return attempt(async () => {
    const models = studies.length > 0 ? [] : others.filter((file) => /^(mod|dyn)$/.test(extensionOf(file)));
    const rest = others.filter((file) => studies.length === 0 && !models.includes(file));
    for (const model of models) {
      const beside = await Promise.all(others.filter((file) => file !== model).map(adopt));
      await openModel(await adopt(model), beside);
    }
    const isTaken = ({ name }: File): boolean =>
      models.some((model) => steadyStateFileOf(model.name) === name) ||
      (models.length > 0 && useStore.getState().project.models.some((entry) => entry.name === name));
    for (const file of rest) if (!isTaken(file)) await openFile(await adopt(file));
    for (const study of studies) {
      const beside = await Promise.all(others.map(adopt));
      await openStudy(await adopt(study), beside);
    }
  });
}

export function pasteData(text: string): Promise<void> {
  return attempt(async () => useStore.setState({ importing: { file: await call("pasteData", { text }) } }));
}

export function importKeptSeries(analysis: string, item: string): Promise<void> {
  return attempt(async () => {
    const file = await call("keptSeries", { analysis, item });
    useStore.setState({ importing: { file } });
  });
}

/** Opens the import dialog on a data set's file: the project's copy, or the one on disk, picked anew if need be. */
export function readAgain(dataset: string, from: "project" | "disk"): Promise<void> {
  return attempt(async () => {
    const options = entryOf(useStore.getState().project, "datasets", dataset)?.options;
    const file = (await call("dataSource", { dataset, from })) ?? (await pickFile("data"));
    if (file) useStore.setState({ importing: { file, options, replace: dataset } });
  });
}

/** A null analysis stands for the whole project; `item` is the id of one table or chart. */
export function exportReport(analysis: string | null, format: ExportFormat, item?: string): Promise<void> {
  const { paper, forPaper } = usePreferences.getState();
  return attempt(async () => {
    const delivery = await call("exportReport", { analysis, format, paper, item, forPaper });
    const reports = Object.entries(useStore.getState().reports);
    const stale = reports.some(([id, { outOfDate }]) => outOfDate && (analysis ?? id) === id);
    announce(delivery, stale ? " It holds results that are out of date." : "");
  }, "Exporting");
}
