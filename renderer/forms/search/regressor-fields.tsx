import { Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { nameInExpression } from "../../../shared/data/expression";
import { REGRESSION_FAMILIES } from "../../../shared/methods/search/families";
import { FAMILY_GROUPS } from "../../../shared/models/common/fitted/role";
import { Button } from "../../components/button";
import { ExpressionInput } from "../../components/expression-input";
import { Field, SelectField, SeriesListField, SeriesPicker, SplitOffer, useOption, useScope } from "../kit/index";
import { valueAt } from "../kit/paths";

const FAMILY_LABELS = Object.fromEntries(
  FAMILY_GROUPS.flatMap((wanted) => [...REGRESSION_FAMILIES].filter(([, { group }]) => group === wanted)).map(
    ([name, { label }]) => [name, label],
  ),
);

/** The response and the names in it, even while it is half typed. */
export const partsOf = (response: unknown): readonly string[] => [
  String(response ?? ""),
  ...(String(response ?? "").match(/`[^`]*`|"[^"]*"|[^-+*/^(),<>=!\s]+/g) ?? []),
];

/** The series of the data to tick, and after them any expression that was added. */
function Candidates(): ReactElement {
  const { names, options, path } = useScope();
  const option = useOption<readonly string[]>("candidates");
  const always = [useOption<readonly string[]>("always").value].flat();
  const response = valueAt(options, [...path.slice(0, -1), "response"]);
  const explained = partsOf(response);
  const [typed, setTyped] = useState("");
  const ticked: readonly string[] = Array.isArray(option.value) ? option.value : [];
  const columns = names.map(({ name }) => (ticked.includes(name) ? name : nameInExpression(name)));
  const offered = [
    ...new Set([
      ...columns.filter((name) => ticked.includes(name) || (!explained.includes(name) && !always.includes(name))),
      ...ticked,
    ]),
  ];
  const toggle = (toggled: string): void =>
    option.set(offered.filter((name) => ticked.includes(name) !== (name === toggled)));
  const include = (more: readonly string[]): void => option.set([...new Set([...ticked, ...more])]);
  const add = (terms: readonly string[]): void => {
    include(terms);
    setTyped("");
  };
  return (
    <Field
      at="candidates"
      label="Candidates"
      layout="group"
      help="Every subset of those ticked is a model. A text column or seasons() enters or leaves whole, and lag(x, 1:4) adds four candidates."
    >
      {() => (
        <div className="list">
          <div className="check-list candidates">
            {offered.map((name) => (
              <label key={name} title={name}>
                <input type="checkbox" checked={ticked.includes(name)} onChange={() => toggle(name)} />
                <span>{name}</span>
              </label>
            ))}
          </div>
          <div className="inline">
            <span className="help candidate-count">{ticked.length} ticked</span>
            <Button look="quiet" onClick={() => option.set(offered)}>
              All
            </Button>
            <Button look="quiet" onClick={() => option.set([])}>
              None
            </Button>
          </div>
          <div className="inline">
            <ExpressionInput
              aria-label="Another candidate"
              placeholder="lag(x, 1:4)"
              names={names}
              value={typed}
              onChange={setTyped}
            />
            <Button icon={Plus} disabled={typed.trim() === ""} onClick={() => add([typed.trim()])}>
              Add
            </Button>
          </div>
          <SplitOffer source={typed} onSplit={add} />
          <div className="list-buttons">
            <SeriesPicker label="Candidates" lagged first={explained[0]} onAdd={include} />
          </div>
        </div>
      )}
    </Field>
  );
}

export function RegressorFields(): ReactElement {
  return (
    <>
      <SelectField
        at="family"
        label="Family"
        choices={FAMILY_LABELS}
        help="The kind of model. A linear regression is searched exactly with up to 60 candidates, and the others with up to 12."
      />
      <Candidates />
      <SeriesListField
        at="always"
        label="Always in"
        item="regressor"
        terms
        help="Regressors that every model has, beside the constant."
      />
    </>
  );
}
