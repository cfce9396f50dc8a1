import * as z from "zod";
import { order } from "../common/auxiliary/role";
import { dynamicNesting } from "../common/fitted/nesting";
import { linearMean, MOST_ORDER, transform } from "../common/fitted/options";
import { meanInputs } from "../common/fitted/parts";
import type { FittedRole, Orders } from "../common/fitted/role";
import { SHAPE_NAMES, type Errors } from "./errors";

// What the families of a changing variance describe alike.

export const volatilityShape = {
  ...linearMean,
  transform,
  arch: order(1, MOST_ORDER, 1),
  garch: order(0, 6, 1),
  errors: z.enum(["normal", "t", "skewed-t"]).default("normal"),
};
export type VolatilityOptions = z.output<z.ZodObject<typeof volatilityShape>>;

export const ERROR_TITLES: Readonly<Record<Errors, string>> = {
  normal: "",
  t: ", t errors",
  "skewed-t": ", skewed t errors",
};

export const errorLegend = (names: readonly string[]): string[] => [
  ...(names.includes("nu") ? ["ν is the degrees of freedom of the t errors."] : []),
  ...(names.includes("skew") ? ["A skew below 1 gives them a longer left tail."] : []),
];

export const errorOrders = (errors: Errors): Pick<Orders, "nu" | "skew"> => ({
  nu: Number(errors !== "normal"),
  skew: Number(errors === "skewed-t"),
});

/** `perLag` is the number of coefficients on each past error. */
export function volatilityRole(perLag: number): Omit<FittedRole<VolatilityOptions>, "label" | "bind"> {
  return {
    group: "Volatility",
    inputs: (options) => ({ ...meanInputs(options, "mu"), reserved: SHAPE_NAMES[options.errors] }),
    parameterCount: ({ options: { arch, garch, errors }, regressors }) =>
      regressors.length + 1 + arch * perLag + garch + SHAPE_NAMES[errors].length,
    likelihood: "continuous",
    dynamic: true,
    modelsVariance: true,
    cost: () => ({ first: 200, window: 5 }),
    criterionFault: ({ regressors }, { kind }) =>
      (kind === "squared-error" || kind === "absolute-error") && regressors.length === 0
        ? "It forecasts the variance of the response, which squared and absolute errors do not judge. Choose the likelihood or QLIKE."
        : null,
    contains: dynamicNesting,
    estimatedBy: () => "maximum likelihood",
  };
}
