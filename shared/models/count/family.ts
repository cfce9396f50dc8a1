import * as z from "zod";
import { COUNT } from "../common/density";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { REGULAR, spansRegressors } from "../common/fitted/nesting";
import { linearMean } from "../common/fitted/options";
import { meanInputs, strayValue } from "../common/fitted/parts";
import type { FittedRole } from "../common/fitted/role";
import { discreteEstimator } from "../common/regression/discrete";

type Options = z.output<z.ZodObject<typeof linearMean>>;

function countRegression(label: string, dispersed: boolean): FittedRole<Options> {
  return {
    label,
    group: "Choices and counts",
    inputs: (options) => meanInputs(options),
    parameterCount: ({ regressors }) => regressors.length + Number(dispersed),
    likelihood: "discrete",
    responseFault(_, response, calendar) {
      const found = strayValue(response, calendar, (y) => Number.isInteger(y) && y >= 0);
      return found && `It needs counts (0, 1, 2…), ${found} Choose another family.`;
    },
    bind: ({ regressors }, { response }) => ({
      estimator: discreteEstimator(COUNT, response, designOf(regressors), dispersed),
    }),
    contains(large, small) {
      const { density, names, design } = small.estimator;
      if (density !== COUNT || !spansRegressors(large, small)) return null;
      const onBoundary = Number(dispersed) - (names.length - (design?.columns.length ?? 0));
      return onBoundary < 0 ? null : { ...REGULAR, onBoundary };
    },
    estimatedBy: () => "maximum likelihood",
  };
}

export const poisson = {
  name: "poisson",
  fitted: fitted(z.strictObject({ family: z.literal("poisson"), ...linearMean }), countRegression("Poisson", false)),
} satisfies Family;

export const negativeBinomial = {
  name: "negative-binomial",
  fitted: fitted(z.strictObject({ family: z.literal("negative-binomial"), ...linearMean }), {
    ...countRegression("Negative binomial", true),
    legend: "Negative binomial: a count with mean m has variance m + αm².",
  }),
} satisfies Family;
