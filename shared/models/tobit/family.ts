import * as z from "zod";
import { countOf } from "../../wording";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { REGULAR, spansRegressors } from "../common/fitted/nesting";
import { linearMean } from "../common/fitted/options";
import { meanInputs } from "../common/fitted/parts";
import { tobitEstimator, type Limits } from "./estimator";

const schema = z.strictObject({
  family: z.literal("tobit"),
  ...linearMean,
  lower: z.number().default(0),
  upper: z.number().optional(),
});

const limitsOf = ({ lower, upper = Infinity }: z.output<typeof schema>): Limits => [lower, upper];

export const tobit = {
  name: "tobit",
  fitted: fitted(schema, {
    label: "Tobit",
    group: "Regression",
    inputs: (options) => meanInputs(options),
    parameterCount: ({ regressors }) => regressors.length + 1,
    likelihood: "censored",
    limits: limitsOf,
    responseFault(options, response) {
      const [lower, upper] = limitsOf(options);
      if (lower >= upper) return "Its upper limit must be above its lower limit.";
      const inside = response.filter((y) => y > lower && y < upper).length;
      const where = upper < Infinity ? `${lower} or ${upper}` : `${lower}`;
      if (inside === 0) return `Every value of the response is censored at ${where}. Correct the limit.`;
      if (inside < response.length) return null;
      return `No value of the response is censored at ${where}. Correct the limit, or use a linear regression.`;
    },
    responseDoubt(options, response) {
      const [lower, upper] = limitsOf(options);
      const beyond = response.filter((y) => y < lower || y > upper).length;
      return beyond > 0
        ? `treats ${countOf(beyond, "value")} beyond its limits as censored there. Check the limits.`
        : null;
    },
    bind({ options, regressors }, { response }) {
      const limits = limitsOf(options);
      return { estimator: tobitEstimator(response, designOf(regressors), limits), limits };
    },
    contains: (large, small) =>
      large.limits?.every((limit, i) => limit === small.limits?.[i]) && spansRegressors(large, small) ? REGULAR : null,
    estimatedBy: () => "maximum likelihood",
    legend: () => ["Tobit: the coefficients and σ are those of the response before it is censored."],
  }),
} satisfies Family;
