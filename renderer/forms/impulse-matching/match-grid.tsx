import type { ReactElement } from "react";
import type { ModelView } from "../../../shared/model-file/views";
import { Field, Hint, useOption } from "../kit/index";
import type { Draft, Names } from "./options";

type Pair = [variable: string, shock: string];

/** The candidate responses: a box for each variable and shock that the model and the VAR share. */
export function MatchGrid({ view, names }: { view: ModelView; names: Names }): ReactElement {
  const draft = useOption<Draft>([]).given ?? {};
  const match = useOption<readonly Pair[]>("match");
  const isSimulated = draft.responses?.estimator === "simulated-var";
  const variables = names.variables.filter(
    (name) =>
      view.variables.includes(name) || Object.hasOwn({ ...draft.model?.observe, ...draft.responses?.derived }, name),
  );
  const shocks = names.shocks.filter((shock) => isSimulated || view.shocks.includes(shock));
  const all = shocks.flatMap((shock) => variables.map((variable): Pair => [variable, shock]));
  const has = ([variable, shock]: Pair): boolean =>
    match.given?.some((pair) => pair[0] === variable && pair[1] === shock) ?? true;
  const choose = (isChosen: (pair: Pair) => boolean): void =>
    match.set(all.every(isChosen) ? undefined : all.filter(isChosen));
  const toggle = (isAffected: (pair: Pair) => boolean): void => {
    const wanted = !all.filter(isAffected).every(has);
    choose((pair) => (isAffected(pair) ? wanted : has(pair)));
  };
  const heading = (name: string, side: 0 | 1): ReactElement => (
    <th key={name} scope={side === 0 ? "row" : "col"}>
      <button
        type="button"
        title={`Choose all or none of the responses ${side === 0 ? "of" : "to"} ${name}`}
        onClick={() => toggle((pair) => pair[side] === name)}
      >
        {name}
      </button>
    </th>
  );
  return (
    <Field
      at="match"
      layout="group"
      label="Responses to match"
      help="Variables are in rows and shocks in columns; click a name to choose its whole row or column. The criteria choose among those that you tick."
    >
      {() =>
        all.length === 0 ? (
          <Hint>Give at least one series a variable of the model or an expression, and one a shock of the model.</Hint>
        ) : (
          <div className="match-grid scrolling">
            <table>
              <thead>
                <tr>
                  <td />
                  {shocks.map((shock) => heading(shock, 1))}
                </tr>
              </thead>
              <tbody>
                {variables.map((variable) => (
                  <tr key={variable}>
                    {heading(variable, 0)}
                    {shocks.map((shock) => (
                      <td key={shock}>
                        <input
                          type="checkbox"
                          aria-label={`${variable} to ${shock}`}
                          checked={has([variable, shock])}
                          onChange={() => toggle((pair) => pair[0] === variable && pair[1] === shock)}
                        />
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
              {shocks.length > 1 && (
                <tfoot>
                  <tr>
                    <td />
                    {shocks.map((shock) => (
                      <td key={shock}>
                        <button
                          type="button"
                          aria-label={`Only ${shock}`}
                          title={`Match only the responses to ${shock}`}
                          onClick={() => choose((pair) => pair[1] === shock)}
                        >
                          Only
                        </button>
                      </td>
                    ))}
                  </tr>
                </tfoot>
              )}
            </table>
          </div>
        )
      }
    </Field>
  );
}
