import { FolderOpen } from "lucide-react";
import type { ReactElement } from "react";
import type { AnalysisEntry } from "../../shared/project/project";
import type { MethodName } from "../../shared/study/methods";
import { Button, IconButton } from "../components/button";
import { FORMS } from "../forms/all-forms";
import { Labelled, Select } from "../forms/kit/index";
import { startingPoint } from "../forms/starting-point";
import { entryOf, update } from "../state/edits";
import { pickFile } from "../state/file-actions";
import { attempt, useStore } from "../state/store";

/** An analysis that has never had data takes its first options from the data that it is given. */
export function giveData(analysis: string, dataset: string): void {
  const store = useStore.getState();
  const start = startingPoint(store, entryOf(store.project, "datasets", dataset));
  update({ shelf: "analyses", id: analysis }, ({ dataset: before, options }) => ({
    dataset,
    options: before ? options : { method: options.method, ...FORMS[options.method as MethodName].initial(start) },
  }));
}

export function DataField({ entry }: { entry: AnalysisEntry }): ReactElement {
  const datasets = useStore(({ project }) => project.datasets);
  const chosen = datasets.find(({ id }) => id === entry.dataset);
  const importData = (): Promise<void> =>
    attempt(async () => {
      const file = await pickFile("data");
      if (file) useStore.setState({ importing: { file, analysis: entry.id } });
    });
  const { from, to } = chosen?.sample ?? {};
  return (
    <Labelled
      label="Data"
      problem={
        entry.dataset && !chosen ? "Its data set was removed. Choose another: the settings are kept." : undefined
      }
      help="One of the project's data sets. Its own screen sets the sample range and derived series."
    >
      {(control) =>
        datasets.length === 0 ? (
          <Button look="primary" icon={FolderOpen} onClick={() => void importData()}>
            Import a data file
          </Button>
        ) : (
          <>
            <div className="inline">
              <Select
                {...control}
                choices={Object.fromEntries(datasets.map(({ id, name }) => [id, name]))}
                value={chosen?.id}
                onChange={(dataset) => giveData(entry.id, dataset)}
              />
              <IconButton icon={FolderOpen} label="Import a file" onClick={() => void importData()} />
            </div>
            {(from ?? to) !== undefined && (
              <p className="help">
                Sample: {from ?? "start"} to {to ?? "end"}
              </p>
            )}
          </>
        )
      }
    </Labelled>
  );
}
