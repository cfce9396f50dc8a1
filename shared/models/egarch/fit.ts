import { lowestOf, minimize, type Minimum } from "../../numerics/minimize";
import { range, sum } from "../../numerics/vector";
import { failedFit, fitStatus, type LikelihoodFit, type Regressors, type WarmStart } from "../common/likelihood-model";
import { standardizeMean } from "../common/linear-mean";
import { SHAPE_BOUNDS, SHAPE_NAMES, SHAPE_STARTS } from "../garch/errors";
import { equationOf, type EgarchFilter } from "./filter";

/** The first alpha and the first beta from which to search. */
const STARTS = [
  [0.2, 0.9],
  [0.05, 0.985],
  [0.3, 0.3],
] as const;
const MOST_BETA = 0.9999;
/** A search among negative alphas that has not ended by now has met the erratic part of the likelihood. */
const FREE_STEPS = 40;

/**
 * Maximum likelihood, on standardized data and with 1 / nu in place of nu. Where the first alpha or beta is negative the
 * recursion need not forget its start, so they are kept from it, unless there is a smooth peak just beyond. If no
 * smooth peak is found, the later alphas and betas are kept from it too.
 */
export function fitEgarch(
  filter: EgarchFilter,
  series: Float64Array,
  columns: Regressors,
  warm?: WarmStart,
): LikelihoodFit {
  const { arch, garch, errors } = filter.orders;
  const [means, shapes] = [columns.length, SHAPE_NAMES[errors].length];
  const [betaAt, degreesAt] = [means + 1 + 2 * arch, means + 1 + 2 * arch + garch];
  const size = degreesAt + shapes;
  const mean = series.length > size ? standardizeMean(series, columns, range(0, means).fill(NaN)) : null;
  if (!mean) return failedFit(size);

  const inverted = (point: Float64Array): Float64Array =>
    point.map((value, j) => (j === degreesAt ? 1 / value : value));
  /** What the units of the data add to omega. */
  const shift = (point: Float64Array): number =>
    2 * Math.log(mean.scale) * (1 - sum(equationOf(filter.orders, point, means).beta));
  const evaluate = (point: Float64Array, gradient: Float64Array): number => {
    filter.run(inverted(point), mean.series, mean.columns);
    const value = filter.logLikelihood(gradient);
    for (let j = 0; j < size; j++) gradient[j] *= (j === degreesAt ? point[j] ** -2 : -1) / series.length;
    return -value / series.length;
  };
  const boundsOf = (j: number): readonly number[] => {
    if (j >= degreesAt) return SHAPE_BOUNDS[j - degreesAt];
    return j === betaAt && garch === 1 ? [-MOST_BETA, MOST_BETA] : [-Infinity, Infinity];
  };
  const [lower, upper] = [0, 1].map((side) => range(0, size).map((j) => boundsOf(j)[side]));
  const isGuarded = (j: number): boolean => j === means + 1 || (j === betaAt && garch > 0);
  const guarded = lower.map((least, j) => (isGuarded(j) ? 0 : least));
  const isSound = ({ converged, point }: Minimum): boolean => {
    filter.run(inverted(point), mean.series, mean.columns);
    return converged && filter.forgetsStart();
  };
  const released = (found: Minimum): Minimum => {
    if (!found.atBound.some((held, j) => held && isGuarded(j) && found.point[j] === 0)) return found;
    const free = minimize({ evaluate }, found.point, { lower, upper, maxIterations: FREE_STEPS });
    return isSound(free) ? free : found;
  };

  const searchesAbove = (least: readonly number[]): Minimum[] =>
    STARTS.slice(0, garch > 0 ? undefined : 1).map(([alpha, beta]) => {
      const start = new Float64Array(size);
      start[means + 1] = alpha;
      if (garch > 0) start[betaAt] = beta;
      start.set(SHAPE_STARTS.slice(0, shapes), degreesAt);
      return minimize({ evaluate }, inverted(start), { lower: least, upper, maxIterations: 60 + 10 * size });
    });
  const afresh = (): Minimum => {
    const sound = searchesAbove(guarded).filter(isSound);
    if (sound.length > 0) return released(lowestOf(sound));
    const isWeight = (j: number): boolean => (j > means && j <= means + arch) || (j >= betaAt && j < degreesAt);
    return lowestOf(searchesAbove(lower.map((least, j) => (isWeight(j) ? 0 : least))));
  };
  const nearby = ({ parameters, curvature }: WarmStart): Minimum | undefined => {
    const start = inverted(Float64Array.from(parameters));
    start.set(mean.coordinates(parameters));
    start[means] -= shift(start);
    const found = minimize({ evaluate }, start, { lower: guarded, upper, curvature });
    return isSound(found) ? released(found) : undefined;
  };

  const { point, value, converged, atBound, curvature } = (warm && nearby(warm)) ?? afresh();
  const parameters = inverted(point);
  parameters.set(mean.coefficients(point));
  parameters[means] += shift(point);
  const logLikelihood = -series.length * (value + Math.log(mean.scale));
  return { parameters, logLikelihood, status: fitStatus(converged, atBound), atBound, curvature };
}
