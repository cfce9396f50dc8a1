import { useState, type ReactElement } from "react";
import type { ModelView } from "../../../shared/model-file/views";
import { Field, Fold, NamedValuesField, Problem, Select, useOption, useProblem, useScope } from "../kit/index";
import type { Notation } from "../kit/index";
import type { Draft, Names } from "./options";

const TEXT: Notation = { format: (value) => String(value ?? ""), parse: (text) => (text.trim() ? text : undefined) };

function ShockRow({ shock, main }: { shock: string; main: string }): ReactElement {
  const reverse = useOption<readonly string[]>(["model", "reverse"]);
  const own = useOption<{ file: string }>(["model", "forShock", shock]);
  const problem = useProblem(["model", "forShock", shock]);
  const reversed = reverse.given ?? [];
  const others = useScope().start.modelFiles.filter((file) => file !== main);
  return (
    <div className="shock" role="group" aria-label={`Shock ${shock}`}>
      <span className="name" title={shock}>
        {shock}
      </span>
      <Select
        aria-label="File"
        choices={{ "": "The main file", ...Object.fromEntries(others.map((file) => [file, file])) }}
        value={own.given?.file}
        onChange={(file) => own.set(file ? { file } : undefined)}
      />
      <label>
        <input
          type="checkbox"
          checked={reversed.includes(shock)}
          onChange={({ target }) =>
            reverse.set(target.checked ? [...reversed, shock] : reversed.filter((one) => one !== shock))
          }
        />
        Reverse
      </label>
      <Problem message={problem} />
    </div>
  );
}

/** What lets a published file be used as it is: expressions for the series, and each shock's sign and file. */
export function ModelTies({ view, names }: { view: ModelView; names: Names }): ReactElement {
  const { model, responses } = useOption<Draft>([]).given ?? {};
  const { file = "", observe = {}, reverse = [], forShock = {} } = model ?? {};
  const set = [...reverse, ...Object.keys(forShock)];
  const [open] = useState(set.length + Object.keys(observe).length > 0);
  const known =
    responses?.estimator === "simulated-var" ? [] : names.shocks.filter((shock) => view.shocks.includes(shock));
  const shocks = [...new Set([...known, ...set])];
  const placeholder = (name: string): string =>
    Object.hasOwn(responses?.derived ?? {}, name)
      ? "from its series"
      : view.variables.includes(name)
        ? name
        : "not in the model";
  return (
    <Fold title="Ties to the model" open={open}>
      <NamedValuesField
        at={["model", "observe"]}
        label="Observed as"
        names={names.variables}
        notation={TEXT}
        placeholder={placeholder}
        help="A series that is no variable of the model can be an expression in its variables and parameters, such as 100*(log(y) - log(y(-1)))."
      />
      {shocks.length > 0 && (
        <Field
          at={["model", "reverse"]}
          layout="group"
          label="Shocks"
          help="Reverse a shock whose sign in the model is the opposite of the data's. A shock that needs another timing can have a file of its own; parameters are shared by name."
        >
          {() => (
            <div className="list">
              {shocks.map((shock) => (
                <ShockRow key={shock} shock={shock} main={file} />
              ))}
            </div>
          )}
        </Field>
      )}
    </Fold>
  );
}
