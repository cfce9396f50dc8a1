import type { ReactElement } from "react";

interface TitleInputProps {
  readonly label: string;
  readonly value: string;
  /** Shows a long title on several lines. */
  readonly wraps?: boolean;
  onChange(value: string): void;
}

/** A screen's heading, edited in place. */
export function TitleInput({ label, value, wraps, onChange }: TitleInputProps): ReactElement {
  const Box = wraps ? "textarea" : "input";
  return (
    <Box
      className="title-input"
      aria-label={label}
      title={label}
      spellCheck={false}
      value={value}
      onKeyDown={(event) => event.key === "Enter" && !event.ctrlKey && !event.metaKey && event.preventDefault()}
      onChange={({ target }) => onChange(target.value.replaceAll("\n", " "))}
    />
  );
}
