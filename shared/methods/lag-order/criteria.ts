import { positionOfLeast } from "../../numerics/vector";
import type { ErrorFit } from "../../models/arma/orders/error-fit";
import type { LagOrderProblem } from "./problem";
import type { OrderFit } from "./result";
import type { Criterion } from "./schema";

/** The five criteria of section 5.1, in the units of the series. */
export function criteriaOf({ size, scale }: LagOrderProblem, order: number, fit: ErrorFit): OrderFit {
  const { length } = size;
  const estimated = order + size.regressors + size.estimatedMa; // z
  const variance = fit.status === "failed" ? NaN : fit.variance * scale * scale;
  const logVariance = Math.log(variance);
  return {
    order,
    logLikelihood: fit.status === "failed" ? NaN : fit.logLikelihood - length * Math.log(scale),
    variance,
    aic: logVariance + (2 * estimated) / length,
    aicc: logVariance + (length + estimated) / (length - estimated - 2),
    sbc: logVariance + (estimated * Math.log(length)) / length,
    hq: logVariance + (2 * estimated * Math.log(Math.log(length))) / length,
    fpe: (variance * (length + estimated)) / (length - estimated),
    status: fit.status,
  };
}

export function orderByCriterion(fits: readonly OrderFit[], criterion: Criterion): number | null {
  const order = positionOfLeast(fits.map((fit) => fit[criterion]));
  return order < 0 ? null : order;
}
