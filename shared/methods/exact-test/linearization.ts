import { Matrix } from "ml-matrix";
import { orthonormalBasis, triangleInverse } from "../../numerics/least-squares";
import { definiteInverse, pseudoInverse, sandwich, spectrum } from "../../numerics/symmetric";
import { dot } from "../../numerics/vector";

/** Keeps a flat direction in the problem, with a variance so large that nothing along it can be rejected. */
const RIDGE = 1e-9;

/** The estimator near a point, as the least-squares regression of the residuals on their Jacobian G. */
export class Linearization {
  /** With G = Q R: the inverse of R, and Q' by rows. */
  private readonly inverse: Matrix;
  private readonly directions: Matrix;

  /** `variance` is that of the residuals, null under optimal weights. */
  constructor(
    jacobian: readonly Float64Array[],
    scale: ArrayLike<number>,
    private readonly variance: Matrix | null,
  ) {
    const count = jacobian[0].length;
    const largest = Math.max(1e-100, ...jacobian.map((column, j) => Math.sqrt(dot(column, column)) * scale[j]));
    const padded = jacobian.map((column, j) => {
      const longer = new Float64Array(count + jacobian.length);
      longer.set(column);
      longer[count + j] = (RIDGE * largest) / scale[j];
      return longer;
    });
    const basis = orthonormalBasis(padded, 0);
    this.inverse = triangleInverse(basis);
    this.directions = new Matrix(basis.vectors.map((vector) => vector.subarray(0, count)));
  }

  /** The variance of the estimate of a function with these derivatives. */
  covariance(slopes: Matrix): Matrix {
    const half = slopes.mmul(this.inverse);
    return this.variance ? sandwich(half.mmul(this.directions), this.variance) : half.mmul(half.transpose());
  }

  /** How far one Gauss-Newton step from these residuals would move that function. */
  pull(slopes: Matrix, residuals: Float64Array): number[] {
    return slopes.mmul(this.inverse).mmul(this.directions).mmul(Matrix.columnVector(residuals)).getColumn(0);
  }

  /** gap' V^-1 gap, for V the variance of the function. */
  chiSquare(slopes: Matrix, gap: readonly number[]): number {
    const covariance = this.covariance(slopes);
    if (!Number.isFinite(covariance.sum())) return NaN;
    const inverse = definiteInverse(covariance) ?? pseudoInverse(covariance).inverse;
    return sandwich(Matrix.rowVector(gap), inverse).get(0, 0);
  }

  /** The weights of the chi-squares in the limit of the rise in the criterion when that function is held. */
  distanceWeights(slopes: Matrix): number[] {
    const half = slopes.mmul(this.inverse);
    return [...spectrum(sandwich(pseudoInverse(half.mmul(half.transpose())).root, this.covariance(slopes))).values];
  }

  /** The weights of the chi-squares in the limit of the least criterion. */
  specificationWeights(): number[] {
    const { rows, columns } = this.directions;
    const leftOver = Matrix.eye(columns).sub(this.directions.transpose().mmul(this.directions));
    return spectrum(sandwich(leftOver, this.variance ?? Matrix.eye(columns))).values.slice(rows);
  }
}
