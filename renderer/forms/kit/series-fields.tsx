import { Plus, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { Button, IconButton } from "../../components/button";
import { ExpressionInput } from "../../components/expression-input";
import { capitalized } from "../../../shared/wording";
import { Field, Problem, type FieldProps } from "./field";
import { toPath, type At } from "./paths";
import { useProblem } from "./problems";
import { useOption, useScope } from "./scope";

/** Left empty, it is stored as "" for the schema to ask for a series, or removed if it is `optional`. */
export function SeriesField({
  optional,
  onChange,
  ...field
}: FieldProps & { optional?: boolean } & Pick<SeriesRowProps, "onChange">): ReactElement {
  const option = useOption<string>(field.at);
  const { names } = useScope();
  return (
    <Field {...field}>
      {(control) => (
        <ExpressionInput
          {...control}
          names={names}
          value={String(option.value ?? "")}
          onChange={onChange ?? ((text) => option.type(optional ? text || undefined : text))}
        />
      )}
    </Field>
  );
}

interface SeriesRowProps {
  readonly at: At;
  readonly label: string;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  /** In place of storing the text at its own path. */
  onChange?(text: string): void;
  onRemove?(): void;
}

/** One expression of a list, with its own problem under it. */
export function SeriesRow({ at, label, onChange, onRemove, ...input }: SeriesRowProps): ReactElement {
  const option = useOption<string>(at);
  const problem = useProblem(at);
  return (
    <div>
      <div className="inline">
        <ExpressionInput
          {...input}
          aria-label={label}
          aria-invalid={problem !== undefined}
          names={useScope().names}
          value={String(option.value ?? "")}
          onChange={onChange ?? option.type}
        />
        {onRemove && <IconButton icon={X} label="Remove" title={`Remove ${label.toLowerCase()}`} onClick={onRemove} />}
      </div>
      <Problem message={problem} />
    </div>
  );
}

/** `item` names one of them: "regressor". */
export function SeriesListField({ item, ...field }: FieldProps & { item: string }): ReactElement {
  const option = useOption<readonly string[]>(field.at);
  const list: readonly string[] = Array.isArray(option.value) ? option.value : [];
  const [added, setAdded] = useState(-1);
  const add = (): void => {
    setAdded(list.length);
    option.set([...list, ""]);
  };
  return (
    <Field {...field} layout="group">
      {() => (
        <div className="list">
          {list.map((_, position) => (
            <SeriesRow
              key={position}
              at={[...toPath(field.at), position]}
              label={`${capitalized(item)} ${position + 1}`}
              autoFocus={position === added}
              onRemove={() => option.set(list.toSpliced(position, 1))}
            />
          ))}
          <Button look="quiet" icon={Plus} onClick={add}>
            Add {item}
          </Button>
        </div>
      )}
    </Field>
  );
}
