import type { Objective } from "../../numerics/minimize";
import { range } from "../../numerics/vector";
import type { StandardizedMean } from "../common/linear-mean";
import type { Filter } from "./filter";
import { gaussianLogLikelihood, information, summedScore, weightedSquares } from "./likelihood";
import { toPartials } from "./partial-autocorrelation";
import { isDense, type Lags } from "./shape";

/** Short of one, where an MA likelihood is flat by symmetry and a search could not tell which way to go. */
const LARGEST_PARTIAL = 0.99999;
/** Added to the curvature, which is singular where an AR and an MA root coincide. */
const RIDGE = 1e-2;

/**
 * How a search sees one factor of a lag polynomial: by its partial autocorrelations, which fill a box, or by its free
 * coefficients if some are fixed or some lags are left out.
 */
export class Factor {
  readonly size: number;
  readonly bound: number;
  readonly byPartials: boolean;
  private readonly free: readonly number[];
  /** Row k holds the coefficients of order k + 1 at the latest point. */
  private readonly ladder: Float64Array;

  /** Its coordinates begin at `first` in a point, and its coefficients at `at` in the parameters. MA has the sign -1. */
  constructor(
    readonly lags: Lags,
    private readonly fixed: readonly number[],
    private readonly sign: number,
    readonly first: number,
    readonly at: number,
  ) {
    this.free = range(0, fixed.length).filter((i) => Number.isNaN(fixed[i]));
    this.size = this.free.length;
    this.byPartials = this.size === fixed.length && (isDense(lags) || this.size === 1);
    this.bound = this.byPartials ? LARGEST_PARTIAL : Infinity;
    this.ladder = new Float64Array(this.size * this.size);
  }

  expand(point: ArrayLike<number>, parameters: Float64Array): void {
    const { size, ladder, first, at } = this;
    if (!this.byPartials) {
      parameters.set(this.fixed, at);
      for (let i = 0; i < size; i++) parameters[at + this.free[i]] = point[first + i];
      return;
    }
    for (let k = 0, row = 0; k < size; k++, row += size) {
      const partial = (ladder[row + k] = point[first + k]);
      for (let i = 0; i < k; i++) ladder[row + i] = ladder[row - size + i] - partial * ladder[row - size + k - 1 - i];
    }
    for (let i = 0; i < size; i++) parameters[at + i] = this.sign * ladder[(size - 1) * size + i];
  }

  /** Turns derivatives in the coefficients, which it overwrites, into derivatives in the coordinates. */
  pullBack(slopes: Float64Array, gradient: Float64Array): void {
    const { size, ladder, first, at } = this;
    if (!this.byPartials) {
      for (let i = 0; i < size; i++) gradient[first + i] = slopes[at + this.free[i]];
      return;
    }
    for (let k = size - 1; k >= 0; k--) {
      let total = slopes[at + k];
      for (let i = 0; i < k; i++) total -= slopes[at + i] * ladder[(k - 1) * size + k - 1 - i];
      gradient[first + k] = this.sign * total;
      for (let low = at, high = at + k - 1, partial = ladder[k * size + k]; low <= high; low++, high--) {
        const lower = slopes[low];
        const higher = slopes[high];
        slopes[low] = lower - partial * higher;
        slopes[high] = higher - partial * lower;
      }
    }
  }

  /** The coefficients at lags 1, 2..., with zeros for those left out. */
  spread(coefficients: ArrayLike<number>): number[] {
    const all = new Array<number>(this.lags.at(-1) ?? 0).fill(0);
    this.lags.forEach((lag, i) => (all[lag - 1] = coefficients[i]));
    return all;
  }

  /** Missing coefficients are zero. So are all of them if they have a root inside the unit circle. */
  coordinates(coefficients: ArrayLike<number>): number[] {
    const all = this.fixed.map((value, i) => (Number.isNaN(value) ? (coefficients[i] ?? 0) : value));
    const partials = toPartials((this.byPartials ? all : this.spread(all)).map((value) => this.sign * value));
    return this.byPartials && partials ? partials : this.free.map((i) => (partials ? all[i] : 0));
  }
}

/** Minus the mean log-likelihood of a standardized regression with ARMA errors, with sigma concentrated out unless it is fixed. */
export class Surface implements Objective {
  readonly factors: Factor[] = [];
  /** Of a point: the coordinates of the mean, then those of each factor. */
  readonly size: number;
  /** At the latest point: those of the mean, then the lag coefficients. */
  readonly parameters: Float64Array;
  sigma = NaN;
  private readonly slopes: Float64Array;

  /** `fixed` has the lag coefficients and sigma, and is NaN for those that are free. */
  constructor(
    readonly filter: Filter,
    readonly mean: StandardizedMean,
    private readonly fixed: readonly number[],
  ) {
    const means = mean.columns.length;
    let [first, at] = [means, means];
    filter.shape.factors.forEach((lags, i) => {
      this.factors.push(new Factor(lags, fixed.slice(at - means, at - means + lags.length), i % 2 ? -1 : 1, first, at));
      first += this.factors[i].size;
      at += lags.length;
    });
    this.size = first;
    this.parameters = new Float64Array(at);
    this.slopes = new Float64Array(at);
  }

  /** The rows in the likelihood, once it has been evaluated. */
  get rows(): number {
    return this.mean.series.length - this.filter.output.skipped.length;
  }

  moveTo(point: ArrayLike<number>): Float64Array {
    const { parameters, factors } = this;
    for (let j = 0; j < this.mean.columns.length; j++) parameters[j] = point[j];
    for (let i = 0; i < factors.length; i++) factors[i].expand(point, parameters);
    return parameters;
  }

  evaluate(point: Float64Array, gradient: Float64Array): number {
    const { filter, mean, slopes } = this;
    const { length } = mean.series;
    if (!filter.run(this.moveTo(point), mean.series, mean.columns, true)) return NaN;
    const { rows } = this;
    const squares = weightedSquares(filter.output, length);
    const given = this.fixed[this.fixed.length - 1] / mean.scale;
    this.sigma = Number.isNaN(given) ? Math.sqrt(squares / rows) : given;
    for (let j = 0; j < slopes.length; j++) slopes[j] = -summedScore(filter.output, length, j, this.sigma) / rows;
    this.pullBack(slopes, gradient);
    return -gaussianLogLikelihood(filter.output, length, squares, this.sigma) / rows;
  }

  /** The expected Hessian, which costs one evaluation where differences would cost one a coordinate. */
  curvatureAt(point: ArrayLike<number>): Float64Array | undefined {
    const { size, slopes, filter, mean } = this;
    const count = slopes.length;
    const curvature = new Float64Array(size * size);
    if (!Number.isFinite(this.evaluate(Float64Array.from(point), curvature))) return undefined;
    const whole = information(filter.output, mean.series.length, count, this.sigma);
    const half = new Float64Array(count * size);
    for (let j = 0; j < count; j++) this.pullBack(whole.subarray(j * count), half.subarray(j * size));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < count; j++) slopes[j] = half[j * size + i] / this.rows;
      this.pullBack(slopes, curvature.subarray(i * size));
      if (i >= mean.columns.length) curvature[i * (size + 1)] += RIDGE;
    }
    return curvature;
  }

  private pullBack(slopes: Float64Array, gradient: Float64Array): void {
    for (let j = 0; j < this.mean.columns.length; j++) gradient[j] = slopes[j];
    for (let i = 0; i < this.factors.length; i++) this.factors[i].pullBack(slopes, gradient);
  }
}
