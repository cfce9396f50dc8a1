import * as z from "zod";
import { auxiliaryGroupSchema, MOST_CANDIDATES } from "../../models/auxiliaries";
import { estimationShape } from "../../inference/indirect/schema";
import { varianceSchema } from "../../inference/options";

export const indirectSchema = z.strictObject({
  method: z.literal("indirect"),
  ...estimationShape,
  /** By default, a set that suits the model. */
  auxiliaries: z.array(auxiliaryGroupSchema).min(1, "Add an auxiliary model.").max(MOST_CANDIDATES).optional(),
  /** The most paths that a candidate may get to settle the choice. By default it falls with the length of the sample. */
  mostPaths: z.int().min(1).max(10_000).optional(),
  /** N */
  draws: z.int().min(10).max(1_000_000).default(1000),
  /** b in K = (ln N)^b. */
  penaltyPower: z.number().min(1).max(5).default(2),
  variance: varianceSchema,
});

export type IndirectOptions = z.infer<typeof indirectSchema>;
