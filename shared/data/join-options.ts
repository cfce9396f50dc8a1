import * as z from "zod";

export const AGGREGATES = ["mean", "last", "sum"] as const;
export type Aggregate = (typeof AGGREGATES)[number];
export const MOST_JOINED_FILES = 100;

/** How a further file is matched to the first. In a study these keys stand beside its `file` and read options. */
export const joinShape = {
  /** Goes before the name of each of its columns. */
  prefix: z.string().max(100).optional(),
  /** What a period of the lower frequency is of those of the higher that it holds. */
  aggregate: z.enum(AGGREGATES).optional(),
};
export type JoinOptions = z.infer<z.ZodObject<typeof joinShape>>;
