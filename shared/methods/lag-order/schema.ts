import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";

export const CRITERIA = ["aic", "aicc", "sbc", "hq", "fpe"] as const;
export const RULES = ["cacf", ...CRITERIA] as const;
/** The criteria that R computes from the log-likelihood. */
export const LIKELIHOOD_CRITERIA = ["aic", "aicc", "sbc", "hq"] as const;
export type LikelihoodCriterion = (typeof LIKELIHOOD_CRITERIA)[number];
export type Criterion = (typeof CRITERIA)[number];
export type Rule = (typeof RULES)[number];

export const RULE_LABELS: Readonly<Record<Rule, string>> = {
  cacf: "Conditional test",
  aic: "AIC",
  aicc: "AICc",
  sbc: "SBC",
  hq: "HQ",
  fpe: "FPE",
};

export const MOST_LAGS = 60;
export const MOST_REGRESSORS = 100;
const MOST_KNOWN_MA = 24;
const MOST_ESTIMATED_MA = 4;

const LEVEL_RANGE = "Give a level from 0 to 0.5. It applies to each tail, so 0.025 makes a 5% test.";
const levelSchema = z.number().min(0, LEVEL_RANGE).max(0.5, LEVEL_RANGE);

export const lagOrderSchema = z.strictObject({
  method: z.literal("lag-order"),
  series: seriesSchema,
  regressors: z.array(seriesSchema).max(MOST_REGRESSORS).default([]),
  deterministic: z.enum(["none", "constant", "trend"]).default("constant"),
  maxLag: z.int().min(1).default(4),
  level: z.union([levelSchema, z.array(levelSchema).max(MOST_LAGS)], "Give a level, or a list of them.").default(0.025),
  strategy: z.enum(["largest", "forward"]).default("largest"),
  ma: z
    .strictObject({
      coefficients: z.array(z.number().min(-100).max(100)).max(MOST_KNOWN_MA).optional(),
      order: z.int().min(0).max(MOST_ESTIMATED_MA).optional(),
    })
    .refine(
      ({ coefficients, order }) => (coefficients === undefined) !== (order === undefined),
      'Give either "coefficients", if they are known, or "order", to have them estimated.',
    )
    .optional(),
  rules: z
    .array(z.enum(RULES))
    .min(1, "Choose at least one rule.")
    .default([...RULES]),
});

export type LagOrderOptions = z.infer<typeof lagOrderSchema>;
