import * as z from "zod";
import { order } from "../common/auxiliary/role";
import { designOf } from "../common/design";
import { auxiliary, fitted, type Family } from "../common/family";
import { dynamicNesting, NO_ORDERS } from "../common/fitted/nesting";
import { linearMean, MOST_ORDER } from "../common/fitted/options";
import { meanInputs } from "../common/fitted/parts";
import type { FittedRole } from "../common/fitted/role";
import { fixedSchema } from "../common/simulable/schema";
import { garchLikelihood } from "./auxiliary";
import { garchEstimator } from "./estimator";
import { garchTruth, persistence } from "./truth";

const shape = {
  ...linearMean,
  arch: order(1, MOST_ORDER, 1),
  garch: order(0, 6, 1),
  errors: z.enum(["normal", "t"]).default("normal"),
};
type Options = z.output<z.ZodObject<typeof shape>>;

/** The orders are the ARCH lags, then the GARCH lags. */
const garchName = ({ arch, garch }: { arch: number; garch: number }): string =>
  garch === 0 ? `ARCH(${arch})` : `GARCH(${arch},${garch})`;

function garchVariant(prefix: string, asymmetric: boolean): FittedRole<Options> {
  return {
    label: `${prefix}GARCH`,
    group: "Volatility",
    title: (options) => `${prefix}${garchName(options)}${options.errors === "t" ? ", t errors" : ""}`,
    inputs: (options) => meanInputs(options, "mu"),
    parameterCount: ({ options: { arch, garch, errors }, regressors }) =>
      regressors.length + 1 + arch * (asymmetric ? 2 : 1) + garch + Number(errors === "t"),
    likelihood: "continuous",
    dynamic: true,
    modelsVariance: true,
    cost: () => ({ first: 200, window: 5 }),
    criterionFault: ({ regressors }, { kind }) =>
      kind !== "likelihood" && regressors.length === 0
        ? "It forecasts the variance of the response, which squared and absolute errors do not judge. Choose the likelihood."
        : null,
    bind: ({ options: { arch, garch, errors }, regressors }, { response }) => ({
      estimator: garchEstimator({ arch, garch, errors, asymmetric }, response, designOf(regressors)),
      orders: { ...NO_ORDERS, arch, garch, gamma: asymmetric ? arch : 0, nu: Number(errors === "t") },
    }),
    contains: dynamicNesting,
    truth: garchTruth,
    estimatedBy: () => "maximum likelihood",
    persistence,
  };
}

const LEGEND =
  "GARCH: ω is the constant of the variance, α the coefficients on past squared errors, and β those on past variances. " +
  "With t errors, ν is their degrees of freedom.";

export const garch = {
  name: "garch",
  fitted: fitted(z.strictObject({ family: z.literal("garch"), ...shape }), {
    ...garchVariant("", false),
    legend: LEGEND,
  }),
  auxiliary: auxiliary(
    z.strictObject({ family: z.literal("garch"), arch: order(1, 30, 1), garch: order(0, 3, 1), fixed: fixedSchema }),
    { label: "ARCH or GARCH", title: garchName, criterion: ({ arch, garch }) => garchLikelihood(arch, garch) },
  ),
} satisfies Family;

export const gjr = {
  name: "gjr",
  fitted: fitted(z.strictObject({ family: z.literal("gjr"), ...shape }), {
    ...garchVariant("GJR-", true),
    legend: `${LEGEND} In GJR-GARCH, γ is added to α for a negative error.`,
  }),
} satisfies Family;
