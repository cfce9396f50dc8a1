import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";
import { modelSchema } from "../../models/fitted";
import { varianceSchema } from "../options";

export const MOST_MODELS = 30;
export const MOST_STEPS = 100;

const criterionSchema = z.strictObject({
  kind: z
    .enum(["likelihood", "squared-error", "absolute-error", "qlike", "variance-squared-error", "gmm"])
    .default("likelihood"),
  /** What forecasts of the variance are judged against, in place of the squared response. */
  realized: seriesSchema.optional(),
  penalty: z.enum(["none", "aic", "aicc", "sbc", "hq"]).default("none"),
  holdout: z.int().min(0).max(1_000_000).default(0),
  scheme: z.enum(["fixed", "recursive", "rolling"]).default("recursive"),
  horizon: z.int().min(1).max(MOST_STEPS).default(1),
  weighting: z.enum(["instruments", "identity", "two-step"]).default("instruments"),
});

export const comparisonSchema = z.strictObject({
  response: seriesSchema.optional(),
  models: z.array(modelSchema).min(2, "List at least two models to compare.").max(MOST_MODELS),
  criterion: criterionSchema.prefault({}),
  variance: varianceSchema,
  level: z.number().min(0.001).max(0.5).default(0.05),
  /** Series whose values in a row are known before its response is: a calendar, an announced tax rate. */
  knownInAdvance: z.array(seriesSchema).max(100).default([]),
  /** False gives no p-value where it would have to be simulated. */
  simulate: z.boolean().default(true),
  /** False trusts the weighted chi-square even where a few rows settle an estimate. */
  leverageGuard: z.boolean().default(true),
  /** Keeps each model's fitted values and residuals in the result. */
  series: z.boolean().default(false),
  /** False gives the confidence set of Hansen, Lunde and Nason as it stands, whatever the pairs' own tests find. */
  setGuard: z.boolean().default(true),
  harvey: z.boolean().default(false),
  bootstrap: z.int().min(100).max(100_000).default(2000),
});

export type CompareOptions = z.output<typeof comparisonSchema>;
export type Criterion = CompareOptions["criterion"];

export const judgesVariance = ({ kind }: Pick<Criterion, "kind">): boolean =>
  kind === "qlike" || kind === "variance-squared-error";
