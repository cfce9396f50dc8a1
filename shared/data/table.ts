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

/** Which unit, and which of its periods, each row is. */
export interface Panel {
  /** What the units are called: the name of their column. */
  readonly unit: string;
  /** Numbered from 0, in the order of their first rows. */
  readonly units: Int32Array;
  /** From 0. Consecutive periods differ by one, and no unit has one twice. */
  readonly periods: Int32Array;
}

/** Columns of one length with distinct names, oldest row first. */
export interface Table {
  readonly rows: number;
  readonly calendar: Calendar;
  readonly columns: readonly Column[];
  /** For undated rows. Null if the user has said that they are no panel. */
  readonly panel?: Panel | null;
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
  /** 1 for each row that a filter keeps. Without it, all are kept. */
  readonly kept?: Uint8Array;
  /** Further series by name, each an expression over the columns and the other derived series. */
  readonly derived?: Readonly<Record<string, string>>;
  /** What the user calls a column or a derived series in tables and charts, by its name. */
  readonly labels?: Readonly<Record<string, string>>;
}
