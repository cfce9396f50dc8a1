import * as z from "zod";
import { fitted, type Family } from "../common/family";
import { squaresNesting } from "../common/fitted/nesting";
import { formulaParameters, formulaText, modelName, transform } from "../common/fitted/options";
import { bindSquares, formulaSeries } from "../common/fitted/parts";
import { formulaResiduals, residualOf } from "../common/formula/evaluate";

const schema = z.strictObject({
  family: z.literal("nonlinear"),
  name: modelName,
  formula: formulaText,
  parameters: formulaParameters,
  transform,
});

export const nonlinear = {
  name: "nonlinear",
  fitted: fitted(schema, {
    label: "Nonlinear least squares",
    group: "Regression",
    inputs: ({ formula, parameters, transform }) => ({
      transform,
      formulas: { sources: [[formula, ["formula"]]], parameters, reserved: ["sigma"] },
    }),
    parameterCount: ({ options }) => options.parameters.length + 1,
    likelihood: "continuous",
    cost: () => ({ first: 500, window: 20 }),
    minimizesSquares: () => true,
    bind(model, setting) {
      const residual = residualOf(model.series.length, model.formulas[0]);
      return bindSquares(
        formulaResiduals([residual], model.options.parameters, formulaSeries(model, setting)),
        setting,
      );
    },
    contains: squaresNesting,
    estimatedBy: () => "least squares",
  }),
} satisfies Family;
