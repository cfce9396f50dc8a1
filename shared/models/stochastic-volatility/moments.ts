import { completedMoments } from "../../numerics/lag-moments";
import { range } from "../../numerics/vector";
import type { MomentFunction } from "../common/simulable/model";

/** A search comes back to the values of rho that it has just tried. */
const REMEMBERED = 16;

/** The shocks of one path: v drives the volatility and e is ln u². */
interface Shocks {
  readonly v: Float64Array;
  readonly e: Float64Array;
}

/** Sums over all paths and t >= lags: `xe[k]` is that of x(t) e(t - k), and so on. */
interface Sums {
  readonly rho: number;
  /** The first and the last `lags` values of x, path after path. */
  readonly xEnds: Float64Array;
  readonly x: number;
  readonly xx: Float64Array;
  readonly xe: Float64Array;
  readonly ex: Float64Array;
}

/** The sums of v(t) v(t - lag), v(t) e(t - lag), e(t) v(t - lag), e(t) e(t - lag) and e(t), for t from `first` to before `end`. */
function shockSums({ v, e }: Shocks, lag: number, first: number, end: number): number[] {
  let vv = 0;
  let ve = 0;
  let ev = 0;
  let ee = 0;
  let plain = 0;
  for (let t = first; t < end; t++) {
    const pastV = v[t - lag];
    const pastE = e[t - lag];
    vv += v[t] * pastV;
    ve += v[t] * pastE;
    ev += e[t] * pastV;
    ee += e[t] * pastE;
    plain += e[t];
  }
  return [vv, ve, ev, ee, plain];
}

/** Those sums over a whole path, by the buffer of its shocks and by lag. Autoregressions of every order share them. */
const wholeSums = new WeakMap<Float64Array, number[][]>();

/** The same over all paths and t >= lags. */
function pooledShockSums(
  buffers: readonly Float64Array[],
  paths: readonly Shocks[],
  lag: number,
  lags: number,
): number[] {
  const totals = [0, 0, 0, 0, 0];
  paths.forEach((path, h) => {
    const known = wholeSums.get(buffers[h]) ?? [];
    wholeSums.set(buffers[h], known);
    const whole = (known[lag] ??= shockSums(path, lag, lag, path.v.length));
    shockSums(path, lag, lag, lags).forEach((head, i) => (totals[i] += whole[i] - head));
  });
  return totals;
}

/**
 * Runs x = rho x(-1) + v, and adds the sums of x(t), x(t)², e(t) x(t - lags) and v(t) x(t - lags) to `totals`. It takes two
 * periods to a step, so that the processor need not wait for the first to start on the second.
 */
function run({ v, e }: Shocks, rho: number, lags: number, x: Float64Array, totals: Float64Array): void {
  const twice = rho * rho;
  const paired = lags + 2 - ((v.length - lags) % 2);
  let now = 0;
  let plain = 0;
  let squares = 0;
  let withE = 0;
  let withV = 0;
  for (let t = 0; t < paired; t++) {
    now = x[t] = t === 0 ? v[0] / Math.sqrt(1 - twice) : rho * now + v[t];
    if (t < lags) continue;
    plain += now;
    squares += now * now;
    withE += e[t] * x[t - lags];
    withV += v[t] * x[t - lags];
  }
  for (let t = paired; t < v.length; t += 2) {
    const first = v[t];
    const second = v[t + 1];
    const between = (x[t] = rho * now + first);
    now = x[t + 1] = twice * now + (rho * first + second);
    const earlier = x[t - lags];
    const later = x[t + 1 - lags];
    plain += between + now;
    squares += between * between + now * now;
    withE += e[t] * earlier + e[t + 1] * later;
    withV += first * earlier + second * later;
  }
  totals[0] += plain;
  totals[1] += squares;
  totals[2] += withE;
  totals[3] += withV;
}

/** What the sum of a(t - 1) b(t - k) has over that of a(t) b(t - k + 1), from the ends of the paths. */
function shiftedBack(a: Float64Array, b: Float64Array, lags: number, k: number): number {
  let total = 0;
  for (let head = lags; head < a.length; head += 2 * lags)
    total += a[head - 1] * b[head - k] - a[head + lags - 1] * b[head + lags - k];
  return total;
}

/**
 * The lag moments of the log squares, level + sigma x + e with x = rho x(-1) + v, without forming them. They are
 * quadratic in the level and sigma. The recursion of x ties each of its lagged products to the next, through products
 * of the shocks that are found once, so a new rho costs one short pass whatever the number of lags.
 */
export function logSquareMoments(shocks: readonly Float64Array[], lags: number): MomentFunction {
  const length = shocks[0].length / 3;
  const paths = shocks.map((all): Shocks => ({ v: all.subarray(0, length), e: all.subarray(2 * length) }));
  const copyEnds = (from: Float64Array, into: Float64Array, path: number): void => {
    for (let k = 0, at = 2 * lags * path; k < lags; k++, at++) {
      into[at] = from[k];
      into[at + lags] = from[length - lags + k];
    }
  };
  const eEnds = new Float64Array(2 * lags * paths.length);
  paths.forEach(({ e }, h) => copyEnds(e, eEnds, h));
  const byLag = range(0, lags + 1).map((lag) => pooledShockSums(shocks, paths, lag, lags));
  const [vv, ve, ev, ee, [eTotal]] = range(0, 5).map((i) => Float64Array.from(byLag, (sums) => sums[i]));
  const x = new Float64Array(length);

  function sumsAt(rho: number): Sums {
    const totals = new Float64Array(4);
    const xEnds = new Float64Array(eEnds.length);
    paths.forEach((path, h) => {
      run(path, rho, lags, x, totals);
      copyEnds(x, xEnds, h);
    });
    const [xx, xe, ex, vx] = [0, 1, 2, 3].map(() => new Float64Array(lags + 1));
    [ex[lags], vx[lags]] = [totals[2], totals[3]];
    for (let k = lags - 1; k >= 0; k--) [ex[k], vx[k]] = [rho * ex[k + 1] + ev[k], rho * vx[k + 1] + vv[k]];
    [xx[0], xe[0]] = [totals[1], ex[0]];
    for (let k = 1; k <= lags; k++) {
      xx[k] = rho * (xx[k - 1] + shiftedBack(xEnds, xEnds, lags, k)) + vx[k];
      xe[k] = rho * (xe[k - 1] + shiftedBack(xEnds, eEnds, lags, k)) + ve[k];
    }
    return { rho, xEnds, x: totals[0], xx, xe, ex };
  }

  const ends = paths.map(() => [new Float64Array(2 * lags)]);
  let recent: Sums[] = [];
  return (values) => {
    const [rho, sigma] = [values[1], values[2]];
    const level = values[0] / (1 - rho);
    if (!(Math.abs(rho) < 1 && sigma > 0 && Number.isFinite(level))) return null;
    let sums = recent.find((known) => known.rho === rho);
    if (!sums) recent = [(sums = sumsAt(rho)), ...recent.slice(0, REMEMBERED - 1)];
    const { x: xTotal, xx, xe, ex, xEnds } = sums;
    for (let h = 0, at = 0; h < ends.length; h++) {
      const [into] = ends[h];
      for (let k = 0; k < 2 * lags; k++, at++) into[k] = level + sigma * xEnds[at] + eEnds[at];
    }
    const products = ee.map((noise, k) => sigma * sigma * xx[k] + sigma * (xe[k] + ex[k]) + noise);
    const count = paths.length * (length - lags);
    return completedMoments(
      { centre: [level], count, totals: [sigma * xTotal + eTotal], products: [[products]] },
      ends,
      lags,
    );
  };
}
