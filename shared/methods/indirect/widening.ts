import { NORMAL_95 } from "../../inference/indirect/precision";

/** With fewer, Student's t has no variance for a standard error to stand for. */
const LEAST_DEGREES = 3;

/**
 * Student's 95% quantile over the normal one, for a variance whose logarithm has this error: it is as uncertain as one on
 * 2/error² degrees of freedom (Satterthwaite). The quantile is Fisher's expansion, which is within 0.2%.
 */
export function wideningFor(error: number): number {
  const [u, z2] = [Math.min(1 / LEAST_DEGREES, error ** 2 / 2), NORMAL_95 ** 2];
  const terms = [
    (z2 + 1) / 4,
    ((5 * z2 + 16) * z2 + 3) / 96,
    (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384,
    ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945) / 92160,
  ];
  return terms.reduce((total, term, k) => total + term * u ** (k + 1), 1);
}
