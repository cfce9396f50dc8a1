/**
 * The coefficients of 1 - c1 z - ... - cp z^p from its partial autocorrelations, by the Durbin-Levinson recursion.
 * `slopes[k]` holds their derivatives in partial autocorrelation k.
 */
export function fromPartials(partials: ArrayLike<number>): { coefficients: number[]; slopes: number[][] } {
  let coefficients: number[] = [];
  let slopes: number[][] = [];
  for (let k = 0; k < partials.length; k++) {
    const extend = (values: number[], last: number): number[] => [
      ...values.map((value, i) => value - partials[k] * values[k - 1 - i]),
      last,
    ];
    slopes = [...slopes.map((slope) => extend(slope, 0)), [...coefficients.map((c) => -c).reverse(), 1]];
    coefficients = extend(coefficients, partials[k]);
  }
  return { coefficients, slopes };
}

/** The inverse of `fromPartials`, or null unless every root lies outside the unit circle. */
export function toPartials(coefficients: ArrayLike<number>): number[] | null {
  let current = Array.from(coefficients);
  const partials = current.slice();
  for (let k = current.length - 1; k >= 0; k--) {
    const last = (partials[k] = current[k]);
    if (!(Math.abs(last) < 1)) return null;
    const longer = current;
    current = longer.slice(0, k).map((value, i) => (value + last * longer[k - 1 - i]) / (1 - last * last));
  }
  return partials;
}
