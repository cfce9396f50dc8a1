import { choleskyInPlace, choleskyLogDeterminant } from "../../numerics/cholesky";
import { derivatives } from "../../numerics/derivative";
import { orthonormalBasis, triangleInverse } from "../../numerics/least-squares";
import { addScaled, dot, range } from "../../numerics/vector";
import type { Distance } from "./matching";
import { differenceSteps, scaleOf } from "./parameters";
import type { Theory } from "./problem";
import { whitened, type Weights } from "./weights";

export interface Precision {
  /** The parameters that the responses do not pin down at this point: each moves them not at all, or as others do. */
  readonly unidentified: readonly number[];
  /** Of the estimates; NaN if any is unidentified. */
  readonly covariance: readonly (readonly number[])[];
  /** The log determinant of the covariance of the parameters of interest. */
  readonly logVariance: number;
}

/** A parameter is flat if a large change in it moves the responses by less than this many standard errors. */
const FLAT = 1e-5;
const COLLINEAR = 1e-6;

/** The columns of dg/dθ'. */
function slopesAt(theory: Theory, { gap, slopes }: Distance, point: ArrayLike<number>): Float64Array[] {
  return slopes(Float64Array.from(point)) ?? derivatives(gap, point, differenceSteps(theory, point));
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
export function precisionOf(theory: Theory, distance: Distance, weights: Weights, point: Float64Array): Precision {
  const { covariance, units } = distance;
  const size = units.length;
  const whiten = (vector: Float64Array): Float64Array => whitened(weights, vector);
  const slopes = slopesAt(theory, distance, point);
  const basis = orthonormalBasis(slopes.map(whiten));
  const flat = unidentifiedAt(theory, distance, point, slopes);
  const unidentified = flat.length > 0 ? flat : basis.dependent;
  if (unidentified.length > 0)
    return { unidentified, covariance: slopes.map(() => slopes.map(() => NaN)), logVariance: NaN };

  const inverse = triangleInverse(basis);
  let variance = inverse.mmul(inverse.transpose()).to2DArray();
  if (distance.isDiagonal) {
    const bread = slopes.map((_, j) => {
      const row = new Float64Array(size);
      basis.vectors.forEach((vector, k) => addScaled(row, inverse.get(j, k), vector));
      return whiten(row);
    });
    const filled = bread.map((row) =>
      range(0, size).map((i) => dot(row, covariance.subarray(i * size, (i + 1) * size))),
    );
    variance = bread.map((row) => filled.map((other) => dot(row, other)));
  }
  const interest = theory.parameters.flatMap(({ role }, j) => (role === "interest" ? [j] : []));
  const block = Float64Array.from(interest.flatMap((i) => interest.map((j) => variance[i][j])));
  return {
    unidentified,
    covariance: variance,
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
