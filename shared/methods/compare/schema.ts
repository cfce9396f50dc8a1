import * as z from "zod";
import { comparisonSchema } from "../../inference/comparison/schema";

export const compareSchema = z.strictObject({ method: z.literal("compare"), ...comparisonSchema.shape });
