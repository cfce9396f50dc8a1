import { mean } from "../../numerics/vector";
import type { Evidence } from "./problem";
import type { SampleResponses, Target } from "./sample-responses";
import { isDrawn } from "./schema";

/** What is matched: one pair's response at one horizon, or its mean over a run of horizons. */
export interface Moment {
  readonly pair: number;
  readonly horizons: readonly number[];
  readonly isPooled: boolean;
}

/** The sample's side of the distance, under one way of weighting it. */
export interface Moments {
  readonly list: readonly Moment[];
  /** γ */
  readonly values: Float64Array;
  readonly units: Float64Array;
  /** Of γ - g at the true parameters. */
  readonly covariance: Float64Array;
  /** The variances of diagonal weights; or whether the covariance is inverted in full, or only where it can be trusted. */
  readonly weights: Float64Array | "inverse" | "pseudo-inverse";
}

const diagonalOf = ({ list, covariance }: Moments): Float64Array =>
  Float64Array.from(list, (_, i) => covariance[i * (list.length + 1)]);

/** Every target under the optimal weights. `noise` multiplies the covariance. */
export function optimalMoments({ options, source }: Evidence, sample: SampleResponses, noise: number): Moments {
  const moments: Moments = {
    list: sample.targets.map(({ pair, horizon }) => ({ pair, horizons: [horizon], isPooled: false })),
    values: Float64Array.from(sample.targets, ({ index }) => sample.values[index]),
    units: sample.units,
    covariance: noise === 1 ? sample.covariance : sample.covariance.map((value) => noise * value),
    weights: isDrawn(options.responses.covariance) ? "inverse" : "pseudo-inverse",
  };
  return source.kind === "given" ? diagonalMoments(moments) : moments;
}

export const diagonalMoments = (moments: Moments): Moments => ({ ...moments, weights: diagonalOf(moments) });

/**
 * Diagonal weights for a small sample. A VAR that understates persistence also understates the variances of distant
 * responses, and so gives its worst estimates the most weight. Here no variance falls with the horizon.
 */
export function steadiedMoments(moments: Moments): Moments {
  const { list } = moments;
  const weights = diagonalOf(moments);
  for (let i = 1; i < list.length; i++) {
    if (list[i].pair === list[i - 1].pair) weights[i] = Math.max(weights[i], weights[i - 1]);
  }
  return { ...moments, weights };
}

/** The last horizon that VIRSC takes singly. Later responses of a VAR are functions of the earlier ones. */
export function lastUnpooled({ options, source, horizon }: Evidence): number {
  if (source.kind === "given" || !options.pooling) return horizon;
  return Math.min(horizon, Math.max(source.specification.lags, options.firstHorizon));
}

/** The positions of the targets in each moment: singly up to `last`, and then in runs that double in length. */
export function poolsOf(targets: readonly Omit<Target, "index">[], last: number): number[][] {
  const pools = new Map<string, number[]>();
  targets.forEach(({ pair, horizon }, i) => {
    const key = `${pair} ${horizon <= last ? horizon : -1 - Math.floor(Math.log2(horizon / (last + 1)))}`;
    pools.set(key, [...(pools.get(key) ?? []), i]);
  });
  return [...pools.values()];
}

/** The variance added to a pooled moment, in units of the largest among its pair's responses. */
const SLACK = 2;

/**
 * What VIRSC judges. The covariance of all the horizons is singular, and the rank of a subset's then depends on
 * rounding and noise more than on what was dropped. Up to the VAR's lags it is regular. Later horizons enter as means
 * with an added variance, so that they add no rank, and count only where the model misses them widely.
 */
export function validityMoments(
  evidence: Evidence,
  sample: SampleResponses,
  optimal: Moments,
  noise: number,
  parameters: number,
): Moments {
  const { targets, robust, rows } = sample;
  const last = lastUnpooled(evidence);
  const pools = poolsOf(targets, last);
  if (pools.length < parameters || !evidence.options.pooling || (last === evidence.horizon && !robust)) return optimal;

  // A sandwich has at most T terms, too few to invert for nearly as many moments.
  const share = robust ? Math.min(1, pools.length / rows) : 0;
  const full =
    robust?.normalCovariance().map((value, at) => share * noise * value + (1 - share) * optimal.covariance[at]) ??
    optimal.covariance;
  const entry = (i: number, j: number): number => full[i * targets.length + j];
  const largest: number[] = [];
  targets.forEach(({ pair }, i) => (largest[pair] = Math.max(largest[pair] ?? 0, entry(i, i))));
  const list = pools.map((pool) => ({
    pair: targets[pool[0]].pair,
    horizons: pool.map((i) => targets[i].horizon),
    isPooled: targets[pool[0]].horizon > last,
  }));
  const covariance = new Float64Array(pools.length ** 2);
  pools.forEach((one, a) => {
    pools.forEach((other, b) => {
      for (const i of one)
        for (const j of other) covariance[a * pools.length + b] += entry(i, j) / (one.length * other.length);
    });
    if (list[a].isPooled) covariance[a * (pools.length + 1)] += SLACK * largest[list[a].pair];
  });
  const meanOf = (values: Float64Array): Float64Array =>
    Float64Array.from(pools, (pool) => mean(pool.map((i) => values[i])));
  return { list, values: meanOf(optimal.values), units: meanOf(optimal.units), covariance, weights: "inverse" };
}
