import { create } from "zustand";
import type { ReadOptions } from "../../shared/data/read-options";
import { isInputError } from "../../shared/input-error";
import type { Item } from "../../shared/project/edit";
import { EMPTY_PROJECT } from "../../shared/project/project";
import type { FileHandle, Joining, WindowState } from "../../shared/protocol/bridge";

export interface ImportRequest {
  readonly file: FileHandle;
  readonly options?: ReadOptions;
  /** The data set that is being read again. */
  readonly replace?: string;
  /** For a file that is to be joined to a data set. */
  readonly join?: Joining;
  /** The analysis that is to get the data. */
  readonly analysis?: string;
}

export interface Notice {
  readonly id: number;
  readonly tone: "info" | "error";
  readonly message: string;
}

/** The service's state with this window's unacknowledged edits on top, and what is the window's alone. */
export interface Store extends WindowState {
  /** Null, or an item that is gone, shows the start screen. */
  readonly selected: Item | null;
  readonly importing: ImportRequest | null;
  /** Set while the user is asked about unsaved work; called with whether to go on. */
  readonly discarding: ((proceed: boolean) => void) | null;
  /** The page of the manual that is open, such as "methods/compare". */
  readonly manual: string | null;
  readonly notices: readonly Notice[];
  /** What the user is waiting for, such as "Saving". */
  readonly busy: string | null;
  readonly connected: boolean;
}

export const useStore = create<Store>(() => ({
  revision: 0,
  project: EMPTY_PROJECT,
  fileName: null,
  unsaved: false,
  canUndo: false,
  canRedo: false,
  tables: {},
  reports: {},
  runs: {},
  changedOnDisk: [],
  recent: [],
  recoverable: [],
  selected: null,
  importing: null,
  discarding: null,
  manual: null,
  notices: [],
  busy: null,
  connected: true,
}));

export function select(selected: Item | null): void {
  useStore.setState({ selected, manual: null });
}

let noticeCount = 0;

export function dismiss(id: number): void {
  useStore.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

/** Information fades; an error stays until it is dismissed. */
export function notify(message: string, tone: Notice["tone"] = "info"): void {
  const id = ++noticeCount;
  const staying = useStore.getState().notices.filter((notice) => notice.tone === "error" && notice.message !== message);
  useStore.setState({ notices: [...staying.slice(-2), { id, tone, message }] });
  if (tone === "info") setTimeout(() => dismiss(id), 6000);
}

export function messageOf(error: unknown): string {
  if (isInputError(error)) return error.message;
  return `Parsimony met a fault of its own; your work is unharmed. ${error instanceof Error ? error.message : ""}`;
}

/** Does something that the user asked for, showing `busy` meanwhile and any error as a notice. */
export async function attempt(work: () => Promise<unknown>, busy?: string): Promise<void> {
  if (busy) useStore.setState({ busy });
  try {
    await work();
  } catch (error) {
    notify(messageOf(error), "error");
  } finally {
    if (busy) useStore.setState({ busy: null });
  }
}
