import { lowestOf, minimize, type Minimum } from "../../numerics/minimize";
import { dot, range } from "../../numerics/vector";
import { failedFit, fitStatus, type LikelihoodFit, type Regressors, type WarmStart } from "../common/likelihood-model";
import { standardizeMean } from "../common/linear-mean";
import type { ArmaFilter } from "./filter";
import { gaussianLogLikelihood, summedScore, weightedSquares } from "./likelihood";
import { fromPartials, toPartials } from "./partial-autocorrelation";
import { armaStarts, type ArmaCoefficients } from "./starts";

/** Short of one, where an MA likelihood is flat by symmetry and a search could not tell which way to go. */
const LARGEST_PARTIAL = 0.99999;
/** Enough to rank the starts; the best is then searched to the end. */
const SCREENING_TOLERANCE = 1e-8;

/** How a search sees one lag polynomial. */
interface Polynomial {
  readonly size: number;
  readonly bound: number;
  /** `slopes[k]` are the derivatives in coordinate k. */
  expand(point: Float64Array): { coefficients: number[]; slopes: number[][] };
  coordinates(coefficients: readonly number[]): number[];
}

/** By its partial autocorrelations, which fill a box; or by its free coefficients if some are fixed. */
function polynomial(fixed: readonly number[], sign: 1 | -1): Polynomial {
  const signed = (values: readonly number[]): number[] => values.map((value) => sign * value);
  const free = range(0, fixed.length).filter((i) => Number.isNaN(fixed[i]));
  if (free.length === fixed.length) {
    return {
      size: fixed.length,
      bound: LARGEST_PARTIAL,
      expand(point) {
        const { coefficients, slopes } = fromPartials(point);
        return { coefficients: signed(coefficients), slopes: slopes.map(signed) };
      },
      coordinates: (coefficients) => toPartials(signed(coefficients)) ?? free.map(() => 0),
    };
  }
  const slopes = free.map((i) => fixed.map((_, j) => Number(i === j)));
  const filled = (point: ArrayLike<number>): number[] =>
    fixed.map((value, i) => (Number.isNaN(value) ? point[free.indexOf(i)] : value));
  return {
    size: free.length,
    bound: Infinity,
    expand: (point) => ({ coefficients: filled(point), slopes }),
    coordinates(coefficients) {
      const point = free.map((i) => coefficients[i]);
      return toPartials(signed(filled(point))) ? point : free.map(() => 0);
    },
  };
}

/** Exact maximum likelihood, with sigma concentrated out. `fixed` is NaN for a free parameter. */
export function fitArma(
  filter: ArmaFilter,
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
  warm?: WarmStart,
): LikelihoodFit {
  const { arOrder: p, maOrder: q } = filter;
  const { length } = series;
  const mean = length > fixed.length ? standardizeMean(series, columns, fixed) : null;
  if (!mean) return failedFit(fixed.length);
  const split = (all: readonly number[]): ArmaCoefficients => ({
    ar: all.slice(columns.length, columns.length + p),
    ma: all.slice(columns.length + p, -1),
  });
  const [ar, ma] = [polynomial(split(fixed).ar, 1), polynomial(split(fixed).ma, -1)];
  const means = mean.columns.length;
  const fixedSigma = fixed[fixed.length - 1] / mean.scale;

  let latest = { lags: [] as number[], sigma: NaN };
  const evaluate = (point: Float64Array, gradient: Float64Array): number => {
    const arPart = ar.expand(point.subarray(means, means + ar.size));
    const maPart = ma.expand(point.subarray(means + ar.size));
    const lags = [...arPart.coefficients, ...maPart.coefficients];
    if (!filter.run([...point.subarray(0, means), ...lags], mean.series, mean.columns, true)) return NaN;
    const squares = weightedSquares(filter, length);
    const sigma = Number.isNaN(fixedSigma) ? Math.sqrt(squares / length) : fixedSigma;
    const scores = range(0, means + p + q).map((j) => -summedScore(filter, length, j, sigma) / length);
    gradient.set([
      ...scores.slice(0, means),
      ...arPart.slopes.map((slope) => dot(slope, scores.slice(means))),
      ...maPart.slopes.map((slope) => dot(slope, scores.slice(means + p))),
    ]);
    latest = { lags, sigma };
    return -gaussianLogLikelihood(filter, length, squares, sigma) / length;
  };

  const upper = [
    ...range(0, means).map(() => Infinity),
    ...[ar, ma].flatMap((part) => range(0, part.size).map(() => part.bound)),
  ];
  const lower = upper.map((bound) => -bound);
  const search = (point: ArrayLike<number>, curvature?: Float64Array, tolerance?: number): Minimum =>
    minimize({ evaluate }, point, { lower, upper, curvature, tolerance });
  const pointOf = (centre: readonly number[], lags: ArmaCoefficients): number[] => [
    ...centre,
    ...ar.coordinates(lags.ar),
    ...ma.coordinates(lags.ma),
  ];

  let best =
    warm && search(pointOf(mean.coordinates(warm.parameters), split(Array.from(warm.parameters))), warm.curvature);
  if (!best?.converged) {
    const centre = range(0, means).map(() => 0);
    const starts = armaStarts(mean.series, p, q).map((start) => pointOf(centre, start));
    const screened = lowestOf(starts.map((point) => search(point, undefined, SCREENING_TOLERANCE)));
    best = search(screened.point);
  }

  const value = evaluate(best.point, new Float64Array(upper.length));
  if (!Number.isFinite(value)) return failedFit(fixed.length);
  const arHeld = best.atBound.slice(means, means + ar.size).includes(true);
  const maHeld = best.atBound.slice(means + ar.size).includes(true);
  const atBound = [...columns.map(() => false), ...range(0, p + q).map((i) => (i < p ? arHeld : maHeld)), false];
  return {
    parameters: Float64Array.of(...mean.coefficients(best.point), ...latest.lags, latest.sigma * mean.scale),
    logLikelihood: -length * (value + Math.log(mean.scale)),
    status: fitStatus(best.converged, atBound),
    atBound,
    curvature: best.curvature,
  };
}
