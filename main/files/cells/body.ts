import { quoted } from "../../../shared/wording";
import { option, someOf, type Reading } from "../reading/reading";
import { isValue, kindOfCell } from "./cell-kind";
import { placeOf, rowTexts, type Grid } from "./grid";
import type { Top } from "./header";
import {
  couldName,
  countKind,
  firstText,
  fits,
  isBlank,
  isFilled,
  isRemark,
  isText,
  see,
  type SeenRow,
} from "./profile";

export const TOTAL =
  /^(?:(?:grand |sub)?totals?|sum|mean|average|summe|gesamt|insgesamt|mittelwert|somme|moyenne|totale|totaal|suma|итого|всего|合计|合計)(?: ?\(.*\))?:?$/i;
const LONGEST_FOOT = 200;

/** Rows that were left out for one reason. Only the first few are named. */
class LeftOut {
  private readonly named: string[] = [];
  count = 0;

  constructor(private readonly grid: Grid) {}

  add(row: number): void {
    if (++this.count > 3) return;
    const text = firstText(this.grid, see(this.grid, row));
    this.named.push(text ? `${placeOf(this.grid, row)} (${quoted(text)})` : placeOf(this.grid, row));
  }

  toString(): string {
    return someOf(this.named, this.count);
  }
}

function hasValue(grid: Grid, row: number, columns: readonly number[]): boolean {
  for (const column of columns) if (!Number.isNaN(grid.numbers[column][row])) return true;
  return columns.some((column) => isValue(kindOfCell(grid, row, column)));
}

/** A lone cell with a sentence in it, or with anything but a date where the dates are. */
function isNote(grid: Grid, seen: SeenRow, { profile }: Top): boolean {
  const { used, valued, key } = profile;
  if (isRemark(grid, seen) || countKind(seen, valued, isText) > Math.max(1, valued.length / 2)) return true;
  if (used.length === 1 || (key === null && countKind(seen, used, isFilled) > 1 && !isFilled(seen.kinds[valued[0]])))
    return false;
  if (key !== null) return true;
  const alone = grid.written?.lengths[seen.row] === 1;
  return (
    countKind(seen, used.slice(1), isFilled) === 0 &&
    (alone || valued[0] === used[0] || /^[*(]|: |(?: \S+){5}/.test(firstText(grid, seen)))
  );
}

export interface Body {
  /** The rows of the grid that are observations. */
  readonly body: Int32Array;
  /** The header of another table below. */
  readonly next: number | null;
}

/** The rows from the first values to the end, or to the next table, without blank rows, notes and repeated headers. */
function collectRows(grid: Grid, top: Top, end: number, reading: Reading): Body & { notes: LeftOut } {
  const { profile, header } = top;
  const names = header === null ? null : rowTexts(grid, header).join("\n");
  const rows = new Int32Array(end - top.first);
  const [notes, blanks] = [new LeftOut(grid), new LeftOut(grid)];
  // Among bare numbers, nothing would show that a blank row stood for a period.
  const unlabelled = profile.key === null && profile.valued.length === profile.used.length;
  let count = 0;
  let titled = false;
  let next: number | null = null;
  let lastKept = top.first - 1;
  for (let row = top.first; row < end; row++) {
    if (!hasValue(grid, row, profile.valued)) {
      if (isBlank(grid, row)) continue;
      const seen = see(grid, row);
      const repeated = rowTexts(grid, row).join("\n") === names;
      const parted = row > lastKept + 1 && profile.used.length > 1 && profile.valued.length > 0;
      const opensTable = parted && couldName(seen, profile) && row + 1 < end && hasValue(grid, row + 1, profile.valued);
      if (opensTable && (titled || !repeated) && !isRemark(grid, seen) && reading.options.lastRow === undefined) {
        next = row;
        break;
      }
      if (repeated || (profile.valued.length > 0 && isNote(grid, seen, top))) {
        titled = !repeated;
        notes.add(row);
        continue;
      }
    }
    if (unlabelled && row > lastKept + 1 && hasValue(grid, row, profile.valued) && isBlank(grid, row - 1))
      blanks.add(row - 1);
    rows[count++] = lastKept = row;
    titled = false;
  }
  // Some programs put a blank line after every line.
  if (blanks.count > 0 && blanks.count < count - 1) {
    reading.warn(
      "blank-rows",
      `Left out as blank: ${blanks}. If a value is missing there, write NA, so that the later ones keep their places.`,
    );
  }
  return { body: rows.subarray(0, count), next, notes };
}

/** Why one of the last rows is not an observation, if it is not. */
function footKind(grid: Grid, rows: Int32Array, position: number, { profile }: Top): "total" | "note" | null {
  const seen = see(grid, rows[position]);
  const { used, valued, key } = profile;
  const recent = rows.subarray(Math.max(0, position - LONGEST_FOOT), position + 1);
  const label = used.find((column) => TOTAL.test(grid.text(seen.row, column)));
  if (label !== undefined && (key === null || !fits(grid, seen, profile))) {
    const uses = recent.filter((row) => grid.text(row, label) === grid.text(seen.row, label));
    if (uses.length === 1) return "total";
  }
  if (valued.length === 0) return null;
  const values = countKind(seen, valued, isValue);
  const sound = values > countKind(seen, valued, isText);
  const lastSound = recent.findLastIndex((row) => row < seen.row && fits(grid, see(grid, row), profile));
  const setApart = lastSound >= 0 && seen.row - recent[lastSound] > recent.length - 1 - lastSound;
  // "Rows: 12" is a note, but labels may all end in a colon.
  if (isRemark(grid, seen) && (lastSound >= 0 || !sound)) return sound && !setApart ? "total" : "note";
  // A mistyped date is left for the dates to refuse.
  if (key !== null && !fits(grid, seen, profile) && !(sound && /^\d/.test(grid.text(seen.row, key))))
    return sound ? "total" : "note";
  if (sound) return null;
  if (countKind(seen, valued, isText) > Math.max(1, values)) return "note";
  if (values === 0 && used.length === 1 && isText(seen.kinds[used[0]])) return "note";
  return setApart ? "note" : null;
}

export function findBody(grid: Grid, top: Top, end: number, reading: Reading): Body {
  const { body: rows, next, notes } = collectRows(grid, top, end, reading);
  const totals = new LeftOut(grid);
  let count = rows.length;
  while (count > Math.max(1, rows.length - LONGEST_FOOT) && reading.options.lastRow === undefined) {
    const kind = footKind(grid, rows, count - 1, top);
    if (!kind) break;
    (kind === "total" ? totals : notes).add(rows[--count]);
  }
  if (notes.count > 0) reading.note(`Left out as notes: ${notes}.`);
  if (totals.count > 0) {
    reading.warn("total-row", `Left out as a total or summary: ${totals}. To keep it, set ${option("lastRow")}.`);
  }
  return { body: rows.subarray(0, count), next };
}
