import { coefficientsOf, orthonormalBasis } from "../../numerics/least-squares";
import { addScaled, dot, range } from "../../numerics/vector";

/** A weighting matrix Ω, as its root: the weighted distance is the sum of squares of what `whiten` gives. */
export interface Weights {
  readonly rank: number;
  /** The least variance among the directions that get weight, as a share of the largest. */
  readonly weakest: number;
  whiten(gap: Float64Array, into: Float64Array): Float64Array;
}

/** A delta-method covariance is inverted as it stands if no direction has less than this share of the largest variance. */
const REGULAR = 1e-6;
/**
 * Otherwise a direction needs this share divided by T. The delta method leaves out terms whose share is of order 1/T,
 * so it understates any smaller variance many times over, and that direction would then decide the estimates.
 */
const TRUSTED = 0.1;
/** A simulated covariance has those terms, and only rounding error makes it singular. */
const ROUNDING_TOLERANCE = 1e-13;

const deviationsOf = (covariance: Float64Array, size: number): Float64Array =>
  Float64Array.from({ length: size }, (_, i) => Math.sqrt(covariance[i * size + i]));

/** The inverse variances. One that has decayed to nothing gets no weight. */
export function diagonalWeights(covariance: Float64Array, size: number): Weights {
  const deviations = deviationsOf(covariance, size);
  return {
    rank: size,
    weakest: 1,
    whiten(gap, into) {
      for (let i = 0; i < size; i++) into[i] = deviations[i] > 0 ? gap[i] / deviations[i] : 0;
      return into;
    },
  };
}

/** The columns of L, with L L' the covariance in `units`: Cholesky's method, taking the largest variance left each time. */
function pivotedFactor(covariance: Float64Array, units: Float64Array, tolerance: number): Float64Array[] {
  const size = units.length;
  const left = units.map((unit, i) => covariance[i * size + i] / unit ** 2);
  const least = tolerance * Math.max(...left);
  const columns: Float64Array[] = [];
  for (let variance; columns.length < size && (variance = Math.max(...left)) > least;) {
    const pivot = left.indexOf(variance);
    const column = units.map((unit, i) => covariance[pivot * size + i] / (unit * units[pivot]));
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    for (let i = 0; i < size; i++) left[i] -= (column[i] /= Math.sqrt(variance)) ** 2;
    left[pivot] = 0;
    columns.push(column);
  }
  return columns;
}

/**
 * The Moore-Penrose inverse of the covariance of the responses measured in `units`, which is the plain inverse at full
 * rank. The rank and the estimates then do not depend on the units of the data.
 */
export function pseudoInverseWeights(covariance: Float64Array, units: Float64Array, tolerance: number): Weights {
  const factor = pivotedFactor(covariance, units, tolerance);
  const basis = orthonormalBasis(factor, 0);
  const rank = basis.vectors.length;
  const rows = range(0, rank).map(() => new Float64Array(units.length));
  units.forEach((unit, i) => {
    const column = coefficientsOf(
      basis,
      basis.vectors.map((vector) => vector[i] / unit),
    );
    for (let row = 0; row < rank; row++) rows[row][i] = column[row];
  });
  return {
    rank,
    weakest: (Math.max(...(factor.at(-1) ?? [])) / Math.max(...(factor.at(0) ?? []))) ** 2,
    whiten(gap, into) {
      for (let row = 0; row < rank; row++) into[row] = dot(rows[row], gap);
      return into;
    },
  };
}

/** The inverse of a simulated covariance, as far as the arithmetic allows. */
export function inverseWeights(covariance: Float64Array, size: number, tolerance = ROUNDING_TOLERANCE): Weights {
  return pseudoInverseWeights(
    covariance,
    deviationsOf(covariance, size).map((deviation) => deviation || 1),
    tolerance,
  );
}

/** The inverse of a delta-method covariance from T rows, or its pseudo-inverse if it is singular or nearly so. */
export function deltaWeights(covariance: Float64Array, units: Float64Array, rows: number, tolerance?: number): Weights {
  const weights = pseudoInverseWeights(covariance, units, tolerance ?? Math.min(REGULAR, TRUSTED / rows));
  return tolerance !== undefined || weights.rank === units.length
    ? weights
    : pseudoInverseWeights(covariance, units, TRUSTED / rows);
}
