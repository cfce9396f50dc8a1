import { informationCriteria } from "../../inference/information-criteria";
import { positionOfLeast } from "../../numerics/vector";
import type { ErrorFit } from "../../models/arma/orders/error-fit";
import type { LagOrderProblem } from "./problem";
import type { OrderFit } from "./result";

/** The five criteria of section 5.1, in the units of the series. */
export function criteriaOf({ size, scale }: LagOrderProblem, order: number, fit: ErrorFit): OrderFit {
  const { length } = size;
  const estimated = order + size.regressors + size.estimatedMa; // z
  const variance = fit.status === "failed" ? NaN : fit.variance * scale * scale;
  const logVariance = Math.log(variance);
  const logLikelihood = fit.status === "failed" ? NaN : fit.logLikelihood - length * Math.log(scale);
  return {
    order,
    logLikelihood,
    variance,
    aic: logVariance + (2 * estimated) / length,
    aicc: logVariance + (length + estimated) / (length - estimated - 2),
    sbc: logVariance + (estimated * Math.log(length)) / length,
    hq: logVariance + (2 * estimated * Math.log(Math.log(length))) / length,
    fpe: (variance * (length + estimated)) / (length - estimated),
    status: fit.status,
    byLikelihood: informationCriteria(logLikelihood, estimated + 1, length),
  };
}

/** The order with the least value; null if no order has one. */
export function leastOrder(values: readonly number[]): number | null {
  const order = positionOfLeast(values);
  return order < 0 ? null : order;
}
