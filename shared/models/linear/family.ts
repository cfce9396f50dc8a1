import * as z from "zod";
import { armaTruth } from "../arma/truth";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { NO_ORDERS, squaresNesting } from "../common/fitted/nesting";
import { linearMean, transform } from "../common/fitted/options";
import { bindSquares, estimatesOf, meanInputs } from "../common/fitted/parts";
import { linearResiduals } from "../common/regression/residuals";

export const linear = {
  name: "linear",
  fitted: fitted(z.strictObject({ family: z.literal("linear"), ...linearMean, transform }), {
    label: "Linear regression",
    group: "Regression",
    inputs: (options) => meanInputs(options),
    parameterCount: ({ regressors }) => regressors.length + 1,
    likelihood: "continuous",
    updates: true,
    linearSquares: true,
    cost: () => ({ first: 10, window: 0 }),
    minimizesSquares: () => true,
    bind: ({ regressors }, setting) => ({
      ...bindSquares(linearResiduals(setting.response, designOf(regressors)), setting),
      orders: NO_ORDERS,
    }),
    contains: squaresNesting,
    truth: (estimates, mean) => armaTruth(mean, [], estimatesOf(estimates, /^sigma$/)[0]),
    estimatedBy: () => "least squares",
  }),
} satisfies Family;
