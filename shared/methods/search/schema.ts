import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";
import { MOST_ORDER, termList } from "../../models/common/fitted/options";
import { MOST_DIFFERENCES, MOST_SEASONAL_ORDER, periodSchema } from "../../models/arma/options";
import { ERRORS, VOLATILITY_FAMILIES } from "./families";

export const CRITERION_LABELS = { aicc: "AICc", aic: "AIC", sbc: "SBC", hq: "HQ" } as const;
export type Criterion = keyof typeof CRITERION_LABELS;
export const CRITERIA = Object.keys(CRITERION_LABELS) as Criterion[];

const largest = (least: number, most: number, usual: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(least).max(most).default(usual);

const arimaSchema = z.strictObject({
  kind: z.literal("arima"),
  /** Chosen by tests if they are left out. */
  difference: z.int().min(0).max(MOST_DIFFERENCES.ordinary).optional(),
  seasonalDifference: z.int().min(0).max(MOST_DIFFERENCES.seasonal).optional(),
  period: periodSchema,
  ar: largest(0, MOST_ORDER, 5),
  ma: largest(0, MOST_ORDER, 5),
  seasonalAr: largest(0, MOST_SEASONAL_ORDER, 2),
  seasonalMa: largest(0, MOST_SEASONAL_ORDER, 2),
  /** If it is left out, it is tried both ways up to one difference, and omitted beyond. */
  constant: z.boolean().optional(),
  regressors: termList.default([]),
  exhaustive: z.boolean().default(false),
});

const regressorsSchema = z.strictObject({
  kind: z.literal("regressors"),
  family: z.string().default("linear"),
  /** Further options of the family, which every model gets. */
  options: z.record(z.string(), z.unknown()).default({}),
  candidates: z.array(seriesSchema, "Choose the candidates.").min(1, "Choose at least one candidate."),
  always: termList.default([]),
});

const volatilitySchema = z.strictObject({
  kind: z.literal("volatility"),
  families: z
    .array(z.string())
    .min(1, "Choose at least one family.")
    .max(20)
    .default([...VOLATILITY_FAMILIES.keys()]),
  errors: z
    .union([z.string(), z.array(z.string()).min(1, "Choose at least one kind of errors.").max(20)])
    .default(ERRORS),
  arch: largest(1, MOST_ORDER, 2),
  garch: largest(0, 6, 2),
  regressors: termList.default([]),
});

const varSchema = z.strictObject({
  kind: z.literal("var"),
  series: z.array(seriesSchema, "Choose the series.").min(1, "Choose the series.").max(30),
  /** Suits the calendar and the sample, if it is left out. */
  maxLag: z.int().min(1).max(60).optional(),
  deterministic: z.enum(["none", "constant", "trend"]).default("constant"),
});

export const searchSchema = z.strictObject({
  method: z.literal("search"),
  response: seriesSchema.optional(),
  space: z
    .discriminatedUnion("kind", [arimaSchema, regressorsSchema, volatilitySchema, varSchema])
    .prefault({ kind: "arima" }),
  criterion: z.enum(CRITERIA).default("aicc"),
  holdout: z.int().min(0).max(1_000_000).default(0),
  /** Steps past the sample. If it is left out, only an ARIMA without regressors forecasts. */
  forecast: z.int().min(0).max(1000).optional(),
  level: z.number().min(0.001).max(0.5).default(0.05),
  /** Regressors that are known before the period that they belong to, for the held-out check. */
  knownInAdvance: termList.default([]),
  /** For an experiment: a name, and the options by which the true model is known. */
  expected: z.looseObject({ name: z.string().min(1).max(200) }).optional(),
});

export type SearchOptions = z.output<typeof searchSchema>;
export type SpaceOptions<Kind extends SearchOptions["space"]["kind"]> = Extract<SearchOptions["space"], { kind: Kind }>;
