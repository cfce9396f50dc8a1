import type { FittedMean, Truth } from "../common/fitted/role";
import { toPartials } from "./partial-autocorrelation";

/** A Gaussian ARMA process as an experiment generates it. Null unless it is stationary. */
export function armaTruth(
  { ar, level }: FittedMean,
  ma: readonly number[],
  sigma: number,
  response = "y",
): Truth | null {
  if (!toPartials(ar)) return null;
  const numbered = (stem: string, values: readonly number[]): object =>
    Object.fromEntries(values.map((value, i) => [`${stem}${i + 1}`, value]));
  const model = { family: "arma", ar: ar.length, ma: ma.length };
  const parameters = { mu: level, ...numbered("ar", ar), ...numbered("ma", ma), sigma };
  return { generate: { model, parameters }, response };
}
