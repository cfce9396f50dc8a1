import type { Matrix } from "ml-matrix";
import type { LikelihoodFit } from "../../common/likelihood-model";

/** A fit of one order to the scaled least-squares residuals, on the orthonormal regressors. */
export interface ErrorFit {
  readonly logLikelihood: number;
  /** Of the innovations. */
  readonly variance: number;
  readonly status: LikelihoodFit["status"];
  readonly ma: readonly number[];
  /** What only the chosen model needs. */
  details(): FitDetails;
}

export interface FitDetails {
  /** The regression coefficients less their least-squares values, along the orthonormal regressors. */
  readonly shift: readonly number[];
  readonly ar: readonly number[];
  /** Of the shift, the AR and the estimated MA coefficients, from the observed information; null if that is singular. */
  readonly covariance: Matrix | null;
  /** The one-step prediction errors, each scaled to the variance of the innovations. */
  readonly errors: Float64Array;
}

/** Fits the next order: 0 at the first call, then 1, 2... Each search starts from the order before. */
export type NextFit = () => ErrorFit;
