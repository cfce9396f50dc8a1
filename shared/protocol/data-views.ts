import type { Dataset } from "../data/table";

/** What the import dialog shows. */
export interface ImportPreview {
  readonly rows: number;
}

/** The table travels beside it. */
export interface SeriesQuery extends Omit<Dataset, "table"> {
  readonly expression: string;
}

export interface SeriesDescription {
  readonly missing: number;
}

/** Rows of the grid, each with one entry a column. */
export interface GridPage {
  readonly first: number;
  readonly labels: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}
