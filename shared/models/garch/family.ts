import * as z from "zod";
import { order } from "../common/auxiliary/role";
import { designOf } from "../common/design";
import { auxiliary, fitted, type Family } from "../common/family";
import { legendOf, type Meaning } from "../common/fitted/legend";
import { NO_ORDERS } from "../common/fitted/nesting";
import type { FittedRole } from "../common/fitted/role";
import { fixedSchema } from "../common/simulable/schema";
import { garchLikelihood } from "./auxiliary";
import { garchEstimator } from "./estimator";
import {
  errorLegend,
  ERROR_TITLES,
  errorOrders,
  volatilityRole,
  volatilityShape,
  type VolatilityOptions,
} from "./options";
import { garchTruth, persistence } from "./truth";

/** The orders are the ARCH lags, then the GARCH lags. */
const garchName = ({ arch, garch }: { arch: number; garch: number }): string =>
  garch === 0 ? `ARCH(${arch})` : `GARCH(${arch},${garch})`;

function garchVariant(prefix: string, asymmetric: boolean): FittedRole<VolatilityOptions> {
  return {
    ...volatilityRole(asymmetric ? 2 : 1),
    label: `${prefix}GARCH`,
    title: (options) => `${prefix}${garchName(options)}${ERROR_TITLES[options.errors]}`,
    bind: ({ options: { arch, garch, errors }, regressors }, { response }) => ({
      estimator: garchEstimator({ arch, garch, errors, asymmetric }, response, designOf(regressors)),
      orders: { ...NO_ORDERS, arch, garch, gamma: asymmetric ? arch : 0, ...errorOrders(errors) },
    }),
    truth: garchTruth,
    persistence,
  };
}

const SYMBOLS: readonly Meaning[] = [
  ["ω", /^omega$/, "the constant of the variance"],
  ["α", /^alpha\d+$/, "a coefficient on a past squared error"],
  ["β", /^beta\d+$/, "one on a past variance"],
];
const legend = (names: readonly string[]): string[] => [...legendOf("GARCH", SYMBOLS, names), ...errorLegend(names)];

export const garch = {
  name: "garch",
  fitted: fitted(z.strictObject({ family: z.literal("garch"), ...volatilityShape }), {
    ...garchVariant("", false),
    legend,
  }),
  auxiliary: auxiliary(
    z.strictObject({ family: z.literal("garch"), arch: order(1, 30, 1), garch: order(0, 3, 1), fixed: fixedSchema }),
    { label: "ARCH or GARCH", title: garchName, criterion: ({ arch, garch }) => garchLikelihood(arch, garch) },
  ),
} satisfies Family;

export const gjr = {
  name: "gjr",
  fitted: fitted(z.strictObject({ family: z.literal("gjr"), ...volatilityShape }), {
    ...garchVariant("GJR-", true),
    legend: (names) => [...legend(names), "In GJR-GARCH, γ is added to α for a negative error."],
  }),
} satisfies Family;
