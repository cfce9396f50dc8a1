import type { ReactElement } from "react";

interface TitleInputProps {
  readonly label: string;
  readonly value: string;
  onChange(value: string): void;
}

/** A screen's heading, edited in place. */
export function TitleInput({ label, value, onChange }: TitleInputProps): ReactElement {
  return (
    <input
      className="title-input"
      aria-label={label}
      title={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
