import type { Warning } from "../input-error";
import type { Chart } from "./chart";
import type { ReportStyle } from "./style";

/*
 * The report tree feeds the screen and every export, and is saved in projects: add to it, but rename nothing.
 * All text in it is plain Unicode. No writer reads markup from it, so users' names need no escaping here.
 */

/** A number that is undefined is null or NaN, and is shown as a dash. */
export type Value = string | number | null;

export interface StyledCell {
  readonly value: Value;
  /** Shown in brackets under the value; a column of its own in CSV and workbooks. */
  readonly standardError?: number | null;
  /** Of the hypothesis that the value is zero, where that test holds. Stars come from it. */
  readonly pValue?: number;
  /** `strong` for what was chosen, `muted` for what was left out. Say in a note what it means. */
  readonly style?: "strong" | "muted";
  /** Where this cell differs from its column, as a count under coefficients does. */
  readonly format?: NumberFormat;
  readonly digits?: number;
}

export type Cell = Value | StyledCell;

/** `percent` takes a share from 0 to 1. */
export type NumberFormat = "integer" | "number" | "p-value" | "percent";

export interface TableColumn {
  readonly label: string;
  readonly format: "text" | NumberFormat;
  /** Decimal places. By default they suit the column's values. */
  readonly digits?: number;
}

export interface ReportTable {
  readonly kind: "table";
  /** Lower case with hyphens, unique in the report: it names the exported file. */
  readonly id: string;
  readonly title: string;
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly Cell[])[];
  /** How many of the last rows are statistics of the fit, which stand under a rule. */
  readonly summaryRows?: number;
  /** What a reader needs to know what is in it. */
  readonly notes?: readonly string[];
  /** Advice on reading it, which a paper does without. */
  readonly guide?: string;
  /** Whether it is for the user alone, and not for a paper. */
  readonly aside?: boolean;
  /** Set by `presented`, from the report's style. */
  readonly stars?: boolean;
}

export interface Paragraph {
  readonly kind: "paragraph";
  readonly text: string;
  readonly aside?: boolean;
}

export type Block = Paragraph | ReportTable | Chart;

export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Reference {
  /** The BibTeX key. */
  readonly key: string;
  /** Each as "Surname, Given names". */
  readonly authors: readonly string[];
  readonly year: number;
  readonly title: string;
  /** An article has a journal; a working paper an institution; a book a publisher. */
  readonly journal?: string;
  readonly institution?: string;
  readonly publisher?: string;
  readonly volume?: string;
  readonly number?: string;
  readonly pages?: string;
  readonly doi?: string;
}

export interface Setting {
  readonly label: string;
  readonly value: string;
}

/** An analysis that one click starts from a report, on the same data. */
export interface FollowUp {
  /** The button's text. */
  readonly label: string;
  readonly title: string;
  readonly analysis: { readonly method: string } & Readonly<Record<string, unknown>>;
}

/** The part of a report that a method writes. */
export interface Findings {
  /** The answer, in one or two plain sentences. */
  readonly answer: string;
  /** The main chart first, then tables. */
  readonly sections: readonly Section[];
  /** A paragraph fit for a paper's methods section, describing what was done in this run. */
  readonly methods: string;
  readonly settings: readonly Setting[];
  readonly references: readonly Reference[];
  /** Tables too long to print, which only CSV files and the workbook hold. */
  readonly data?: readonly ReportTable[];
  readonly followUps?: readonly FollowUp[];
}

/** Read in this order: title, answer, warnings, sections, methods, settings, references. */
export interface Report extends Findings {
  readonly title: string;
  readonly warnings: readonly Warning[];
  /** For `presented` to apply. A project keeps it with the analysis, and not here. */
  readonly style?: ReportStyle;
}
