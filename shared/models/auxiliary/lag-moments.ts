import type { Path } from "./criterion";

/** Adds the sums over t >= first of (a[t] - centreA)(b[t - lag - k] - centreB), for k = 0 to 3, to `into`. */
function addFourLags(
  a: Float64Array,
  centreA: number,
  b: Float64Array,
  centreB: number,
  first: number,
  lag: number,
  into: Float64Array,
): void {
  // Lags that reach before the series are never read by the caller.
  const before = (back: number): number => (first - lag - back >= 0 ? b[first - lag - back] - centreB : 0);
  let b1 = before(1);
  let b2 = before(2);
  let b3 = before(3);
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  for (let t = first; t < a.length; t++) {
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
  into[lag + 1] += sum1;
  into[lag + 2] += sum2;
  into[lag + 3] += sum3;
}

function sumFrom(values: Float64Array, centre: number, first: number): number {
  let total = 0;
  for (let t = first; t < values.length; t++) total += values[t] - centre;
  return total;
}

/**
 * The sufficient statistic of a Gaussian vector autoregression: the mean of w w' over all paths and t >= lags, row-major,
 * where w = (1, y(t), y(t-1), ..., y(t-lags)) and each series is taken less its `centre`. Only the products with y(t)
 * need a pass over the paths; the others differ from them by terms at the two ends.
 */
export function lagMoments(paths: readonly Path[], lags: number, centre: readonly number[]): Float64Array {
  const size = centre.length;
  const width = 1 + size * (lags + 1);
  const last = paths[0][0].length - 1;
  const count = paths.length * (last + 1 - lags);
  const moments = new Float64Array(width * width);
  const put = (row: number, column: number, total: number): void => {
    moments[row * width + column] = moments[column * width + row] = total / count;
  };
  put(0, 0, count);

  for (let i = 0; i < size; i++) {
    let total = 0;
    for (const path of paths) total += sumFrom(path[i], centre[i], lags);
    put(0, 1 + i, total);
    for (let lag = 1; lag <= lags; lag++) {
      for (const path of paths) total += path[i][lags - lag] - path[i][last + 1 - lag];
      put(0, 1 + lag * size + i, total);
    }
  }

  const products = new Float64Array(lags + 4);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const [centreI, centreJ] = [centre[i], centre[j]];
      products.fill(0);
      for (const path of paths) {
        for (let lag = 0; lag <= lags; lag += 4) addFourLags(path[i], centreI, path[j], centreJ, lags, lag, products);
      }
      for (let back = 0; back <= lags; back++) {
        for (let gap = 0; back + gap <= lags; gap++)
          put(1 + back * size + i, 1 + (back + gap) * size + j, products[gap]);
        for (const path of back < lags ? paths : []) {
          const entering = path[i][lags - 1 - back] - centreI;
          const leaving = path[i][last - back] - centreI;
          const other = path[j];
          for (let gap = 0; back + gap < lags; gap++) {
            products[gap] +=
              entering * (other[lags - 1 - back - gap] - centreJ) - leaving * (other[last - back - gap] - centreJ);
          }
        }
      }
    }
  }
  return moments;
}
