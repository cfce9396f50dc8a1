import * as z from "zod";
import { seriesSchema } from "../../../data/series-schema";

// Options that several fitted families share.

export const MOST_ORDER = 24;

export const modelName = z.string().trim().min(1, "Give the model a name.").max(80);
export const termList = z.array(seriesSchema).max(100);
export const linearMean = { name: modelName, regressors: termList.default([]), constant: z.boolean().default(true) };
export const transform = z.enum(["none", "log", "difference", "log-difference"]).optional();
export const formulaText = z.string().trim().min(1, "Type a formula.");

export const formulaParameters = z
  .array(
    z.strictObject({
      name: z.string().trim().min(1, "Give the parameter a name.").max(40),
      start: z.number().default(1),
      lower: z.number().optional(),
      upper: z.number().optional(),
    }),
  )
  .min(1, "The formula needs a parameter: a name that is not a series.")
  .max(30);
