import type { Report } from "./tree";

/**
 * `csv` gives a file a table, and `svg` and `png` a file a chart. `latex` is a document that compiles;
 * `latex-fragment` is for `\input`.
 */
export const EXPORT_FORMATS = [
  "pdf",
  "csv",
  "xlsx",
  "latex",
  "latex-fragment",
  "docx",
  "html",
  "svg",
  "png",
  "bibtex",
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const PAPER_SIZES = ["a4", "letter"] as const;
export type PaperSize = (typeof PAPER_SIZES)[number];

export interface ExportRequest {
  /** Of the project, when there are several reports. */
  readonly title: string;
  readonly reports: readonly Report[];
  readonly format: ExportFormat;
  readonly paper: PaperSize;
  /** Leaves out what only the user needs: guides, asides and BibTeX entries. */
  readonly forPaper?: boolean;
  /** The id of the one table or chart to write. */
  readonly item?: string;
}

export interface ExportedFile {
  /** Relative, with forward slashes: `report.pdf`, `tables/criteria.csv`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}
