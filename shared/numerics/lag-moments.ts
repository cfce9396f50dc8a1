import { mean, range } from "./vector";

/** Samples of equal length, each with one buffer a series. */
type Paths = readonly (readonly Float64Array[])[];

/**
 * The sufficient statistic of a Gaussian vector autoregression: the mean of w w' over all paths and t >= lags, row-major,
 * where w = (1, y(t), y(t-1), ..., y(t-lags)) and each series is taken less its centre.
 */
export interface LagMoments {
  readonly centre: readonly number[];
  readonly values: Float64Array;
}

/** The sums over all paths and t >= lags that involve y(t), with each series less its centre. */
export interface LeadingSums {
  readonly centre: readonly number[];
  /** The number of terms in each. */
  readonly count: number;
  /** Of y_i(t). */
  readonly totals: readonly number[];
  /** `products[i][j][k]` is that of y_i(t) y_j(t - k). */
  readonly products: readonly (readonly Float64Array[])[];
}

/** Adds to `into[k]` the sum over t >= lags of (a[t] - centreA)(b[t - k] - centreB), four values of k to a pass. */
export function addLaggedProducts(
  into: Float64Array,
  a: Float64Array,
  b: Float64Array,
  centreA = 0,
  centreB = 0,
): void {
  const lags = into.length - 1;
  for (let lag = 0; lag <= lags; lag += 4) {
    const first = lags - lag;
    let b1 = first >= 1 ? b[first - 1] - centreB : 0;
    let b2 = first >= 2 ? b[first - 2] - centreB : 0;
    let b3 = first >= 3 ? b[first - 3] - centreB : 0;
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let t = lags; t < a.length; t++) {
      const now = a[t] - centreA;
      const b0 = b[t - lag] - centreB;
      sum0 += now * b0;
      sum1 += now * b1;
      sum2 += now * b2;
      sum3 += now * b3;
      b3 = b2;
      b2 = b1;
      b1 = b0;
    }
    into[lag] += sum0;
    if (first >= 1) into[lag + 1] += sum1;
    if (first >= 2) into[lag + 2] += sum2;
    if (first >= 3) into[lag + 3] += sum3;
  }
}

function sumFrom(values: Float64Array, centre: number, first: number): number {
  let total = 0;
  for (let t = first; t < values.length; t++) total += values[t] - centre;
  return total;
}

/** Moves the sums of the products of two series back by one period: one term enters at the start, and one leaves. */
function shiftBack(
  products: Float64Array,
  back: number,
  a: Float64Array,
  b: Float64Array,
  centreA: number,
  centreB: number,
): void {
  const lags = products.length - 1;
  const first = lags - 1 - back;
  const last = a.length - 1 - back;
  const entering = a[first] - centreA;
  const leaving = a[last] - centreA;
  for (let gap = 0; gap <= first; gap++)
    products[gap] += entering * (b[first - gap] - centreB) - leaving * (b[last - gap] - centreB);
}

/** The other sums differ from the leading ones only in the first and the last `lags` values, which is all that `ends` need hold. */
export function completedMoments(
  { centre, count, totals, products }: LeadingSums,
  ends: Paths,
  lags: number,
): LagMoments {
  const size = centre.length;
  const width = 1 + size * (lags + 1);
  const values = new Float64Array(width * width);
  const put = (row: number, column: number, total: number): void => {
    values[row * width + column] = values[column * width + row] = total / count;
  };
  put(0, 0, count);
  for (let i = 0; i < size; i++) {
    for (let back = 0, total = totals[i]; back <= lags; back++) {
      put(0, 1 + back * size + i, total);
      if (back < lags) for (const path of ends) total += path[i][lags - 1 - back] - path[i][path[i].length - 1 - back];
    }
    for (let j = 0; j < size; j++) {
      const sums = products[i][j].slice();
      for (let back = 0; back <= lags; back++) {
        for (let gap = 0; back + gap <= lags; gap++) put(1 + back * size + i, 1 + (back + gap) * size + j, sums[gap]);
        if (back < lags) for (const path of ends) shiftBack(sums, back, path[i], path[j], centre[i], centre[j]);
      }
    }
  }
  return { centre, values };
}

export function lagMoments(paths: Paths, lags: number): LagMoments {
  const centre = paths[0].map(mean);
  const series = range(0, centre.length);
  const totals = series.map((i) => paths.reduce((total, path) => total + sumFrom(path[i], centre[i], lags), 0));
  const products = series.map((i) =>
    series.map((j) => {
      const sums = new Float64Array(lags + 1);
      for (const path of paths) addLaggedProducts(sums, path[i], path[j], centre[i], centre[j]);
      return sums;
    }),
  );
  return completedMoments({ centre, count: paths.length * (paths[0][0].length - lags), totals, products }, paths, lags);
}
