import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";
import { varianceSchema } from "../../inference/options";

export const MOST_SERIES = 20;
const MOST_LAGS = 24;
export const MOST_HORIZON = 200;
/** Of estimated responses. Given ones go as far as their rows do. */
export const USUAL_HORIZON = 20;
const MOST_PARAMETERS = 60;

const nameSchema = z.string().trim().min(1, "Give a name.").max(100);

const fileSchema = z.string().min(1, "Choose a model file.");

const expressionsSchema = z
  .record(nameSchema, z.string().trim().min(1, "Type an expression.").max(4000))
  .refine((named) => Object.keys(named).length <= 2 * MOST_SERIES, `List at most ${2 * MOST_SERIES}.`)
  .default({});

const responsesSchema = z.strictObject({
  estimator: z.enum(["var", "local-projection", "simulated-var", "given"]).default("var"),
  /** A number, or the criterion that chooses it. */
  lags: z.union([z.int().min(0).max(MOST_LAGS), z.enum(["aic", "sbc", "hq"])]).default("aic"),
  maxLags: z.int().min(1).max(MOST_LAGS).default(8),
  deterministic: z.enum(["none", "constant", "trend"]).default("constant"),
  identification: z.enum(["recursive", "long-run", "mixed", "shapiro-watson"]).default("recursive"),
  /** Under `mixed` and `shapiro-watson`, how many of the first shocks are identified by long-run restrictions. */
  permanent: z.int().min(1).max(MOST_SERIES).default(1),
  /** Under `shapiro-watson`, the first series that has no current effect in the equations of the permanent shocks. */
  policy: nameSchema.optional(),
  shocks: z.array(nameSchema).max(MOST_SERIES).optional(),
  horizon: z.int().min(0).max(MOST_HORIZON).optional(),
  cumulate: z.array(nameSchema).max(MOST_SERIES).default([]),
  /** Further responses, each linear in those of the series. */
  derived: expressionsSchema,
  covariance: z.enum(["delta", "robust", "simulated", "bootstrap"]).default("delta"),
  /** Of the robust covariance. */
  variance: varianceSchema,
  /** T, for given responses. The criteria need it. */
  observations: z.int().min(10).max(1e9).optional(),
  /** Samples for the simulated and bootstrap covariances. */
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
  series: z.record(z.string(), seriesSchema).default({}),
  responses: responsesSchema.prefault({}),
  model: z
    .strictObject({
      file: fileSchema,
      fixed: z.record(z.string(), z.number()).default({}),
      /** For a series, an expression in the model's variables, in place of the variable of its name. */
      observe: expressionsSchema,
      /** Shocks whose sign in the model is the opposite of the sample's. */
      reverse: z
        .array(nameSchema)
        .max(2 * MOST_SERIES)
        .default([]),
      /** Another file for the responses to a shock. Parameters are shared by name. */
      forShock: z.record(z.string(), z.strictObject({ file: fileSchema })).default({}),
    })
    .optional(),
  estimate: z.array(estimatedSchema).max(MOST_PARAMETERS).default([]),
  /** Formulas of the parameters, to be reported with standard errors. */
  functions: expressionsSchema,
  match: z
    .array(z.tuple([nameSchema, nameSchema]))
    .max(MOST_SERIES ** 2)
    .optional(),
  /** The first horizon that is matched. */
  firstHorizon: z.int().min(0).max(MOST_HORIZON).default(0),
  weighting: z.enum(["automatic", "optimal", "diagonal"]).default("automatic"),
  /** Whether diagonal weights are adjusted for a small sample. By default they are if they were chosen automatically. */
  smallSample: z.boolean().optional(),
  /** Whether VIRSC pools the horizons beyond the VAR's lags. */
  pooling: z.boolean().default(true),
  /** Under optimal weights, a direction with less than this share of the largest variance gets no weight. */
  rankTolerance: z.number().min(1e-14).max(0.1).optional(),
  penalty: z.enum(["sic", "hqc", "aic"]).default("sic"),
  /** Which of VIRSC (`valid`) and RIRSC (`relevant`) are applied. */
  criteria: z.enum(["both", "valid", "relevant", "none"]).default("both"),
  search: z.enum(["automatic", "exhaustive", "stepwise"]).default("automatic"),
  starts: z.int().min(1).max(100).default(5),
});

export type Options = z.output<typeof schema>;
export type ModelChoice = NonNullable<Options["model"]>;

/** Whether a covariance comes from samples drawn from the fitted VAR. */
export const isDrawn = (covariance: string | undefined): boolean =>
  covariance === "simulated" || covariance === "bootstrap";

export type Role = Options["estimate"][number]["role"];
