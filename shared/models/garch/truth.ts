import { sum } from "../../numerics/vector";
import { toPartials } from "../arma/partial-autocorrelation";
import { estimatesOf } from "../common/fitted/parts";
import type { FittedMean, NamedEstimate, Truth } from "../common/fitted/role";
import { ErrorLaw } from "./errors";

export function lawOf(estimates: readonly NamedEstimate[]): ErrorLaw {
  const [degrees] = estimatesOf(estimates, /^nu$/);
  // Without nu, a parameter called skew is a regressor's.
  return new ErrorLaw(degrees, degrees ? estimatesOf(estimates.slice(-1), /^skew$/)[0] : 1);
}

/** The sum of the coefficients on past variances and squared errors. */
export function persistence(estimates: readonly NamedEstimate[]): number {
  const { negativeShare } = lawOf(estimates).moments();
  return sum(estimatesOf(estimates, /^(alpha|beta)\d+$/)) + negativeShare * sum(estimatesOf(estimates, /^gamma\d+$/));
}

export const lagged = (coefficients: readonly number[], term: (lag: number) => string): string =>
  coefficients.map((coefficient, i) => ` + (${coefficient})*${term(i + 1)}`).join("");

/** In a model file: the right side of the equation of `h`, the error's spread in terms of `h`, and `h` without shocks. */
interface VarianceSource {
  readonly equation: string;
  readonly spread: string;
  readonly resting: number;
}

/** A fitted model as an experiment generates it. Null unless its mean is stationary and its errors are symmetric. */
export function volatilityTruth(
  estimates: readonly NamedEstimate[],
  { ar, level }: FittedMean,
  { equation, spread, resting }: VarianceSource,
): Truth | null {
  const { degrees, skew } = lawOf(estimates);
  if (!toPartials(ar) || skew !== 1) return null;
  const source = [
    "var y e h;",
    "varexo z;",
    "model;",
    `h = ${equation};`,
    `e = ${spread}*z;`,
    `y = (${level * (1 - sum(ar))})${lagged(ar, (lag) => `y(-${lag})`)} + e;`,
    "end;",
    `steady_state_model; h = ${resting}; e = 0; y = ${level}; end;`,
    "shocks; var z; stderr 1; end;",
  ].join("\n");
  const shocks = degrees < Infinity ? { distribution: "t", degrees } : { distribution: "normal" };
  return { generate: { model: { family: "file", file: "fitted.mod", observed: "y" }, source, shocks }, response: "y" };
}

export function garchTruth(estimates: readonly NamedEstimate[], mean: FittedMean): Truth | null {
  if (!(persistence(estimates) < 1)) return null;
  const [omega] = estimatesOf(estimates, /^omega$/);
  const beta = estimatesOf(estimates, /^beta\d+$/);
  const equation =
    `${omega}${lagged(estimatesOf(estimates, /^alpha\d+$/), (lag) => `e(-${lag})^2`)}` +
    `${lagged(estimatesOf(estimates, /^gamma\d+$/), (lag) => `min(e(-${lag}), 0)^2`)}${lagged(beta, (lag) => `h(-${lag})`)}`;
  return volatilityTruth(estimates, mean, { equation, spread: "sqrt(h)", resting: omega / (1 - sum(beta)) });
}
