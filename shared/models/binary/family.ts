import * as z from "zod";
import { isConstant } from "../../numerics/vector";
import { armaTruth } from "../arma/truth";
import { LOGIT, PROBIT, type IndexDensity } from "../common/density";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { REGULAR, spansRegressors } from "../common/fitted/nesting";
import { linearMean } from "../common/fitted/options";
import { meanInputs, strayValue } from "../common/fitted/parts";
import type { FittedRole } from "../common/fitted/role";
import { discreteEstimator } from "../common/regression/discrete";

type Options = z.output<z.ZodObject<typeof linearMean>>;

function binaryChoice(label: string, link: IndexDensity): FittedRole<Options> {
  return {
    label,
    group: "Choices and counts",
    inputs: (options) => meanInputs(options),
    parameterCount: ({ regressors }) => regressors.length,
    likelihood: "discrete",
    responseFault(_, response, calendar) {
      const found = strayValue(response, calendar, (y) => y === 0 || y === 1);
      return found && `It needs a response of 0 or 1, ${found} Use a comparison such as y > 0, or another family.`;
    },
    bind: ({ regressors }, { response }) => ({ estimator: discreteEstimator(link, response, designOf(regressors)) }),
    contains(large, small) {
      const { density, design } = small.estimator;
      // With no regressor, the link makes no difference.
      const plain = (density === LOGIT || density === PROBIT) && design?.columns.every((column) => isConstant(column));
      return (density === link || plain) && spansRegressors(large, small) ? REGULAR : null;
    },
    estimatedBy: () => "maximum likelihood",
  };
}

export const logit = {
  name: "logit",
  fitted: fitted(z.strictObject({ family: z.literal("logit"), ...linearMean }), binaryChoice("Logit", LOGIT)),
} satisfies Family;

export const probit = {
  name: "probit",
  fitted: fitted(z.strictObject({ family: z.literal("probit"), ...linearMean }), {
    ...binaryChoice("Probit", PROBIT),
    truth: (_, mean) => (mean.ar.length > 0 ? null : armaTruth(mean, [], 1, "y > 0")),
  }),
} satisfies Family;
