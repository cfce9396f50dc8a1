import type { DecimalMark } from "../../../shared/data/read-choices";
import { tidy } from "../reading/draft";
import { DATA_LIMITS, refuseBeyond, refuseLargeTable } from "../reading/limits";

/** The cells of a text file or a sheet, titles and footnotes included. */
export interface Grid {
  readonly rows: number;
  /** For each column, the value of every cell that is plainly a number, and NaN for the others. */
  readonly numbers: readonly Float64Array[];
  /** A cell, tidied; empty beyond the end of its row. */
  text(row: number, column: number): string;
  /** The line of the file or the row of the sheet, from 1. */
  line(row: number): number;
  /** What only a text file has. */
  readonly written?: WrittenCells;
}

export interface WrittenCells {
  /** The decimal mark with which `numbers` were read. */
  readonly mark: DecimalMark;
  /** For each column, the union of `PlainNumberReader.marking` over its numbers. */
  readonly markings: Uint8Array;
  /** The number of cells in each row, empty ones included. */
  readonly lengths: Int32Array;
  readonly separator: string;
  readonly endsInLineBreak: boolean;
  /** Whether the first cell of a row stands in quotation marks. */
  opensWithQuote(row: number): boolean;
}

export function placeOf(grid: Grid, row: number): string {
  return `${grid.written ? "line" : "row"} ${grid.line(row)}`;
}

export function rowTexts(grid: Grid, row: number): string[] {
  return grid.numbers.map((_, column) => grid.text(row, column));
}

/** The columns of a grid from `from` up to `to`, as a grid of their own whose rows are all full. */
export function columnsBetween(grid: Grid, from: number, to: number): Grid {
  const { rows, written } = grid;
  return {
    rows,
    numbers: grid.numbers.slice(from, to),
    text: (row, column) => (from + column < to ? grid.text(row, from + column) : ""),
    line: (row) => grid.line(row),
    written: written && {
      ...written,
      markings: written.markings.subarray(from, to),
      lengths: new Int32Array(rows).fill(to - from),
      opensWithQuote: () => false,
    },
  };
}

/** Collects the cells of a sheet in any order. */
export class GridBuilder {
  private rows = 0;
  private textCount = 0;
  private characters = 0;
  private readonly numbers: Float64Array[] = [];
  private readonly texts: (string | undefined)[][] = [];

  set(row: number, column: number, value: string | number): void {
    if (value === "") return;
    if (row >= this.rows || column >= this.numbers.length) {
      this.rows = Math.max(this.rows, row + 1);
      refuseLargeTable(this.rows, Math.max(this.numbers.length, column + 1));
      while (this.numbers.length <= column) {
        this.numbers.push(new Float64Array(0));
        this.texts.push([]);
      }
    }
    if (typeof value === "string") {
      refuseBeyond(DATA_LIMITS.cellCharacters, value.length, "characters in one cell");
      refuseBeyond(DATA_LIMITS.textCells, ++this.textCount, "cells of text");
      refuseBeyond(DATA_LIMITS.textCharacters, (this.characters += value.length), "characters of text");
      this.texts[column][row] = tidy(value);
    } else if (Number.isFinite(value)) {
      if (row >= this.numbers[column].length) this.numbers[column] = resized(this.numbers[column], 2 * row + 16);
      this.numbers[column][row] = value;
    }
  }

  finish(line = (row: number): number => row + 1): Grid {
    const { rows, texts, numbers } = this;
    numbers.forEach((values, column) => (numbers[column] = resized(values, rows)));
    const text = (row: number, column: number): string => {
      const value = numbers[column]?.[row] ?? NaN;
      return Number.isNaN(value) ? (texts[column]?.[row] ?? "") : String(value);
    };
    return { rows, numbers, text, line };
  }
}

function resized(values: Float64Array, length: number): Float64Array {
  const copy = new Float64Array(length).fill(NaN, values.length);
  copy.set(values.subarray(0, length));
  return copy;
}
