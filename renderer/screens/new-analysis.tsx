import type { ReactElement } from "react";
import type { MethodName } from "../../shared/study/methods";
import { Menu, MenuItem } from "../components/menu";
import { FORMS } from "../forms/all-forms";
import { METHOD_NAMES, QUESTIONS } from "../forms/questions";
import { startingPoint } from "../forms/starting-point";
import { addAnalysis } from "../state/analysis-actions";
import { entryOf } from "../state/edits";
import { useStore } from "../state/store";

/** Starts an analysis on the data in view, or else on the latest data set. */
export function newAnalysis(method: MethodName): void {
  const store = useStore.getState();
  const { project, selected } = store;
  const inView = entryOf(project, "analyses", selected?.id ?? null)?.dataset ?? selected?.id ?? null;
  const dataset =
    method === "experiment" ? undefined : (entryOf(project, "datasets", inView) ?? project.datasets.at(-1));
  const options = { method, ...FORMS[method].initial(startingPoint(store, dataset)) };
  addAnalysis({ title: QUESTIONS[method].name, seed: 1, dataset: dataset?.id ?? null, options });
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
