import { variance } from "./vector";

// The decomposition of Cleveland, Cleveland, McRae and Terpenning (1990), with the settings of R's `mstl`.

const SEASONAL_WINDOW = 11;
const PASSES = 2;

const nextOdd = (value: number): number => Math.max(3, Math.ceil(value) | 1);

/** The tricube-weighted mean (degree 0) or line (degree 1) through the `window` values nearest to position `at`. */
function localFit(values: Float64Array, window: number, degree: 0 | 1, at: number): number {
  const { length } = values;
  const first = Math.max(0, Math.min(at - (window >> 1), length - window));
  const last = Math.min(length, first + window) - 1;
  const reach = Math.max(at - first, last - at) + (Math.max(0, window - length) >> 1);
  let [total, offsets, squares, level, tilt] = [0, 0, 0, 0, 0];
  for (let t = first; t <= last; t++) {
    const share = Math.abs(t - at) / reach;
    const weight = share > 0.999 ? 0 : (1 - share ** 3) ** 3;
    total += weight;
    offsets += weight * (t - at);
    squares += weight * (t - at) ** 2;
    level += weight * values[t];
    tilt += weight * (t - at) * values[t];
  }
  const centre = offsets / total;
  const spread = squares / total - centre * centre;
  const sloped = degree === 1 && Math.sqrt(spread) > 0.001 * (length - 1);
  return level / total - (sloped ? (centre * (tilt - centre * level)) / (total * spread) : 0);
}

/** Local fits at every tenth of a window, joined by straight lines. */
function loess(values: Float64Array, window: number, degree: 0 | 1): Float64Array {
  const smooth = new Float64Array(values.length);
  const jump = Math.ceil(window / 10);
  smooth[0] = localFit(values, window, degree, 0);
  for (let from = 0; from < values.length - 1; from += jump) {
    const to = Math.min(from + jump, values.length - 1);
    smooth[to] = localFit(values, window, degree, to);
    for (let t = from + 1; t < to; t++)
      smooth[t] = smooth[from] + ((smooth[to] - smooth[from]) * (t - from)) / (to - from);
  }
  return smooth;
}

function movingAverage(values: Float64Array, width: number): Float64Array {
  const averages = new Float64Array(values.length - width + 1);
  for (let t = 0, total = 0; t < values.length; t++) {
    total += values[t] - (t < width ? 0 : values[t - width]);
    if (t >= width - 1) averages[t - width + 1] = total / width;
  }
  return averages;
}

/** Smooths each season's own values, and carries them one cycle beyond both ends. */
function smoothSeasons(values: Float64Array, period: number): Float64Array {
  const extended = new Float64Array(values.length + 2 * period);
  for (let season = 0; season < period; season++) {
    const own = new Float64Array(Math.ceil((values.length - season) / period)).map(
      (_, i) => values[season + i * period],
    );
    loess(own, SEASONAL_WINDOW, 0).forEach((value, i) => (extended[season + (i + 1) * period] = value));
    for (const i of [-1, own.length]) extended[season + (i + 1) * period] = localFit(own, SEASONAL_WINDOW, 0, i);
  }
  return extended;
}

/** The series must be longer than two cycles. */
export function stl(series: Float64Array, period: number): { trend: Float64Array; seasonal: Float64Array } {
  let trend: Float64Array = new Float64Array(series.length);
  let seasonal = trend;
  const less = (part: Float64Array): Float64Array => series.map((value, t) => value - part[t]);
  for (let pass = 0; pass < PASSES; pass++) {
    const cycles = smoothSeasons(less(trend), period);
    const slow = loess([period, period, 3].reduce(movingAverage, cycles), nextOdd(period), 1);
    seasonal = slow.map((value, t) => cycles[t + period] - value);
    trend = loess(less(seasonal), nextOdd((1.5 * period) / (1 - 1.5 / SEASONAL_WINDOW)), 1);
  }
  return { trend, seasonal };
}

/** The share of the detrended series' variance that its seasonal part explains (Wang, Smith and Hyndman 2006). */
export function seasonalStrength(series: Float64Array, period: number): number {
  const { trend, seasonal } = stl(series, period);
  const detrended = series.map((value, t) => value - trend[t]);
  if (!(variance(detrended) > 1e-20 * variance(series))) return 0;
  return Math.max(0, 1 - variance(detrended.map((value, t) => value - seasonal[t])) / variance(detrended));
}
