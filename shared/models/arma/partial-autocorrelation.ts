/** The coefficients of 1 - c1 z - ... - cp z^p from its partial autocorrelations, by the Durbin-Levinson recursion. */
export function fromPartials(partials: readonly number[]): number[] {
  return partials.reduce<number[]>(
    (shorter, partial, k) => [...shorter.map((value, i) => value - partial * shorter[k - 1 - i]), partial],
    [],
  );
}

/** The inverse of `fromPartials`, or null unless every root lies outside the unit circle. */
export function toPartials(coefficients: ArrayLike<number>): number[] | null {
  const values: number[] = [];
  for (let i = 0; i < coefficients.length; i++) values.push(coefficients[i]);
  for (let k = values.length - 1; k >= 0; k--) {
    const last = values[k];
    if (!(Math.abs(last) < 1)) return null;
    for (let low = 0, high = k - 1; low <= high; low++, high--) {
      const first = values[low];
      const second = values[high];
      values[low] = (first + last * second) / (1 - last * last);
      values[high] = (second + last * first) / (1 - last * last);
    }
  }
  return values;
}
