import type { Item } from "../../shared/project/edit";
import type { RunState, WindowEvent } from "../../shared/protocol/bridge";
import { ask, bridge } from "./bridge";
import { onShortcut, perform } from "./commands";
import { receive } from "./edits";
import { openDropped, openFile, pasteData, showItem } from "./file-actions";
import { usePreferences } from "./preferences";
import { attempt, notify, useStore } from "./store";

function onProgress(analysis: string, run: RunState): void {
  const { runs } = useStore.getState();
  const before = runs[analysis];
  if (before?.status !== "running" || run.status !== "running") return;
  useStore.setState({ runs: { ...runs, [analysis]: { ...run, preview: run.preview ?? before.preview } } });
}

function onEvent(event: WindowEvent): void {
  switch (event.type) {
    case "state":
      return receive(event.state);
    case "progress":
      return onProgress(event.analysis, event.run);
    case "notice":
      return notify(event.message, "error");
    case "command":
      return perform(event.command);
    case "open":
      return void openFile(event.file);
    case "connection":
      useStore.setState({ connected: event.connected });
      if (event.connected) void attempt(async () => receive(await ask("state")));
  }
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const target = event.composedPath()[0];
  const typing = target instanceof Element && target.closest("input, textarea, [contenteditable], dialog");
  if (!typing && !event.defaultPrevented && text.trim().includes("\n")) void pasteData(text);
}

/** Comes before the model editor, which would insert the text of a file dropped on it. */
function onDrop(event: DragEvent): void {
  const dropped = [...(event.dataTransfer?.files ?? [])];
  if (dropped.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  if (!document.querySelector("dialog[open]")) void openDropped(dropped);
}

/** A reloaded page comes back to the screen that it showed. */
function resumeScreen(): void {
  showItem((history.state as { selected?: Item } | null)?.selected);
  useStore.subscribe(({ selected }, before) => selected !== before.selected && history.replaceState({ selected }, ""));
}

/** The browser's own storage does not outlast the port. */
async function keepPreferences(): Promise<void> {
  usePreferences.setState(await ask("preferences", {}));
  usePreferences.subscribe((now, before) => {
    const changes = Object.entries(now).filter(([key, value]) => value !== Reflect.get(before, key));
    void attempt(() => ask("preferences", Object.fromEntries(changes)));
  });
}

/** Ties the window to the service and to the keyboard, and opens whatever it was started with. */
export async function connect(): Promise<void> {
  bridge.subscribe(onEvent);
  addEventListener("keydown", onShortcut, { capture: true });
  addEventListener("paste", onPaste);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", onDrop, { capture: true });
  if (bridge.host === "browser") await attempt(keepPreferences);
  await attempt(async () => {
    const { file, recovered } = await ask("arrive");
    if (recovered) notify("Your unsaved work from last time has been recovered.");
    if (file) void openFile(file);
  });
  await attempt(async () => receive(await ask("state")));
  resumeScreen();
  if (useStore.getState().recoverable.length > 0) notify("There is unsaved work to recover on the start screen.");
}
