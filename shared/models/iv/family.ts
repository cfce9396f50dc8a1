import * as z from "zod";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { momentNesting } from "../common/fitted/nesting";
import { linearMean, termList } from "../common/fitted/options";
import { bindMoments, byMoments, meanInputs } from "../common/fitted/parts";
import { linearResiduals } from "../common/regression/residuals";

export const iv = {
  name: "iv",
  fitted: fitted(z.strictObject({ family: z.literal("iv"), ...linearMean, instruments: termList }), {
    label: "Instrumental variables",
    group: "Moment conditions",
    inputs: (options) => ({ ...meanInputs(options), instruments: options.instruments }),
    parameterCount: ({ regressors }) => regressors.length,
    hasMoments: true,
    criterionFault: (_, { kind }) =>
      kind === "likelihood"
        ? "An instrumental-variables model has no likelihood. Choose squared or absolute error, or GMM."
        : null,
    bind: (model, setting) =>
      bindMoments(linearResiduals(setting.response, designOf(model.regressors)), model, setting),
    contains: momentNesting,
    estimatedBy: byMoments,
  }),
} satisfies Family;
