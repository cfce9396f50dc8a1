import type { Frequency } from "./calendar";
import type { ReadOptions } from "./read-options";
import type { RowRange } from "./sample-range";
import type { Warning } from "../input-error";
import type { Chart } from "../report/chart";

export type FileFormat = "text" | "xlsx" | "xls" | "ods" | "stata" | "gretl" | "spss" | "r" | "matlab";

export interface ColumnSummary {
  readonly name: string;
  readonly type: "number" | "text";
  readonly label: string | null;
  readonly missing: number;
  readonly mean: number | null;
  /** The first value that is not missing. */
  readonly first: number | string | null;
}

export interface TableSummary {
  readonly rows: number;
  readonly frequency: Frequency;
  readonly start: string | null;
  readonly end: string | null;
  readonly columns: readonly ColumnSummary[];
}

/** How a file was read. */
export interface ReadingAccount {
  readonly format: FileFormat | null;
  /** The read options that were in force, whether given or detected. */
  readonly settings: ReadOptions;
  readonly sheets: readonly string[];
  /** What each is, where the file or the sheet has several tables. */
  readonly tables: readonly string[];
  /** What was done to the file that needs no decision. */
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
}

/** What `parsimony inspect` prints. */
export type Inspection = TableSummary & ReadingAccount;

/** Something that the file leaves open. The answer is a read option. */
export interface ImportQuestion {
  readonly option: "separator" | "decimal" | "dateOrder" | "frequency" | "table";
  readonly text: string;
  readonly choices: readonly { readonly value: string | number; readonly meaning: string }[];
}

/** A column that tells the series of a file apart, such as the country or the indicator. */
export interface RowKey {
  readonly name: string;
  /** Each with the name that another column gives it, if one does. */
  readonly values: readonly { readonly value: string | number; readonly meaning?: string }[];
}

/** What the import dialog shows. While a question is open, the table is read with its first choice. */
export interface ImportPreview extends ReadingAccount {
  readonly questions: readonly ImportQuestion[];
  /** Why the file cannot be read with these options. */
  readonly problem: string | null;
  /** The options that have no effect on this file, and are its problem. */
  readonly idle: readonly (keyof ReadOptions)[];
  /** The start of a text file, as it stands. */
  readonly lines: readonly string[];
  /** The file's columns, before any became the dates or was split. */
  readonly names: readonly string[];
  readonly keys: readonly RowKey[];
  readonly table: TableSummary | null;
  /** The first rows of the table. */
  readonly page: GridPage | null;
}

/** A closer look at a series over the sample range. */
export type Examination = { readonly expression: string } & (
  | { readonly view: "correlogram"; readonly lags?: number }
  | { readonly view: "scatter"; readonly against: string }
  | {
      readonly view: "unit-roots";
      readonly around: "level" | "trend";
      readonly lags?: number;
      readonly kpssLags?: number;
    }
);

export interface Figure {
  readonly name: string;
  /** Text is shown as it stands. */
  readonly value: number | string | null;
}

export interface Findings {
  readonly answer: string;
  readonly charts: readonly Chart[];
  readonly groups: readonly { readonly title?: string; readonly note?: string; readonly figures: readonly Figure[] }[];
}

/** A series or a text column over the sample range. */
export interface SeriesDescription {
  readonly observations: number;
  readonly missing: number;
  readonly statistics: readonly { readonly name: string; readonly value: number | null }[];
  /** What would stop an analysis of it: a gap, or a value that cannot be computed. */
  readonly caution: string | null;
  readonly charts: readonly Chart[];
}

/** Rows of the grid, each with one entry a column. */
export interface GridPage {
  readonly first: number;
  readonly labels: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
  /** The rows of the data set's sample range, or what is wrong with that range. */
  readonly sample?: RowRange | string;
}
