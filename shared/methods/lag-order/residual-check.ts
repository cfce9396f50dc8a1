import { chiSquareTail } from "../../numerics/distributions";
import { centred, mean } from "../../numerics/vector";
import { autocorrelationsOf, yuleWalker } from "../../numerics/autocorrelation";
import type { ResidualCheck, ResidualTest } from "./result";

function chiSquareTest(statistic: number, degrees: number): ResidualTest {
  return { statistic, degrees, pValue: chiSquareTail(statistic, degrees) };
}

function jarqueBera(deviations: Float64Array): ResidualTest {
  const [second, third, fourth] = [2, 3, 4].map((power) => mean(deviations.map((value) => value ** power)));
  const skewness = third / second ** 1.5;
  const excessKurtosis = fourth / second ** 2 - 3;
  return chiSquareTest((deviations.length / 6) * (skewness ** 2 + excessKurtosis ** 2 / 4), 2);
}

/** Looks 10 log10(T) lags ahead, or five beyond the fitted ARMA coefficients, but no further than half the sample. */
export function checkResiduals(errors: Float64Array, armaCoefficients: number): ResidualCheck {
  const { length } = errors;
  const usual = Math.floor(Math.min(10 * Math.log10(length), length / 4));
  const lags = Math.min(Math.max(usual, armaCoefficients + 5), Math.floor(length / 2));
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
