import { quoted } from "../../../shared/wording";
import { option, someOf, type Reading } from "../reading/reading";
import { kindOfText } from "./cell-kind";
import { rowTexts, type Grid } from "./grid";
import type { Layout } from "./layout";

const MOST_ROWS = 8;

const variety = (texts: readonly string[]): number => new Set(texts).size;
const joined = (parts: readonly string[]): string => parts.filter(Boolean).join(" ");

/** The words that stand straight above a column's name, without a break. */
function wordsAbove(grid: Grid, header: number, column: number): string {
  const words: string[] = [];
  for (let row = header - 1; row >= Math.max(0, header - MOST_ROWS); row--) {
    const text = grid.text(row, column);
    if (text === "" || kindOfText(text) === "missing") break;
    // A title.
    if (text.split(" ").length > 3 && rowTexts(grid, row).filter(Boolean).length === 1) break;
    words.unshift(text);
  }
  return joined(words);
}

/** A row with each heading spread over the empty cells to its right, as a merged cell shows. A title heads nothing. */
function spread(grid: Grid, row: number, firstColumn: number): string[] {
  let heading = "";
  return grid.numbers.map((_, column) => (heading = (column > firstColumn && grid.text(row, column)) || heading));
}

/** Adds to a name that several columns share the nearest rows that tell them apart. Null if none do. */
function qualified(name: string, group: readonly number[], rows: readonly Heading[]): string[] | null {
  let names = group.map(() => name);
  for (const { texts, below } of rows) {
    if (!below && group.some((column) => texts[column] === "")) continue;
    const longer = group.map((column, i) => joined(below ? [names[i], texts[column]] : [texts[column], names[i]]));
    if (variety(longer) > variety(names)) names = longer;
  }
  return variety(names) === group.length ? names : null;
}

interface Heading {
  readonly texts: readonly string[];
  readonly below: boolean;
}

/**
 * Names that run over several rows. One that is clear on its own stays short; one that is missing or that columns
 * share is completed from the other rows. Null if no name changes.
 */
export function stackedNames(
  grid: Grid,
  { header, captions, profile }: Layout,
  written: readonly string[],
  reading: Reading,
): { names: string[]; labels: string[] } | null {
  if (header === null || reading.options.headerRow !== undefined) return null;
  const [first, ...columns] = profile.used.filter((column) => column < written.length);
  const above = written.map((_, column) => (column > first ? wordsAbove(grid, header, column) : ""));
  const rowsAbove = Array.from({ length: Math.min(header, MOST_ROWS) }, (_, i) => header - 1 - i);
  const headings: Heading[] = [
    ...rowsAbove.map((row) => ({ texts: spread(grid, row, first), below: false })),
    ...captions
      .slice(0, MOST_ROWS)
      .map((row) => ({ texts: written.map((_, column) => grid.text(row, column)), below: true })),
  ];
  const groups = new Map<string, number[]>();
  for (const column of columns)
    (groups.get(written[column]) ?? groups.set(written[column], []).get(written[column]))?.push(column);
  const names = [...written];
  const nextAbove = new Map(columns.map((column) => [header > 0 ? grid.text(header - 1, column) : "", column]));
  for (const [name, group] of groups) {
    const whole = group.map((column) => joined([above[column], name]));
    // Under "Real", Dividend is not the dividend that another column has above its own short name.
    const misleading = /\p{Ll}{2}/u.test(name) && (nextAbove.get(name) ?? group[0]) !== group[0];
    let better: readonly string[] | null = null;
    if (name === "" || (group.length === 1 && misleading)) better = whole;
    else if (group.length > 1) {
      const told = group.every((column) => above[column] !== "") && variety(whole) === group.length;
      better = told ? whole : qualified(name, group, headings);
    }
    better?.forEach((longer, i) => (names[group[i]] = longer));
  }
  const changed = names.filter((name, column) => name !== written[column]);
  if (changed.length === 0 || !reading.follows("stacked")) return null;
  delete reading.detected.headerRow;
  reading.note(
    `The names run over several rows, and were joined where one was not enough: ${someOf(changed.map((name) => quoted(name)))}. ` +
      `To take one row alone, set ${option("headerRow")}.`,
  );
  const whole = written.map((name, column) => joined([above[column], name]));
  return { names, labels: whole.map((label, column) => (above[column] && label !== names[column] ? label : "")) };
}
