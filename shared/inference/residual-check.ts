import { chiSquareTail } from "../numerics/distributions";
import { centred, dot, isConstant, mean } from "../numerics/vector";
import { autocorrelationsOf, yuleWalker } from "../numerics/autocorrelation";

export interface ResidualTest {
  readonly statistic: number;
  readonly degrees: number;
  readonly pValue: number;
}

export interface ResidualCheck {
  readonly autocorrelations: readonly number[];
  readonly partialAutocorrelations: readonly number[];
  /** On all of those lags; null if they are no more than the ARMA coefficients. */
  readonly ljungBox: ResidualTest | null;
  readonly jarqueBera: ResidualTest;
}

function chiSquareTest(statistic: number, degrees: number): ResidualTest {
  return { statistic, degrees, pValue: chiSquareTail(statistic, degrees) };
}

function jarqueBera(deviations: Float64Array): ResidualTest {
  const [second, third, fourth] = [2, 3, 4].map((power) => mean(deviations.map((value) => value ** power)));
  const skewness = third / second ** 1.5;
  const excessKurtosis = fourth / second ** 2 - 3;
  return chiSquareTest((deviations.length / 6) * (skewness ** 2 + excessKurtosis ** 2 / 4), 2);
}

/** Looks 10 log10(T) lags ahead, five beyond the ARMA coefficients or to `reach`, but no further than half the sample. */
export function checkResiduals(errors: Float64Array, armaCoefficients: number, reach = 0): ResidualCheck {
  const { length } = errors;
  const usual = Math.floor(Math.min(10 * Math.log10(length), length / 4));
  const lags = Math.min(Math.max(usual, armaCoefficients + 5, reach), Math.floor(length / 2));
  const deviations = centred(errors);
  const autocorrelations = autocorrelationsOf(deviations, lags);
  const weighted = autocorrelations.reduce((total, r, i) => total + (r * r) / (length - i - 1), 0);
  return {
    autocorrelations: Array.from(autocorrelations),
    partialAutocorrelations: yuleWalker(autocorrelations).partials,
    ljungBox: lags > armaCoefficients ? chiSquareTest(length * (length + 2) * weighted, lags - armaCoefficients) : null,
    jarqueBera: jarqueBera(deviations),
  };
}

/** McLeod and Li's test for volatility that comes in clusters. */
export const ljungBoxOfSquares = (errors: Float64Array): ResidualTest | null =>
  checkResiduals(
    errors.map((error) => error * error),
    0,
  ).ljungBox;

/** Koenker's form of the Breusch-Pagan test: n R² of the squared errors on the fitted values. Null if those are constant. */
export function koenkerTest(errors: Float64Array, fitted: Float64Array): ResidualTest | null {
  if (isConstant(fitted)) return null;
  const [squares, means] = [errors.map((error) => error * error), fitted].map(centred);
  return chiSquareTest((errors.length * dot(squares, means) ** 2) / (dot(squares, squares) * dot(means, means)), 1);
}
