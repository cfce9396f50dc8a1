import { minimize } from "../../numerics/minimize";
import { dot, range } from "../../numerics/vector";
import { failedFit, fitStatus, type WarmStart, type LikelihoodFit, type Regressors } from "../common/likelihood-model";
import { standardizeMean } from "../common/linear-mean";
import type { ArmaFilter } from "./filter";
import { gaussianLogLikelihood, summedScore, weightedSquares } from "./likelihood";
import { fromPartials, toPartials } from "./partial-autocorrelation";
import { bestPeak, type Landscape, type Orders, type Peak } from "./peaks";
import { cancelsOnCircle } from "./roots";
import { armaStarts, siftedStarts, type ArmaCoefficients } from "./starts";

/** Short of one, where an MA likelihood is flat by symmetry and a search could not tell which way to go. */
const LARGEST_PARTIAL = 0.99999;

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

/**
 * Exact maximum likelihood, with sigma concentrated out. `fixed` is NaN for a free parameter. Unless a lag coefficient is
 * fixed, a peak whose roots cancel on the unit circle is passed over.
 */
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
  const guarded = ar.size === p && ma.size === q;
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

  /** The last coefficients of a polynomial are held at zero by holding its last partial autocorrelations there. */
  const search = (point: ArrayLike<number>, orders: Orders, curvature?: Float64Array, tolerance?: number): Peak => {
    const upper = [
      ...range(0, means).map(() => Infinity),
      ...range(0, ar.size).map((i) => (i < orders.p ? ar.bound : 0)),
      ...range(0, ma.size).map((i) => (i < orders.q ? ma.bound : 0)),
    ];
    const minimum = minimize({ evaluate }, point, { lower: upper.map((bound) => -bound), upper, curvature, tolerance });
    const arPart = ar.expand(minimum.point.subarray(means, means + ar.size)).coefficients;
    const maPart = ma.expand(minimum.point.subarray(means + ar.size)).coefficients;
    return { ...minimum, orders, cancels: guarded && cancelsOnCircle(arPart, maPart, length) };
  };
  const padded = (values: readonly number[], size: number): number[] => range(0, size).map((i) => values[i] ?? 0);
  const pointOf = (centre: readonly number[], lags: ArmaCoefficients): number[] => [
    ...centre,
    ...ar.coordinates(padded(lags.ar, p)),
    ...ma.coordinates(padded(lags.ma, q)),
  ];
  const origin = range(0, means).map(() => 0);
  const landscape: Landscape = {
    search,
    starts: (orders) =>
      (guarded ? siftedStarts : armaStarts)(mean.series, orders.p, orders.q).map((start) => pointOf(origin, start)),
  };

  const given = warm && split(Array.from(warm.parameters));
  const lastOf = (values: readonly number[]): number => values.findLastIndex((value) => value !== 0) + 1;
  const { best, passedOver } = bestPeak(
    landscape,
    { p, q },
    given && {
      point: pointOf(mean.coordinates(warm.parameters), given),
      orders: { p: lastOf(given.ar), q: lastOf(given.ma) },
      curvature: warm.curvature,
    },
  );

  const value = evaluate(best.point, new Float64Array(best.point.length));
  if (!Number.isFinite(value)) return failedFit(fixed.length);
  const heldIn = (first: number, size: number, order: number, count: number): boolean[] => {
    const onCircle = best.atBound.slice(first, first + Math.min(size, order)).includes(true);
    return range(0, count).map((i) => onCircle || i >= order);
  };
  const atBound = [
    ...columns.map(() => false),
    ...heldIn(means, ar.size, best.orders.p, p),
    ...heldIn(means + ar.size, ma.size, best.orders.q, q),
    false,
  ];
  const logLikelihoodAt = (height: number): number => -length * (height + Math.log(mean.scale));
  return {
    parameters: Float64Array.of(...mean.coefficients(best.point), ...latest.lags, latest.sigma * mean.scale),
    logLikelihood: logLikelihoodAt(value),
    status: fitStatus(best.converged, atBound),
    atBound,
    curvature: best.curvature,
    passedOver: passedOver < value - 0.005 / length ? logLikelihoodAt(passedOver) : undefined,
  };
}
