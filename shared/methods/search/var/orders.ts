import { fitVar, type VarFit } from "../../../models/var/fit";
import { choleskyInPlace, choleskyLogDeterminant } from "../../../numerics/cholesky";
import { chiSquareTail, LOG_TWO_PI } from "../../../numerics/distributions";
import { scored } from "../ranking";
import type { VarModel, VarOrder } from "../result";
import type { Scored } from "../space";

export interface FittedOrder extends Scored<VarModel> {
  readonly fit: VarFit;
  /** Of the maximum-likelihood covariance of the errors. */
  readonly logDeterminant: number;
}

/** The Cholesky factor of the maximum-likelihood covariance of a fit's errors. */
export function errorFactor({
  residualProducts,
  rows,
  size,
}: Pick<VarFit, "residualProducts" | "rows" | "size">): Float64Array {
  const factor = residualProducts.map((product) => product / rows);
  choleskyInPlace(factor, size);
  return factor;
}

/** Fits the rows from `first` up to `end`, so that all orders explain the same rows. Null if the series are collinear. */
export function fitOrder(
  series: readonly Float64Array[],
  model: VarModel,
  first: number,
  end: number,
): FittedOrder | null {
  const fit = fitVar(
    series.map((values) => values.subarray(first - model.lags, end)),
    model,
  );
  if (!fit) return null;
  const { size, rows, width } = fit;
  const logDeterminant = choleskyLogDeterminant(errorFactor(fit), size);
  const logLikelihood = (-rows / 2) * (size * (LOG_TWO_PI + 1) + logDeterminant);
  // The degrees of freedom of AICc are those of Hurvich and Tsai (1993).
  return {
    ...scored(model, logLikelihood, size * width + (size * (size + 1)) / 2, rows, rows - width - size - 1),
    fit,
    logDeterminant,
  };
}

/** The final prediction error, and the likelihood ratio of each order against the one before, with Sims's correction. */
export function orderTable(fitted: readonly FittedOrder[]): VarOrder[] {
  return fitted.map(({ model: { lags }, fit: { size, rows, width }, logDeterminant }) => {
    const before = fitted.find(({ model }) => model.lags === lags - 1);
    const statistic = before ? (rows - width) * (before.logDeterminant - logDeterminant) : NaN;
    const logFpe = logDeterminant + size * Math.log((rows + width) / (rows - width));
    const likelihoodRatio = before
      ? { statistic, degrees: size ** 2, pValue: chiSquareTail(statistic, size ** 2) }
      : null;
    return { lags, logFpe, fpe: Math.exp(logFpe), likelihoodRatio };
  });
}
