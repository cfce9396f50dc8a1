import * as z from "zod";
import { boxSchema, MOST_OBSERVED, shockOptions } from "../common/simulable/schema";

export const fileSchema = z.strictObject({
  family: z.literal("file"),
  file: z.string().min(1, "Choose a model file."),
  observed: z.union([
    z.string().min(1, "Choose the variable that is observed."),
    z.array(z.string().min(1)).min(1, "Choose the variables that are observed.").max(MOST_OBSERVED),
  ]),
  /** By default, every declared parameter that the file gives a number. The others keep their values: all, if it is empty. */
  estimate: z.array(z.string()).max(50).optional(),
  bounds: boxSchema.optional(),
  burnIn: z.int().min(0).max(10_000).default(200),
  ...shockOptions,
});

export type FileOptions = z.output<typeof fileSchema>;
