import * as z from "zod";

export const MOST_OBSERVED = 6;

/** Parameters held at given values. They count in neither p nor q. */
export const fixedSchema = z.record(z.string(), z.number(), "Give a value for each name, as in sigma = 1.").optional();

/** `[lower, upper]` for each of some parameters. */
export const boxSchema = z.record(
  z.string(),
  z.tuple([z.number(), z.number()], "Give a lower and an upper end: 0.1 to 2 in a form, [0.1, 2] in a study."),
);

/** With `degrees`, the shocks are Student's t with that many degrees of freedom, scaled to a variance of 1. */
export const shockOptions = { fixed: fixedSchema, degrees: z.number().gt(2).max(1000).optional() };
