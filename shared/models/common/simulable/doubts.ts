import type { Warning } from "../../../input-error";
import { centred, dot, laggedProduct } from "../../../numerics/vector";

/** The codes of the warnings that a series is not what a model describes. */
export const DOUBTS = { autocorrelated: "autocorrelated-series", offCentre: "nonzero-mean" } as const;

export function firstAutocorrelation(values: Float64Array): number {
  const deviations = centred(values);
  return laggedProduct(deviations, deviations, 1) / dot(deviations, deviations);
}

/** Four standard errors of an autocorrelation, or of a mean in standard deviations. */
export const samplingNoise = (values: Float64Array): number => 4 / Math.sqrt(values.length);

/** For a model whose series is uncorrelated over time. */
export function autocorrelationDoubts(values: Float64Array, name: string): Warning[] {
  const autocorrelation = firstAutocorrelation(values);
  if (!(Math.abs(autocorrelation) > Math.max(0.3, samplingNoise(values)))) return [];
  const message =
    `${name} has a first autocorrelation of ${autocorrelation.toFixed(2)}, and the model has none. ` +
    "If it is a price or a level, use its returns, as in dlog(x).";
  return [{ code: DOUBTS.autocorrelated, message }];
}
