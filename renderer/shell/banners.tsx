import type { ReactElement } from "react";
import { Button } from "../components/button";
import { Callout } from "../components/callout";
import { readAgain } from "../state/file-actions";
import { useStore } from "../state/store";

/** Conditions that concern the whole window. */
export function Banners(): ReactElement {
  const connected = useStore((store) => store.connected);
  const changedOnDisk = useStore((store) => store.changedOnDisk);
  const datasets = useStore(({ project }) => project.datasets);
  return (
    <div className="banners">
      {!connected && (
        <Callout tone="error">
          Parsimony has stopped, so nothing can be changed here. Start it again with <code>parsimony open</code>, and
          your unsaved work will come back.
        </Callout>
      )}
      {datasets
        .filter(({ id }) => changedOnDisk.includes(id))
        .map(({ id, source }) => (
          <Callout key={id} tone="info" action={<Button onClick={() => void readAgain(id, "disk")}>Reload</Button>}>
            {source.name} has changed on disk. The project still holds the earlier data.
          </Callout>
        ))}
    </div>
  );
}
