import { InputError } from "../../../shared/input-error";
import { countOf } from "../../../shared/wording";
import { MEGABYTE } from "../disk";

export const DATA_LIMITS = {
  /** Also of what a gzip file unpacks to. */
  fileBytes: 500 * MEGABYTE,
  /** An xlsx or ODS workbook is read as it unpacks, and is never held whole. */
  unpackedWorkbookBytes: 2000 * MEGABYTE,
  rows: 5_000_000,
  columns: 20_000,
  cells: 50_000_000,
  /** Different texts in all columns together, dates among them. */
  texts: 6_000_000,
  /** In a sheet. */
  textCells: 12_000_000,
  textCharacters: 300_000_000,
  sheets: 1000,
  cellCharacters: 32_767,
} as const;

export function refuseBeyond(limit: number, count: number, things: string): void {
  if (count <= limit) return;
  throw new InputError(
    `It has more than the limit of ${countOf(limit, things, things)}. Keep only the part that you need.`,
  );
}

export function refuseLargeTable(rows: number, columns: number): void {
  refuseBeyond(DATA_LIMITS.rows, rows, "rows");
  refuseBeyond(DATA_LIMITS.columns, columns, "columns");
  refuseBeyond(DATA_LIMITS.cells, rows * columns, "cells");
}

export function unpacksBeyond(limit: number): InputError {
  return new InputError(
    `It unpacks to more than the limit of ${limit / MEGABYTE} MB. Keep only the part that you need.`,
  );
}

export function damaged(kind: string, cause: string): InputError {
  return new InputError(`This ${kind} is damaged or cut off: ${cause}. Save or download it again.`);
}
