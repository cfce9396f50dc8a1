import { choleskyInPlace } from "../../numerics/cholesky";
import { mean } from "../../numerics/vector";
import { DETERMINISTIC_TERMS, regressorCount, type VarSpecification } from "./specification";

export interface VarFit {
  /** Series. */
  readonly size: number;
  /** Rows of the regression: the length of the series less the lags. */
  readonly rows: number;
  /** Regressors in each equation. */
  readonly width: number;
  /** `size` by `width`, an equation a row, in the order of `regressorColumns`. */
  readonly coefficients: Float64Array;
  /** U'U, `size` by `size`. Divide by `rows`, or by `rows - width`, for the residual covariance. */
  readonly residualProducts: Float64Array;
}

export interface FactoredFit extends VarFit {
  /** The lower Cholesky factor of X'X, `width` by `width`, up to a shift of the regressors by constants if there is one. */
  regressorFactor(): Float64Array;
}

/** A pivot smaller than this share of its column's sum of squares marks a column that depends on the others. */
const COLLINEAR = 1e-13;

/**
 * The cross-products of the deterministic terms, the lags and the current values, in that order (lower triangle).
 * Moving both lags on by one changes a product only at its two ends, so the cost is linear in the lags.
 */
function crossProducts(series: readonly Float64Array[], lags: number, terms: number): Float64Array {
  const size = series.length;
  const { length } = series[0];
  const rows = length - lags;
  const order = terms + size * (lags + 1);
  const products = new Float64Array(order * order);
  const place = (variable: number, lag: number): number => terms + size * (lag === 0 ? lags : lag - 1) + variable;
  if (terms > 0) products[0] = rows;
  if (terms > 1) products[order + 1] = (rows * (rows * rows - 1)) / 12;
  for (let i = 0; i < size; i++) {
    const a = series[i];
    for (let lag = 0; lag <= lags && terms > 0; lag++) {
      let total = 0;
      let trended = 0;
      for (let t = 0, time = (1 - rows) / 2; t < rows; t++, time++) {
        total += a[t + lags - lag];
        trended += time * a[t + lags - lag];
      }
      products[place(i, lag) * order] = total;
      if (terms > 1) products[place(i, lag) * order + 1] = trended;
    }
    for (let j = 0; j < size; j++) {
      const b = series[j];
      for (let gap = j > i ? 1 : 0; gap <= lags; gap++) {
        let total = 0;
        for (let t = lags; t < length; t++) total += a[t] * b[t - gap];
        for (let lag = 0; lag + gap <= lags; lag++) {
          if (lag > 0) total += a[lags - lag] * b[lags - lag - gap] - a[length - lag] * b[length - lag - gap];
          const one = place(i, lag);
          const other = place(j, lag + gap);
          products[Math.max(one, other) * order + Math.min(one, other)] = total;
        }
      }
    }
  }
  return products;
}

/**
 * Least squares through the normal equations, for the many fits of a simulation. Null if the regressors are collinear,
 * the residuals are, or a value is not finite.
 */
export function fitVar(series: readonly Float64Array[], specification: VarSpecification): FactoredFit | null {
  const { lags } = specification;
  const size = series.length;
  const terms = DETERMINISTIC_TERMS[specification.deterministic];
  const rows = series[0].length - lags;
  const width = regressorCount(size, specification);
  const order = width + size;
  if (rows < order) return null;

  const means = series.map((values) => (terms > 0 ? mean(values) : 0));
  const centred = series.map((values, i) => {
    const copy = new Float64Array(values.length);
    for (let t = 0; t < copy.length; t++) copy[t] = values[t] - means[i];
    return copy;
  });
  const factor = crossProducts(centred, lags, terms);
  const squares = Float64Array.from({ length: order }, (_, i) => factor[i * order + i]);
  if (!choleskyInPlace(factor, order)) return null;
  if (squares.some((total, i) => factor[i * order + i] ** 2 < COLLINEAR * total)) return null;

  const coefficients = new Float64Array(size * width);
  const residualProducts = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const row = coefficients.subarray(i * width, (i + 1) * width);
    for (let j = width - 1; j >= 0; j--) {
      let value = factor[(width + i) * order + j];
      for (let k = j + 1; k < width; k++) value -= factor[k * order + j] * row[k];
      row[j] = value / factor[j * order + j];
    }
    if (terms > 0) row[0] += means[i];
    for (let j = terms; j < width && terms > 0; j++) row[0] -= row[j] * means[(j - terms) % size];
    if (terms > 1) row[0] -= (row[1] * (rows + 1)) / 2;
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let k = width; k <= width + j; k++)
        total += factor[(width + i) * order + k] * factor[(width + j) * order + k];
      residualProducts[i * size + j] = residualProducts[j * size + i] = total;
    }
  }
  const regressorFactor = (): Float64Array =>
    new Float64Array(width * width).map((_, at) => factor[Math.floor(at / width) * order + (at % width)]);
  return { size, rows, width, coefficients, residualProducts, regressorFactor };
}
