import type { ReactElement } from "react";
import { Field, TypedInput, useOption, type Notation } from "../kit/index";

/** Changes one option of the model, and its name if that came from its orders. */
export type Change = (key: string, value: unknown) => void;

interface OrderFieldProps {
  readonly at: string;
  readonly label: string;
  readonly help: string;
  readonly placeholder?: string;
  readonly notation?: Notation;
  readonly onChange: Change;
}

export function OrderField({ onChange, placeholder, notation, ...field }: OrderFieldProps): ReactElement {
  const { given, fallback } = useOption<unknown>(field.at);
  return (
    <Field {...field}>
      {(control) => (
        <TypedInput
          {...control}
          notation={notation}
          placeholder={placeholder ?? String(fallback)}
          value={given}
          onChange={(value) => onChange(field.at, value)}
        />
      )}
    </Field>
  );
}
