import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { drawGamma, drawPoisson } from "../../numerics/count-draws";
import { LOG_TWO_PI, normalCdf, normalQuantile } from "../../numerics/distributions";
import type { Random } from "../../numerics/random";
import { range } from "../../numerics/vector";

/**
 * The forecast of one row. `shape` is 1 / nu for Student's t, and alpha for a count; `variance` matters only for a
 * continuous response; `further` is whatever else the density needs, such as a skew or cut points.
 */
export type Forecast = [location: number, variance: number, shape: number, further?: readonly number[]];

/** The distribution that a model forecasts for one observation. */
export interface Density {
  readonly discrete: boolean;
  mean(...forecast: Forecast): number;
  logDensity(y: number, ...forecast: Forecast): number;
  /** Values of the response and the width that each stands for: a grid on which to take an expectation. */
  grid(...forecast: Forecast): (readonly [value: number, width: number])[];
}

/** The density of rows that are independent given their regressors, so that each can be drawn alone. */
export interface RowDensity extends Density {
  draw(random: Random, ...forecast: Forecast): number;
}

/** The distribution of the error behind a choice, which is symmetric about zero. */
export interface Link extends RowDensity {
  /** The derivative of the log density in the index. */
  score(y: number, location: number): number;
  logCdf(x: number): number;
  /** The derivative of `logCdf`. */
  hazard(x: number): number;
  quantile(probability: number): number;
}

/** The log of the constant of Student's t with variance one, and its derivative in the degrees of freedom. */
export function studentConstant(degrees: number): { value: number; slope: number } {
  if (degrees === Infinity) return { value: -LOG_TWO_PI / 2, slope: 0 };
  return {
    value: gammaln((degrees + 1) / 2) - gammaln(degrees / 2) - Math.log(Math.PI * (degrees - 2)) / 2,
    slope: (digamma((degrees + 1) / 2) - digamma(degrees / 2) - 1 / (degrees - 2)) / 2,
  };
}

const SINH_STEPS = range(-30, 31).map((i) => i / 6);
let latestStudent = { degrees: Infinity, ...studentConstant(Infinity) };

/** Student's t with the given variance: the normal when the shape is zero. */
export const CONTINUOUS: Density = {
  discrete: false,
  mean: (location) => location,
  logDensity(y, location, variance, shape) {
    const square = (y - location) ** 2 / variance;
    if (shape === 0) return -(LOG_TWO_PI + Math.log(variance) + square) / 2;
    const degrees = 1 / shape;
    if (degrees !== latestStudent.degrees) latestStudent = { degrees, ...studentConstant(degrees) };
    return latestStudent.value - (Math.log(variance) + (degrees + 1) * Math.log1p(square / (degrees - 2))) / 2;
  },
  grid: (location, variance) => SINH_STEPS.map((u) => [location + Math.sqrt(variance) * Math.sinh(u), Math.cosh(u)]),
};

function binary(logCdf: Link["logCdf"], hazard: Link["hazard"], quantile: Link["quantile"]): Link {
  return {
    logCdf,
    hazard,
    quantile,
    draw: (random, location) => Number(Math.log(random.uniform()) < logCdf(location)),
    discrete: true,
    mean: (location) => Math.exp(logCdf(location)),
    logDensity: (y, location) => logCdf(y === 1 ? location : -location),
    score: (y, location) => (y === 1 ? hazard(location) : -hazard(-location)),
    grid: () => [0, 1].map((y) => [y, 1]),
  };
}

function logNormalCdf(x: number): number {
  if (x > 0) return Math.log1p(-normalCdf(-x));
  if (x > -35) return Math.log(normalCdf(x));
  const r = 1 / (x * x);
  return -(x * x + LOG_TWO_PI) / 2 - Math.log(-x) + Math.log1p(-r * (1 - 3 * r * (1 - 5 * r * (1 - 7 * r))));
}

export const LOGIT = binary(
  (x) => Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x))),
  (x) => 1 / (1 + Math.exp(x)),
  (p) => Math.log(p / (1 - p)),
);

export const PROBIT = binary(
  logNormalCdf,
  (x) => Math.exp(-(x * x + LOG_TWO_PI) / 2 - logNormalCdf(x)),
  normalQuantile,
);

/** The sum over j < y of log(1 + alpha j), and its derivative in alpha, for a large count. */
function risingLog(y: number, alpha: number): [value: number, slope: number] {
  if (Math.abs(alpha * y) < 1e-3) {
    const first = (y * (y - 1)) / 2;
    const [second, third] = [(first * (2 * y - 1)) / 3, first * first];
    return [alpha * (first - alpha * (second / 2 - (alpha * third) / 3)), first - alpha * (second - alpha * third)];
  }
  const size = 1 / alpha;
  return [
    gammaln(y + size) - gammaln(size) + y * Math.log(alpha),
    size * (y - size * (digamma(y + size) - digamma(size))),
  ];
}

const LOG_FACTORIALS = Float64Array.from({ length: 256 }, (_, y) => gammaln(y + 1));

/**
 * The log density of the negative binomial with mean m = exp(location) and variance m + alpha m^2: the Poisson when alpha
 * is zero. `slopes` gets its derivative in the location and, if it has room, in alpha.
 */
export function logCount(y: number, location: number, alpha: number, slopes: Float64Array): number {
  const mean = Math.exp(location);
  const x = alpha * mean;
  const kernel = y * location - (y < LOG_FACTORIALS.length ? LOG_FACTORIALS[y] : gammaln(y + 1));
  slopes[0] = (y - mean) / (1 + x);
  if (alpha === 0) {
    if (slopes.length > 1) slopes[1] = ((y - mean) ** 2 - y) / 2;
    return kernel - mean;
  }
  let rising = 0;
  let inAlpha = 0;
  if (y > 20) [rising, inAlpha] = risingLog(y, alpha);
  else if (y > 1) {
    let product = 1;
    for (let j = 1; j < y; j++) {
      product *= 1 + alpha * j;
      inAlpha += j / (1 + alpha * j);
    }
    rising = Math.log(product);
  }
  const logSpread = Math.log1p(x);
  const curve = Math.abs(x) < 1e-4 ? 0.5 - x * (2 / 3 - 0.75 * x) : (logSpread - x / (1 + x)) / (x * x);
  if (slopes.length > 1) slopes[1] = inAlpha - (y * mean) / (1 + x) + mean * mean * curve;
  return kernel + rising - (y + 1 / alpha) * logSpread;
}

const UNUSED = new Float64Array(1);

export const COUNT: RowDensity = {
  discrete: true,
  mean: (location) => Math.exp(location),
  draw: (random, location, _, alpha) =>
    drawPoisson(random, Math.exp(location) * (alpha > 0 ? alpha * drawGamma(random, 1 / alpha) : 1)),
  logDensity: (y, location, _, alpha) => logCount(y, location, alpha, UNUSED),
  grid(location, _, alpha) {
    const mean = Math.min(Math.exp(location), 1e15);
    const spread = Math.sqrt(mean * (1 + alpha * mean));
    const values = [Math.max(0, Math.floor(mean - 10 * spread))];
    for (let y = values[0]; y < mean * (1 + 20 * alpha) + 12 * spread + 10; values.push(y)) {
      y += Math.max(1, Math.floor(Math.min(y / 30, spread / 4)));
    }
    return values.map((y, i) => [y, ((values[i + 1] ?? y + 1) - (values[i - 1] ?? y - 1)) / 2]);
  },
};
