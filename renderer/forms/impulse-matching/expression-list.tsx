import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "../../components/button";
import { Field, Problem, useOption, useProblem } from "../kit/index";
import { NameInput } from "./name-input";
import { unusedName } from "./options";

type Entry = readonly [name: string, expression: string];

interface ListProps {
  readonly at: readonly string[];
  readonly label: string;
  readonly help: string;
  /** What one entry is called: "function". */
  readonly noun: string;
  readonly example: string;
  /** Names that an entry cannot have. */
  readonly taken: readonly string[];
  /** In place of setting the option, where others refer to the names. `renamed` is an entry's old and new name. */
  onChange?(expressions: Record<string, string>, renamed?: readonly [string, string]): void;
}

interface RowProps extends Pick<ListProps, "at" | "noun" | "example" | "taken"> {
  readonly entry: Entry;
  readonly position: number;
  onChange(entry: Entry | null): void;
}

function ExpressionRow({ at, noun, example, taken, entry: [name, text], position, onChange }: RowProps): ReactElement {
  const problem = useProblem([...at, name]);
  return (
    <div className="equation" role="group" aria-label={`${noun} ${position + 1}`}>
      <NameInput label="Name" value={name} taken={taken} onChange={(other) => onChange([other, text])} />
      <span aria-hidden>=</span>
      <input
        aria-label="Expression"
        aria-invalid={problem !== undefined}
        spellCheck={false}
        placeholder={example}
        title={text}
        value={text}
        onChange={({ target }) => onChange([name, target.value])}
      />
      <IconButton icon={Trash2} label="Remove" onClick={() => onChange(null)} />
      <Problem message={problem} />
    </div>
  );
}

/** Rows of `name = expression`, stored as an object. */
export function ExpressionList({ label, help, onChange, ...row }: ListProps): ReactElement {
  const option = useOption<Record<string, string>>(row.at);
  const entries: Entry[] = Object.entries(option.given ?? {});
  const names = entries.map(([name]) => name);
  const store = (next: readonly Entry[], renamed?: readonly [string, string]): void =>
    onChange ? onChange(Object.fromEntries(next), renamed) : option.type(Object.fromEntries(next));
  const add = (): void => store([...entries, [unusedName(row.noun, [...row.taken, ...names]), ""]]);
  return (
    <Field at={row.at} layout="group" label={label} help={help}>
      {() => (
        <div className="list">
          {entries.map((entry, i) => (
            <ExpressionRow
              key={i}
              {...row}
              taken={[...row.taken, ...names.toSpliced(i, 1)]}
              entry={entry}
              position={i}
              onChange={(next) =>
                next ? store(entries.with(i, next), [entry[0], next[0]]) : store(entries.toSpliced(i, 1))
              }
            />
          ))}
          <Button look="quiet" icon={Plus} onClick={add}>
            Add a {row.noun}
          </Button>
        </div>
      )}
    </Field>
  );
}
