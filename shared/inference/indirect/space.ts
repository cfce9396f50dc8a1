import type { Matrix } from "ml-matrix";
import { jacobian } from "../../numerics/derivative";
import type { Path } from "../../models/common/auxiliary/criterion";
import type { Coordinates, Held, SimulableModel } from "../../models/common/simulable/model";

/** Parameters that follow from the others. `complete` writes them into the values, and is false if it cannot. */
export interface Dependence {
  readonly positions: readonly number[];
  complete(values: Float64Array): boolean;
}

/** The box that an estimator searches, and the parameter values that its points stand for. */
export class ParameterSpace {
  /** The position among the parameters of each coordinate. */
  readonly free: readonly number[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly scale: Float64Array;
  private readonly coordinates: Coordinates | undefined;

  constructor(
    model: SimulableModel,
    sample: Path,
    private readonly held: Held = model.fixed,
    private readonly dependence?: Dependence,
  ) {
    const own = model.limits(sample);
    this.coordinates = dependence ? undefined : model.coordinates?.(held, own);
    const limits = this.coordinates?.limits ?? own;
    this.free = held.flatMap((value, j) => (value === null && !dependence?.positions.includes(j) ? [j] : []));
    this.lower = Float64Array.from(this.free, (j) => limits[j].lower);
    this.upper = Float64Array.from(this.free, (j) => limits[j].upper);
    this.scale = Float64Array.from(this.free, (j) => limits[j].scale);
  }

  /** All the parameters, held ones included; NaN if the dependent ones have no solution. */
  values(point: Float64Array): Float64Array {
    const values = new Float64Array(this.held.length);
    for (let j = 0; j < values.length; j++) values[j] = this.held[j] ?? 0;
    for (let i = 0; i < point.length; i++) values[this.free[i]] = point[i];
    this.coordinates?.toValues(values);
    return this.dependence?.complete(values) === false ? values.fill(NaN) : values;
  }

  point(values: ArrayLike<number>): Float64Array {
    const all = Float64Array.from(values, (value, j) => this.held[j] ?? value);
    this.coordinates?.toPoint(all);
    return Float64Array.from(this.free, (j) => all[j]);
  }

  contains(point: Float64Array): boolean {
    return point.every((value, i) => value >= this.lower[i] && value <= this.upper[i]);
  }

  /** The derivatives in the coordinates of a function of the parameter values. */
  slopes(point: Float64Array, of: (values: Float64Array) => ArrayLike<number>): Matrix {
    return jacobian(
      (moved) => of(this.values(moved)),
      point,
      this.scale.map((scale, i) => 1e-5 * scale + 1e-11 * Math.abs(point[i])),
    );
  }
}
