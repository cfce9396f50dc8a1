import { realSchur, schurBlocks } from "../../numerics/real-schur";
import type { VarFit } from "./fit";

/** What the responses of a VAR depend on. */
export interface VarDynamics {
  readonly size: number;
  readonly lags: number;
  /** [A1 ... Ap], an equation a row. */
  readonly slopes: Float64Array;
  /** Of the residuals, divided by the degrees of freedom. */
  readonly covariance: Float64Array;
  /** Only for the instrumental-variables scheme: see `lagSumsOf`. */
  readonly lagSums?: readonly Float64Array[];
}

export function dynamicsOf({ size, rows, width, coefficients, residualProducts }: VarFit, lags: number): VarDynamics {
  const count = size * lags;
  const slopes = new Float64Array(size * count);
  for (let i = 0; i < size; i++) slopes.set(coefficients.subarray((i + 1) * width - count, (i + 1) * width), i * count);
  return { size, lags, slopes, covariance: residualProducts.map((total) => total / (rows - width)) };
}

/** Responses are kept by horizon, then variable, then shock. */
export const responseIndex = (size: number, horizon: number, variable: number, shock: number): number =>
  (horizon * size + variable) * size + shock;

/** The responses at horizons 0 to `horizon` to shocks whose impacts are the columns of `impact`. */
export function propagate({ size, lags, slopes }: VarDynamics, impact: Float64Array, horizon: number): Float64Array {
  const responses = new Float64Array((horizon + 1) * size * size);
  responses.set(impact);
  for (let h = 1; h <= horizon; h++) {
    for (let i = 0; i < size; i++) {
      const to = responseIndex(size, h, i, 0);
      for (let lag = 1; lag <= Math.min(lags, h); lag++) {
        for (let k = 0; k < size; k++) {
          const slope = slopes[(i * lags + lag - 1) * size + k];
          const from = responseIndex(size, h - lag, k, 0);
          for (let j = 0; j < size; j++) responses[to + j] += slope * responses[from + j];
        }
      }
    }
  }
  return responses;
}

/** Replaces the responses of some variables with their running sums, and returns them all. */
export function cumulate(responses: Float64Array, size: number, variables: readonly number[]): Float64Array {
  for (const variable of variables) {
    for (let at = (size + variable) * size; at < responses.length; at += size * size) {
      for (let j = 0; j < size; j++) responses[at + j] += responses[at + j - size * size];
    }
  }
  return responses;
}

/** The largest modulus of the roots of the companion matrix. */
export function largestRoot({ size, lags, slopes, covariance }: VarDynamics): number {
  const order = size * lags;
  const unit = (i: number): number => Math.sqrt(covariance[(i % size) * (size + 1)]);
  const companion = new Float64Array(order * order);
  slopes.forEach((slope, at) => (companion[at] = (slope * unit(at % order)) / unit(Math.floor(at / order))));
  for (let i = size; i < order; i++) companion[i * order + i - size] = 1;
  const schur = realSchur(companion, order);
  return schur ? Math.max(0, ...schurBlocks(schur).map(({ real, imaginary }) => Math.hypot(real, imaginary))) : NaN;
}
