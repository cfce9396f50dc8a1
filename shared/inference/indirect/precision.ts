import type { Matrix } from "ml-matrix";
import { orthonormalBasis, triangleInverse } from "../../numerics/least-squares";
import { differenceJacobian, flatCoordinates } from "../../numerics/levenberg-marquardt";
import { dot } from "../../numerics/vector";
import type { Target } from "./matching";
import type { Simulation } from "./simulation";
import type { ParameterSpace } from "./space";

export interface Precision {
  /** W: the asymptotic variance of the free parameters, times T, as H grows without limit. */
  readonly variance: Matrix;
  readonly logDeterminant: number;
  /** The diagonal of the same for the coordinates of the search. */
  readonly coordinateVariances: readonly number[];
}

/**
 * Equation (4) of Barigozzi, Halbleib and Veredas (2014) at `values`. J times the Jacobian of the binding function is the
 * Jacobian D of the expected score, so W = (D' I^-1 D)^-1 for both estimators. In its place come the positions of the
 * parameters that the auxiliary model does not identify, or null if the model cannot be simulated here.
 */
export function precisionAt(
  values: Float64Array,
  { fit, estimate, root }: Target,
  space: ParameterSpace,
  simulation: Simulation,
  paths: number,
): Precision | { readonly flat: readonly number[] } | null {
  const count = Math.max(paths, simulation.longCount);
  const weights = root.to2DArray();
  const score = new Float64Array(weights.length);
  const residuals = (point: Float64Array, into: Float64Array): boolean => {
    const simulated = simulation.criterion(fit, space.values(point), count);
    if (!simulated || !fit.meanScore(simulated, estimate.point, score)) return false;
    weights.forEach((row, i) => (into[i] = dot(row, score)));
    return true;
  };
  const point = space.point(values);
  const centre = new Float64Array(score.length);
  if (!residuals(point, centre)) return null;
  const { lower, upper, scale } = space;
  const problem = { residualCount: score.length, residuals, lower, upper, scale };
  const columns = differenceJacobian(problem, point, centre, simulation.model.differenceStep ?? 1e-6);
  const flat = flatCoordinates(columns, scale);
  if (flat.length > 0) return { flat: flat.map((i) => space.free[i]) };

  const basis = orthonormalBasis(columns);
  const slopes = space.slopes(point, (all) => space.free.map((j) => all[j]));
  const inverse = triangleInverse(basis);
  const half = slopes.mmul(inverse);
  const logDiagonal = (triangle: readonly (readonly number[])[]): number =>
    triangle.reduce((total, column, j) => total + Math.log(column[j]), 0);
  const stretch = orthonormalBasis(
    slopes
      .transpose()
      .to2DArray()
      .map((column) => Float64Array.from(column)),
    0,
  );
  return {
    variance: half.mmul(half.transpose()),
    coordinateVariances: inverse.to2DArray().map((row) => dot(row, row)),
    logDeterminant: 2 * (logDiagonal(stretch.triangle) - logDiagonal(basis.triangle)),
  };
}
