import type { Matrix } from "ml-matrix";
import type { Term } from "../../data/sample";
import { InputError } from "../../input-error";
import { orthonormalBasis, triangleInverse } from "../../numerics/least-squares";
import { quoted } from "../../wording";

/** The rows from `first` up to but not including `end`. */
export interface Rows {
  readonly first: number;
  readonly end: number;
}

/** Regressors restated as orthogonal columns with a mean square of one, on which searches are well conditioned. */
export interface Design {
  /** The regressors that were kept, as given. */
  readonly terms: readonly Term[];
  /** Those that are combinations of earlier ones. */
  readonly dropped: readonly string[];
  readonly columns: readonly Float64Array[];
  /** Maps coefficients on `columns` to coefficients on `terms`. */
  readonly toCoefficients: Matrix;
}

export function designOf(terms: readonly Term[]): Design {
  const basis = orthonormalBasis(terms.map(({ values }) => values));
  const root = Math.sqrt(terms[0]?.values.length ?? 0);
  return {
    terms: terms.filter((_, j) => !basis.dependent.includes(j)),
    dropped: basis.dependent.map((j) => terms[j].name),
    columns: basis.vectors.map((vector) => vector.map((value) => value * root)),
    toCoefficients: triangleInverse(basis).mul(root),
  };
}

export function within(columns: readonly Float64Array[], { first, end }: Rows): Float64Array[] {
  return columns.map((column) => column.subarray(first, end));
}

/** The first regressor that is a combination of the earlier ones on the rows that `pick` takes from each. */
export function firstDependent({ terms }: Design, pick: (values: Float64Array) => Float64Array): string | undefined {
  return terms[orthonormalBasis(terms.map(({ values }) => pick(values))).dependent[0]]?.name;
}

export function refuseCollinearWindow(design: Design, { first, end }: Rows): void {
  if (end - first === design.columns[0]?.length) return;
  const name = firstDependent(design, (values) => values.subarray(first, end));
  if (name === undefined) return;
  throw new InputError(
    `${quoted(name)} is constant or a combination of the other regressors in the estimation window. ` +
      "Leave it out, or shorten the holdout.",
  );
}

/** The sum of the columns times the leading coefficients. */
export function combination(
  columns: readonly Float64Array[],
  coefficients: ArrayLike<number>,
  rows: Rows,
): Float64Array {
  const total = new Float64Array(rows.end - rows.first);
  columns.forEach((column, j) => {
    for (let t = 0, weight = coefficients[j]; t < total.length; t++) total[t] += weight * column[rows.first + t];
  });
  return total;
}

/** Whether every one of `inner` is a linear combination of `outer`. */
export function spans(outer: readonly Float64Array[], inner: readonly Float64Array[]): boolean {
  const [wide, narrow] = [orthonormalBasis(outer).vectors, orthonormalBasis(inner).vectors];
  return narrow.length <= wide.length && orthonormalBasis([...wide, ...narrow], 1e-6).vectors.length === wide.length;
}
