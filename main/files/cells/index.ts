import type { Column } from "../../../shared/data/table";
import { distinctNames, type Draft } from "../reading/draft";
import { someOf, type Reading } from "../reading/reading";
import { typeColumns } from "./columns";
import { placeOf, rowTexts, type Grid } from "./grid";
import { findLayout } from "./layout";
import { squareRows } from "./ragged";
import { turnedGrid } from "./wide";

/** The part of a grid that is the table. */
interface Block {
  readonly grid: Grid;
  /** As written, one for each column of the grid that belongs to the table. */
  readonly names: readonly string[];
  readonly body: Int32Array;
  readonly captions: readonly number[];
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
  const { grid, body, captions, place } = block;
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
    const label = captions
      .slice(0, 5)
      .map((row) => grid.text(row, kept[i]))
      .filter(Boolean)
      .join("; ");
    return label ? { ...column, label } : column;
  });
}

/** Finds the table among the cells of a text file or a sheet, and reads its columns. */
export function draftFromGrid(grid: Grid, reading: Reading): Draft {
  const turned = turnedGrid(grid, reading);
  if (turned) {
    const body = Int32Array.from(turned.columns, (_, i) => i + 1);
    const place = (position: number): string => `column ${turned.columns[position] + 1} of the file`;
    const columns = columnsOf(
      { grid: turned.grid, names: rowTexts(turned.grid, 0), body, captions: [], place },
      reading,
    );
    return { rows: body.length, columns, dateColumn: columns[0].name, place };
  }
  reading.detected.layout = "columns";
  const layout = findLayout(grid, reading);
  const { names, body } = squareRows(grid, layout, reading);
  const place = (position: number): string => placeOf(grid, body[position]);
  const columns = columnsOf({ grid, names, body, captions: layout.captions, place }, reading);
  return {
    rows: body.length,
    columns,
    place,
    missingCodes: declaredMissing(grid, layout.header ?? layout.first, reading),
  };
}
