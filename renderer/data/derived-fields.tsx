import { Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { DatasetEntry } from "../../shared/project/project";
import { IconButton } from "../components/button";
import { ExpressionInput, type SeriesName } from "../components/expression-input";
import { Labelled } from "../forms/kit/index";
import { update } from "../state/edits";

type Entries = [name: string, expression: string][];

export function changeDerived(dataset: string, change: (entries: Entries) => Entries, field?: string): void {
  const changed = ({ derived = {} }: DatasetEntry): Partial<DatasetEntry> => {
    const entries = change(Object.entries(derived));
    return { derived: entries.length > 0 ? Object.fromEntries(entries) : undefined };
  };
  update({ shelf: "datasets", id: dataset }, changed, field);
}

function nameProblem(name: string, others: readonly SeriesName[]): string | undefined {
  if (!/\p{L}/u.test(name)) return "Give it a name with a letter in it.";
  if (name === "__proto__" || others.some((other) => other.name === name)) return "That name is taken. Choose another.";
  return undefined;
}

interface DerivedFieldsProps {
  readonly dataset: DatasetEntry;
  readonly name: string;
  /** Of every column and derived series. */
  readonly names: readonly SeriesName[];
  readonly problem: string | undefined;
}

/** The name and the expression of a derived series. A name that cannot be used stays in its box, and is not taken over. */
export function DerivedFields({ dataset, name, names, problem }: DerivedFieldsProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const others = names.filter((other) => other.name !== name);
  const refusal = typed === null ? undefined : nameProblem(typed.trim(), others);
  const replace = (entry: (old: Entries[number]) => Entries[number], field: string): void =>
    changeDerived(dataset.id, (entries) => entries.map((old) => (old[0] === name ? entry(old) : old)), field);
  const rename = (text: string): void => {
    setTyped(text);
    if (!nameProblem(text.trim(), others)) replace(([, expression]) => [text.trim(), expression], "derived name");
  };
  const remove = (): void => changeDerived(dataset.id, (entries) => entries.filter(([other]) => other !== name));
  return (
    <div className="card derived-series">
      <Labelled label="Name" help="Analyses and other derived series refer to it by this name." problem={refusal}>
        {(control) => (
          <div className="inline">
            <input
              {...control}
              spellCheck={false}
              value={typed !== null && (refusal || typed.trim() === name) ? typed : name}
              onChange={({ target }) => rename(target.value)}
              onBlur={() => setTyped(null)}
            />
            <IconButton icon={Trash2} label="Remove this series" onClick={remove} />
          </div>
        )}
      </Labelled>
      <Labelled
        label="Expression"
        help="Columns joined by + − * / ^ and comparisons, with functions such as log, lag, diff, dlog, hp and interpolate. For example: 400*dlog(gdp)."
        problem={problem}
      >
        {(control) => (
          <ExpressionInput
            {...control}
            names={others}
            value={dataset.derived?.[name] ?? ""}
            onChange={(expression) => replace(() => [name, expression], `derived ${name}`)}
          />
        )}
      </Labelled>
    </div>
  );
}
