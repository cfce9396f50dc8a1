import { useState, type ComponentProps, type ReactElement } from "react";

/** How a value is written in a text box. What `parse` cannot read it returns as text, for the schema to refuse. */
export interface Notation {
  format(value: unknown): string;
  parse(text: string): unknown;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const LONGEST_RANGE = 200;

function parseNumber(text: string): number | string | undefined {
  const plain = text.trim().replace("−", "-");
  if (plain === "") return undefined;
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : text;
}

export const NUMBER_NOTATION: Notation = { format: (value) => String(value ?? ""), parse: parseNumber };

function parseItem(item: string): unknown[] {
  const [, first, last] = (/^(\d+)…(\d+)$/.exec(item) ?? []).map(Number);
  if (!(last >= first && last - first < LONGEST_RANGE)) return [parseNumber(item)];
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** "0.1, 0.5" or "1 to 9". With `single`, one number stands for itself rather than for a list of one. */
export function listNotation(single: boolean): Notation {
  return {
    format(value) {
      if (!Array.isArray(value)) return String(value ?? "");
      const isRange = value.length > 2 && value.every((n, i) => Number.isInteger(n) && n >= 0 && n === value[0] + i);
      return isRange ? `${value[0]} to ${value.at(-1)}` : value.join(", ");
    },
    parse(text) {
      // "0,5" may be a decimal comma as well as two numbers.
      if (/(^|[^\d.])0,\d+(?![\d.,])/.test(text)) return text;
      const items = text.replace(/(?<=\d)(\s*(to|\.\.|:|–)\s*|-)(?=\d)/g, "…").split(/[\s,;]+/);
      const values = items.filter((item) => item !== "").flatMap(parseItem);
      return values.length === 0 ? undefined : single && values.length === 1 ? values[0] : values;
    },
  };
}

interface TypedInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  readonly value: unknown;
  /** A number by default. */
  readonly notation?: Notation;
  onChange(value: never): void;
}

/** Passes on every keystroke, and leaves the text as typed ("0.", "1 to") for as long as it means the value. */
export function TypedInput({ value, notation = NUMBER_NOTATION, onChange, ...rest }: TypedInputProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const stands = typed !== null && JSON.stringify(notation.parse(typed) ?? null) === JSON.stringify(value ?? null);
  return (
    <input
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={stands ? typed : notation.format(value)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(notation.parse(target.value) as never);
      }}
    />
  );
}
