import type { ReactElement } from "react";

const SIGNIFICANT_DIGITS = 8;
const MOST_DECIMALS = 6;

type Value = string | number | null | undefined;

/** The decimal places that show a column's values in full, as far as its width allows. */
export function decimalsFor(values: readonly Value[]): number {
  const numbers = values.filter((value) => typeof value === "number");
  const largest = Math.max(1, ...numbers.map(Math.abs));
  const most = Math.max(0, Math.min(MOST_DECIMALS, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(largest))));
  let decimals = 0;
  while (decimals < most && numbers.some((value) => Number(value.toFixed(decimals)) !== value)) decimals++;
  return decimals;
}

function numberText(value: number, decimals: number): string {
  const size = Math.abs(value);
  const lost = size !== 0 && size < 10 ** (2 - decimals) && Number(value.toFixed(decimals)) !== value;
  const rounded = lost ? (size < 1e-4 ? value.toExponential(2) : value.toPrecision(3)) : value.toFixed(decimals);
  return (size >= 1e11 ? value.toExponential(4) : rounded).replace(/^-/, "−");
}

interface DataCellProps {
  /** Undefined is a cell that has yet to arrive. */
  readonly value: Value;
  readonly type: "number" | "text";
  readonly decimals: number;
  readonly corrected?: boolean;
  onDoubleClick?(): void;
}

/** A cell of data, with its full value as its tooltip. */
export function DataCell({ value, type, decimals, corrected, onDoubleClick }: DataCellProps): ReactElement {
  if (value === undefined) return <td />;
  return (
    <td
      className={`${type}${value === null ? " absent" : ""}${corrected ? " corrected" : ""}`}
      title={`${value ?? "Missing"}${corrected ? " (corrected)" : ""}`}
      onDoubleClick={onDoubleClick}
    >
      {typeof value === "number" ? numberText(value, decimals) : (value ?? "–")}
    </td>
  );
}
