import { orthonormalBasis, regress, type Basis } from "../../numerics/least-squares";
import { centred, dot, positionOfLeast, range } from "../../numerics/vector";
import type { FactoredFit } from "./fit";
import { DETERMINISTIC_TERMS, regressorColumns, type VarSpecification } from "./specification";

export interface VarEstimate extends FactoredFit {
  /** Of the regressors. */
  readonly basis: Basis;
  readonly residuals: readonly Float64Array[];
}

/** The first series that is an exact function of the others and the past, or -1. */
export function collinearSeries(series: readonly Float64Array[], specification: VarSpecification): number {
  const moved = specification.deterministic === "none" ? series : series.map(centred);
  const columns = [...regressorColumns(moved, specification), ...moved.map((one) => one.subarray(specification.lags))];
  const [first] = orthonormalBasis(columns, 1e-7).dependent;
  return first === undefined ? -1 : (first - DETERMINISTIC_TERMS[specification.deterministic]) % series.length;
}

/**
 * Least squares by orthogonalization, which keeps its accuracy where `fitVar` would not. With `ahead`, each series
 * that many periods later is regressed on the same lags, over all the rows that allow it. Null if they are collinear.
 */
export function estimateVar(
  series: readonly Float64Array[],
  specification: VarSpecification,
  ahead = 0,
): VarEstimate | null {
  const { lags } = specification;
  const columns = regressorColumns(series, specification, lags, series[0].length - ahead);
  const basis = orthonormalBasis(columns, 1e-12);
  if (basis.dependent.length > 0) return null;
  const equations = series.map((values) => regress(basis, values.subarray(lags + ahead)));
  return {
    size: series.length,
    rows: series[0].length - lags - ahead,
    width: columns.length,
    coefficients: Float64Array.from(equations.flatMap(({ coefficients }) => [...coefficients])),
    residualProducts: Float64Array.from(equations.flatMap((a) => equations.map((b) => dot(a.residuals, b.residuals)))),
    basis,
    regressorFactor: () => Float64Array.from(basis.triangle.flatMap((row) => columns.map((_, j) => row[j] ?? 0))),
    residuals: equations.map(({ residuals }) => residuals),
  };
}

/** The residuals about their means, enlarged to make up for the degrees of freedom. */
export function scaledResiduals({ rows, width, residuals }: VarEstimate): Float64Array[] {
  const scale = Math.sqrt(rows / (rows - width));
  return residuals.map((values) => centred(values).map((value) => scale * value));
}

const LAG_PENALTIES = {
  aic: () => 2,
  sbc: Math.log,
  hq: (rows: number) => 2 * Math.log(Math.log(rows)),
} satisfies Record<string, (rows: number) => number>;

export type LagCriterion = keyof typeof LAG_PENALTIES;

export interface LagChoice {
  readonly lags: number;
  /** At 1, 2... lags. */
  readonly values: readonly number[];
}

/** Chooses from 1 to `longest.lags` lags, all fitted to the rows that the longest can use. */
export function chooseLags(
  series: readonly Float64Array[],
  longest: VarSpecification,
  criterion: LagCriterion,
): LagChoice {
  const size = series.length;
  const rows = series[0].length - longest.lags;
  const all = orthonormalBasis(regressorColumns(series, longest), 1e-12);
  const values = range(1, longest.lags + 1).map((lags) => {
    const width = DETERMINISTIC_TERMS[longest.deterministic] + size * lags;
    const basis = { ...all, vectors: all.vectors.slice(0, width) };
    const residuals = series.map((one) => regress(basis, one.subarray(longest.lags)).residuals);
    const { triangle } = orthonormalBasis(residuals, 0);
    const logDeterminant = triangle.reduce((total, column, j) => total + Math.log(column[j] ** 2 / rows), 0);
    return logDeterminant + (LAG_PENALTIES[criterion](rows) * size * width) / rows;
  });
  return { lags: 1 + positionOfLeast(values), values };
}
