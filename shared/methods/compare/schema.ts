import * as z from "zod";
import { comparisonSchema, MOST_STEPS } from "../../inference/comparison/schema";

export const compareSchema = z.strictObject({
  method: z.literal("compare"),
  ...comparisonSchema.shape,
  /** Further horizons, beside the criterion's own. */
  horizons: z.array(z.int().min(1).max(MOST_STEPS)).max(12).default([]),
  /** Steps past the sample. */
  forecast: z.int().min(0).max(MOST_STEPS).default(0),
});

export type MethodOptions = Omit<z.output<typeof compareSchema>, "method">;
