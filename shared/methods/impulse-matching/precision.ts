import { jacobian } from "../../numerics/derivative";
import { orthonormalBasis, regress, triangleInverse } from "../../numerics/least-squares";
import { dot, range } from "../../numerics/vector";
import { choleskyInPlace, choleskyLogDeterminant } from "../../numerics/cholesky";
import type { EstimatedParameter, Theory } from "./problem";
import type { Options } from "./schema";
import type { Weights } from "./weights";

/** The part of the matching problem that one selection sees. */
export interface Distance {
  readonly covariance: Float64Array;
  readonly units: Float64Array;
  readonly weights: Weights;
  /** g - γ, in a buffer that is used again; NaN where the model has no solution. */
  gap(point: Float64Array): Float64Array;
}

export interface Precision {
  /** The parameters that the responses do not pin down at this point: each moves them not at all, or as others do. */
  readonly unidentified: readonly number[];
  /** NaN if any is unidentified. */
  readonly standardErrors: readonly number[];
  /** The log determinant of the covariance of the parameters of interest. */
  readonly logVariance: number;
}

/** A large change in a parameter that is now at `value`. */
export function scaleOf({ lower, upper, start }: EstimatedParameter, value: number): number {
  const size = Math.max(Math.abs(value), Math.abs(start));
  const width = upper - lower;
  return width < Infinity ? Math.min(width, 100 * size || width) : 4 * size || 1;
}

/** A parameter is flat if a large change in it moves the responses by less than this many standard errors. */
const FLAT = 1e-5;
const COLLINEAR = 1e-6;

/** The columns of dg/dθ', by central differences. */
function slopesAt({ parameters }: Theory, { gap }: Distance, point: ArrayLike<number>): Float64Array[] {
  const steps = parameters.map(
    (parameter, j) => 1e-5 * Math.max(Math.abs(point[j]), 1e-2 * scaleOf(parameter, point[j])),
  );
  const slopes = jacobian(gap, point, steps);
  return parameters.map((_, j) => Float64Array.from(slopes.getColumn(j)));
}

function unidentifiedAt(
  { parameters }: Theory,
  { units }: Distance,
  point: ArrayLike<number>,
  slopes: readonly Float64Array[],
): readonly number[] {
  const columns = slopes.map((slope, j) => {
    const column = slope.map((value, i) => (value * scaleOf(parameters[j], point[j])) / units[i]);
    return dot(column, column) > FLAT ** 2 ? column : column.fill(0);
  });
  return orthonormalBasis(columns, COLLINEAR).dependent;
}

/** W / T of equation (6): (G'ΩG)^-1 under optimal weights, and otherwise the sandwich (G'ΩG)^-1 G'ΩΦΩG (G'ΩG)^-1. */
export function precisionOf(
  theory: Theory,
  distance: Distance,
  point: Float64Array,
  weighting: Options["weighting"],
): Precision {
  const { weights, covariance, units } = distance;
  const size = units.length;
  const whiten = (vector: Float64Array): Float64Array => weights.whiten(vector, new Float64Array(weights.rank));
  const slopes = slopesAt(theory, distance, point);
  const basis = orthonormalBasis(slopes.map(whiten));
  const flat = unidentifiedAt(theory, distance, point, slopes);
  const unidentified = flat.length > 0 ? flat : basis.dependent;
  if (unidentified.length > 0) return { unidentified, standardErrors: slopes.map(() => NaN), logVariance: NaN };

  const inverse = triangleInverse(basis);
  let variance = inverse.mmul(inverse.transpose()).to2DArray();
  if (weighting === "diagonal") {
    const effects = range(0, size).map(
      (i) => regress(basis, whiten(new Float64Array(size).fill(1, i, i + 1))).coefficients,
    );
    const bread = slopes.map((_, j) => effects.map((effect) => effect[j]));
    const filled = bread.map((row) =>
      range(0, size).map((i) => dot(row, covariance.subarray(i * size, (i + 1) * size))),
    );
    variance = bread.map((row) => filled.map((other) => dot(row, other)));
  }
  const interest = theory.parameters.flatMap(({ role }, j) => (role === "interest" ? [j] : []));
  const block = Float64Array.from(interest.flatMap((i) => interest.map((j) => variance[i][j])));
  return {
    unidentified,
    standardErrors: variance.map((row, j) => Math.sqrt(row[j])),
    logVariance: choleskyInPlace(block, interest.length) ? choleskyLogDeterminant(block, interest.length) : NaN,
  };
}

/** The parameters that are unidentified at every one of these points. */
export function neverIdentified(
  theory: Theory,
  distance: Distance,
  points: readonly (readonly number[])[],
): readonly number[] {
  let suspects: readonly number[] = range(0, theory.parameters.length);
  for (const point of points) {
    if (suspects.length === 0) break;
    const here = unidentifiedAt(theory, distance, point, slopesAt(theory, distance, point));
    suspects = suspects.filter((j) => here.includes(j));
  }
  return suspects;
}
