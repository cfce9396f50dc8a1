import { Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { textFor } from "../../shared/data/settings";
import type { DatasetEntry } from "../../shared/project/project";
import { IconButton } from "../components/button";
import { ExpressionInput, type SeriesName } from "../components/expression-input";
import { Labelled, Offer, Row } from "../forms/kit/index";
import { seriesRenaming, textsOf } from "../forms/renaming";
import { edit, update } from "../state/edits";
import { useStore } from "../state/store";
import type { GridColumn } from "./data-grid";

/** Sets, or with undefined removes, one of a data set's texts by name. Others keep their places. */
function withText(texts: DatasetEntry["labels"], name: string, text: string | undefined): DatasetEntry["labels"] {
  const entries = new Map(Object.entries(texts ?? {}));
  if (text === undefined) entries.delete(name);
  else entries.set(name, text);
  return textsOf([...entries]);
}

export function setDerived(id: string, name: string, expression: string, field?: string): void {
  update({ shelf: "datasets", id }, ({ derived }) => ({ derived: withText(derived, name, expression) }), field);
}

function nameProblem(name: string, others: readonly SeriesName[]): string | undefined {
  if (!/\p{L}/u.test(name)) return "Give it a name with a letter in it.";
  if (name === "__proto__" || others.some((other) => other.name === name)) return "That name is taken. Choose another.";
  return undefined;
}

interface SeriesFieldsProps {
  readonly dataset: DatasetEntry;
  readonly column: GridColumn;
  /** Of every column and derived series. */
  readonly names: readonly SeriesName[];
  readonly problem: string | undefined;
}

/** The name and label of a series, and the expression of a derived one. A name is taken over once it has been typed whole. */
export function SeriesFields({ dataset, column, names, problem }: SeriesFieldsProps): ReactElement {
  const { name, derived } = column;
  const item = { shelf: "datasets", id: dataset.id } as const;
  const [typed, setTyped] = useState<string | null>(null);
  const others = names.filter((other) => other.name !== name);
  const refusal = typed === null ? undefined : nameProblem(typed.trim(), others);
  const rename = (): void => {
    if (typed !== null && !refusal && typed.trim() !== name)
      edit(seriesRenaming(useStore.getState(), dataset, name, typed.trim()));
    setTyped(null);
  };
  const remove = (): void =>
    update(item, (entry) => ({
      derived: withText(entry.derived, name, undefined),
      labels: withText(entry.labels, name, undefined),
    }));
  const label = textFor(dataset.labels, name);
  const setLabel = (text: string | undefined): void =>
    update(item, ({ labels }) => ({ labels: withText(labels, name, text) }), `label ${name}`);
  return (
    <>
      <Row>
        <Labelled
          label="Name"
          help="Expressions refer to the series by this name. Those that use it follow a change."
          problem={refusal}
        >
          {(control) => (
            <input
              {...control}
              spellCheck={false}
              value={typed ?? name}
              onChange={({ target }) => setTyped(target.value)}
              onBlur={rename}
              onKeyDown={({ key }) => (key === "Escape" ? setTyped(null) : key === "Enter" && !refusal && rename())}
            />
          )}
        </Labelled>
        <Labelled label="Label" help="What the tables and charts of a report call the series, such as Real GDP.">
          {(control) => (
            <input
              {...control}
              placeholder="none"
              value={label ?? ""}
              onChange={({ target }) => setLabel(target.value.trimStart() || undefined)}
            />
          )}
        </Labelled>
      </Row>
      {!derived && column.label && label === undefined && (
        <Offer action="Use as label" onAccept={() => setLabel(column.label)}>
          In the file: {column.label}
        </Offer>
      )}
      {derived && (
        <Labelled
          label="Expression"
          help="Columns joined by + − * / ^ and comparisons, with functions such as log, lag, diff, dlog, hp and interpolate. For example: 400*dlog(gdp)."
          problem={problem}
        >
          {(control) => (
            <div className="inline">
              <ExpressionInput
                {...control}
                names={others}
                value={textFor(dataset.derived, name) ?? ""}
                onChange={(expression) => setDerived(dataset.id, name, expression, `derived ${name}`)}
              />
              <IconButton icon={Trash2} label="Remove this series" onClick={remove} />
            </div>
          )}
        </Labelled>
      )}
    </>
  );
}
