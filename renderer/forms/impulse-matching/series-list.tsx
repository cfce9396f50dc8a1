import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { MOST_SERIES } from "../../../shared/methods/impulse-matching/schema";
import type { ModelView } from "../../../shared/model-file/views";
import { listOf } from "../../../shared/wording";
import { Button, IconButton } from "../../components/button";
import { ExpressionInput } from "../../components/expression-input";
import { Field, Offer, Problem, SeriesPicker, useOption, useProblem, useScope } from "../kit/index";
import { isAlike, likelySeries } from "./likely-series";
import { NameInput } from "./name-input";
import {
  entriesOf,
  nameFor,
  unusedName,
  usualShock,
  withEntries,
  withExpressions,
  type Draft,
  type SeriesEntry,
} from "./options";

interface CardProps {
  readonly entries: readonly SeriesEntry[];
  readonly position: number;
  readonly view: ModelView | undefined;
  /** The series that are tied to an expression. */
  readonly observed: readonly string[];
  onChange(entries: readonly SeriesEntry[], typing?: boolean): void;
  onData(expression: string): void;
}

function SeriesCard({ entries, position, view, observed, onChange, onData }: CardProps): ReactElement {
  const { names: offered, start } = useScope();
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
  const rename = (name: string): void => {
    const follows = [entry.name, usualShock(entry.name, view)].includes(entry.shock);
    const shock = [usualShock(name, view), name].find((one) => !shocks.includes(one));
    change({ name, shock: (follows && shock) || entry.shock });
  };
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
          own={unusedName(nameFor(entry.expression, start.series), [...names, ...(view?.variables ?? [])])}
          taken={names}
          onChange={rename}
        />
        <span aria-hidden>Data</span>
        <ExpressionInput
          aria-label="Data"
          aria-invalid={problem !== undefined}
          names={offered}
          value={entry.expression}
          onChange={onData}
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

/** Data for the variables that have none yet, where the names of the columns suggest some. */
function Suggestions(): ReactElement | null {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const columns = useScope().start.series;
  const entries = entriesOf(draft);
  const likely = entries.map(({ name, expression }) => (expression === "" ? likelySeries(name, columns) : null));
  const ties = likely.flatMap((one, i) => (one ? `${entries[i].name} = ${one.expression}` : []));
  const addsTrend = likely.some((one) => one?.trends) && draft.responses?.deterministic === undefined;
  const accept = (): void =>
    whole.set(
      withEntries(
        addsTrend ? { ...draft, responses: { ...draft.responses, deterministic: "trend" } } : draft,
        entries.map((entry, i) => ({ ...entry, expression: likely[i]?.expression ?? entry.expression })),
      ),
    );
  return ties.length === 0 ? null : (
    <Offer action="Use these" onAccept={accept}>
      The names suggest {listOf(ties)}
      {addsTrend && ", with a trend in the VAR"}. Check the units.
    </Offer>
  );
}

/** The series of the VAR in causal order, each with its variable in the model and its shock. */
export function SeriesList({ view }: { view: ModelView | undefined }): ReactElement {
  const whole = useOption<Draft>([]);
  const draft = whole.given ?? {};
  const entries = entriesOf(draft);
  const columns = useScope().start.series;
  const change: CardProps["onChange"] = (next, typing) => (typing ? whole.type : whole.set)(withEntries(draft, next));
  const variables = view?.variables ?? (draft.model ? Object.keys(draft.series ?? {}) : []);
  const setData = (position: number, expression: string): void =>
    whole.type(
      withExpressions(draft, entries.map((entry) => entry.expression).with(position, expression), columns, variables),
    );
  const added = (list: readonly SeriesEntry[], expression: string): SeriesEntry[] => {
    const [names, shocks] = [list.map(({ name }) => name), list.map(({ shock }) => shock)];
    const own = nameFor(expression, columns);
    const variable = view?.variables.find((one) => !names.includes(one) && (expression === "" || isAlike(one, own)));
    const name = variable ?? unusedName(own, names);
    const shock = shocks.includes(usualShock(name, view)) ? unusedName(name, shocks) : usualShock(name, view);
    return [...list, { name, expression: expression || (columns.includes(name) ? name : ""), shock, cumulated: false }];
  };
  const chooseSeveral = (chosen: readonly string[]): void => {
    const kept = entries.filter(({ expression }) => chosen.includes(expression));
    const more = chosen.filter((one) => kept.every(({ expression }) => expression !== one));
    const all = more.reduce(added, kept).slice(0, MOST_SERIES);
    change(all.toSorted((a, b) => chosen.indexOf(a.expression) - chosen.indexOf(b.expression)));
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
          <Suggestions />
          {entries.map((_, position) => (
            <SeriesCard
              key={position}
              entries={entries}
              position={position}
              view={view}
              observed={Object.keys(draft.model?.observe ?? {})}
              onChange={change}
              onData={(expression) => setData(position, expression)}
            />
          ))}
          <div className="list-buttons">
            <Button
              look="quiet"
              icon={Plus}
              disabled={entries.length >= MOST_SERIES}
              onClick={() => change(added(entries, ""))}
            >
              Add series
            </Button>
            <SeriesPicker
              label="Series, in causal order"
              chosen={entries.flatMap(({ expression }) => expression || [])}
              onAdd={chooseSeveral}
            />
          </div>
        </div>
      )}
    </Field>
  );
}
