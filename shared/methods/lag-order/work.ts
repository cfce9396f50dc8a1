/** What the cost of an analysis depends on. */
export interface Size {
  /** T */
  readonly length: number;
  /** k, the constant and the trend included. */
  readonly regressors: number;
  /** m */
  readonly maxLag: number;
  /** q, if the MA coefficients are given. */
  readonly knownMa: number;
  /** q, if they are estimated. */
  readonly estimatedMa: number;
  /** Whether the conditional test is among the rules. */
  readonly tested: boolean;
}

/** Some tens of minutes on one core. */
const MOST_OPERATIONS = 2e12;
/** The numbers that the factorization may keep: 400 MB. */
const MOST_KEPT = 5e7;

function stateSize({ regressors, maxLag, knownMa, estimatedMa }: Size): number {
  const ma = knownMa + estimatedMa;
  return maxLag + 1 + (ma > 0 ? 2 * regressors + ma + 1 : regressors);
}

/** A rough count of arithmetic operations. */
export function operationsOf(size: Size): number {
  const { length, regressors, maxLag, knownMa, estimatedMa, tested } = size;
  const ma = knownMa + estimatedMa;
  const rounds = estimatedMa > 0 ? 6 : ma > 0 ? 2 : 1;
  const test = tested ? 4 * rounds * length * (maxLag + 3) ** 2 * (stateSize(size) + 3) ** 2 : 0;
  const evaluation = length * (maxLag + regressors + ma + 4) ** 2;
  return test + (ma > 0 ? 600 * (1 + estimatedMa) : 6) * maxLag * evaluation;
}

/** The most lags, up to `maxLag`, within the limits of time and memory; 0 if there are none. */
export function largestAffordableLag(size: Size): number {
  let { maxLag } = size;
  const affordable = (smaller: Size): boolean =>
    operationsOf(smaller) <= MOST_OPERATIONS && smaller.length * stateSize(smaller) <= MOST_KEPT;
  while (maxLag > 0 && !affordable({ ...size, maxLag })) maxLag--;
  return maxLag;
}
