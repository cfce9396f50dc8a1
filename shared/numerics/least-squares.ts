import { Matrix } from "ml-matrix";
import { addScaled, dot } from "./vector";

/** X = Q R for the columns of X that do not depend on earlier ones. */
export interface Basis {
  /** Q: orthonormal columns. */
  readonly vectors: readonly Float64Array[];
  /** R, by column: `triangle[j][i]` is its entry (i, j) for i <= j. */
  readonly triangle: readonly (readonly number[])[];
  /** Positions of the columns that are combinations of earlier ones, and were left out. */
  readonly dependent: readonly number[];
}

/** Removes from `vector` its part along the basis, twice over for accuracy, and returns the coordinates of that part. */
function sweep(vectors: readonly Float64Array[], vector: Float64Array): number[] {
  const coordinates = vectors.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    vectors.forEach((direction, i) => {
      const along = dot(direction, vector);
      coordinates[i] += along;
      addScaled(vector, -along, direction);
    });
  }
  return coordinates;
}

/** Gram-Schmidt with reorthogonalization. A column is dependent when less than `tolerance` of its length is new. */
export function orthonormalBasis(columns: readonly Float64Array[], tolerance = 1e-9): Basis {
  const vectors: Float64Array[] = [];
  const triangle: number[][] = [];
  const dependent: number[] = [];
  columns.forEach((column, position) => {
    const rest = column.slice();
    const coordinates = sweep(vectors, rest);
    const length = Math.sqrt(dot(rest, rest));
    if (length > tolerance * Math.sqrt(dot(column, column))) {
      for (let t = 0; t < rest.length; t++) rest[t] /= length;
      vectors.push(rest);
      triangle.push([...coordinates, length]);
    } else dependent.push(position);
  });
  return { vectors, triangle, dependent };
}

/** Turns coordinates along Q into coefficients on the independent columns of X: solves R b = coordinates. */
export function coefficientsOf(basis: Basis, coordinates: ArrayLike<number>): Float64Array {
  const coefficients = Float64Array.from(coordinates);
  for (let j = coefficients.length - 1; j >= 0; j--) {
    coefficients[j] /= basis.triangle[j][j];
    for (let i = 0; i < j; i++) coefficients[i] -= basis.triangle[j][i] * coefficients[j];
  }
  return coefficients;
}

export interface Regression {
  /** One for each independent column. */
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
}

export function regress(basis: Basis, response: Float64Array): Regression {
  const residuals = response.slice();
  return { coefficients: coefficientsOf(basis, sweep(basis.vectors, residuals)), residuals };
}

/** R^-1, which maps coordinates along Q to coefficients. Times its own transpose it is (X'X)^-1. */
export function triangleInverse(basis: Basis): Matrix {
  const size = basis.vectors.length;
  const inverse = Matrix.eye(size);
  for (let j = 0; j < size; j++) inverse.setColumn(j, Array.from(coefficientsOf(basis, inverse.getColumn(j))));
  return inverse;
}
