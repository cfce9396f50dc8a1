import * as z from "zod";
import { fitted, type Family } from "../common/family";
import { momentNesting } from "../common/fitted/nesting";
import { formulaParameters, formulaText, modelName, termList } from "../common/fitted/options";
import { bindMoments, byMoments, formulaSeries } from "../common/fitted/parts";
import { formulaResiduals } from "../common/formula/evaluate";

const schema = z.strictObject({
  family: z.literal("gmm"),
  name: modelName,
  residuals: z.array(formulaText).min(1, "Type a formula.").max(10),
  parameters: formulaParameters,
  instruments: termList,
  constant: z.boolean().default(true),
});

export const nonlinearGmm = {
  name: "gmm",
  fitted: fitted(schema, {
    label: "Nonlinear GMM",
    group: "Moment conditions",
    inputs: ({ residuals, parameters, instruments, constant }) => ({
      constant: constant ? "constant" : undefined,
      instruments,
      formulas: { sources: residuals.map((text, i) => [text, ["residuals", i]]), parameters, reserved: [] },
    }),
    parameterCount: ({ options }) => options.parameters.length,
    standsAlone: true,
    hasMoments: true,
    criterionFault: (_, { kind }) =>
      kind === "gmm" ? null : "Moment conditions give no forecast or likelihood. Choose the GMM criterion.",
    bind(model, setting) {
      const residuals = formulaResiduals(model.formulas, model.options.parameters, formulaSeries(model, setting));
      return bindMoments(residuals, model, setting);
    },
    contains: momentNesting,
    estimatedBy: byMoments,
  }),
} satisfies Family;
