import { isUnitName } from "../../../shared/data/panel";
import type { Column, TextColumn } from "../../../shared/data/table";
import type { RowKey } from "../../../shared/data/views";
import { listOf, quoted } from "../../../shared/wording";
import { categoriesOf, type Draft } from "../reading/draft";
import { option } from "../reading/reading";
import { likelyDateColumns, opensWithDate } from "./candidates";
import { isNamed } from "./date-names";

const MOST = { keys: 12, columns: 60, values: 5000 };
/** What offices say of one observation. */
const REMARK_NAME = /flag|status|footnote|\bnotes?\b|symbol$|comment|^obs_|update|terminated|^(?:vector|coordinate)$/i;

/** The groups of rows that agree on some columns. */
interface Groups {
  readonly of: Int32Array;
  readonly count: number;
}

function refined({ of, count }: Groups, { codes }: TextColumn): Groups {
  const numbers = new Map<number, number>();
  const finer = new Int32Array(of.length);
  for (let row = 0; row < of.length; row++) {
    const pair = codes[row] * count + of[row];
    const same = row > 0 && codes[row] === codes[row - 1] && of[row] === of[row - 1];
    finer[row] = same ? finer[row - 1] : (numbers.get(pair) ?? numbers.set(pair, numbers.size).size - 1);
  }
  return { of: finer, count: numbers.size };
}

/** What a second column calls each category of the first, if it only renames them. */
function namesFor({ codes, levels }: TextColumn, other: TextColumn): string[] | undefined {
  if (other.levels.length !== levels.length) return undefined;
  const names: string[] = [];
  const agree = codes.every(
    (code, row) => (names[code] ??= other.levels[other.codes[row]]) === other.levels[other.codes[row]],
  );
  return agree ? names : undefined;
}

/** Of columns that label rows, those that tell apart rows which the earlier ones do not. */
export function keysAmong(labels: readonly Column[], rows: number): RowKey[] {
  const columns = labels
    .filter(({ name }) => !REMARK_NAME.test(name))
    .slice(0, MOST.columns)
    .toSorted((a, b) => Number(a.type === "number") - Number(b.type === "number"))
    .map((column) => ({ numeric: column.type === "number", ...categoriesOf(column, rows) }))
    .filter(({ levels }) => levels.length > 1 && levels.length <= MOST.values);
  const keys: RowKey[] = [];
  let groups: Groups = { of: new Int32Array(rows), count: 1 };
  for (const column of columns) {
    const finer = keys.length < MOST.keys && groups.count < rows ? refined(groups, column) : groups;
    if (finer.count === groups.count) continue;
    groups = finer;
    const named = columns.find((other) => other !== column && !other.numeric && namesFor(column, other));
    const meanings = named && namesFor(column, named);
    const values = column.levels.map((level, code) => ({
      value: column.numeric ? Number(level) : level,
      meaning: meanings?.[code],
    }));
    keys.push({ name: column.name, values });
  }
  return keys;
}

/** The keys of a long file, which has each date once for every series. None for any other. */
export function keysOf(draft: Draft): RowKey[] {
  const { rows, columns } = draft;
  const dates = likelyDateColumns(draft).find(opensWithDate);
  const count = dates?.type === "text" ? dates.levels.length : dates ? new Set(dates.values).size : rows;
  if (count === rows) return [];
  const isLabel = (column: Column): boolean =>
    column.type === "text"
      ? column.levels.length <= rows / 2
      : isUnitName(column.name) && column.values.every(Number.isInteger) && new Set(column.values).size <= rows / 2;
  return keysAmong(
    columns.filter(
      (column) =>
        !opensWithDate(column) && !isNamed("month", column.name) && !/^period$/i.test(column.name) && isLabel(column),
    ),
    rows,
  );
}

/** How to get time series out of rows whose dates repeat, as a sentence with a space after it; or nothing. */
export function repeatRemedy(draft: Draft): string {
  const names = keysOf(draft).map(({ name }) => quoted(name));
  if (names.length === 0) return "";
  return (
    `The rows differ in ${listOf(names)}: keep one category of each with ${option("where")}, ` +
    `or get a series for each with ${option("splitBy")}. `
  );
}
