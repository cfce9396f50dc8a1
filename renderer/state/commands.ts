import type { WindowCommand } from "../../shared/protocol/bridge";
import { cancelAnalysis, runAnalysis } from "./analysis-actions";
import { call } from "./edits";
import { exportReport, pickAndOpen, replaceProject, save } from "./file-actions";
import { stepThroughHistory } from "./history";
import { select, useStore } from "./store";

function selectedAnalysis(): string | null {
  const { selected } = useStore.getState();
  return selected?.shelf === "analyses" ? selected.id : null;
}

function onSelected(action: (id: string) => unknown): () => unknown {
  return () => {
    const id = selectedAnalysis();
    return id && action(id);
  };
}

interface Command {
  readonly label: string;
  /** "Mod" is Command on macOS and Ctrl elsewhere. */
  readonly keys?: string;
  run(): unknown;
}

export const COMMANDS: Record<WindowCommand, Command> = {
  "new-project": { label: "New project", run: () => replaceProject(() => call("newProject")) },
  "open-project": { label: "Open project or study…", keys: "Mod+O", run: () => pickAndOpen("project") },
  "import-data": { label: "Import data…", keys: "Mod+I", run: () => pickAndOpen("data") },
  "open-model": { label: "Open model file…", run: () => pickAndOpen("model") },
  save: { label: "Save", keys: "Mod+S", run: () => save() },
  "save-as": { label: "Save as…", keys: "Mod+Shift+S", run: () => save(true) },
  "export-pdf": { label: "Export as PDF", keys: "Mod+E", run: () => exportReport(selectedAnalysis(), "pdf") },
  undo: { label: "Undo", keys: "Mod+Z", run: () => stepThroughHistory("undo") },
  redo: { label: "Redo", keys: "Mod+Shift+Z", run: () => stepThroughHistory("redo") },
  run: { label: "Run", keys: "Mod+Enter", run: onSelected((id) => runAnalysis({ shelf: "analyses", id })) },
  cancel: { label: "Cancel the run", keys: "Mod+.", run: onSelected(cancelAnalysis) },
  start: { label: "Start screen", run: () => select(null) },
  manual: { label: "Manual", keys: "F1", run: () => useStore.setState({ manual: "tutorial" }) },
};

const IS_MAC = /Mac/.test(navigator.userAgent);

export const keysLabel = (keys: string): string => keys.replace("Mod", IS_MAC ? "⌘" : "Ctrl");

/** Commands wait while a dialog is open. Its fields still undo their typing, which on macOS only the menu can ask for. */
export function perform(command: WindowCommand): void {
  if (!document.querySelector("dialog[open]")) void COMMANDS[command].run();
  else if (command === "undo" || command === "redo") document.execCommand(command);
}

/** Comes before the control in focus, since a menu's button or an open list would take Ctrl+Enter for Enter. */
export function onShortcut(event: KeyboardEvent): void {
  if (event.altKey || !event.key || document.querySelector("dialog[open]")) return;
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const keys = `${(IS_MAC ? event.metaKey : event.ctrlKey) ? "Mod+" : ""}${event.shiftKey ? "Shift+" : ""}${key}`;
  const command = keys === "Mod+Y" ? COMMANDS.redo : Object.values(COMMANDS).find((known) => known.keys === keys);
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  void command.run();
}
