import * as z from "zod";
import { seriesSchema } from "../../data/series-schema";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { linearMean, termList } from "../common/fitted/options";
import { meanInputs, strayValue } from "../common/fitted/parts";
import type { FittedRole } from "../common/fitted/role";
import { countEstimator } from "./estimator";
import { countNesting } from "./nesting";
import { hurdleEstimator, inflatedEstimator, NO_ZEROS } from "./zeros";

const plainShape = { ...linearMean, offset: seriesSchema.optional() };
const zeroShape = { ...plainShape, zeroRegressors: termList.default([]) };

const DISPERSION = "Negative binomial: a count with mean m has variance m + αm².";

function countRegression(label: string, dispersed: boolean): FittedRole<z.output<z.ZodObject<typeof plainShape>>> {
  return {
    label,
    group: "Choices and counts",
    inputs: (options) => ({ ...meanInputs(options), offset: options.offset }),
    parameterCount: ({ regressors, zeroRegressors = [] }) =>
      regressors.length + zeroRegressors.length + Number(dispersed),
    likelihood: "discrete",
    overdispersedAs: dispersed ? undefined : "negative-binomial",
    responseFault(_, response, calendar) {
      const found = strayValue(response, calendar, (y) => Number.isInteger(y) && y >= 0);
      return found && `It needs counts (0, 1, 2…), ${found} Choose another family.`;
    },
    bind({ regressors, offset }, { response }) {
      const counts = { dispersed, offset: offset?.values };
      return { estimator: countEstimator({ ...counts, response, design: designOf(regressors) }), counts };
    },
    contains: countNesting,
    estimatedBy: () => "maximum likelihood",
    legend: () => (dispersed ? [DISPERSION] : []),
  };
}

const ZERO_PARTS = {
  inflated: {
    label: "Zero-inflated",
    prefix: "zero: ",
    estimator: inflatedEstimator,
    legend: "The rows marked “zero” are a logit for the probability of an excess zero.",
  },
  hurdle: {
    label: "Hurdle",
    prefix: "hurdle: ",
    estimator: hurdleEstimator,
    legend: "The rows marked “hurdle” are a logit for the probability of a positive count.",
  },
} as const;

function withZeros(
  kind: keyof typeof ZERO_PARTS,
  dispersed: boolean,
): FittedRole<z.output<z.ZodObject<typeof zeroShape>>> {
  const { label, prefix, estimator, legend } = ZERO_PARTS[kind];
  const plain = countRegression(`${label} ${dispersed ? "negative binomial" : "Poisson"}`, dispersed);
  return {
    ...plain,
    overdispersedAs: dispersed ? undefined : `${kind === "hurdle" ? kind : "zero-inflated"}-negative-binomial`,
    inputs: (options) => ({ ...plain.inputs(options), zeroRegressors: options.zeroRegressors }),
    cost: () => ({ first: 300, window: 20 }),
    responseFault: (options, response, calendar) =>
      plain.responseFault?.(options, response, calendar) ??
      (response.includes(0) ? null : `The response is never 0, ${NO_ZEROS}`),
    bind({ regressors, zeroRegressors = [], offset }, { response }) {
      const design = designOf(zeroRegressors.map((term) => ({ ...term, name: prefix + term.name })));
      const counts = { dispersed, offset: offset?.values, zeros: { kind, design } };
      return { estimator: estimator({ ...counts, response, design: designOf(regressors) }, design), counts };
    },
    legend: () => (dispersed ? [legend, DISPERSION] : [legend]),
    boundaryCause: (held) =>
      held.some(({ name }) => name.startsWith(prefix))
        ? "puts the probability of an excess zero at 0 or 1 in some or all rows, so that the coefficients of its logit are in truth infinite"
        : "has alpha on the edge of its range",
  };
}

export const poisson = {
  name: "poisson",
  fitted: fitted(z.strictObject({ family: z.literal("poisson"), ...plainShape }), countRegression("Poisson", false)),
} satisfies Family;

export const negativeBinomial = {
  name: "negative-binomial",
  fitted: fitted(
    z.strictObject({ family: z.literal("negative-binomial"), ...plainShape }),
    countRegression("Negative binomial", true),
  ),
} satisfies Family;

export const zeroInflatedPoisson = {
  name: "zero-inflated-poisson",
  fitted: fitted(
    z.strictObject({ family: z.literal("zero-inflated-poisson"), ...zeroShape }),
    withZeros("inflated", false),
  ),
} satisfies Family;

export const zeroInflatedNegativeBinomial = {
  name: "zero-inflated-negative-binomial",
  fitted: fitted(
    z.strictObject({ family: z.literal("zero-inflated-negative-binomial"), ...zeroShape }),
    withZeros("inflated", true),
  ),
} satisfies Family;

export const hurdlePoisson = {
  name: "hurdle-poisson",
  fitted: fitted(z.strictObject({ family: z.literal("hurdle-poisson"), ...zeroShape }), withZeros("hurdle", false)),
} satisfies Family;

export const hurdleNegativeBinomial = {
  name: "hurdle-negative-binomial",
  fitted: fitted(
    z.strictObject({ family: z.literal("hurdle-negative-binomial"), ...zeroShape }),
    withZeros("hurdle", true),
  ),
} satisfies Family;
