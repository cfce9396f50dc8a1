import { Matrix } from "ml-matrix";
import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";
import { steadyPrediction, type Estimator } from "../common/estimator";
import { fitted, type Family } from "../common/family";
import { squaresNesting } from "../common/fitted/nesting";
import { modelName } from "../common/fitted/options";
import { formulaSeries } from "../common/fitted/parts";
import { formulaResiduals, residualOf } from "../common/formula/evaluate";

/** A series made elsewhere has nothing to estimate. */
function importedEstimator(values: Float64Array): Estimator {
  return {
    names: [],
    design: null,
    density: null,
    fit: () => ({ parameters: new Float64Array(0), atBound: [] }),
    linearize: () => ({ losses: values, scores: [], inverseHessian: new Matrix(0, 0), identified: true }),
    predict: (_, __, { first, end }) => steadyPrediction(values.subarray(first, end), NaN, 0),
    steps: () => [],
  };
}

export const forecast = {
  name: "forecast",
  fitted: fitted(z.strictObject({ family: z.literal("forecast"), name: modelName, series: seriesSchema }), {
    label: "Imported forecasts",
    group: "Made elsewhere",
    inputs: ({ series }) => ({ series }),
    parameterCount: () => 0,
    imported: "forecasts",
    cost: () => ({ first: 10, window: 0 }),
    criterionFault: (_, { kind }) =>
      kind === "likelihood" ? "Imported forecasts have no likelihood. Choose squared or absolute error." : null,
    bind: (model, setting) => ({
      estimator: importedEstimator(model.series[0].values),
      squares: formulaResiduals([residualOf(1, { kind: "series", position: 0 })], [], formulaSeries(model, setting)),
      carries: model.series[0],
    }),
    contains: squaresNesting,
  }),
} satisfies Family;

const lossSchema = z.strictObject({
  family: z.literal("loss"),
  name: modelName,
  series: seriesSchema,
  /** Of the model that gave the losses, for a penalty. */
  parameterCount: z.int().min(0).max(1_000_000).optional(),
});

export const loss = {
  name: "loss",
  fitted: fitted(lossSchema, {
    label: "Imported losses",
    group: "Made elsewhere",
    inputs: ({ series }) => ({ series }),
    parameterCount: () => 0,
    statedParameters: (options) => options.parameterCount,
    standsAlone: true,
    imported: "losses",
    bind: ({ series: [{ values }] }) => ({ estimator: importedEstimator(values), losses: values }),
    contains: () => null,
  }),
} satisfies Family;
