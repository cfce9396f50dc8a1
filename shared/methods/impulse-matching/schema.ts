import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";

export const MOST_SERIES = 20;
const MOST_LAGS = 24;
const MOST_HORIZON = 200;
const MOST_PARAMETERS = 60;

const nameSchema = z.string().trim().min(1, "Give a name.").max(100);

const responsesSchema = z.strictObject({
  estimator: z.enum(["var", "local-projection", "simulated-var"]).default("var"),
  /** A number, or the criterion that chooses it. */
  lags: z.union([z.int().min(0).max(MOST_LAGS), z.enum(["aic", "sbc", "hq"])]).default("aic"),
  maxLags: z.int().min(1).max(MOST_LAGS).default(8),
  deterministic: z.enum(["none", "constant", "trend"]).default("constant"),
  identification: z.enum(["recursive", "long-run", "mixed"]).default("recursive"),
  /** Under `mixed`, how many of the first shocks are identified by long-run restrictions. */
  permanent: z.int().min(1).max(MOST_SERIES).default(1),
  shocks: z.array(nameSchema).max(MOST_SERIES).optional(),
  horizon: z.int().min(0).max(MOST_HORIZON).default(20),
  cumulate: z.array(nameSchema).max(MOST_SERIES).default([]),
  covariance: z.enum(["delta", "simulated"]).default("delta"),
  /** Samples for the simulated covariance. */
  draws: z.int().min(50).max(20_000).default(1000),
  /** S: samples of the model for the simulation-based estimator. */
  paths: z.int().min(1).max(1000).default(20),
});

const estimatedSchema = z.strictObject({
  name: nameSchema,
  lower: z.number().optional(),
  upper: z.number().optional(),
  start: z.number().optional(),
  role: z.enum(["interest", "nuisance"]).default("interest"),
});

export const schema = z.strictObject({
  method: z.literal("impulse-matching"),
  series: z.record(z.string(), seriesSchema),
  responses: responsesSchema.prefault({}),
  model: z
    .strictObject({
      file: z.string().min(1, "Choose a model file."),
      fixed: z.record(z.string(), z.number()).default({}),
    })
    .optional(),
  estimate: z.array(estimatedSchema).max(MOST_PARAMETERS).default([]),
  match: z
    .array(z.tuple([nameSchema, nameSchema]))
    .max(MOST_SERIES ** 2)
    .optional(),
  /** The first horizon that is matched. */
  firstHorizon: z.int().min(0).max(MOST_HORIZON).default(0),
  weighting: z.enum(["optimal", "diagonal"]).default("optimal"),
  /** Under optimal weights, a direction with less than this share of the largest variance gets no weight. */
  rankTolerance: z.number().min(1e-14).max(0.1).optional(),
  penalty: z.enum(["sic", "hqc", "aic"]).default("sic"),
  /** Which of VIRSC (`valid`) and RIRSC (`relevant`) are applied. */
  criteria: z.enum(["both", "valid", "relevant", "none"]).default("both"),
  search: z.enum(["automatic", "exhaustive", "stepwise"]).default("automatic"),
  starts: z.int().min(1).max(100).default(5),
});

export type Options = z.output<typeof schema>;
export type Role = Options["estimate"][number]["role"];
