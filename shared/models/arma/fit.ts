import { lowestOf } from "../../numerics/minimize";
import { failedFit, fitStatus, type WarmStart, type LikelihoodFit, type Regressors } from "../common/likelihood-model";
import { standardizeMean } from "../common/linear-mean";
import type { Filter } from "./filter";
import { ArmaLandscape } from "./landscape";
import { bestPeak, type Peak } from "./peaks";
import { Surface } from "./surface";

/** What a quick search may leave of the log-likelihood: in all, or in a long series for each row. */
const QUICK_TOLERANCE = { whole: 1e-5, row: 3e-8 } as const;

function surfaceOf(
  filter: Filter,
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
): Surface | null {
  const mean = series.length > fixed.length ? standardizeMean(series, columns, fixed) : null;
  return mean && new Surface(filter, mean, fixed.slice(columns.length));
}

function fitAt(surface: Surface, landscape: ArmaLandscape, peak: Peak, passedOver = Infinity): LikelihoodFit {
  const { mean, factors } = surface;
  const value = surface.evaluate(peak.point, new Float64Array(surface.size));
  const means = mean.coefficients(peak.point);
  const parameters = Float64Array.of(
    ...means,
    ...surface.parameters.subarray(mean.columns.length),
    surface.sigma * mean.scale,
  );
  if (!Number.isFinite(value)) return failedFit(parameters.length);
  const held = factors.flatMap(({ first, size, lags }, i) => {
    const onCircle = peak.atBound.slice(first, first + Math.min(size, peak.orders[i])).includes(true);
    return lags.map((_, k) => onCircle || k >= peak.orders[i]);
  });
  const atBound = [...means.map(() => false), ...held, false];
  const logLikelihoodAt = (height: number): number => -surface.rows * (height + Math.log(mean.scale));
  return {
    parameters,
    logLikelihood: logLikelihoodAt(value),
    status: fitStatus(peak.converged, atBound),
    atBound,
    curvature: peak.curvature,
    coordinates: landscape.coordinatesOf(peak.point),
    passedOver: passedOver < value - 0.005 / surface.rows ? logLikelihoodAt(passedOver) : undefined,
  };
}

/**
 * Exact maximum likelihood, with sigma concentrated out. `fixed` is NaN for a free parameter. Unless a lag coefficient is
 * fixed, a peak whose roots cancel on the unit circle is passed over.
 */
export function fitArma(
  filter: Filter,
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
  warm?: WarmStart,
): LikelihoodFit {
  const surface = surfaceOf(filter, series, columns, fixed);
  if (!surface) return failedFit(fixed.length);
  const landscape = new ArmaLandscape(surface);
  const offset = columns.length - surface.mean.columns.length;
  const given = warm && surface.factors.map(({ at, lags }) => lags.map((_, k) => warm.parameters[offset + at + k]));
  const { best, passedOver } = bestPeak(
    landscape,
    landscape.full,
    given && {
      point: landscape.pointOf(
        surface.factors.map((factor, i) => factor.coordinates(given[i])),
        surface.mean.coordinates(warm.parameters),
      ),
      orders: given.map((values) => values.findLastIndex((value) => value !== 0) + 1),
      curvature: warm.curvature,
    },
  );
  return fitAt(surface, landscape, best, passedOver);
}

/** A quick search from the coordinates at which a model of other orders ended. Null if it finds only roots that cancel. */
export function climbArma(
  filter: Filter,
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
  coordinates: readonly (readonly number[])[],
): LikelihoodFit | null {
  const surface = surfaceOf(filter, series, columns, fixed);
  if (!surface) return failedFit(fixed.length);
  const landscape = new ArmaLandscape(surface, true);
  const tolerance = Math.max(QUICK_TOLERANCE.whole / series.length, QUICK_TOLERANCE.row);
  const peaks = landscape
    .startsNear(coordinates)
    .map((point) => landscape.search(point, landscape.full, undefined, tolerance))
    .filter(({ cancels }) => cancels === null);
  return peaks.length > 0 ? fitAt(surface, landscape, lowestOf(peaks)) : null;
}
