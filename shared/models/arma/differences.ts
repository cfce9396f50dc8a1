import { recurse, type SparsePolynomial } from "./shape";

export interface Differences {
  readonly difference: number;
  readonly seasonalDifference: number;
  readonly period: number;
}

/** (1 - L)^d (1 - L^period)^D as an autoregression: the level is its lag sum plus the differenced series. */
export function integration({ difference, seasonalDifference, period }: Differences): SparsePolynomial {
  const all = new Float64Array(rowsLost({ difference, seasonalDifference, period }) + 1);
  all[0] = -1;
  for (let pass = 0; pass < difference + seasonalDifference; pass++) {
    const lag = pass < difference ? 1 : period;
    for (let k = all.length - 1; k >= lag; k--) all[k] -= all[k - lag];
  }
  const lags = Int32Array.from(all.keys()).filter((lag) => lag > 0 && all[lag] !== 0);
  return { lags, weights: Float64Array.from(lags, (lag) => all[lag]) };
}

/** The first rows, which the differences use up. */
export const rowsLost = ({ difference, seasonalDifference, period }: Differences): number =>
  difference + seasonalDifference * period;

/** As long as the series, with zeros in the rows that are used up, and throughout if only rounding error is left. */
export function differenced(values: Float64Array, differences: Differences): Float64Array {
  const lost = rowsLost(differences);
  if (lost === 0) return values;
  const result = values.slice();
  for (let pass = 0; pass < differences.difference + differences.seasonalDifference; pass++) {
    const lag = pass < differences.difference ? 1 : differences.period;
    for (let t = result.length - 1; t >= lag; t--) result[t] -= result[t - lag];
  }
  result.fill(0, 0, lost);
  return result.every((value, t) => Math.abs(value) <= 1e-13 * Math.abs(values[t])) ? result.fill(0) : result;
}

/** What a constant of one adds to each row of the differenced series. A drift is for each row, even across a cycle. */
export const driftStep = ({ difference, seasonalDifference, period }: Differences): number =>
  difference === 0 && seasonalDifference === 1 ? period : 1;

/** The trend whose differences are that constant. */
export const driftColumn = (differences: Differences, length: number): Float64Array =>
  recurse(integration(differences), new Float64Array(length).fill(driftStep(differences)));
