import * as z from "zod";
import { seriesSchema, varianceSchema } from "../options";

export const MOST_MODELS = 30;
export const MOST_ORDER = 24;

const name = z.string().trim().min(1, "Give the model a name.").max(80);
const terms = z.array(seriesSchema).max(100);
const linearMean = { name, regressors: terms.default([]), constant: z.boolean().default(true) };
const formula = z.string().trim().min(1, "Type a formula.");

const parameters = z
  .array(
    z.strictObject({
      name: z.string().trim().min(1, "Give the parameter a name.").max(40),
      start: z.number().default(1),
      lower: z.number().optional(),
      upper: z.number().optional(),
    }),
  )
  .min(1, "The formula needs a parameter: a name that is not a series.")
  .max(30);

export const modelSchema = z.discriminatedUnion("family", [
  z.strictObject({ family: z.literal("linear"), ...linearMean }),
  z.strictObject({ family: z.literal(["logit", "probit", "poisson", "negative-binomial"]), ...linearMean }),
  z.strictObject({ family: z.literal("iv"), ...linearMean, instruments: terms }),
  z.strictObject({
    family: z.literal("arma"),
    ...linearMean,
    ar: z.int().min(0).max(MOST_ORDER).default(0),
    ma: z.int().min(0).max(MOST_ORDER).default(0),
  }),
  z.strictObject({
    family: z.literal(["garch", "gjr"]),
    ...linearMean,
    arch: z.int().min(1).max(MOST_ORDER).default(1),
    garch: z.int().min(0).max(6).default(1),
    errors: z.enum(["normal", "t"]).default("normal"),
  }),
  z.strictObject({ family: z.literal("nonlinear"), name, formula, parameters }),
  z.strictObject({
    family: z.literal("gmm"),
    name,
    residuals: z.array(formula).min(1, "Type a formula.").max(10),
    parameters,
    instruments: terms,
    constant: z.boolean().default(true),
  }),
  z.strictObject({ family: z.literal(["forecast", "loss"]), name, series: seriesSchema }),
]);

const criterionSchema = z.strictObject({
  kind: z.enum(["likelihood", "squared-error", "absolute-error", "gmm"]).default("likelihood"),
  penalty: z.enum(["none", "aic", "sbc", "hq"]).default("none"),
  holdout: z.int().min(0).max(1_000_000).default(0),
  scheme: z.enum(["fixed", "recursive", "rolling"]).default("recursive"),
  horizon: z.int().min(1).max(100).default(1),
  weighting: z.enum(["instruments", "identity", "two-step"]).default("instruments"),
});

export const compareSchema = z.strictObject({
  method: z.literal("compare"),
  response: seriesSchema.optional(),
  models: z.array(modelSchema).min(2, "List at least two models to compare.").max(MOST_MODELS),
  criterion: criterionSchema.prefault({}),
  variance: varianceSchema,
  level: z.number().min(0.001).max(0.5).default(0.05),
  harvey: z.boolean().default(false),
  bootstrap: z.int().min(100).max(100_000).default(2000),
});

export type CompareOptions = z.output<typeof compareSchema>;
export type ModelOptions = CompareOptions["models"][number];
export type Criterion = CompareOptions["criterion"];
export type Family = ModelOptions["family"];
