/** Counts by bin, for quantiles in bounded memory. Bins grow geometrically away from zero, each 1% wider than the last. */
export type Histogram = Record<string, number>;

const LOG_GROWTH = Math.log(1.01);
/** Anything smaller is in the bin of zero. */
const LOG_SMALLEST = Math.log(1e-30);

export function binOf(value: number): number {
  return Math.sign(value) * Math.max(0, Math.round((Math.log(Math.abs(value)) - LOG_SMALLEST) / LOG_GROWTH));
}

/** The middle of the bin that holds the value of this rank, from 1: within 0.5% of that value. */
function valueOfRank(bins: readonly (readonly [number, number])[], rank: number): number {
  let seen = 0;
  const [bin] = bins.find(([, count]) => (seen += count) >= rank) ?? bins[bins.length - 1];
  return Math.sign(bin) * Math.exp(LOG_SMALLEST + Math.abs(bin) * LOG_GROWTH);
}

/** The median, and its standard error from the order statistics that bound its 95% interval. */
export function medianOf(histogram: Histogram): { value: number; standardError: number } {
  const bins = Object.entries(histogram)
    .map(([bin, count]) => [Number(bin), count] as const)
    .sort(([a], [b]) => a - b);
  const total = bins.reduce((sum, [, count]) => sum + count, 0);
  if (total === 0) return { value: NaN, standardError: NaN };
  const at = (rank: number): number => (valueOfRank(bins, Math.floor(rank)) + valueOfRank(bins, Math.ceil(rank))) / 2;
  const middle = (total + 1) / 2;
  const reach = 0.98 * Math.sqrt(total);
  return {
    value: at(middle),
    standardError: middle - reach < 1 ? NaN : (at(middle + reach) - at(middle - reach)) / 3.92,
  };
}
