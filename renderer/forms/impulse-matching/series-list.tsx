import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { MOST_SERIES } from "../../../shared/methods/impulse-matching/schema";
import type { ModelView } from "../../../shared/model-file/views";
import { Button, IconButton } from "../../components/button";
import { ExpressionInput } from "../../components/expression-input";
import { Field, Problem, useOption, useProblem, useScope } from "../kit/index";
import { NameInput, unusedName } from "./name-input";
import { entriesOf, withEntries, type Draft, type SeriesEntry } from "./options";

interface CardProps {
  readonly entries: readonly SeriesEntry[];
  readonly position: number;
  readonly view: ModelView | undefined;
  /** The series that are tied to an expression. */
  readonly observed: readonly string[];
  onChange(entries: readonly SeriesEntry[], typing?: boolean): void;
}

function SeriesCard({ entries, position, view, observed, onChange }: CardProps): ReactElement {
  const entry = entries[position];
  const others = entries.toSpliced(position, 1);
  const [names, shocks] = [others.map(({ name }) => name), others.map(({ shock }) => shock)];
  const isObserved = observed.includes(entry.name);
  const nameLabel = view && !isObserved ? "Variable" : "Name";
  const title = `Series ${position + 1}`;
  const problem = useProblem(["series", entry.name]);
  const shockProblem = useProblem(["responses", "shocks", position]);
  const change = (changes: Partial<SeriesEntry>): void =>
    onChange(entries.with(position, { ...entry, ...changes }), true);
  const rename = (name: string): void =>
    change({ name, shock: entry.shock === entry.name && !shocks.includes(name) ? name : entry.shock });
  const move = (by: number): void => onChange(others.toSpliced(position + by, 0, entry));
  return (
    <div className="card" role="group" aria-label={title}>
      <div className="card-head">
        <span>{title}</span>
        <IconButton icon={ArrowUp} label="Move up" disabled={position === 0} onClick={() => move(-1)} />
        <IconButton icon={ArrowDown} label="Move down" disabled={position === others.length} onClick={() => move(1)} />
        <IconButton icon={Trash2} label="Remove" onClick={() => onChange(others)} />
      </div>
      <div className="tie">
        <span aria-hidden>{nameLabel}</span>
        <NameInput
          label={nameLabel}
          value={entry.name}
          offered={isObserved ? undefined : view?.variables}
          own={unusedName("other", [...names, ...(view?.variables ?? [])])}
          taken={names}
          onChange={rename}
        />
        <span aria-hidden>Data</span>
        <ExpressionInput
          aria-label="Data"
          aria-invalid={problem !== undefined}
          names={useScope().names}
          value={entry.expression}
          onChange={(expression) => change({ expression })}
        />
        <span aria-hidden>Shock</span>
        <div className="inline">
          <NameInput
            label="Shock"
            value={entry.shock}
            offered={view?.shocks}
            own={unusedName(entry.name, [...shocks, ...(view?.shocks ?? [])])}
            taken={shocks}
            onChange={(shock) => change({ shock })}
          />
          <label title="Sum the responses of this series over horizons, as for a growth rate">
            <input
              type="checkbox"
              checked={entry.cumulated}
              onChange={({ target }) => change({ cumulated: target.checked })}
            />
            Cumulate
          </label>
        </div>
      </div>
      <Problem message={problem ?? shockProblem} />
    </div>
  );
}

/** The series of the VAR in causal order, each with its variable in the model and its shock. */
export function SeriesList({ view }: { view: ModelView | undefined }): ReactElement {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const entries = entriesOf(draft);
  const columns = useScope().start.series;
  const change: CardProps["onChange"] = (next, typing) => (typing ? whole.type : whole.set)(withEntries(draft, next));
  const add = (): void => {
    const names = entries.map(({ name }) => name);
    const name = view?.variables.find((variable) => !names.includes(variable)) ?? unusedName("series", names);
    const shock = unusedName(
      name,
      entries.map((entry) => entry.shock),
    );
    change([...entries, { name, expression: columns.includes(name) ? name : "", shock, cumulated: false }]);
  };
  return (
    <Field
      at="series"
      layout="group"
      label="Series, in causal order"
      help="Each series ties a variable of the model to your data, in the same units, and names the shock of its equation. Under recursive identification a shock has no impact on the series above it."
    >
      {() => (
        <div className="list">
          {entries.map((_, position) => (
            <SeriesCard
              key={position}
              entries={entries}
              position={position}
              view={view}
              observed={Object.keys(draft.model?.observe ?? {})}
              onChange={change}
            />
          ))}
          <Button look="quiet" icon={Plus} disabled={entries.length >= MOST_SERIES} onClick={add}>
            Add series
          </Button>
        </div>
      )}
    </Field>
  );
}
