import { centred, laggedProduct, mean, range, variance } from "../../numerics/vector";
import { armaName, armaParameters } from "./parameters";
import { fromPartials, toPartials } from "./partial-autocorrelation";
import { armaStarts } from "./starts";
import { anywhere, CORRELATION, fillShocks, NEAR_UNITY, positive } from "../common/simulable/model";
import type { Coordinates, Dynamics, Held, Limits } from "../common/simulable/model";

/** The start below has the right variances for any shocks, but the right shape only for Gaussian ones. */
const STUDENT_BURN_IN = 100;
const MOST_STARTS = 4;

/** An autoregression driven by `shocks`, stationary from its first value. False if it has no stationary solution. */
function autoregress(ar: Float64Array, shocks: Float64Array, into: Float64Array): boolean {
  const partials = toPartials(ar);
  if (!partials) return false;
  const order = ar.length;
  let spread = 1;
  for (const partial of partials) spread /= Math.sqrt(1 - partial * partial);
  let predictor: number[] = [];
  for (let t = 0; t < order && t < shocks.length; t++) {
    into[t] = predictor.reduce((value, c, i) => value + c * into[t - 1 - i], spread * shocks[t]);
    predictor = [...predictor.map((c, i, all) => c - partials[t] * all[t - 1 - i]), partials[t]];
    spread *= Math.sqrt(1 - partials[t] ** 2);
  }
  for (let t = order; t < shocks.length; t++) {
    let value = shocks[t];
    for (let i = order - 1; i >= 0; i--) value += ar[i] * into[t - 1 - i];
    into[t] = value;
  }
  return true;
}

/** The partial autocorrelations, after moving the roots outward if any is on or inside the unit circle. */
function nearestPartials(coefficients: readonly number[]): number[] {
  for (let gap = 0; gap < 1; gap = 4 * gap + 1e-9) {
    const partials = toPartials(coefficients.map((value, i) => value * (1 - gap) ** (i + 1)));
    if (partials) return partials;
  }
  return coefficients.map(() => 0);
}

/** A polynomial with no held coefficient is searched by its partial autocorrelations, whose range is a box. */
function coordinates(p: number, q: number, held: Held, limits: readonly Limits[]): Coordinates {
  const polynomials = [
    { at: range(1, 1 + p), sign: 1 },
    { at: range(1 + p, 1 + p + q), sign: -1 },
  ].filter(({ at }) => at.every((j) => held[j] === null));
  const convert = (vector: Float64Array, map: (values: number[]) => number[]): void => {
    for (const { at, sign } of polynomials) {
      map(at.map((j) => sign * vector[j])).forEach((value, i) => (vector[at[i]] = sign * value));
    }
  };
  return {
    limits: limits.map((own, j) => (polynomials.some(({ at }) => at.includes(j)) ? CORRELATION : own)),
    toValues: (point) => convert(point, fromPartials),
    toPoint: (values) => convert(values, nearestPartials),
  };
}

function starts(series: Float64Array, p: number, q: number): number[][] {
  const deviations = centred(series);
  const whiteNoise = { ar: new Array<number>(p).fill(0), ma: new Array<number>(q).fill(0) };
  return [...armaStarts(deviations, p, q).slice(0, MOST_STARTS - 1), whiteNoise].map(({ ar, ma }) => {
    const errors = deviations.slice();
    for (let t = 0; t < errors.length; t++) {
      for (let i = 0; i < p && i < t; i++) errors[t] -= ar[i] * deviations[t - 1 - i];
      for (let i = 0; i < q && i < t; i++) errors[t] -= ma[i] * errors[t - 1 - i];
    }
    return [mean(series), ...ar, ...ma, Math.sqrt(laggedProduct(errors, errors, 0) / errors.length)];
  });
}

/** y - mu = ar1 (y(-1) - mu) + ... + sigma (u + ma1 u(-1) + ...), as a moving average of an autoregression. */
export function armaProcess(options: { ar: number; ma: number; degrees?: number }): Dynamics {
  const { ar: p, ma: q, degrees } = options;
  const parameters = armaParameters(options);
  const lead = q + (degrees !== undefined && p > 0 ? STUDENT_BURN_IN : 0);
  const ar = new Float64Array(p);
  let buffer = new Float64Array(0);
  return {
    name: p + q === 0 ? "white noise" : armaName(p, q),
    parameters,
    series: ["y"],
    shockCount: (length) => lead + length,
    drawShocks: (random, into) => fillShocks(random, into, degrees),
    simulate(values, shocks, [into]) {
      for (let i = 0; i < p; i++) ar[i] = values[1 + i];
      if (p > 0 && buffer.length < shocks.length) buffer = new Float64Array(shocks.length);
      if (p > 0 && !autoregress(ar, shocks, buffer)) return false;
      const driver = p > 0 ? buffer : shocks;
      const mu = values[0];
      const sigma = values[1 + p + q];
      for (let t = 0; t < into.length; t++) into[t] = mu + sigma * driver[lead + t];
      for (let lag = 1; lag <= q; lag++) {
        const weight = sigma * values[p + lag];
        for (let t = 0; t < into.length; t++) into[t] += weight * driver[lead + t - lag];
      }
      return sigma > 0;
    },
    failure: () =>
      "The AR coefficients are not stationary: a root lies on or inside the unit circle. Make them smaller.",
    starts: ([series]) => starts(series, p, q),
    limits([series]) {
      const spread = Math.sqrt(variance(series));
      const coefficients = parameters.slice(1, -1).map(({ upper }) => ({
        lower: -NEAR_UNITY * upper,
        upper: NEAR_UNITY * upper,
        scale: CORRELATION.scale,
      }));
      return [anywhere(spread), ...coefficients, { ...positive(spread), lower: 1e-6 * spread }];
    },
    coordinates: (held, limits) => coordinates(p, q, held, limits),
  };
}
