import type { ReactElement } from "react";
import type { MethodName } from "../../shared/study/methods";
import { Menu, MenuItem } from "../components/menu";
import { FORMS } from "../forms/all-forms";
import { withModel } from "../forms/impulse-matching/options";
import { METHOD_NAMES, QUESTIONS } from "../forms/questions";
import { latestModel, startingPoint } from "../forms/starting-point";
import { addAnalysis } from "../state/analysis-actions";
import { call, entryOf } from "../state/edits";
import { attempt, useStore } from "../state/store";

/** Starts an analysis on the data in view, or else on the latest data set. A matching also gets the latest model file. */
export function newAnalysis(method: MethodName, model?: string): void {
  const store = useStore.getState();
  const { project, selected } = store;
  const inView = entryOf(project, "analyses", selected?.id ?? null)?.dataset ?? selected?.id ?? null;
  const dataset =
    method === "experiment" ? undefined : (entryOf(project, "datasets", inView) ?? project.datasets.at(-1));
  const start = startingPoint(store, dataset);
  const add = (options: object): void =>
    void addAnalysis({
      title: QUESTIONS[method].name,
      seed: 1,
      dataset: dataset?.id ?? null,
      options: { method, ...options },
    });
  const initial = FORMS[method].initial(start);
  const name =
    model ??
    start.modelFiles.find((file) => file === entryOf(project, "models", inView)?.name) ??
    latestModel(start.modelFiles);
  if (method !== "impulse-matching" || name === undefined) return add(initial);
  void attempt(async () => add(withModel(initial, name, await call("viewModel", { name, horizon: 0 }), start.series)));
}

export function NewAnalysisMenu({ button }: { button: ReactElement }): ReactElement {
  return (
    <Menu button={button}>
      {METHOD_NAMES.map((method) => (
        <MenuItem key={method} hint={QUESTIONS[method].name} onSelect={() => newAnalysis(method)}>
          {QUESTIONS[method].question}
        </MenuItem>
      ))}
    </Menu>
  );
}
