import { choleskyInPlace, choleskySolveInPlace, forwardSolveInPlace } from "../../../numerics/cholesky";
import { addScaled, dot, laggedProduct } from "../../../numerics/vector";
import { Autoregression } from "./autoregression";

/**
 * The exact likelihood of a regression with AR errors, with the regression coefficients and the variance
 * concentrated out: F(u) = T/2 log S + 1/2 log|V|, to be minimized.
 *
 * S, the weighted sum of squares, is a quadratic form a'Da in the AR polynomial, where D holds lagged cross-products
 * of the disturbances. The derivatives come from D. S itself comes from the prediction errors, since a'Da loses its
 * digits near a unit root.
 */
export class ProfileLikelihood {
  readonly model: Autoregression;
  /** S */
  squares = NaN;
  /** Generalized less ordinary least squares, along the orthonormal regressors. */
  readonly shift: Float64Array;
  /** The Cholesky factor L of Q'V^-1 Q. */
  readonly factor: Float64Array;
  readonly errors: Float64Array;
  readonly gradient: Float64Array;
  /** Its lower triangle, p by p. */
  readonly hessian: Float64Array;
  /** For each u_j, L' times the derivative of `shift`. */
  readonly drifts: readonly Float64Array[];
  private readonly whitened: readonly Float64Array[];
  private readonly disturbances: Float64Array;
  private readonly products: Float64Array;
  private readonly pull: Float64Array;
  private readonly scratch: Float64Array;

  /** `residuals` are from least squares on the orthonormal `regressors`. */
  constructor(
    private readonly residuals: Float64Array,
    private readonly regressors: readonly Float64Array[],
    mostOrder: number,
  ) {
    const count = regressors.length;
    this.model = new Autoregression(mostOrder);
    this.shift = new Float64Array(count);
    this.factor = new Float64Array(count * count);
    this.errors = new Float64Array(residuals.length);
    this.gradient = new Float64Array(mostOrder);
    this.hessian = new Float64Array(mostOrder * mostOrder);
    this.drifts = Array.from({ length: mostOrder }, () => new Float64Array(count));
    this.whitened = regressors.map(() => new Float64Array(residuals.length));
    this.disturbances = new Float64Array(residuals.length);
    this.products = new Float64Array((mostOrder + 1) ** 2);
    this.pull = new Float64Array(mostOrder + 1);
    this.scratch = new Float64Array(mostOrder + 1);
  }

  /** F at the first `order` values of `free`; Infinity where it cannot be computed. */
  value(free: Float64Array, order: number): number {
    const { model, regressors, whitened, errors, factor, shift } = this;
    const count = regressors.length;
    const logDeterminant = model.set(free, order);
    model.whiten(this.residuals, errors);
    for (let i = 0; i < count; i++) {
      model.whiten(regressors[i], whitened[i]);
      shift[i] = dot(whitened[i], errors);
      for (let j = 0; j <= i; j++) factor[i * count + j] = dot(whitened[i], whitened[j]);
    }
    if (!choleskyInPlace(factor, count)) return Infinity;
    choleskySolveInPlace(factor, count, shift);
    for (let i = 0; i < count; i++) addScaled(errors, -shift[i], whitened[i]);
    this.squares = dot(errors, errors);
    const value = (errors.length * Math.log(this.squares) + logDeterminant) / 2;
    return Number.isFinite(value) ? value : Infinity;
  }

  /** Fills `gradient`, `hessian` and `drifts` at the point last given to `value`. */
  differentiate(): void {
    const { model, regressors, disturbances, products, pull, scratch, gradient, hessian, drifts } = this;
    const { order, width, slopes, partials, complements } = model;
    const precision = disturbances.length / this.squares;
    disturbances.set(this.residuals);
    for (let i = 0; i < regressors.length; i++) addScaled(disturbances, -this.shift[i], regressors[i]);
    this.crossProducts(disturbances, pull);
    model.differentiate(pull, hessian);

    for (let i = 0; i < order; i++) {
      gradient[i] = precision * complements[i] * this.alongSlope(i, pull);
      for (let row = 1; row <= order; row++) {
        scratch[row] = 0;
        for (let column = 1; column <= order; column++) {
          scratch[row] += products[row * width + column] * slopes[i * width + column];
        }
      }
      for (let j = 0; j <= i; j++) hessian[i * order + j] += this.alongSlope(j, scratch);
    }
    for (let k = 0; k < regressors.length; k++) {
      this.crossProducts(regressors[k], pull);
      for (let i = 0; i < order; i++) drifts[i][k] = 2 * complements[i] * this.alongSlope(i, pull);
    }
    for (let i = 0; i < order; i++) {
      forwardSolveInPlace(this.factor, regressors.length, drifts[i]);
      for (let j = 0; j <= i; j++) {
        const ofSquares = complements[i] * complements[j] * hessian[i * order + j] - dot(drifts[i], drifts[j]);
        hessian[i * order + j] = precision * ofSquares - (2 * gradient[i] * gradient[j]) / disturbances.length;
      }
      hessian[i * order + i] += (i + 1) * complements[i] - 2 * partials[i] * gradient[i];
    }
    for (let i = 0; i < order; i++) gradient[i] += (i + 1) * partials[i];
  }

  private alongSlope(partial: number, vector: Float64Array): number {
    const { slopes, width, order } = this.model;
    let total = 0;
    for (let i = 1; i <= order; i++) total += slopes[partial * width + i] * vector[i];
    return total;
  }

  /** Fills `products` with the symmetric D of a column and the disturbances, and `pull` with D a. Needs T >= 2p. */
  private crossProducts(column: Float64Array, pull: Float64Array): void {
    const { disturbances, products, model } = this;
    const { order, width } = model;
    const last = column.length - 1;
    for (let lag = 0; lag <= order; lag++) {
      let total = laggedProduct(column, disturbances, lag);
      total += column === disturbances ? total : laggedProduct(disturbances, column, lag);
      for (let i = 0, j = lag; j <= order; i++, j++) {
        products[i * width + j] = products[j * width + i] = total / 2;
        total -= column[i] * disturbances[j] + column[j] * disturbances[i];
        total -= column[last - i] * disturbances[last - j] + column[last - j] * disturbances[last - i];
      }
    }
    for (let i = 0; i <= order; i++) {
      pull[i] = 0;
      for (let j = 0; j <= order; j++) pull[i] += products[i * width + j] * model.coefficient(j);
    }
  }
}
