import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { LOG_TWO_PI, normalCdf } from "../../numerics/distributions";
import { range } from "../../numerics/vector";

/** The distribution that a model forecasts for one observation. */
export interface Density {
  readonly discrete: boolean;
  mean(location: number): number;
  /** `variance` matters only for a continuous response. `shape` is 1 / nu for Student's t, and alpha for a count. */
  logDensity(y: number, location: number, variance: number, shape: number): number;
  /** Values of the response and the width that each stands for: a grid on which to take an expectation. */
  grid(location: number, variance: number, shape: number): (readonly [value: number, width: number])[];
}

/** A density with a linear index as its location, and the derivative of its logarithm in that index. */
export interface IndexDensity extends Density {
  score(y: number, location: number, shape: number): number;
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

/** For a link that is symmetric about zero. `hazard` is the derivative of `logCdf`. */
function binary(logCdf: (x: number) => number, hazard: (x: number) => number): IndexDensity {
  return {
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
);

export const PROBIT = binary(logNormalCdf, (x) => Math.exp(-(x * x + LOG_TWO_PI) / 2 - logNormalCdf(x)));

/** The sum over j < y of log(1 + alpha j), and its derivative in alpha. */
function risingLog(y: number, alpha: number): [value: number, slope: number] {
  if (y <= 20) {
    let [product, slope] = [1, 0];
    for (let j = 1; j < y; j++) {
      product *= 1 + alpha * j;
      slope += j / (1 + alpha * j);
    }
    return [Math.log(product), slope];
  }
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

/** The negative binomial with mean m = exp(location) and variance m + alpha m^2: the Poisson when alpha is zero. */
export const COUNT: IndexDensity = {
  discrete: true,
  mean: Math.exp,
  logDensity(y, location, _, alpha) {
    const mean = Math.exp(location);
    const kernel = y * location - (y < LOG_FACTORIALS.length ? LOG_FACTORIALS[y] : gammaln(y + 1));
    return alpha === 0 ? kernel - mean : kernel + risingLog(y, alpha)[0] - (y + 1 / alpha) * Math.log1p(alpha * mean);
  },
  score(y, location, alpha) {
    const mean = Math.exp(location);
    return (y - mean) / (1 + alpha * mean);
  },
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

/** The derivative of the log of the negative binomial density in alpha. */
export function dispersionScore(y: number, location: number, alpha: number): number {
  const mean = Math.exp(location);
  const x = alpha * mean;
  const curve = Math.abs(x) < 1e-4 ? 0.5 - x * (2 / 3 - 0.75 * x) : (Math.log1p(x) - x / (1 + x)) / (x * x);
  return risingLog(y, alpha)[1] - (y * mean) / (1 + x) + mean * mean * curve;
}
