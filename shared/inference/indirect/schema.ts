import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";
import { MOST_OBSERVED } from "../../models/common/simulable/schema";
import { simulableSchema } from "../../models/simulable";

/** The options of every method that estimates a model by simulation. */
export const estimationShape = {
  /** For a model file with several observed variables: a list in their order. */
  series: z.union(
    [seriesSchema, z.array(seriesSchema).min(1, "Choose a series.").max(MOST_OBSERVED)],
    "Choose a series.",
  ),
  model: simulableSchema,
  estimator: z.enum(["indirect-inference", "emm"]).default("indirect-inference"),
  paths: z.int().min(1).max(1000).default(10),
  /** The papers' estimator, without any refinement of ours. */
  plain: z.boolean().default(false),
};

export type EstimationOptions = z.infer<z.ZodObject<typeof estimationShape>>;
export type Estimator = EstimationOptions["estimator"];
export type Weighting = "optimal" | "identity";

export const ESTIMATOR_NAMES: Readonly<Record<Estimator, string>> = {
  "indirect-inference": "indirect inference",
  emm: "the efficient method of moments",
};
