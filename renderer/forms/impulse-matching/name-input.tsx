import { useState, type ReactElement } from "react";
import { Select } from "../kit/index";

interface NameProps {
  readonly label: string;
  readonly value: string;
  /** The model's names, if there is a model. */
  readonly offered?: readonly string[];
  /** What stands for "not in the model". */
  readonly own?: string;
  readonly taken: readonly string[];
  onChange(name: string): void;
}

/** A name from the model, or one typed freely. An empty or repeated name is never stored. */
export function NameInput({ label, value, offered, own = value, taken, onChange }: NameProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  if (offered) {
    const names = [...offered.filter((name) => !taken.includes(name)), offered.includes(value) ? own : value];
    const choices = Object.fromEntries(
      names.map((name) => [name, offered.includes(name) ? name : `${name} (not in the model)`]),
    );
    return <Select aria-label={label} choices={choices} value={value} onChange={onChange} />;
  }
  const isUsable = (name: string): boolean => /\D/.test(name) && !taken.includes(name);
  const refused = typed !== null && !isUsable(typed.trim());
  return (
    <input
      aria-label={label}
      aria-invalid={refused}
      spellCheck={false}
      value={typed !== null && (refused || typed.trim() === value) ? typed : value}
      onBlur={() => setTyped(null)}
      onChange={({ target }) => {
        setTyped(target.value);
        if (isUsable(target.value.trim())) onChange(target.value.trim());
      }}
    />
  );
}
