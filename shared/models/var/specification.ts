export const DETERMINISTIC_TERMS = { none: 0, constant: 1, trend: 2 } as const;

export interface VarSpecification {
  readonly lags: number;
  /** `trend` has a constant too. */
  readonly deterministic: keyof typeof DETERMINISTIC_TERMS;
}

/** Regressors in each equation of a VAR in `size` series. */
export function regressorCount(size: number, { lags, deterministic }: VarSpecification): number {
  return DETERMINISTIC_TERMS[deterministic] + size * lags;
}

/**
 * The regressors of the rows from `first` up to `end`: the constant and the trend if there are any, then every series
 * at lag 1, at lag 2 and so on. The trend is 1 in the first row.
 */
export function regressorColumns(
  series: readonly Float64Array[],
  { lags, deterministic }: VarSpecification,
  first = lags,
  end = series[0].length,
): Float64Array[] {
  const columns: Float64Array[] = [];
  if (deterministic !== "none") columns.push(new Float64Array(end - first).fill(1));
  if (deterministic === "trend") columns.push(new Float64Array(end - first).map((_, row) => row + 1));
  for (let lag = 1; lag <= lags; lag++) columns.push(...series.map((one) => one.subarray(first - lag, end - lag)));
  return columns;
}
