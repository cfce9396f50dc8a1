import { normalCdf } from "../numerics/distributions";
import { orthonormalBasis, regress, triangleInverse, type Basis } from "../numerics/least-squares";
import { longRunVariance } from "../numerics/long-run-variance";
import { centred, dot, positionOfLeast, range } from "../numerics/vector";

/** A test at 5%. */
export interface UnitRootTest {
  readonly statistic: number;
  readonly lags: number;
  readonly criticalValue: number;
  readonly rejects: boolean;
}

/** What a stationary series moves about. */
export type Around = "level" | "trend";

export const MOST_DICKEY_FULLER_LAGS = 24;

/** Kwiatkowski, Phillips, Schmidt and Shin's (1992) table 1. */
const KPSS_LEVELS = [0.1, 0.05, 0.025, 0.01];
const KPSS_CRITICAL = { level: [0.347, 0.463, 0.574, 0.739], trend: [0.119, 0.146, 0.176, 0.216] };

/** MacKinnon's (2010) critical value at 5%, as a polynomial in one over the rows. */
const DICKEY_FULLER_CRITICAL = {
  level: [-2.86154, -2.8903, -4.234, -40.04],
  trend: [-3.41049, -4.3904, -9.036, -45.374],
};

/** MacKinnon's (1994) polynomials for the normal quantile of the p-value, and the statistics between which each holds. */
const DICKEY_FULLER_QUANTILE = {
  level: {
    ends: [-18.83, -1.61, 2.74],
    tail: [2.1659, 1.4412, 0.038269],
    body: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: { ends: [-16.18, -2.89, 0.7], tail: [3.2512, 1.6047, 0.049588], body: [2.5261, 0.61654, -0.37956, -0.060285] },
};

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);

function deterministic(rows: number, around: Around): Float64Array[] {
  const ones = new Float64Array(rows).fill(1);
  return around === "level" ? [ones] : [ones, ones.map((_, t) => t)];
}

/** Kwiatkowski, Phillips, Schmidt and Shin's (1992) test that a series is stationary, by default with R's lags. */
export function kpssTest(
  series: Float64Array,
  around: Around = "level",
  lags = Math.trunc((3 * Math.sqrt(series.length)) / 13),
): UnitRootTest {
  const rest =
    around === "level" ? series : regress(orthonormalBasis(deterministic(series.length, around)), series).residuals;
  let total = 0;
  const sums = centred(rest).map((value) => (total += value));
  const statistic = dot(sums, sums) / (series.length ** 2 * longRunVariance(rest, lags));
  const criticalValue = KPSS_CRITICAL[around][1];
  return { statistic, lags, criticalValue, rejects: statistic > criticalValue };
}

/** By straight lines within the table, and so no more than 0.1 and no less than 0.01. */
export function kpssPValue(statistic: number, around: Around): number {
  const critical = KPSS_CRITICAL[around];
  const above = critical.findIndex((value) => value > statistic);
  if (above <= 0) return above === 0 ? 0.1 : 0.01;
  const share = (statistic - critical[above - 1]) / (critical[above] - critical[above - 1]);
  return KPSS_LEVELS[above - 1] + share * (KPSS_LEVELS[above] - KPSS_LEVELS[above - 1]);
}

/** The regression of a change on the deterministic terms, the level before it, and the earlier changes, in that order. */
function dickeyFullerRegression(
  series: Float64Array,
  around: Around,
  lags: number,
): { basis: Basis; response: Float64Array; level: number } | null {
  const changes = series.subarray(1).map((value, t) => value - series[t]);
  const rows = changes.length - lags;
  if (rows < lags + 6) return null;
  const terms = deterministic(rows, around);
  const basis = orthonormalBasis([
    ...terms,
    centred(series.subarray(lags, -1)),
    ...range(1, lags + 1).map((lag) => changes.subarray(lags - lag, changes.length - lag)),
  ]);
  return basis.dependent.length > 0 ? null : { basis, response: changes.subarray(lags), level: terms.length };
}

/** The lags with the least AIC on a common sample, up to Schwert's (1989) 12 (n/100)^(1/4). */
export function dickeyFullerLags(series: Float64Array, around: Around): number {
  const { length } = series;
  const most = Math.min(MOST_DICKEY_FULLER_LAGS, Math.ceil(12 * (length / 100) ** 0.25), Math.floor(length / 3) - 2);
  for (let lags = most; lags > 0; lags--) {
    const regression = dickeyFullerRegression(series, around, lags);
    if (!regression) continue;
    const { basis, response, level } = regression;
    const { residuals } = regress(basis, response);
    const squares = [dot(residuals, residuals)];
    for (let lag = lags; lag > 0; lag--) squares.unshift(squares[0] + dot(basis.vectors[level + lag], response) ** 2);
    return positionOfLeast(squares.map((total, lag) => response.length * Math.log(total) + 2 * lag));
  }
  return 0;
}

/**
 * The augmented Dickey-Fuller test of a unit root, by default with the cube root of the length as its lags. Null if the
 * series is too short or too regular for the regression.
 */
export function dickeyFullerTest(
  series: Float64Array,
  around: Around = "level",
  lags = Math.min(MOST_DICKEY_FULLER_LAGS, Math.trunc(Math.cbrt(series.length - 1))),
): UnitRootTest | null {
  const regression = dickeyFullerRegression(series, around, lags);
  if (!regression) return null;
  const { basis, response, level } = regression;
  const { coefficients, residuals } = regress(basis, response);
  if (dot(residuals, residuals) <= 1e-20 * dot(response, response)) return null;
  const variance = dot(residuals, residuals) / (response.length - coefficients.length);
  const spread = triangleInverse(basis).getRow(level);
  const statistic = coefficients[level] / Math.sqrt(variance * dot(spread, spread));
  const criticalValue = polynomial(DICKEY_FULLER_CRITICAL[around], 1 / response.length);
  return { statistic, lags, criticalValue, rejects: statistic < criticalValue };
}

/** Asymptotic. */
export function dickeyFullerPValue(statistic: number, around: Around): number {
  const { ends, tail, body } = DICKEY_FULLER_QUANTILE[around];
  if (statistic < ends[0] || statistic > ends[2]) return Number(statistic > 0);
  return normalCdf(polynomial(statistic <= ends[1] ? tail : body, statistic));
}
