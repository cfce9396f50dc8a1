import type { ReactElement } from "react";
import { Field, type FieldProps } from "./field";
import { useOption } from "./scope";
import { listNotation, NUMBER_NOTATION, TypedInput, type Notation } from "./typed-input";

interface TextFieldProps extends FieldProps {
  /** What an empty box means, where the schema has no default: "automatic". */
  readonly placeholder?: string;
}

/** Left empty, it shows the schema's default. */
export function TypedField({ placeholder, notation, ...field }: TextFieldProps & { notation: Notation }): ReactElement {
  const option = useOption<unknown>(field.at);
  const empty = placeholder ?? notation.format(option.fallback);
  return (
    <Field {...field}>
      {(control) => (
        <TypedInput {...control} notation={notation} placeholder={empty} value={option.given} onChange={option.type} />
      )}
    </Field>
  );
}

const TEXT_NOTATION: Notation = { format: (value) => String(value ?? ""), parse: (text) => text || undefined };

export function TextField(props: TextFieldProps): ReactElement {
  return <TypedField {...props} notation={TEXT_NOTATION} />;
}

export function NumberField(props: TextFieldProps): ReactElement {
  return <TypedField {...props} notation={NUMBER_NOTATION} />;
}

/** Takes "1, 2, 4" or "1 to 9". With `single`, one number is stored as a number rather than as a list. */
export function NumberListField({ single = false, ...props }: TextFieldProps & { single?: boolean }): ReactElement {
  return <TypedField {...props} notation={listNotation(single)} />;
}
