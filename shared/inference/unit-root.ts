import { orthonormalBasis, regress } from "../numerics/least-squares";
import { longRunVariance } from "../numerics/long-run-variance";
import { centred, dot, range } from "../numerics/vector";

/** A test at 5%. */
export interface UnitRootTest {
  readonly statistic: number;
  readonly lags: number;
  readonly criticalValue: number;
  readonly rejects: boolean;
}

const KPSS_CRITICAL = 0.463;
const MOST_DICKEY_FULLER_LAGS = 24;

/** Kwiatkowski, Phillips, Schmidt and Shin's (1992) test that a series is stationary about a level, with R's lags. */
export function kpssTest(series: Float64Array): UnitRootTest {
  const lags = Math.trunc((3 * Math.sqrt(series.length)) / 13);
  let total = 0;
  const sums = centred(series).map((value) => (total += value));
  const statistic = dot(sums, sums) / (series.length ** 2 * longRunVariance(series, lags));
  return { statistic, lags, criticalValue: KPSS_CRITICAL, rejects: statistic > KPSS_CRITICAL };
}

/**
 * The augmented Dickey-Fuller test of a unit root against stationarity about a level, with the cube root of the length
 * as its lags and MacKinnon's (2010) critical value. Null if the series is too short or too regular for the regression.
 */
export function dickeyFullerTest(series: Float64Array): UnitRootTest | null {
  const changes = series.subarray(1).map((value, t) => value - series[t]);
  const lags = Math.min(MOST_DICKEY_FULLER_LAGS, Math.trunc(Math.cbrt(changes.length)));
  const rows = changes.length - lags;
  if (rows < lags + 6) return null;
  const basis = orthonormalBasis([
    new Float64Array(rows).fill(1),
    ...range(1, lags + 1).map((lag) => changes.subarray(lags - lag, changes.length - lag)),
    centred(series.subarray(lags, -1)),
  ]);
  if (basis.dependent.length > 0) return null;
  const { coefficients, residuals } = regress(basis, changes.subarray(lags));
  const sigma = Math.sqrt(dot(residuals, residuals) / (rows - lags - 2));
  const statistic = (coefficients[lags + 1] * basis.triangle[lags + 1][lags + 1]) / sigma;
  const criticalValue = -2.86154 - 2.8903 / rows - 4.234 / rows ** 2 - 40.04 / rows ** 3;
  return { statistic, lags, criticalValue, rejects: statistic < criticalValue };
}
