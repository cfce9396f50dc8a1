/** A count, a mean, and the sums of the second, third and fourth powers about it. */
export type Moments = readonly [count: number, mean: number, second: number, third: number, fourth: number];

export const NO_MOMENTS: Moments = [0, 0, 0, 0, 0];

/** The moments of two samples together, by the updates of Pébay (2008), which lose no digits to a large mean. */
export function combined(a: Moments, b: Moments): Moments {
  if (a[0] === 0 || b[0] === 0) return a[0] === 0 ? b : a;
  const count = a[0] + b[0];
  const [p, q] = [a[0] / count, b[0] / count];
  const gap = b[1] - a[1];
  const between = count * p * q * gap * gap;
  return [
    count,
    a[1] + q * gap,
    a[2] + b[2] + between,
    a[3] + b[3] + between * gap * (p - q) + 3 * gap * (p * b[2] - q * a[2]),
    a[4] +
      b[4] +
      between * gap * gap * (p * p - p * q + q * q) +
      6 * gap * gap * (p * p * b[2] + q * q * a[2]) +
      4 * gap * (p * b[3] - q * a[3]),
  ];
}
