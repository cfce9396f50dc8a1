import { isDateName } from "../dates/date-names";
import type { Reading } from "../reading/reading";
import { isValue } from "./cell-kind";
import type { Grid } from "./grid";
import {
  couldName,
  countKind,
  firstText,
  fits,
  isDashes,
  isFilled,
  isRemark,
  isText,
  profileOf,
  type Profile,
  type SeenRow,
} from "./profile";

/** The top of a table. */
export interface Top {
  readonly profile: Profile;
  readonly header: number | null;
  /** Rows of units and the like, between the header and the values. */
  readonly captions: readonly number[];
  readonly first: number;
}

const UNITS =
  /^[([].*[)\]]$|[%\p{Sc}]|^(?:in |per )|\b(?:units?|percent|pct|index|usd|eur|gbp|chf|dollars?|euros?|[mb]illions?|thousands?|mio|mrd|[mb]n|persons|number|kg|km|cm|years|yyyy|n?sa)\b|^-$/iu;
const SPOILT = /\d[.,]\d|^[-+]?inf(?:inity)?$/i;
const DETAIL =
  /^(?:source|exported|generated|created|title|dataset|downloaded|units?|frequency|notes?|last update|(?:next )?release)\b/i;

/** The stretches of rows that have values, parted by rows that have none. */
function runsOf(rows: readonly SeenRow[]): SeenRow[][] {
  const runs: SeenRow[][] = [[]];
  for (const seen of rows) {
    if (seen.kinds.some(isValue)) runs[runs.length - 1].push(seen);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function fullest(runs: readonly SeenRow[][]): SeenRow[] {
  const sizes = runs.map((run) => run.reduce((total, { kinds }) => total + kinds.filter(isValue).length, 0));
  return runs[sizes.indexOf(Math.max(...sizes))];
}

/** A run without its first row, which may be a header, and without a short foot after a blank line. */
function typicalRows(run: readonly SeenRow[]): readonly SeenRow[] {
  const end = run.findIndex(({ row }, i) => i >= Math.max(3, run.length / 2) && row > run[i - 1].row + 1);
  return run.length > 2 ? run.slice(1, end < 0 ? undefined : end) : run.slice(-1);
}

function isUnits(grid: Grid, { row }: SeenRow, { used }: Profile): boolean {
  const filled = used.map((column) => grid.text(row, column)).filter(Boolean);
  return filled.filter((text) => UNITS.test(text)).length >= filled.length / 2;
}

/** Names are different from one another, and are not units. */
function nameScore(grid: Grid, seen: SeenRow, profile: Profile): number {
  const { used, key } = profile;
  const texts = used.map((column) => grid.text(seen.row, column));
  const unitLike = isUnits(grid, seen, profile);
  const detail = isRemark(grid, seen) || DETAIL.test(texts[0]);
  const names = new Set(texts.filter((_, i) => (key === null || i > 0) && isText(seen.kinds[used[i]])));
  return names.size + (isDateName(texts[0]) ? 0.6 : 0) - (unitLike ? 0.5 : 0) - (detail ? 0.7 : 0);
}

/** Under words that repeat, or that recur below over other columns, a full row holds the short names of a stacked header. */
function endsStack(grid: Grid, upper: SeenRow, lower: SeenRow, profile: Profile): boolean {
  const [[corner, ...above], [key, ...below]] = [upper, lower].map(({ row }) =>
    profile.used.map((column) => grid.text(row, column)),
  );
  const words = new Set(above);
  const crossed = below.some((text, i) => text !== above[i] && words.has(text));
  const unclear = corner ? crossed && profile.key === null : crossed || words.size < above.length;
  const full = new Set(below).size > below.length / 2 && below.every(Boolean) && !isUnits(grid, lower, profile);
  return unclear && full && (isDateName(key) || upper.row + 1 === lower.row);
}

/** The best of the rows that stand together above the values; of equals, the highest. */
function chooseHeader(grid: Grid, above: readonly SeenRow[], profile: Profile, reading: Reading): SeenRow | undefined {
  const last = above.findLastIndex((seen) => couldName(seen, profile));
  let best: SeenRow | undefined = above[last];
  // Over a lone column every title could be its name, so the lowest is taken, unless that is a spoilt value.
  if (profile.used.length === 1) return last > 0 && SPOILT.test(firstText(grid, best)) ? above[last - 1] : best;
  for (let i = last - 1; best && i >= 0 && above[i].row + 1 === above[i + 1].row; i--) {
    if (couldName(above[i], profile) && nameScore(grid, above[i], profile) >= nameScore(grid, best, profile))
      best = above[i];
  }
  const stacked = best && best !== above[last] && endsStack(grid, best, above[last], profile);
  return stacked && reading.follows("stacked") ? above[last] : best;
}

/** The 0, 1, 2 that pandas writes over columns that have no names. */
function isNumbering(grid: Grid, { row }: SeenRow, { used }: Profile): boolean {
  const texts = used.map((column) => grid.text(row, column));
  const names = texts[0] === "" ? texts.slice(1) : texts;
  return (names.length > 2 || texts[0] === "") && names.every((text, i) => text === String(i));
}

/** The first row of values. A stray word may part the table into runs, so one above the fullest may belong to it. */
function firstValues(
  grid: Grid,
  rows: readonly SeenRow[],
  runs: readonly SeenRow[][],
  anchor: readonly SeenRow[],
  profile: Profile,
): SeenRow {
  for (const run of runs) {
    const fitting = run.filter((seen) => fits(grid, seen, profile));
    if (run === anchor) return fitting[0] ?? run[0];
    const whole = fitting.filter((seen) => countKind(seen, profile.valued, isValue) > profile.valued.length / 2);
    const above = rows[rows.indexOf(run[0]) - 1];
    const headed = above && couldName(above, profile) && !isRemark(grid, above);
    if (whole.length >= (headed ? 1 : 3) && fitting.length > run.length / 2) return fitting[0];
  }
  return anchor[0];
}

function topWith(
  grid: Grid,
  rows: readonly SeenRow[],
  header: SeenRow | undefined,
  first: SeenRow,
  profile: Profile,
): Top {
  if (!header) return { profile, header: null, captions: [], first: first.row };
  const between = rows.filter(({ row }) => row > header.row && row < first.row);
  // A row with a label and no values, such as a country without data, is already the table's.
  const isCaption = (seen: SeenRow): boolean => {
    const words = countKind(seen, profile.valued, isText);
    const stray =
      words === 1 && countKind(seen, profile.used, isFilled) === profile.used.length && !isUnits(grid, seen, profile);
    return profile.key !== null || (words > 0 && !stray) || isRemark(grid, seen) || isDashes(grid, seen);
  };
  const lastCaption = between.findLastIndex(isCaption);
  const captions = between.slice(0, lastCaption + 1).map(({ row }) => row);
  return { profile, header: header.row, captions, first: (between[lastCaption + 1] ?? first).row };
}

/** Finds the header and the first values among rows that are not blank. `given` is the header's row, null for none. */
export function findTop(grid: Grid, rows: readonly SeenRow[], reading: Reading, given?: SeenRow | null): Top | null {
  const below = given ? rows.filter(({ row }) => row > given.row) : rows;
  if (below.length === 0) return null;
  const runs = runsOf(below);
  const anchor = runs.length > 0 ? fullest(runs) : below;
  const profile = profileOf(grid, typicalRows(anchor));
  const mostlyWords = runs.flat().length < 0.2 * below.length && below.length > 50 && anchor.length < 3;
  if (profile.valued.length === 0 || mostlyWords) {
    const words = profileOf(grid, below);
    const header = given === undefined ? rows.find((seen) => couldName(seen, words)) : given;
    const first = below.find(({ row }) => row > (header?.row ?? -1));
    return first ? { profile: words, header: header?.row ?? null, captions: [], first: first.row } : null;
  }
  const first = firstValues(grid, below, runs, anchor, profile);
  if (given !== undefined) return topWith(grid, rows, given ?? undefined, given ? first : rows[0], profile);
  const header = chooseHeader(grid, rows.slice(0, rows.indexOf(first)), profile, reading);
  const next = rows[rows.indexOf(first) + 1];
  if (header || !next) return topWith(grid, rows, header, first, profile);

  // Names may be numbers, such as maturities.
  const before = rows[rows.indexOf(first) - 1];
  if (before && profile.key !== null && countKind(before, profile.used, isValue) === profile.used.length - 1) {
    return topWith(grid, rows, before, first, profile);
  }
  const naming = isNumbering(grid, first, profile) || countKind(first, profile.valued, isText) > 0;
  return naming ? topWith(grid, rows, first, next, profile) : topWith(grid, rows, undefined, first, profile);
}
