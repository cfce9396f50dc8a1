import { forwardSolveInPlace } from "../../numerics/cholesky";
import { coefficientsOf, orthonormalBasis } from "../../numerics/least-squares";
import { addScaled, dot, range } from "../../numerics/vector";

/** A weighting matrix Ω, as its root: the weighted distance is the sum of squares of what `whiten` gives. */
export interface Weights {
  readonly rank: number;
  /** The least variance among the directions that get weight, as a share of the largest. */
  readonly weakest: number;
  whiten(gap: Float64Array, into: Float64Array): Float64Array;
}

export const whitened = (weights: Weights, gap: Float64Array): Float64Array =>
  weights.whiten(gap, new Float64Array(weights.rank));

/** A delta-method covariance is inverted as it stands if no direction has less than this share of the largest variance. */
const REGULAR = 1e-6;
/**
 * Otherwise a direction needs this share divided by T. The delta method leaves out terms whose share is of order 1/T,
 * so it understates any smaller variance many times over, and that direction would then decide the estimates.
 */
const TRUSTED = 0.1;
/** A simulated covariance has those terms, and a pooled one needs none: only rounding error makes them singular. */
const ROUNDING_TOLERANCE = 1e-13;

const deviationsOf = (covariance: Float64Array, size: number): Float64Array =>
  Float64Array.from({ length: size }, (_, i) => Math.sqrt(covariance[i * size + i]));

/** The inverse variances. One that has decayed to nothing gets no weight. */
export function diagonalWeights(variances: Float64Array): Weights {
  const size = variances.length;
  const deviations = variances.map(Math.sqrt);
  return {
    rank: size,
    weakest: 1,
    whiten(gap, into) {
      for (let i = 0; i < size; i++) into[i] = deviations[i] > 0 ? gap[i] / deviations[i] : 0;
      return into;
    },
  };
}

/** The columns of L, with L L' the covariance in `units`, and the response that each of them ends. */
interface Factor {
  readonly columns: readonly Float64Array[];
  readonly pivots: readonly number[];
}

/** Cholesky's method, taking the largest variance left each time. */
function pivotedFactor(covariance: Float64Array, units: Float64Array, tolerance: number): Factor {
  const size = units.length;
  const left = units.map((unit, i) => covariance[i * size + i] / unit ** 2);
  const least = tolerance * Math.max(...left);
  const columns: Float64Array[] = [];
  const pivots: number[] = [];
  while (columns.length < size) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (left[i] > left[pivot]) pivot = i;
    if (!(left[pivot] > least)) break;
    const deviation = Math.sqrt(left[pivot]);
    const column = new Float64Array(size);
    for (let i = 0; i < size; i++) column[i] = covariance[pivot * size + i] / (units[i] * units[pivot]);
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    for (let i = 0; i < size; i++) left[i] -= (column[i] /= deviation) ** 2;
    left[pivot] = 0;
    columns.push(column);
    pivots.push(pivot);
  }
  return { columns, pivots };
}

/** At full rank L is triangular in the order of its pivots, and needs no inverting. */
function substitution({ columns, pivots }: Factor, units: Float64Array): Weights["whiten"] {
  const size = units.length;
  const triangle = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) triangle[i * size + j] = columns[j][pivots[i]];
  return (gap, into) => {
    for (let i = 0; i < size; i++) into[i] = gap[pivots[i]] / units[pivots[i]];
    forwardSolveInPlace(triangle, size, into);
    return into;
  };
}

function projection({ columns }: Factor, units: Float64Array): Weights["whiten"] {
  const basis = orthonormalBasis(columns, 0);
  const rows = range(0, columns.length).map(() => new Float64Array(units.length));
  units.forEach((unit, i) => {
    const coordinates = basis.vectors.map((vector) => vector[i] / unit);
    coefficientsOf(basis, coordinates).forEach((value, row) => (rows[row][i] = value));
  });
  return (gap, into) => {
    for (let row = 0; row < rows.length; row++) into[row] = dot(rows[row], gap);
    return into;
  };
}

function weightsFrom(factor: Factor, units: Float64Array): Weights {
  const { columns, pivots } = factor;
  const rank = columns.length;
  return {
    rank,
    weakest: rank > 0 ? (columns[rank - 1][pivots[rank - 1]] / columns[0][pivots[0]]) ** 2 : NaN,
    whiten: (rank === units.length ? substitution : projection)(factor, units),
  };
}

/**
 * The Moore-Penrose inverse of the covariance of the responses measured in `units`, which is the plain inverse at full
 * rank. The rank and the estimates then do not depend on the units of the data.
 */
export function pseudoInverseWeights(covariance: Float64Array, units: Float64Array, tolerance: number): Weights {
  return weightsFrom(pivotedFactor(covariance, units, tolerance), units);
}

/** The inverse of a simulated or pooled covariance, as far as the arithmetic allows. */
export function inverseWeights(covariance: Float64Array, size: number, tolerance = ROUNDING_TOLERANCE): Weights {
  return pseudoInverseWeights(
    covariance,
    deviationsOf(covariance, size).map((deviation) => deviation || 1),
    tolerance,
  );
}

function deltaFactor(covariance: Float64Array, units: Float64Array, rows: number, tolerance?: number): Factor {
  const factor = pivotedFactor(covariance, units, tolerance ?? Math.min(REGULAR, TRUSTED / rows));
  if (tolerance !== undefined || factor.pivots.length === units.length) return factor;
  const variances = factor.pivots.map((pivot, i) => factor.columns[i][pivot] ** 2);
  const rank = variances.filter((variance) => variance > (TRUSTED / rows) * variances[0]).length;
  return { columns: factor.columns.slice(0, rank), pivots: factor.pivots.slice(0, rank) };
}

/** The inverse of a delta-method covariance from T rows, or its pseudo-inverse if it is singular or nearly so. */
export function deltaWeights(covariance: Float64Array, units: Float64Array, rows: number, tolerance?: number): Weights {
  return weightsFrom(deltaFactor(covariance, units, rows, tolerance), units);
}

export function deltaRank(covariance: Float64Array, units: Float64Array, rows: number, tolerance?: number): number {
  return deltaFactor(covariance, units, rows, tolerance).pivots.length;
}
