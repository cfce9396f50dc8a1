import { minimize, type Minimum, type Objective } from "../../numerics/minimize";
import { range } from "../../numerics/vector";
import { within, type Rows } from "../common/design";
import { failedFit, fitStatus, type LikelihoodFit, type Regressors } from "../common/likelihood-model";
import type { StandardizedMean } from "../common/linear-mean";
import { SHAPE_BOUNDS } from "./errors";
import type { GarchFilter } from "./filter";

/** For residuals with a variance of one. */
const LEAST_OMEGA = 1e-9;

/**
 * The likelihood as a search sees it: on standardized data, with alpha + gamma in place of gamma and 1 / nu in place of
 * nu, so that a positive variance is a matter of bounds. Stationarity is not imposed.
 */
export class GarchSearch implements Objective {
  /** All of them, for the standardized data. */
  private readonly parameters: Float64Array;
  private readonly scores: Float64Array;
  /** For each coordinate, the position of its parameter; and of its alpha if it is a gamma, or else -1. */
  private readonly free: readonly number[];
  private readonly alphas: readonly number[];
  private readonly bounds: { readonly lower: Float64Array; readonly upper: Float64Array };
  private readonly omegaAt: number;
  private readonly degreesAt: number;
  /** Where omega is among the model's own parameters, fixed coefficients of the mean included. */
  private readonly ownOmegaAt: number;
  private series: Float64Array;
  private columns: Regressors;

  /** `fixed` is NaN for a free parameter. */
  constructor(
    private readonly filter: GarchFilter,
    private readonly mean: StandardizedMean,
    private readonly fixed: readonly number[],
  ) {
    const { arch, asymmetric } = filter.orders;
    const means = (this.omegaAt = mean.columns.length);
    const sourceOf = (j: number): string | undefined => filter.terms[j - means - 1]?.source;
    ({ series: this.series, columns: this.columns } = mean);
    this.degreesAt = means + 1 + filter.terms.length;
    this.ownOmegaAt = fixed.length - 1 - filter.terms.length - filter.shapes;
    const given = (this.parameters = Float64Array.from(this.standardized(range(0, means).fill(NaN), fixed)));
    this.scores = given.slice();
    this.free = range(0, given.length).filter((j) => Number.isNaN(given[j]));
    this.alphas = this.free.map((j) => (sourceOf(j) === "negatives" ? j - arch : -1));
    const limits = this.free.map((j) => {
      if (j <= means) return [j < means ? -Infinity : LEAST_OMEGA, Infinity];
      if (j >= this.degreesAt) return SHAPE_BOUNDS[j - this.degreesAt];
      if (sourceOf(j) === "variances") return [0, 1];
      return [asymmetric && sourceOf(j) === "squares" && given[j + arch] < 0 ? -given[j + arch] : 0, Infinity];
    });
    this.bounds = {
      lower: Float64Array.from(limits, ([least]) => least),
      upper: Float64Array.from(limits, ([, most]) => most),
    };
  }

  private standardized(coordinates: number[], own: ArrayLike<number>): number[] {
    coordinates.push(own[this.ownOmegaAt] / this.mean.scale ** 2);
    for (let j = this.ownOmegaAt + 1; j < own.length; j++) coordinates.push(own[j]);
    return coordinates;
  }

  private place(point: Float64Array): void {
    const { free, alphas, parameters } = this;
    for (let i = 0; i < free.length; i++) {
      parameters[free[i]] =
        free[i] === this.degreesAt ? 1 / point[i] : point[i] - (alphas[i] < 0 ? 0 : parameters[alphas[i]]);
    }
  }

  evaluate(point: Float64Array, gradient: Float64Array): number {
    const { filter, free, alphas, parameters, scores, series } = this;
    this.place(point);
    filter.run(parameters, series, this.columns);
    const value = filter.logLikelihood();
    filter.fillGradient(scores);
    for (let i = 0; i < free.length; i++) if (alphas[i] >= 0) scores[alphas[i]] -= scores[free[i]];
    for (let i = 0; i < free.length; i++) {
      gradient[i] = (scores[free[i]] * (free[i] === this.degreesAt ? parameters[free[i]] ** 2 : -1)) / series.length;
    }
    return -value / series.length;
  }

  /** Confines the searches that follow to some of the rows. */
  moveTo(rows: Rows): void {
    this.series = this.mean.series.subarray(rows.first, rows.end);
    this.columns = within(this.mean.columns, rows);
  }

  /** One local search, from the model's own parameters. */
  from(start: ArrayLike<number>, curvature?: Float64Array): Minimum {
    const all = this.standardized(this.mean.coordinates(start), start);
    const point = this.free.map((j, i) =>
      j === this.degreesAt ? 1 / all[j] : all[j] + (this.alphas[i] < 0 ? 0 : all[this.alphas[i]]),
    );
    return minimize(this, point, { lower: this.bounds.lower, upper: this.bounds.upper, curvature });
  }

  fitAt({ point, value, converged, atBound: held, curvature }: Minimum): LikelihoodFit {
    const { mean, fixed, omegaAt, ownOmegaAt } = this;
    if (!Number.isFinite(value)) return failedFit(fixed.length);
    this.place(point);
    const parameters = new Float64Array(fixed.length);
    parameters.set(mean.coefficients(point));
    for (let j = ownOmegaAt; j < fixed.length; j++) parameters[j] = this.parameters[j - ownOmegaAt + omegaAt];
    parameters[ownOmegaAt] *= mean.scale ** 2;
    const atBound = fixed.map((_, j) => j >= ownOmegaAt && held[this.free.indexOf(j - ownOmegaAt + omegaAt)] === true);
    const logLikelihood = -this.series.length * (value + Math.log(mean.scale));
    return { parameters, logLikelihood, status: fitStatus(converged, atBound), atBound, curvature };
  }
}
