import { NORMAL_95 } from "../../inference/indirect/precision";
import type { Stability } from "../../inference/indirect/stability";

/** With one, Student's t has no mean, and its quantile is three times as large again. */
const LEAST_DEGREES = 2;

/**
 * Student's 95% quantile over the normal one, for a variance whose logarithm has this error: it is as uncertain as one on
 * 2/error² degrees of freedom (Satterthwaite). The quantile is Fisher's expansion, which is within 0.3%.
 */
export function wideningFor(error: number): number {
  const [u, z2] = [Math.min(1 / LEAST_DEGREES, error ** 2 / 2), NORMAL_95 ** 2];
  const terms = [
    (z2 + 1) / 4,
    ((5 * z2 + 16) * z2 + 3) / 96,
    (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384,
    ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945) / 92160,
    (((((27 * z2 + 339) * z2 + 930) * z2 - 1782) * z2 - 765) * z2 + 17955) / 368640,
  ];
  return terms.reduce((total, term, k) => total + term * u ** (k + 1), 1);
}

/** For each parameter, the factor by which its standard error exceeds the one that W gives. */
export function wideningsOf(stability: Stability): number[] {
  const ratios = stability.ownInformationRatios();
  return stability.varianceErrors().map((error, i) => wideningFor(error) * Math.sqrt(Math.max(1, ratios[i])));
}
