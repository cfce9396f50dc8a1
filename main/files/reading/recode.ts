import type { Column, NumberColumn } from "../../../shared/data/table";
import { quoted } from "../../../shared/wording";
import { columnNamed, textColumn, textOf, type Draft } from "./draft";
import { option, type Reading } from "./reading";

/** A lowest value such as -999 that lies far below all the others is more likely a code than a measurement. */
function noticeMissingCode({ name, values }: NumberColumn, draft: Draft, reading: Reading): void {
  let lowest = Infinity;
  let next = Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!(value < next) || value === lowest) continue;
    next = Math.max(value, lowest);
    lowest = Math.min(value, lowest);
  }
  if (!/^-99+(?:\.9+)?$/.test(String(lowest)) || next < 0.7 * lowest) return;
  reading.warn(
    "possible-missing-code",
    `The column ${quoted(name)} has ${lowest} on ${draft.place(values.indexOf(lowest))}, far below its other values. ` +
      `If that means a missing value, list it in ${option("missing")}.`,
  );
}

/** Applies the codes for missing values and the choice of text columns, which hold for every format. */
export function recode(draft: Draft, reading: Reading): Draft {
  const [missing, text] = [reading.use("missing") ?? [], reading.use("text") ?? []];
  const given = missing
    .filter((mark) => String(mark).trim() !== "")
    .map((mark) => Number(String(mark).replace(",", ".")));
  const codes = new Set([...given.filter(Number.isFinite), ...(draft.missingCodes ?? [])]);
  const categories = new Set(text.map((name) => columnNamed(draft.columns, name)));
  const columns = draft.columns.map((column): Column => {
    if (column.type === "text") return column;
    const values = codes.size > 0 ? column.values.map((value) => (codes.has(value) ? NaN : value)) : column.values;
    const numbers = { ...column, values };
    if (categories.has(column))
      return { ...textColumn(column.name, draft.rows, (row) => textOf(numbers, row)), label: column.label };
    noticeMissingCode(numbers, draft, reading);
    return numbers;
  });
  return { ...draft, columns };
}
