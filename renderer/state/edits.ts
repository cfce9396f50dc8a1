import { applyEdit, type Edit, type Item, type Shelf } from "../../shared/project/edit";
import { EMPTY_PROJECT, type Project } from "../../shared/project/project";
import type { CallAnswer, CallName, Calls, WindowState } from "../../shared/protocol/bridge";
import { ask } from "./bridge";
import { attempt, useStore } from "./store";

interface Step {
  edits: readonly Edit[];
  readonly merge?: string;
}

/** Shown already, but not yet acknowledged. The first is on its way. */
const pending: Step[] = [];
let sending: Promise<void> = Promise.resolve();
/** As the service last told it. */
let acknowledged = { project: EMPTY_PROJECT, unsaved: false };

/** Keeps the identity of what has not changed, so that only the changed parts of the window are drawn again. */
function reusing<T>(old: unknown, fresh: T): T {
  if (typeof old !== "object" || typeof fresh !== "object" || !old || !fresh) return fresh;
  if (Array.isArray(old) !== Array.isArray(fresh)) return fresh;
  const before = Object.entries(old);
  const known = new Map(before);
  const entries = Object.entries(fresh).map(([key, value]) => [key, reusing(known.get(key), value)] as const);
  const same =
    entries.length === before.length && entries.every(([k, v], i) => k === before[i][0] && v === before[i][1]);
  if (same) return old as T;
  return (Array.isArray(fresh) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as T;
}

/** Shows the acknowledged project with the pending edits on top, so one that the service refused is taken back. */
function show(state?: WindowState): void {
  const current = useStore.getState();
  const project = pending.reduce((edited, { edits }) => edits.reduce(applyEdit, edited), acknowledged.project);
  const unsaved = acknowledged.unsaved || pending.length > 0;
  useStore.setState(reusing(current, { ...current, ...state, project, unsaved }));
}

export function receive(state: WindowState): void {
  if (state.revision <= useStore.getState().revision) return;
  acknowledged = state;
  show(state);
}

async function sendAll(): Promise<void> {
  while (pending.length > 0) {
    const { edits, merge } = pending[0];
    await attempt(async () => receive(await ask("edit", { edits, merge })));
    pending.shift();
    show();
  }
}

/** Changes the project, on screen at once. A list is one step to undo, as are edits with one `merge` key in quick succession. */
export function edit(change: Edit | readonly Edit[], merge?: string): void {
  const edits = [change].flat();
  useStore.setState(({ project }) => ({ project: edits.reduce(applyEdit, project), unsaved: true }));
  const last = pending[pending.length - 1];
  if (pending.length > 1 && merge !== undefined && last.merge === merge) last.edits = edits;
  else if (pending.push({ edits, merge }) === 1) sending = sendAll();
}

export function entryOf<S extends Shelf>(
  project: Project,
  shelf: S,
  id: string | null,
): Project[S][number] | undefined {
  const entries: readonly Project[S][number][] = project[shelf];
  return entries.find((entry) => entry.id === id);
}

/** Changes some fields of an entry as it now stands. `field` names what is being typed in, to merge its keystrokes. */
export function update<S extends Shelf>(
  { shelf, id }: Item & { readonly shelf: S },
  changes: (entry: Project[S][number]) => Partial<Project[S][number]>,
  field?: string,
): void {
  const entry = entryOf(useStore.getState().project, shelf, id);
  if (entry) edit({ type: "put", shelf, entry: { ...entry, ...changes(entry) } } as Edit, field && `${id} ${field}`);
}

/** Asks the service, once it has every edit made so far. Rejects with an error fit for `messageOf`. */
export async function call<Name extends CallName>(
  name: Name,
  ...request: Parameters<Calls[Name]>
): Promise<CallAnswer<Name>> {
  await sending;
  return ask(name, ...request);
}
