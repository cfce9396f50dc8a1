import betainc from "@stdlib/math-base-special-betainc";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaln from "@stdlib/math-base-special-gammaln";

export const LOG_TWO_PI = Math.log(2 * Math.PI);

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * (x * x + LOG_TWO_PI));
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** Pr(|Z| >= |x|) */
export function normalTwoSided(x: number): number {
  return 2 * normalCdf(-Math.abs(x));
}

/** Pr(|T| >= |x|) for Student's t. */
export function studentTwoSided(x: number, degrees: number): number {
  return betainc(degrees / (degrees + x * x), degrees / 2, 0.5);
}

/** Pr(X >= x) */
export function chiSquareTail(x: number, degrees: number): number {
  if (x <= 0) return 1;
  return x === Infinity ? 0 : gammainc(x / 2, degrees / 2, true, true);
}

/** Pr(F >= x) for Snedecor's F. */
export function fisherTail(x: number, numerator: number, denominator: number): number {
  return x <= 0 ? 1 : betainc(denominator / (denominator + numerator * x), denominator / 2, numerator / 2);
}

export function chiSquareDensity(x: number, degrees: number): number {
  const half = degrees / 2;
  return x <= 0 ? 0 : Math.exp((half - 1) * Math.log(x / 2) - x / 2 - gammaln(half)) / 2;
}
