import * as z from "zod";
import { auxiliarySchema } from "../../models/auxiliaries";
import { estimationShape } from "../../inference/indirect/schema";
import { boxSchema } from "../../models/common/simulable/schema";
import { varianceSchema } from "../../inference/options";

export const STATISTIC_NAMES = {
  wald: "Wald",
  score: "Score",
  distance: "Distance",
  specification: "Specification",
} as const;

export const exactTestSchema = z.strictObject({
  method: z.literal("exact-test"),
  ...estimationShape,
  /** By default, one that suits the model. */
  auxiliary: auxiliarySchema.optional(),
  variance: varianceSchema,
  weighting: z.enum(["optimal", "identity"]).default("optimal"),
  hypothesis: z.record(z.string(), z.number()).default({}),
  /** Equations in the parameters, separated by semicolons: "ar1 + ma1 = 0". */
  restriction: z.string().max(1000).optional(),
  statistic: z.enum(["wald", "score", "distance", "specification"]).default("wald"),
  /** N */
  replications: z.int().min(1).max(99_999).default(99),
  nuisance: boxSchema.default({}),
  level: z.number().gt(0).max(0.5).default(0.05),
  /** How many values of the nuisance parameters are tried. By default it grows with their number. */
  searchPoints: z.int().min(3).max(2000).optional(),
  stopEarly: z.boolean().default(false),
  interval: z.boolean().default(false),
});

export type ExactTestOptions = z.infer<typeof exactTestSchema>;
export type Statistic = ExactTestOptions["statistic"];
