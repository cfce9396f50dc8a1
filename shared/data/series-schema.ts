import * as z from "zod";

/** An option that holds a series expression. */
export const seriesSchema = z.string("Choose a series.").trim().min(1, "Choose a series.");
