import * as z from "zod";

export const boundSchema = z.union([z.string(), z.number()], "Give a date as text, or a row number.");

export const sampleSchema = z.strictObject({ from: boundSchema.optional(), to: boundSchema.optional() });

const cellSchema = z.union([z.number(), z.string(), z.null()], "Give a number, text, or null for a missing value.");

const correctionSchema = z.strictObject({
  /** As the file names it. */
  column: z.string(),
  row: boundSchema,
  value: cellSchema,
  /** What the file held, so that a later edition of it is not overwritten unseen. */
  was: cellSchema.optional(),
});
export type Correction = z.infer<typeof correctionSchema>;

const textByName = z.record(z.string(), z.string()).optional();

/** What the user lays over a table as it was read, in a study and in a project alike. */
export const dataSettingsShape = {
  sample: sampleSchema.optional(),
  derived: textByName,
  labels: textByName,
  /** New names for columns, by those of the file. */
  rename: textByName,
  corrections: z.array(correctionSchema).max(10_000).optional(),
};
export type DataSettings = z.infer<z.ZodObject<typeof dataSettingsShape>>;

export function settingsOf({ sample, derived, labels, rename, corrections }: DataSettings): DataSettings {
  return { sample, derived, labels, rename, corrections };
}

/** A user's name may be that of a member of every object, such as "constructor". */
export const textFor = (texts: Readonly<Record<string, string>> | undefined, name: string): string | undefined =>
  texts && Object.hasOwn(texts, name) ? texts[name] : undefined;
