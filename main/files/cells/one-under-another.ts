import { isInputError } from "../../../shared/input-error";
import type { Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { placeOf, rowTexts, type Grid } from "./grid";
import { findLayout, type Layout } from "./layout";
import { draftFromLayout } from "./one-table";

const MOST_TABLES = 50;

/** The lone text just above a header, and the lines that the table takes up. */
function describe(grid: Grid, { header, first, body }: Layout): string {
  const top = header ?? first;
  const above = [top - 1, top - 2].map((row) => (row < 0 ? [] : rowTexts(grid, row).filter(Boolean)));
  const title = above.find((texts) => texts.length > 0);
  const span = `${placeOf(grid, top)} to ${grid.line(body[body.length - 1])}`;
  return title?.length === 1 ? `${title[0].slice(0, 60)} (${span})` : span;
}

export function warnOfAnotherTable(grid: Grid, row: number, offered: boolean, reading: Reading): void {
  const remedy = `${offered ? `${option("table")} to 2, or ` : ""}${option("headerRow")} to ${grid.line(row)}`;
  reading.warn(
    "another-table",
    `Another table begins on ${placeOf(grid, row)}, and was left out. To read it, set ${remedy}.`,
  );
}

/** Of tables that stand one under another, a later one that the option `table` picks. Null for the first. */
export function laterTable(grid: Grid, first: Layout, reading: Reading): Draft | null {
  if (first.next === null) return null;
  const tables = [{ layout: first, trial: reading }];
  try {
    for (let next: number | null = first.next; next !== null && tables.length < MOST_TABLES;) {
      const trial = reading.trial({ headerRow: grid.line(next) });
      const layout = findLayout(grid, trial);
      tables.push({ layout, trial });
      next = layout.next;
    }
  } catch (error) {
    // What follows the last table that can be read is not offered.
    if (!isInputError(error)) throw error;
  }
  const offered = tables.length > 1 && !reading.hasUsed("table");
  const picked = offered ? reading.offerTables(tables.map(({ layout }) => describe(grid, layout))) : undefined;
  if (picked === undefined) warnOfAnotherTable(grid, first.next, offered, reading);
  if (!picked) return null;
  const { layout, trial } = tables[picked];
  // The tables are counted from the header row, so that the two together would name another.
  delete trial.detected.headerRow;
  reading.adopt(trial);
  return draftFromLayout(grid, layout, reading);
}
