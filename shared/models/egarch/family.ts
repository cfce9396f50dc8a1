import * as z from "zod";
import { sum } from "../../numerics/vector";
import { toPartials } from "../arma/partial-autocorrelation";
import { designOf } from "../common/design";
import { fitted, type Family } from "../common/family";
import { legendOf, type Meaning } from "../common/fitted/legend";
import { NO_ORDERS } from "../common/fitted/nesting";
import { estimatesOf } from "../common/fitted/parts";
import type { FittedMean, NamedEstimate, Truth } from "../common/fitted/role";
import { errorLegend, ERROR_TITLES, errorOrders, volatilityRole, volatilityShape } from "../garch/options";
import { lagged, lawOf, volatilityTruth } from "../garch/truth";
import { egarchEstimator } from "./estimator";

function egarchTruth(estimates: readonly NamedEstimate[], mean: FittedMean): Truth | null {
  const [[omega], alpha, gamma, beta] = [/^omega$/, /^alpha\d+$/, /^gamma\d+$/, /^beta\d+$/].map((pattern) =>
    estimatesOf(estimates, pattern),
  );
  if (!toPartials(beta)) return null;
  const level = omega - sum(alpha) * lawOf(estimates).moments().meanSize;
  const shock = (lag: number): string => `e(-${lag})/exp(h(-${lag})/2)`;
  return volatilityTruth(estimates, mean, {
    equation: `(${level})${lagged(alpha, (lag) => `abs(${shock(lag)})`)}${lagged(gamma, shock)}${lagged(beta, (lag) => `h(-${lag})`)}`,
    spread: "exp(h/2)",
    resting: level / (1 - sum(beta)),
  });
}

const SYMBOLS: readonly Meaning[] = [
  ["ω", /^omega$/, "the constant of the log variance"],
  ["α", /^alpha\d+$/, "a coefficient on the size of a past standardized error"],
  ["γ", /^gamma\d+$/, "one on that error"],
  ["β", /^beta\d+$/, "one on a past log variance"],
];

export const egarch = {
  name: "egarch",
  fitted: fitted(z.strictObject({ family: z.literal("egarch"), ...volatilityShape }), {
    ...volatilityRole(2),
    label: "EGARCH",
    title: ({ arch, garch, errors }) => `EGARCH(${arch},${garch})${ERROR_TITLES[errors]}`,
    cost: () => ({ first: 600, window: 20 }),
    bind: ({ options: { arch, garch, errors }, regressors }, { response }) => ({
      estimator: egarchEstimator({ arch, garch, errors }, response, designOf(regressors)),
      orders: { ...NO_ORDERS, logArch: arch, logGarch: garch, ...errorOrders(errors) },
    }),
    truth: egarchTruth,
    persistence: (estimates) => sum(estimatesOf(estimates, /^beta\d+$/)),
    legend: (names) => [...legendOf("EGARCH", SYMBOLS, names), ...errorLegend(names)],
  }),
} satisfies Family;
