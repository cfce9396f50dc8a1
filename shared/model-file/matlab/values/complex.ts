export type Complex = readonly [number, number];

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

export function over([a, b]: Complex, [c, d]: Complex): Complex {
  if (d === 0) return [a / c, b === 0 ? 0 : b / c];
  const size = c * c + d * d;
  return [(a * c + b * d) / size, (b * c - a * d) / size];
}

export const exponential = ([a, b]: Complex): Complex => [Math.exp(a) * Math.cos(b), b && Math.exp(a) * Math.sin(b)];

export const logarithm = ([a, b]: Complex): Complex => [Math.log(Math.hypot(a, b)), Math.atan2(b || 0, a) || 0];

export function squareRoot([a, b]: Complex): Complex {
  if (b === 0) return a < 0 ? [0, Math.sqrt(-a)] : [Math.sqrt(a), 0];
  const larger = Math.sqrt((Math.hypot(a, b) + Math.abs(a)) / 2);
  return a >= 0 ? [larger, b / (2 * larger)] : [Math.abs(b) / (2 * larger), Math.sign(b) * larger];
}

/** As in C, where 1 to any power is 1. */
export const realPower = (base: number, exponent: number): number => (base === 1 ? 1 : base ** exponent);

export const hasRealPower = (base: number, exponent: number): boolean => !(base < 0 && Math.floor(exponent) < exponent);

export function power(base: Complex, exponent: Complex): Complex {
  const [count, imaginary] = exponent;
  if (base[1] === 0 && imaginary === 0 && hasRealPower(base[0], count)) return [realPower(base[0], count), 0];
  if (imaginary !== 0 || !Number.isInteger(count) || Math.abs(count) > 16)
    return exponential(times(exponent, logarithm(base)));
  let product: Complex = [1, 0];
  for (let k = 0; k < Math.abs(count); k++) product = times(product, base);
  return count < 0 ? over([1, 0], product) : product;
}
