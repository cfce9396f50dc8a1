import * as z from "zod";
import { LOGIT, PROBIT, type Link } from "../common/density";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { choiceNesting } from "../common/fitted/nesting";
import { modelName, termList } from "../common/fitted/options";
import type { FittedRole } from "../common/fitted/role";
import { orderedEstimator } from "./estimator";

const MOST_CATEGORIES = 50;

const shape = { name: modelName, regressors: termList.default([]) };

function orderedChoice(label: string, link: Link): FittedRole<z.output<z.ZodObject<typeof shape>>> {
  return {
    label,
    group: "Choices and counts",
    inputs: ({ regressors }) => ({ regressors, constant: "constant", categorical: true }),
    // With too many categories it is left out, and costs nothing.
    parameterCount: ({ regressors, categories = [] }) =>
      regressors.length + Math.min(categories.length, MOST_CATEGORIES) - 2,
    likelihood: "discrete",
    responseFault(_, response) {
      const { size } = new Set(response);
      if (size <= MOST_CATEGORIES) return null;
      return (
        `It needs a response with at most ${MOST_CATEGORIES} ordered categories, but this one takes ${size} values. ` +
        "Group them, as in (y > 10) + (y > 20), or choose another family."
      );
    },
    bind: ({ regressors, categories = [] }, { response }) => ({
      estimator: orderedEstimator(link, response, designOf(regressors), categories),
      link,
    }),
    contains: choiceNesting,
    estimatedBy: () => "maximum likelihood",
    legend: () => [
      "Ordered choice: the response passes from one category to the next where the index plus an error passes their cut.",
    ],
  };
}

export const orderedLogit = {
  name: "ordered-logit",
  fitted: fitted(
    z.strictObject({ family: z.literal("ordered-logit"), ...shape }),
    orderedChoice("Ordered logit", LOGIT),
  ),
} satisfies Family;

export const orderedProbit = {
  name: "ordered-probit",
  fitted: fitted(
    z.strictObject({ family: z.literal("ordered-probit"), ...shape }),
    orderedChoice("Ordered probit", PROBIT),
  ),
} satisfies Family;
