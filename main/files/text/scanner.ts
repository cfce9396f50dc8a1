import type { DecimalMark, Separator } from "../../../shared/data/read-choices";
import { InputError } from "../../../shared/input-error";
import type { Grid } from "../cells/grid";
import { tidy } from "../reading/draft";
import { DATA_LIMITS, refuseBeyond, refuseLargeTable } from "../reading/limits";
import { PlainNumberReader } from "./plain-number";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];
const SEPARATOR_BYTES: Record<Separator, number> = { comma: 44, semicolon: 59, tab: 9, pipe: 124, space: 32, none: -1 };
const SAMPLE = { rows: 300, columns: 60 };

export interface Dialect {
  readonly separator: Separator;
  readonly mark: DecimalMark;
}

function countLines(bytes: Buffer): number {
  let count = 0;
  for (const byte of [LF, CR]) {
    for (let at = bytes.indexOf(byte); at >= 0 && count <= DATA_LIMITS.rows; at = bytes.indexOf(byte, at + 1)) {
      if (byte === LF || bytes[at + 1] !== LF) count++;
    }
  }
  return count;
}

/** Splits UTF-8 into cells in one pass. It keeps each cell's number and position, and makes a string only if asked. */
class Scanner {
  private readonly separator: number;
  private readonly spaced: boolean;
  private readonly reader: PlainNumberReader;
  private readonly numbers: Float64Array[] = [];
  private readonly starts: Uint32Array[] = [];
  private readonly markings = new Uint8Array(DATA_LIMITS.columns);
  private readonly lengths: Int32Array;
  private readonly lines: Int32Array;
  private line = 1;

  constructor(
    private readonly bytes: Buffer,
    private readonly dialect: Dialect,
    private readonly capacity: number,
    /** A sample is only the top left corner, and is never refused. */
    private readonly sample: boolean,
  ) {
    this.separator = SEPARATOR_BYTES[dialect.separator];
    this.spaced = dialect.separator === "space";
    this.reader = new PlainNumberReader(bytes, dialect.mark === "comma" && dialect.separator !== "comma" ? 44 : 46);
    this.lengths = new Int32Array(capacity);
    this.lines = new Int32Array(capacity);
  }

  scan(endsInLineBreak: boolean): Grid {
    const { bytes, lengths, lines, starts, markings } = this;
    let rows = 0;
    for (let at = 0; at < bytes.length && rows < this.capacity; rows++) {
      lines[rows] = this.line;
      at = this.scanRow(at, rows);
      at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
      this.line++;
    }
    const { separator } = this.dialect;
    const mark = separator === "comma" ? "point" : this.dialect.mark;
    const opensWithQuote = (row: number): boolean => lengths[row] > 0 && bytes[starts[0][row]] === QUOTE;
    return {
      rows,
      numbers: this.numbers.map((values) => values.subarray(0, rows)),
      text: (row, column) => (column >= 0 && column < lengths[row] ? this.text(starts[column][row]) : ""),
      line: (row) => lines[row],
      written: { mark, markings, lengths, separator, endsInLineBreak, opensWithQuote },
    };
  }

  /** Gives the position of the row's line break. */
  private scanRow(start: number, row: number): number {
    const { bytes, numbers, starts, markings, reader, separator } = this;
    let at = start;
    let column = 0;
    for (;;) {
      if (bytes[at] <= SPACE) {
        at = this.afterBlanks(at);
        if (this.spaced && (bytes[at] === LF || bytes[at] === CR)) break;
      }
      if (column === numbers.length && !this.addColumn(row)) {
        while (bytes[at] !== LF && bytes[at] !== CR) at++;
        break;
      }
      starts[column][row] = at;
      const end = reader.read(at, numbers[column], row);
      const next = bytes[end];
      at = next === separator || next === LF || next === CR ? end : this.finishCell(at, end, numbers[column], row);
      markings[column++] |= reader.marking;
      if (bytes[at] === LF || bytes[at] === CR) break;
      at++;
    }
    this.lengths[row] = column;
    for (; column < numbers.length; column++) numbers[column][row] = NaN;
    return at;
  }

  private addColumn(row: number): boolean {
    if (this.sample && this.numbers.length === SAMPLE.columns) return false;
    refuseLargeTable(this.capacity, this.numbers.length + 1);
    this.numbers.push(new Float64Array(this.capacity).fill(NaN, 0, row));
    this.starts.push(new Uint32Array(this.capacity));
    return true;
  }

  /** A cell that is not a bare number. It may yet be one in quotes, or with blanks after it. Gives its end. */
  private finishCell(start: number, afterNumber: number, values: Float64Array, row: number): number {
    const { bytes, reader } = this;
    let rest = afterNumber;
    let plain = true;
    if (bytes[start] === QUOTE) {
      const close = this.closingQuote(start);
      if (close < 0 && !this.sample) {
        throw new InputError(
          `A quotation mark on line ${this.line} is never closed. ` +
            "Close or remove it; if the file is cut off, download it again.",
        );
      }
      for (let at = start; at < close; at++) {
        if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.line++;
      }
      plain = reader.read(start + 1, values, row) === close;
      rest = Math.max(start, close + 1);
    }
    const end = this.cellEnd(rest);
    if (!this.sample) refuseBeyond(DATA_LIMITS.cellCharacters, end - start, "characters in one cell");
    if (!plain || this.afterBlanks(rest) < end || Number.isNaN(values[row])) {
      values[row] = NaN;
      reader.marking = 0;
    }
    return end;
  }

  private afterBlanks(start: number): number {
    let at = start;
    while (this.bytes[at] === SPACE || (this.bytes[at] === TAB && this.separator !== TAB)) at++;
    return at;
  }

  private closingQuote(open: number): number {
    const { bytes } = this;
    for (let at = open + 1; at < bytes.length; at++) if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    return -1;
  }

  private cellEnd(start: number): number {
    const { bytes, separator, spaced } = this;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      if (byte === separator || byte === LF || byte === CR || (spaced && byte === TAB)) return at;
    }
  }

  private text(start: number): string {
    const { bytes } = this;
    const part = (from: number, end: number): string =>
      bytes.toString("utf8", from, Math.min(end, from + DATA_LIMITS.cellCharacters));
    const close = bytes[start] === QUOTE ? this.closingQuote(start) : -1;
    if (close >= 0)
      return tidy(part(start + 1, close).replaceAll('""', '"') + part(close + 1, this.cellEnd(close + 1)));
    const text = part(start, this.cellEnd(start));
    // Exports write ="007" to keep a spreadsheet from converting a cell.
    return tidy(text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text);
  }
}

const endsInBreak = (bytes: Buffer): boolean => bytes.at(-1) === LF || bytes.at(-1) === CR;
const terminated = (bytes: Buffer): Buffer => (endsInBreak(bytes) ? bytes : Buffer.concat([bytes, Buffer.of(LF)]));

export function scanText(bytes: Buffer, dialect: Dialect): Grid {
  const whole = terminated(bytes);
  const lines = countLines(whole);
  refuseLargeTable(lines, 1);
  return new Scanner(whole, dialect, lines, false).scan(whole === bytes);
}

/** The top left corner of the text, to see how a separator splits it. */
export function scanSample(bytes: Buffer, separator: Separator): Grid {
  const start = terminated(bytes.subarray(0, 1 << 20));
  return new Scanner(start, { separator, mark: "point" }, SAMPLE.rows, true).scan(true);
}
