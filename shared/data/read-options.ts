import * as z from "zod";
import { DATE_ORDERS, DECIMAL_MARKS, LAYOUTS, SEPARATORS, WRITTEN_FREQUENCIES } from "./read-choices";

/** How a data file is to be read; what is left out is detected. In a study these keys stand in `data`, beside `file`. */
export const readOptionsShape = {
  sheet: z.string().optional(),
  /** Which of several tables on a sheet or in a file, from 1. */
  table: z.int().min(1).optional(),
  encoding: z.string().optional(),
  separator: z.enum(SEPARATORS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  /** The line of the file or the row of the sheet that holds the names; 0 if none does. */
  headerRow: z.int().min(0).optional(),
  lastRow: z.int().min(1).optional(),
  /** Whether each series is a column, or a row under dates that run across the top, or a block of years by months. */
  layout: z.enum(LAYOUTS).optional(),
  /** False leaves the rows undated. */
  dateColumn: z.union([z.string(), z.literal(false)], "Give the name of a column, or false for no dates.").optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  /** Which rows to keep where the dates mix years, quarters and months. */
  frequency: z.enum(WRITTEN_FREQUENCIES).optional(),
  /** Years of two digits fall in the hundred years that begin with this one. */
  firstYear: z.int().min(1000).max(2900).optional(),
  /** Further cells that mean a missing value. */
  missing: z
    .array(z.union([z.string(), z.number()], "Give a text or a number."))
    .max(100)
    .optional(),
  /** Columns to read as categories, whatever they hold. */
  text: z.array(z.string()).max(1000).optional(),
  /** A condition on the file's own columns. The rows that meet it are kept, and only then dated. */
  where: z.string().optional(),
  /** The columns that say which series a row belongs to. Each combination of their categories becomes a column. */
  splitBy: z
    .union([z.string(), z.array(z.string()).min(1).max(20)], "Give the name of a column, or a list of names.")
    .optional(),
  /** The column of a panel's units, within which lags stay. False says that the rows are no panel. */
  unit: z.union([z.string(), z.literal(false)], "Give the name of a column, or false for no panel.").optional(),
  /** Leaves out rows that have a date and no values, such as market holidays. */
  skipEmptyRows: z.boolean().optional(),
  /** Gives each period that the dates skip an empty row, which an expression can fill. */
  addSkippedPeriods: z.boolean().optional(),
  /** Finds the table, its names and its dates as that version did. */
  rules: z.literal("1.0", 'Give "1.0", or leave it out for the rules of this version.').optional(),
};
export const readOptionsSchema = z.strictObject(readOptionsShape);
export type ReadOptions = z.infer<typeof readOptionsSchema>;
