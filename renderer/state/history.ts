import { changedItems } from "../../shared/project/edit";
import { call, receive } from "./edits";
import { attempt, select, useStore } from "./store";

/** Undoes or redoes a change, and brings it into view if it lies on another screen. */
export function stepThroughHistory(direction: "undo" | "redo"): Promise<void> {
  const before = useStore.getState().project;
  return attempt(async () => {
    receive(await call(direction));
    const { project, selected } = useStore.getState();
    const changed = changedItems(before, project);
    if (changed.length > 0) select(changed.find(({ id }) => id === selected?.id) ?? changed[0]);
  });
}
