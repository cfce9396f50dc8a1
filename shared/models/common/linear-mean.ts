import { coefficientsOf, orthonormalBasis, regress } from "../../numerics/least-squares";
import { addScaled, dot } from "../../numerics/vector";
import type { MeanSpecification, Regressors } from "./likelihood-model";

export function meanNames({ constant = true, regressors = [] }: MeanSpecification): string[] {
  return constant ? ["mu", ...regressors] : [...regressors];
}

/** Makes a function that puts the constant, if there is one, before the regressors. */
export function meanColumns({
  constant = true,
}: MeanSpecification): (length: number, given?: Regressors) => Regressors {
  let ones = new Float64Array(0);
  return (length, given = []) => {
    if (!constant) return given;
    if (ones.length < length) ones = new Float64Array(length).fill(1);
    return [ones.subarray(0, length), ...given];
  };
}

/** Fills `target` with the series less its mean, whose coefficients are the first parameters. */
export function subtractMean(
  target: Float64Array,
  series: Float64Array,
  columns: Regressors,
  parameters: ArrayLike<number>,
): void {
  target.set(series);
  columns.forEach((column, j) => addScaled(target, -parameters[j], column));
}

/** A regression restated so that a search meets the same problem whatever the units and levels of the data. */
export interface StandardizedMean {
  /** The least-squares residuals, with a mean square of one. */
  readonly series: Float64Array;
  /** Orthogonal, each with a mean square of one: one for each free coefficient. */
  readonly columns: Regressors;
  /** What the residuals were divided by. */
  readonly scale: number;
  /** All the coefficients, from the leading entries of a point of the search. */
  coefficients(point: ArrayLike<number>): number[];
  coordinates(coefficients: ArrayLike<number>): number[];
}

/** Null if the columns are collinear or fit the series exactly. `fixed` is NaN for a free coefficient. */
export function standardizeMean(
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
): StandardizedMean | null {
  const free = columns.flatMap((_, j) => (Number.isNaN(fixed[j]) ? [j] : []));
  const rest = free.length === columns.length ? series : series.slice();
  columns.forEach((column, j) => free.includes(j) || addScaled(rest, -fixed[j], column));
  const basis = orthonormalBasis(free.map((j) => columns[j]));
  if (basis.dependent.length > 0) return null;
  const { coefficients: centre, residuals } = regress(basis, rest);
  const length = Math.sqrt(dot(residuals, residuals));
  if (!(length > 1e-13 * Math.sqrt(dot(rest, rest)))) return null;

  const root = Math.sqrt(series.length);
  for (let t = 0; t < residuals.length; t++) residuals[t] *= root / length;
  for (const vector of basis.vectors) for (let t = 0; t < vector.length; t++) vector[t] *= root;
  return {
    series: residuals,
    columns: basis.vectors,
    scale: length / root,
    coefficients(point) {
      const all = fixed.slice(0, columns.length);
      const along = free.map((_, i) => point[i] * length);
      coefficientsOf(basis, along).forEach((move, i) => (all[free[i]] = centre[i] + move));
      return all;
    },
    coordinates: (all) =>
      free.map((_, i) =>
        free.reduce(
          (total, j, k) => (k < i ? total : total + (basis.triangle[k][i] * (all[j] - centre[k])) / length),
          0,
        ),
      ),
  };
}
