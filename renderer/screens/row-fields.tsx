import type { ReactElement } from "react";
import type { AnalysisEntry } from "../../shared/project/project";
import { ExpressionInput } from "../components/expression-input";
import { SampleBounds } from "../data/sample-bar";
import { Field, Fold, useScope } from "../forms/kit/index";
import { entryOf, update } from "../state/edits";
import { useOutline } from "../state/outline";
import { useStore } from "../state/store";

/** The rows of one analysis, folded away under a line that says which they are. */
export function RowFields({ entry }: { entry: AnalysisEntry }): ReactElement | null {
  const dataset = useStore(({ project }) => entryOf(project, "datasets", entry.dataset));
  const table = useOutline(dataset);
  const { names } = useScope();
  if (!dataset || !table) return null;
  const item = { shelf: "analyses", id: entry.id } as const;
  const [from, to] = [entry.sample?.from ?? dataset.sample?.from, entry.sample?.to ?? dataset.sample?.to];
  const span = (from ?? to) === undefined ? [] : [`${from ?? "start"} to ${to ?? "end"}`];
  const summary = [...span, ...(entry.filter ? [`where ${entry.filter}`] : [])].join(", ") || "all";
  return (
    <div className="row-fields">
      <Fold title={`Rows: ${summary}`}>
        <Field
          at={["data", "sample"]}
          layout="group"
          label="Sample of this analysis"
          help="The first and last date or row. An empty box takes the data set's own bound. Other analyses are not affected."
        >
          {(control) => (
            <div className="inline">
              <SampleBounds
                table={table}
                value={entry.sample}
                fallback={dataset.sample}
                invalid={control["aria-invalid"]}
                onChange={(sample, field) => update(item, () => ({ sample }), field)}
              />
            </div>
          )}
        </Field>
        <Field
          at={["data", "filter"]}
          label="Only rows where"
          help='A condition, such as age >= 25 & region == "north". Lags and differences are taken on all rows first. A method that needs consecutive rows refuses a filter that leaves gaps.'
        >
          {(control) => (
            <ExpressionInput
              {...control}
              names={names}
              placeholder="a condition, such as x > 0"
              value={entry.filter ?? ""}
              onChange={(filter) => update(item, () => ({ filter: filter || undefined }), "filter")}
            />
          )}
        </Field>
      </Fold>
    </div>
  );
}
