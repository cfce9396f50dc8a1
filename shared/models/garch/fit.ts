import { lowestOf, minimize, type Minimum } from "../../numerics/minimize";
import { range } from "../../numerics/vector";
import { failedFit, fitStatus, type LikelihoodFit, type Regressors, type WarmStart } from "../likelihood-model";
import { standardizeMean } from "../linear-mean";
import type { GarchFilter } from "./filter";

/** For residuals with a variance of one. */
const LEAST_OMEGA = 1e-9;
const DEGREES = { least: 2.05, most: 500, start: 8 } as const;
/** Sums of the ARCH and of the GARCH coefficients from which to search. */
const GARCH_STARTS = [
  [0.1, 0.8],
  [0.02, 0.97],
  [0.25, 0.2],
] as const;
const ARCH_STARTS = [
  [0.2, 0],
  [0.7, 0],
] as const;

/** Omega, the terms' coefficients and nu. With several GARCH lags the likelihood can peak with the weight on any one. */
function varianceStarts({ terms, orders }: GarchFilter): number[][] {
  const { arch, garch } = orders;
  const from = ([alpha, beta]: readonly [number, number], onlyLag = 0): number[] => [
    1 - alpha - beta,
    ...terms.map(({ source, lag }) => {
      if (source !== "variances") return source === "squares" ? alpha / arch : 0;
      return onlyLag === 0 ? beta / garch : beta * Number(lag === onlyLag);
    }),
    ...(orders.errors === "t" ? [DEGREES.start] : []),
  ];
  const spread = (garch > 0 ? GARCH_STARTS : ARCH_STARTS).map((sums) => from(sums));
  return garch < 2 ? spread : [...spread, ...range(1, garch + 1).map((lag) => from(GARCH_STARTS[0], lag))];
}

/**
 * Maximum likelihood, on standardized data. The search is over alpha + gamma in place of gamma and over 1 / nu, so
 * that a positive variance is a matter of bounds. Stationarity is not imposed. `fixed` is NaN for a free parameter.
 */
export function fitGarch(
  filter: GarchFilter,
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
  warm?: WarmStart,
): LikelihoodFit {
  const { length } = series;
  const mean = length > fixed.length ? standardizeMean(series, columns, fixed) : null;
  if (!mean) return failedFit(fixed.length);
  const { arch, asymmetric } = filter.orders;
  const means = mean.columns.length;
  const standardized = (all: ArrayLike<number>): number[] =>
    range(columns.length, all.length).map((j, i) => (i === 0 ? all[j] / mean.scale ** 2 : all[j]));
  const parameters = Float64Array.of(...range(0, means).map(() => NaN), ...standardized(fixed));
  const free = range(0, parameters.length).filter((j) => Number.isNaN(parameters[j]));
  const sourceOf = (j: number): string | undefined => filter.terms[j - means - 1]?.source;
  const isGamma = free.map((j) => sourceOf(j) === "negatives");
  const degreesAt = means + 1 + filter.terms.length;

  const bounds = free.map((j): [number, number] => {
    if (j <= means) return [j < means ? -Infinity : LEAST_OMEGA, Infinity];
    if (j === degreesAt) return [1 / DEGREES.most, 1 / DEGREES.least];
    if (sourceOf(j) === "variances") return [0, 1];
    return [asymmetric && sourceOf(j) === "squares" && parameters[j + arch] < 0 ? -parameters[j + arch] : 0, Infinity];
  });
  const [lower, upper] = [bounds.map(([least]) => least), bounds.map(([, most]) => most)];
  const pointOf = (all: readonly number[]): number[] =>
    free.map((j, i) => (j === degreesAt ? 1 / all[j] : all[j] + (isGamma[i] ? all[j - arch] : 0)));
  const place = (point: Float64Array): void =>
    free.forEach((j, i) => {
      parameters[j] = j === degreesAt ? 1 / point[i] : point[i] - (isGamma[i] ? parameters[j - arch] : 0);
    });

  const scores = new Float64Array(parameters.length);
  const evaluate = (point: Float64Array, gradient: Float64Array): number => {
    place(point);
    filter.run(parameters, mean.series, mean.columns);
    const value = filter.logLikelihood();
    filter.fillGradient(scores);
    free.forEach((j, i) => isGamma[i] && (scores[j - arch] -= scores[j]));
    free.forEach((j, i) => (gradient[i] = (scores[j] * (j === degreesAt ? parameters[j] ** 2 : -1)) / length));
    return -value / length;
  };
  const search = (all: readonly number[], curvature?: Float64Array): Minimum =>
    minimize({ evaluate }, pointOf(all), { lower, upper, curvature });

  let best = warm && search([...mean.coordinates(warm.parameters), ...standardized(warm.parameters)], warm.curvature);
  if (!best?.converged) {
    best = lowestOf(varianceStarts(filter).map((start) => search([...range(0, means).map(() => 0), ...start])));
  }
  if (!Number.isFinite(best.value)) return failedFit(fixed.length);

  place(best.point);
  parameters[means] *= mean.scale ** 2;
  const { atBound: held } = best;
  const atBound = fixed.map((_, j) => j >= columns.length && held[free.indexOf(j - columns.length + means)] === true);
  return {
    parameters: Float64Array.of(...mean.coefficients(best.point), ...parameters.subarray(means)),
    logLikelihood: -length * (best.value + Math.log(mean.scale)),
    status: fitStatus(best.converged, atBound),
    atBound,
    curvature: best.curvature,
  };
}
