import type { Calendar } from "./calendar";

export interface NumberColumn {
  readonly type: "number";
  readonly name: string;
  /** A description that the file gave. */
  readonly label?: string;
  /** NaN where missing. */
  readonly values: Float64Array;
}

export interface TextColumn {
  readonly type: "text";
  readonly name: string;
  readonly label?: string;
  readonly levels: readonly string[];
  /** Positions in `levels`; -1 where missing. */
  readonly codes: Int32Array;
}

export type Column = NumberColumn | TextColumn;

/** Columns of one length with distinct names, oldest row first. */
export interface Table {
  readonly rows: number;
  readonly calendar: Calendar;
  readonly columns: readonly Column[];
}

/** Inclusive bounds: dates if strings, row numbers from 1 if numbers. */
export interface SampleRange {
  readonly from?: string | number;
  readonly to?: string | number;
}

/** A table as an analysis sees it. */
export interface Dataset {
  readonly table: Table;
  readonly sample?: SampleRange;
  /** Further series by name, each an expression over the columns and the other derived series. */
  readonly derived?: Readonly<Record<string, string>>;
}
