import { changedItems } from "../../shared/project/edit";
import { call, receive } from "./edits";
import { attempt, select, useStore } from "./store";

/** Undoes or redoes a change, and brings it into view if it lies on another screen. */
export function stepThroughHistory(direction: "undo" | "redo"): Promise<void> {
  const before = useStore.getState();
  return attempt(async () => {
    receive(await call(direction));
    const { project, reports, selected } = useStore.getState();
    const rerun = Object.keys(reports).filter(
      (id) => before.reports[id] && before.reports[id].hash !== reports[id].hash,
    );
    const changed = [
      ...changedItems(before.project, project),
      ...rerun.map((id) => ({ shelf: "analyses", id }) as const),
    ];
    if (changed.length > 0) select(changed.find(({ id }) => id === selected?.id) ?? changed[0]);
  });
}
