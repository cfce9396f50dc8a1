import * as z from "zod";

// Options that several methods share.

export const seriesSchema = z.string("Choose a series.").trim().min(1, "Choose a series.");

export const varianceSchema = z.strictObject({ lags: z.int().min(0).max(10_000).optional() }).default({});
