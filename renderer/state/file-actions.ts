import {
  FILE_KINDS,
  type Delivery,
  type FileHandle,
  type FileKind,
  type WindowState,
} from "../../shared/protocol/bridge";
import type { ExportFormat } from "../../shared/report/export-request";
import { runAnalysis } from "./analysis-actions";
import { answerOf, bridge } from "./bridge";
import { call, entryOf, receive } from "./edits";
import { usePreferences } from "./preferences";
import { attempt, notify, select, useStore } from "./store";

export const pickFile = (kind: FileKind): Promise<FileHandle | null> => answerOf(bridge.pick(kind));

/** Tells the user of a written file, starting its download in the browser host. False if there is none. */
export function announce(delivery: Delivery | null): boolean {
  if (!delivery) return false;
  if (delivery.download) Object.assign(document.createElement("a"), { href: delivery.download, download: "" }).click();
  notify(`Saved ${delivery.name}${delivery.download ? " to your downloads" : ""}.`);
  return true;
}

/** Gives whether the project was saved. */
export async function save(choosePlace = false): Promise<boolean> {
  let saved = false;
  await attempt(async () => (saved = announce(await call("save", { choosePlace }))), "Saving");
  return saved;
}

export function showFirstItem(): void {
  const { project } = useStore.getState();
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
    receive(await replace());
    showFirstItem();
  }, "Opening");
}

/** Opens a file as what its name says it is, or else as `kind`. */
export async function openFile(file: FileHandle, kind: FileKind = "data"): Promise<void> {
  const extension = file.name.replace(/.*\./, "").toLowerCase();
  if (extension === "json") {
    await attempt(async () => runAnalysis(await call("addStudy", { file })), "Opening");
  } else if (kind === "model" || FILE_KINDS.model.extensions.some((known) => known === extension)) {
    await attempt(async () => select(await call("addModel", { file })));
  } else if (extension === "parsimony") await replaceProject(() => call("openProject", { file }));
  else useStore.setState({ importing: { file } });
}

export function pickAndOpen(kind: FileKind): Promise<void> {
  return attempt(async () => {
    const file = await pickFile(kind);
    if (file) await openFile(file, kind);
  });
}

export function openDropped(dropped: File): Promise<void> {
  return attempt(async () => openFile(await answerOf(bridge.adopt(dropped))));
}

export function pasteData(text: string): Promise<void> {
  return attempt(async () => useStore.setState({ importing: { file: await call("pasteData", { text }) } }));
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
  const { paper } = usePreferences.getState();
  return attempt(async () => announce(await call("exportReport", { analysis, format, paper, item })), "Exporting");
}
