import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { toPartials } from "./partial-autocorrelation";

/** A root of modulus below 1.01 counts as on the unit circle, as in R's `auto.arima`. This is its inverse. */
const ON_CIRCLE = 1 / 1.01;

interface Root {
  readonly real: number;
  readonly imaginary: number;
  readonly modulus: number;
}

/** The inverses of the roots of 1 - c1 z - c2 z^2 - ... */
function inverseRoots(coefficients: readonly number[]): Root[] {
  const order = coefficients.findLastIndex((coefficient) => coefficient !== 0) + 1;
  if (order === 0) return [];
  const companion = Matrix.zeros(order, order).setRow(0, coefficients.slice(0, order));
  for (let i = 1; i < order; i++) companion.set(i, i - 1, 1);
  const { realEigenvalues, imaginaryEigenvalues: imaginary } = new EigenvalueDecomposition(companion);
  return realEigenvalues.map((real, i) => ({ real, imaginary: imaginary[i], modulus: Math.hypot(real, imaginary[i]) }));
}

const isClearOfCircle = (coefficients: readonly number[]): boolean =>
  toPartials(coefficients.map((coefficient, i) => coefficient / ON_CIRCLE ** (i + 1))) !== null;

/**
 * Whether a root on the unit circle nearly cancels one of the other polynomial. Such a pair fits one spike or dip of the
 * periodogram, which is the wider the shorter the sample. A positive AR root beyond its MA root is let pass: it is a
 * persistent level under noise, as in inflation or volatility.
 */
export function cancelsOnCircle(ar: readonly number[], ma: readonly number[], length: number): boolean {
  const negated = ma.map((coefficient) => -coefficient);
  if (ar.length === 0 || ma.length === 0 || (isClearOfCircle(ar) && isClearOfCircle(negated))) return false;
  const near = Math.min(0.3, Math.max(0.1, 30 / length));
  const zeros = inverseRoots(negated);
  return inverseRoots(ar).some((pole) =>
    zeros.some((zero) => {
      const level = pole.imaginary === 0 && pole.real > zero.modulus && zero.modulus < 1 - 1 / length;
      const gap = Math.hypot(pole.real - zero.real, pole.imaginary - zero.imaginary);
      return !level && gap < near && Math.max(pole.modulus, zero.modulus) > ON_CIRCLE;
    }),
  );
}
