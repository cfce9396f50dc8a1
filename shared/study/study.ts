import * as z from "zod";
import { joinShape, MOST_JOINED_FILES } from "../data/join-options";
import { readOptionsShape } from "../data/read-options";
import { dataSettingsShape } from "../data/settings";
import { reportStyleSchema } from "../report/style";

/** Its method checks the rest. */
export const analysisSchema = z.looseObject({ method: z.string() });
export type AnalysisOptions = z.infer<typeof analysisSchema>;

export const seedSchema = z.int().min(0);

export const studySchema = z.strictObject({
  version: z.literal(1, "This release reads studies of version 1. Write 1, or install a later release."),
  title: z.string().optional(),
  description: z.string().optional(),
  seed: seedSchema.default(1),
  data: z
    .strictObject({
      file: z.string().min(1),
      ...dataSettingsShape,
      filter: z.string().optional(),
      ...readOptionsShape,
      join: z
        .array(z.strictObject({ file: z.string().min(1), ...joinShape, ...readOptionsShape }))
        .max(MOST_JOINED_FILES)
        .optional(),
    })
    .optional(),
  analysis: analysisSchema,
  report: reportStyleSchema.optional(),
});
export type Study = z.infer<typeof studySchema>;
