import * as z from "zod";
import { armaTruth } from "../arma/truth";
import { LOGIT, PROBIT, type Link } from "../common/density";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { choiceNesting } from "../common/fitted/nesting";
import { linearMean } from "../common/fitted/options";
import { meanInputs, strayValue } from "../common/fitted/parts";
import type { FittedRole } from "../common/fitted/role";
import { binaryEstimator } from "./estimator";

type Options = z.output<z.ZodObject<typeof linearMean>>;

function binaryChoice(label: string, link: Link): FittedRole<Options> {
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
    bind: ({ regressors }, { response }) => ({
      estimator: binaryEstimator(link, response, designOf(regressors)),
      link,
    }),
    contains: choiceNesting,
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
