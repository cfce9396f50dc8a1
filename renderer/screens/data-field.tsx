import { FolderOpen } from "lucide-react";
import type { ReactElement } from "react";
import type { AnalysisEntry } from "../../shared/project/project";
import type { MethodName } from "../../shared/study/methods";
import type { AnalysisOptions } from "../../shared/study/study";
import { Button, IconButton } from "../components/button";
import { FORMS } from "../forms/all-forms";
import { giveModel } from "../forms/impulse-matching/give-model";
import { Labelled, Select, useProblem } from "../forms/kit/index";
import { valueAt } from "../forms/kit/paths";
import { startingPoint } from "../forms/starting-point";
import { entryOf, update } from "../state/edits";
import { pickFile } from "../state/file-actions";
import { attempt, useStore } from "../state/store";

/** An analysis takes its first options from the data that it is given, unless the user has already changed them. */
export function giveData(analysis: string, dataset: string): void {
  const store = useStore.getState();
  const entry = entryOf(store.project, "analyses", analysis);
  if (!entry) return;
  const { method, model } = entry.options;
  const initial = (id: string | null): AnalysisOptions => ({
    method,
    ...FORMS[method as MethodName].initial(startingPoint(store, entryOf(store.project, "datasets", id))),
  });
  const isUntouched = !entry.dataset || JSON.stringify(entry.options) === JSON.stringify(initial(entry.dataset));
  update({ shelf: "analyses", id: analysis }, ({ options }) => ({
    dataset,
    options: isUntouched ? initial(dataset) : options,
  }));
  const file = valueAt(model, ["file"]);
  if (isUntouched && method === "impulse-matching" && typeof file === "string")
    void attempt(() => giveModel(analysis, file));
}

export function DataField({ entry }: { entry: AnalysisEntry }): ReactElement {
  const datasets = useStore(({ project }) => project.datasets);
  const chosen = datasets.find(({ id }) => id === entry.dataset);
  const problem = useProblem("data");
  const importData = (): Promise<void> =>
    attempt(async () => {
      const file = await pickFile("data");
      if (file) useStore.setState({ importing: { file, analysis: entry.id } });
    });
  return (
    <Labelled
      label="Data"
      problem={entry.dataset && !chosen ? "Its data set was removed. Choose another: the settings are kept." : problem}
      help="One of the project's data sets. Its own screen has its derived series, labels and corrections."
    >
      {(control) =>
        datasets.length === 0 ? (
          <Button look="primary" icon={FolderOpen} onClick={() => void importData()}>
            Import a data file
          </Button>
        ) : (
          <div className="inline">
            <Select
              {...control}
              choices={Object.fromEntries(datasets.map(({ id, name }) => [id, name]))}
              value={chosen?.id}
              onChange={(dataset) => giveData(entry.id, dataset)}
            />
            <IconButton icon={FolderOpen} label="Import a file" onClick={() => void importData()} />
          </div>
        )
      }
    </Labelled>
  );
}
