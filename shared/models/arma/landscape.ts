import { minimize } from "../../numerics/minimize";
import { SCREENING_TOLERANCE, type Landscape, type Orders, type Peak } from "./peaks";
import { cancelsOnCircle } from "./roots";
import { isDense, LagPolynomials, recurse, shapeOf, type ArmaCoefficients } from "./shape";
import { armaStarts, regressionStart, siftedStarts } from "./starts";
import type { Surface } from "./surface";

/** Seasons that change slowly: an AR root beyond an MA root, as partial autocorrelations. */
const STEADY_SEASONS = [[0.95], [0.7]];

/** Where the searches of a likelihood start, and what they find. */
export class ArmaLandscape implements Landscape {
  readonly full: Orders;
  /** Unless a lag coefficient is fixed, a peak whose roots cancel on the unit circle is marked. */
  private readonly guarded: boolean;

  /** A `quick` search does not follow a ridge of cancelling roots to its end. */
  constructor(
    private readonly surface: Surface,
    private readonly quick = false,
  ) {
    this.full = surface.factors.map(({ lags }) => lags.length);
    this.guarded = surface.factors.every(({ size, lags }) => size === lags.length);
  }

  /** The last coefficients of a factor are held at zero by holding its last coordinates there. */
  search(point: ArrayLike<number>, orders: Orders, curvature?: Float64Array, tolerance?: number): Peak {
    const { surface } = this;
    const upper = new Float64Array(surface.size).fill(Infinity);
    surface.factors.forEach(({ first, size, bound }, i) =>
      upper.fill(0, first, first + size).fill(bound, first, first + Math.min(size, orders[i])),
    );
    const guess = curvature ?? (tolerance === undefined ? undefined : surface.curvatureAt(point));
    const minimum = minimize(surface, point, {
      lower: upper.map((bound) => -bound),
      upper,
      curvature: guess,
      tolerance,
      isHopeless: (at) => this.quick && this.cancelsAt(at) !== null,
    });
    return { ...minimum, orders, cancels: this.cancelsAt(minimum.point) };
  }

  private cancelsAt(point: Float64Array): number | null {
    const { factors, mean } = this.surface;
    const parameters = this.surface.moveTo(point);
    const spread = (i: number): number[] => factors[i].spread(parameters.subarray(factors[i].at));
    return [0, 2].find((ar) => this.guarded && cancelsOnCircle(spread(ar), spread(ar + 1), mean.series.length)) ?? null;
  }

  /** The point with these coordinates for each factor, cut or padded with zeros to its size. */
  pointOf(coordinates: readonly (readonly number[])[], centre: readonly number[] = []): number[] {
    const point = new Array<number>(this.surface.size).fill(0);
    centre.forEach((value, j) => (point[j] = value));
    this.surface.factors.forEach(({ first, size }, i) =>
      coordinates[i]?.slice(0, size).forEach((value, k) => (point[first + k] = value)),
    );
    return point;
  }

  coordinatesOf(point: Float64Array): number[][] {
    return this.surface.factors.map(({ first, size }) => Array.from(point.subarray(first, first + size)));
  }

  /** With seasonal factors, a first search from zero estimates them, and the usual starts are for what they leave. */
  starts(orders: Orders): number[][] {
    const [p, q, seasonalAr, seasonalMa] = orders;
    const usual = (series: Float64Array, seasonal: readonly number[][]): number[][] =>
      this.hasChosenLags()
        ? []
        : (this.guarded ? siftedStarts : armaStarts)(series, p, q).map((start) => this.planted(start, seasonal));
    if (seasonalAr + seasonalMa === 0 && !this.hasChosenLags()) return usual(this.surface.mean.series, []);
    const pilot = this.search(this.pointOf([]), orders, undefined, SCREENING_TOLERANCE);
    const [ar, ma, ...seasonal] = this.coordinatesOf(pilot.point);
    return [
      Array.from(pilot.point),
      ...(p + q > 0 ? usual(this.lessSeasons(pilot.point), seasonal) : []),
      ...(seasonalAr > 0 && seasonalMa > 0 ? [this.pointOf([ar, ma, ...STEADY_SEASONS])] : []),
    ];
  }

  /** For a quick search: where a neighbouring model ended, and unless it has these orders, Hannan and Rissanen's start. */
  startsNear(coordinates: readonly (readonly number[])[]): number[][] {
    const [p, q] = this.full;
    const near = this.pointOf(coordinates);
    const same = coordinates[0]?.length === p && coordinates[1]?.length === q;
    const start =
      same || p === 0 || q === 0 || this.hasChosenLags() ? null : regressionStart(this.lessSeasons(near), p, q);
    return start ? [near, this.planted(start, coordinates.slice(2))] : [near];
  }

  private hasChosenLags(): boolean {
    return this.surface.factors.some(({ lags }) => !isDense(lags));
  }

  private planted({ ar, ma }: ArmaCoefficients, seasonal: readonly (readonly number[])[]): number[] {
    const { factors } = this.surface;
    return this.pointOf([factors[0].coordinates(ar), factors[1].coordinates(ma), ...seasonal]);
  }

  /** The series passed through the seasonal factors at a point, from a past of zeros. */
  private lessSeasons(point: ArrayLike<number>): Float64Array {
    const { filter, mean, factors } = this.surface;
    const [, , seasonalAr, seasonalMa] = this.full;
    if (seasonalAr + seasonalMa === 0) return mean.series;
    const polynomials = new LagPolynomials(
      shapeOf({ ar: 0, ma: 0, seasonalAr, seasonalMa, period: filter.shape.period }),
    );
    polynomials.set(this.surface.moveTo(point), factors[2].at);
    const { ar, ma } = polynomials;
    const rest = mean.series.map((value, t) =>
      ar.weights.reduce((left, weight, i) => left - weight * (mean.series[t - ar.lags[i]] ?? 0), value),
    );
    return recurse({ lags: ma.lags, weights: ma.weights.map((weight) => -weight) }, rest);
  }
}
