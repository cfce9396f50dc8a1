import type { DecimalMark } from "../../../shared/data/read-choices";
import { isMissingNumber } from "./cell-kind";
import { GluedLetters } from "./glued-letters";
import type { Grid } from "./grid";
import { parseWrittenNumber } from "./written-number";

/** The cells of one column in the rows of the table. */
export interface Cells {
  readonly grid: Grid;
  readonly column: number;
  readonly body: Int32Array;
  /** Marks for a missing value beyond the usual ones. */
  readonly missing: ReadonlySet<string>;
}

/** What a column holds, before its decimal mark is known. */
export interface Survey {
  readonly numbers: number;
  readonly words: number;
  /** Its values if every mark is the one that the grid was read with, or else a point. */
  readonly values: Float64Array;
  /** Its values under the other mark, where they were not plain; null if all were. */
  readonly otherValues: Float64Array | null;
  /** How many cells can only have been written with each mark. */
  readonly votes: Record<DecimalMark, number>;
  /** The position of a cell such as 1,234 that each mark reads differently, or -1. */
  readonly doubtful: number;
  readonly units: ReadonlySet<string>;
  readonly bare: number;
  readonly flagged: number;
  /** How many have a K, an M or a B. */
  readonly scaled: number;
}

const gridMark = (grid: Grid): DecimalMark => grid.written?.mark ?? "point";
const otherMark = (mark: DecimalMark): DecimalMark => (mark === "point" ? "comma" : "point");

function plainValues({ grid, column, body }: Cells): Float64Array {
  const all = grid.numbers[column];
  if (body[body.length - 1] - body[0] === body.length - 1) return all.subarray(body[0], body[0] + body.length);
  const values = new Float64Array(body.length);
  for (let i = 0; i < body.length; i++) values[i] = all[body[i]];
  return values;
}

/** `codes` are the kinds of glued letters that make a cell a word. */
export function surveyColumn(cells: Cells, codes: readonly string[] = []): Survey {
  const { grid, column, body, missing } = cells;
  const [mark, other] = [gridMark(grid), otherMark(gridMark(grid))];
  const plain = plainValues(cells);
  const votes = { point: 0, comma: 0 };
  const units = new Set<string>();
  const letters = new GluedLetters();
  let values = plain;
  let otherValues: Float64Array | null = null;
  let [numbers, words, flagged, withUnit, doubtful, parsed] = [0, 0, 0, 0, -1, 0];
  // Past half of the rows the column is text, whatever follows.
  for (let i = 0; i < plain.length && words <= plain.length / 2; i++) {
    if (!Number.isNaN(plain[i])) {
      numbers++;
      continue;
    }
    const text = grid.text(body[i], column);
    if (text === "" || missing.has(text)) continue;
    const number = parseWrittenNumber(text);
    if (!number || codes.includes(number.glued)) {
      if (!isMissingNumber(text)) words++;
      continue;
    }
    if (!otherValues) [values, otherValues] = [plain.slice(), new Float64Array(plain.length).fill(NaN)];
    values[i] = number[mark];
    otherValues[i] = number[other];
    if (Number.isNaN(number.comma)) votes.point++;
    else if (Number.isNaN(number.point)) votes.comma++;
    else if (number.point !== number.comma && doubtful < 0) doubtful = i;
    if (number.glued) letters.add(text, number.glued);
    if (number.unit) units.add(number.unit);
    withUnit += Number(number.unit !== "");
    flagged += Number(number.flagged);
    numbers++;
    parsed++;
  }
  const refused = letters.refused(plain, numbers);
  if (refused.length > 0) return surveyColumn(cells, [...codes, ...refused]);
  const scaled = letters.counts.thousands + letters.counts.more;
  const marking = grid.written?.markings[column] ?? 0;
  if (marking >= 2) votes[mark] += otherValues ? countDecisive(cells, plain) : numbers - parsed;
  if (marking === 1 && doubtful < 0)
    doubtful = body.findIndex((row, i) => !Number.isNaN(plain[i]) && /[.,]/.test(grid.text(row, column)));
  return { numbers, words, values, otherValues, votes, doubtful, units, bare: numbers - withUnit, flagged, scaled };
}

/** Plain numbers that the other mark cannot have written. */
function countDecisive({ grid, column, body }: Cells, plain: Float64Array): number {
  let count = 0;
  for (let i = 0; i < plain.length; i++) {
    if (!Number.isNaN(plain[i]) && /[.,]/.test(grid.text(body[i], column))) {
      count += Number(!/^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(grid.text(body[i], column)));
    }
  }
  return count;
}

/** The values of a surveyed column under a decimal mark. */
export function valuesWith(cells: Cells, { values, otherValues }: Survey, mark: DecimalMark): Float64Array {
  const { grid, column, body } = cells;
  if (mark === gridMark(grid)) return values;
  const marked = (grid.written?.markings[column] ?? 0) > 0;
  if (!marked && !otherValues) return values;
  return plainValues(cells).map((value, i) => {
    if (Number.isNaN(value)) return otherValues?.[i] ?? NaN;
    return marked ? (parseWrittenNumber(grid.text(body[i], column))?.[mark] ?? NaN) : value;
  });
}
