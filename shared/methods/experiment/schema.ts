import * as z from "zod";
import { simulableSchema } from "../../models/simulable";

export const MOST_CELLS = 200;
const MOST_LENGTH = 1_000_000;

const lengthSchema = z.int().min(5).max(MOST_LENGTH);
const degreesSchema = z.number().min(1).max(1000);
const parametersSchema = z.record(z.string(), z.number());
const valuesOf = <T extends z.ZodType>(value: T): z.ZodArray<T> => z.array(value).min(1).max(MOST_CELLS);

/** The entry of a choice that is the right answer. An order may be written as a number. */
const correctSchema = z.union([z.string(), z.int()], "Give the name of the right answer, as the report writes it.");

const shocksSchema = z.discriminatedUnion("distribution", [
  z.strictObject({ distribution: z.literal("normal") }),
  z.strictObject({ distribution: z.literal("t"), degrees: degreesSchema }),
]);

const named = { name: z.string().min(1, "Give the regressor a name."), coefficient: z.number().default(0) };

const regressorSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("trend"), ...named }),
  z.strictObject({ kind: z.enum(["break", "trend-break"]), after: z.number().gt(0).lt(1).default(0.5), ...named }),
  z.strictObject({ kind: z.literal("column"), values: z.array(z.number()).max(MOST_LENGTH), ...named }),
]);

const caseSchema = z.strictObject({
  label: z.string().trim().min(1, "Give the case a label.").max(80),
  parameters: parametersSchema.optional(),
  length: lengthSchema.optional(),
  shocks: shocksSchema.optional(),
  correct: correctSchema.optional(),
  /** Options of the analysis to replace; with `method`, which must be the same, the whole analysis. */
  analysis: z.record(z.string(), z.unknown()).optional(),
});

export const experimentSchema = z.strictObject({
  method: z.literal("experiment"),
  replications: z.int().min(1).max(10_000_000).default(1000),
  /** Of the tests, and one less the confidence of the intervals. */
  level: z.number().gt(0).max(0.5).default(0.05),
  generate: z.strictObject({
    model: simulableSchema,
    /** The text of the model file, in place of reading it. */
    source: z.string().max(1_000_000).optional(),
    parameters: parametersSchema.default({}),
    length: lengthSchema,
    shocks: shocksSchema.optional(),
    regressors: z.array(regressorSchema).max(101).default([]),
  }),
  /** Its method checks the rest. */
  analysis: z.looseObject({ method: z.string() }),
  correct: correctSchema.optional(),
  cases: z.array(caseSchema).max(MOST_CELLS).default([]),
  grid: z
    .strictObject({
      length: valuesOf(lengthSchema).optional(),
      degrees: valuesOf(degreesSchema).optional(),
      parameters: z.record(z.string(), valuesOf(z.number())).optional(),
    })
    .default({}),
});

export type ExperimentOptions = z.infer<typeof experimentSchema>;
export type FixedRegressor = z.infer<typeof regressorSchema>;
export type ExperimentCase = z.infer<typeof caseSchema>;
