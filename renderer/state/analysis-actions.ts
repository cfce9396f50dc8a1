import { freeName, newId, type Item } from "../../shared/project/edit";
import type { AnalysisEntry } from "../../shared/project/project";
import { call, edit, receive } from "./edits";
import { attempt, select, useStore } from "./store";

/** Adds an analysis under a free title, and shows it. */
export function addAnalysis(draft: Omit<AnalysisEntry, "id">): Item {
  const taken = useStore.getState().project.analyses.map(({ title }) => title);
  const entry = { ...draft, id: newId(), title: freeName(draft.title, taken) };
  edit({ type: "put", shelf: "analyses", entry });
  const item = { shelf: "analyses", id: entry.id } as const;
  select(item);
  return item;
}

/** Shows an analysis and runs it. */
export function runAnalysis(item: Item): Promise<void> {
  select(item);
  return attempt(async () => receive(await call("run", { analysis: item.id })));
}

export function cancelAnalysis(analysis: string): Promise<void> {
  return attempt(async () => receive(await call("cancel", { analysis })));
}
