import type { Column } from "../../../shared/data/table";
import { distinctNames, type Draft } from "../reading/draft";
import { someOf, type Reading } from "../reading/reading";
import { typeColumns } from "./columns";
import { placeOf, rowTexts, type Grid } from "./grid";
import type { Layout } from "./layout";
import { squareRows } from "./ragged";
import { stackedNames } from "./stacked-names";

/** The part of a grid that is the table. */
interface Block {
  readonly grid: Grid;
  /** As written, one for each column of the grid that belongs to the table. */
  readonly names: readonly string[];
  readonly body: Int32Array;
  /** What the file says of a column besides its name. */
  label(column: number): string;
  place(position: number): string;
}

/** The codes in a title such as "Missing data are indicated by -99.99 or -999". */
function declaredMissing(grid: Grid, end: number, reading: Reading): number[] {
  const titles = Array.from({ length: Math.min(end, 100) }, (_, row) => rowTexts(grid, row).join(" ").slice(0, 1000));
  const codes = titles.flatMap((title) => (/\bmissing\b/i.test(title) ? (title.match(/-99+(?:\.9+)?\b/g) ?? []) : []));
  if (codes.length > 0)
    reading.note(`As the file says, ${someOf(codes)} mean${codes.length === 1 ? "s" : ""} a missing value.`);
  return codes.map(Number);
}

/** The row numbers that pandas and R write in a first column without a name. */
function isRowNumbers({ grid, body, names }: Block): boolean {
  const [values] = grid.numbers;
  const start = values[body[0]];
  return (
    /^(?:Unnamed: 0)?$/.test(names[0]) &&
    names.slice(1).some(Boolean) &&
    (start === 0 || start === 1) &&
    body.every((row, i) => values[row] === start + i)
  );
}

function columnsOf(block: Block, reading: Reading): Column[] {
  const { grid, body, place } = block;
  const numbered = isRowNumbers(block);
  if (numbered) reading.note("The first column only numbers the rows, and was left out.");
  const kept = block.names.flatMap((name, column) =>
    (column === 0 && numbered) || (name === "" && body.every((row) => grid.text(row, column) === "")) ? [] : [column],
  );
  const names = distinctNames(
    kept.map((column) => block.names[column]),
    reading,
  );
  const missing = new Set(reading.options.missing?.map(String));
  const cells = kept.map((column, i) => ({ grid, column, body, missing, place, name: names[i] }));
  return typeColumns(cells, reading).map((column, i) => {
    const label = block.label(kept[i]);
    return label ? { ...column, label } : column;
  });
}

/** A table whose dates ran across the top, and now run down its first column. */
export interface Turned {
  readonly grid: Grid;
  /** The column of the file that each row comes from. */
  readonly columns: readonly number[];
  /** The names of the columns that labelled the series. */
  readonly labels: readonly string[];
  /** Of the series, if the file has any. */
  readonly descriptions: readonly string[];
}

/** Reads the columns of a table whose dates ran across the top. */
export function draftFromTurned({ grid, columns: origins, labels, descriptions }: Turned, reading: Reading): Draft {
  const body = Int32Array.from(origins, (_, i) => i + 1);
  const place = (position: number): string => `column ${origins[position] + 1} of the file`;
  const label = (column: number): string => descriptions[column - 1] ?? "";
  const columns = columnsOf({ grid, names: rowTexts(grid, 0), body, label, place }, reading);
  return { rows: body.length, columns, dateColumn: columns[0].name, labels, place };
}

/** Reads the columns of a table that has been found among the cells of a grid. */
export function draftFromLayout(grid: Grid, layout: Layout, reading: Reading): Draft {
  const { names: written, body } = squareRows(grid, layout, reading);
  const stacked = stackedNames(grid, layout, written, reading);
  const place = (position: number): string => placeOf(grid, body[position]);
  const label = (column: number): string =>
    [stacked?.labels[column], ...layout.captions.slice(0, 5).map((row) => grid.text(row, column))]
      .filter(Boolean)
      .join("; ");
  const columns = columnsOf({ grid, names: stacked?.names ?? written, body, label, place }, reading);
  return {
    rows: body.length,
    columns,
    place,
    missingCodes: declaredMissing(grid, layout.header ?? layout.first, reading),
  };
}
