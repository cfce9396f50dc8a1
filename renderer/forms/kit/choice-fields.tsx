import type { ReactElement } from "react";
import { Field, type ControlProps, type FieldProps } from "./field";
import { useOption } from "./scope";

/** Labels by value, in the order shown. */
export type Choices = Readonly<Record<string, string>>;

interface SelectProps extends Partial<ControlProps> {
  readonly "aria-label"?: string;
  readonly choices: Choices;
  readonly value: string | undefined;
  onChange(value: string): void;
}

/** A value that is not among the choices is shown as it is, never as one of them. */
export function Select({ choices, value = "", onChange, ...control }: SelectProps): ReactElement {
  return (
    <select {...control} value={value} onChange={({ target }) => onChange(target.value)}>
      {!Object.hasOwn(choices, value) && (
        <option value={value} disabled>
          {value || "Choose…"}
        </option>
      )}
      {Object.entries(choices).map(([key, label]) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  );
}

interface ChoiceFieldProps extends FieldProps {
  readonly choices: Choices;
  /** In place of the option's value, for a choice that is not stored as such. */
  readonly value?: string;
  /** In place of setting the option, for a choice that changes others. */
  onChange?(value: string): void;
}

/** Choosing the value "" removes the option. */
export function SelectField({ choices, value, onChange, ...field }: ChoiceFieldProps): ReactElement {
  const option = useOption<string>(field.at);
  const change = onChange ?? ((chosen: string) => option.set(chosen || undefined));
  return (
    <Field {...field}>
      {(control) => <Select {...control} choices={choices} value={value ?? option.value} onChange={change} />}
    </Field>
  );
}

/** Two to four short choices side by side. `name` is unique on the page. */
export function Segmented({ name, choices, value, onChange }: SelectProps & { name: string }): ReactElement {
  return (
    <div className="segmented">
      {Object.entries(choices).map(([key, label]) => (
        <label key={key}>
          <input type="radio" name={name} checked={key === value} onChange={() => onChange(key)} />
          {label}
        </label>
      ))}
    </div>
  );
}

export function SegmentedField({ choices, value, onChange, ...field }: ChoiceFieldProps): ReactElement {
  const option = useOption<string>(field.at);
  return (
    <Field {...field} layout="group">
      {({ id }) => (
        <Segmented name={id} choices={choices} value={value ?? option.value} onChange={onChange ?? option.set} />
      )}
    </Field>
  );
}

interface CheckFieldProps extends FieldProps {
  /** With `onChange`, for a box that stands for more than one true-or-false option. */
  readonly checked?: boolean;
  onChange?(checked: boolean): void;
}

export function CheckField({ checked, onChange, ...field }: CheckFieldProps): ReactElement {
  const option = useOption<boolean>(field.at);
  return (
    <Field {...field} layout="check">
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={checked ?? option.value === true}
          onChange={({ target }) => (onChange ?? option.set)(target.checked)}
        />
      )}
    </Field>
  );
}

/** Any number of the choices, stored as a list in their order. */
export function CheckListField({ choices, ...field }: FieldProps & { choices: Choices }): ReactElement {
  const option = useOption<readonly string[]>(field.at);
  const has = (key: string): boolean => [option.value].flat().includes(key);
  const toggle = (toggled: string): void =>
    option.set(Object.keys(choices).filter((key) => has(key) !== (key === toggled)));
  return (
    <Field {...field} layout="group">
      {() => (
        <div className="check-list">
          {Object.entries(choices).map(([key, label]) => (
            <label key={key}>
              <input type="checkbox" checked={has(key)} onChange={() => toggle(key)} />
              {label}
            </label>
          ))}
        </div>
      )}
    </Field>
  );
}
