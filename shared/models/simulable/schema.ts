import * as z from "zod";

export const MOST_ARMA_ORDER = 24;
export const MOST_OBSERVED = 6;

/** Parameters held at given values. They count in neither p nor q. */
export const fixedSchema = z.record(z.string(), z.number(), "Give a value for each name, as in sigma = 1.").optional();

/** `[lower, upper]` for each of some parameters. */
export const boxSchema = z.record(
  z.string(),
  z.tuple([z.number(), z.number()], "Give a lower and an upper end: 0.1 to 2 in a form, [0.1, 2] in a study."),
);

const order = z.int().min(0).max(MOST_ARMA_ORDER).default(0);

/** With `degrees`, the shocks are Student's t with that many degrees of freedom, scaled to a variance of 1. */
const common = { fixed: fixedSchema, degrees: z.number().gt(2).max(1000).optional() };

export const simulableSchema = z.discriminatedUnion("family", [
  z.strictObject({ family: z.literal("arma"), ar: order, ma: order, ...common }),
  z.strictObject({ family: z.literal("stochastic-volatility"), ...common }),
  z.strictObject({ family: z.literal("stable"), fixed: fixedSchema }),
  z.strictObject({ family: z.literal("geometric-brownian"), steps: z.int().min(1).max(1000).default(10), ...common }),
  z.strictObject({
    family: z.literal("file"),
    file: z.string().min(1, "Choose a model file."),
    observed: z.union([
      z.string().min(1, "Choose the variable that is observed."),
      z.array(z.string().min(1)).min(1, "Choose the variables that are observed.").max(MOST_OBSERVED),
    ]),
    /** By default, every declared parameter that the file gives a number. The others keep their values. */
    estimate: z.array(z.string()).min(1, "Choose the parameters to estimate.").max(50).optional(),
    bounds: boxSchema.optional(),
    burnIn: z.int().min(0).max(10_000).default(200),
    ...common,
  }),
]);

export type SimulableOptions = z.infer<typeof simulableSchema>;
export type SimulableFamily = SimulableOptions["family"];
export type OptionsOf<Family extends SimulableFamily> = Extract<SimulableOptions, { family: Family }>;
