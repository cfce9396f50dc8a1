import { centred, laggedProduct, mean, variance } from "../../numerics/vector";
import {
  anywhere,
  CORRELATION,
  fillShocks,
  type Coordinates,
  type Dynamics,
  type Held,
  type Limits,
} from "../common/simulable/model";
import { between, location, spread } from "../common/simulable/parameters";
import { logSquareMoments } from "./moments";

export const VOLATILITY_PARAMETERS = [location(0), between("rho", "ρ", -1, 1, 0.9), spread(0.3)];

/** The mean and variance of ln u² for a standard normal u. */
const LOG_SQUARE_MEAN = -1.2703628454614782;
const LOG_SQUARE_VARIANCE = Math.PI ** 2 / 2;

/** Writes h + noise, with h started from its stationary distribution. */
function logVariances(values: ArrayLike<number>, shocks: Float64Array, into: Float64Array, noise: 0 | 1): boolean {
  const rho = values[1];
  const sigma = values[2];
  if (!(Math.abs(rho) < 1 && sigma > 0)) return false;
  const { length } = into;
  const level = values[0] / (1 - rho);
  let deviation = (sigma * shocks[0]) / Math.sqrt(1 - rho * rho);
  into[0] = level + deviation + noise * shocks[2 * length];
  for (let t = 1; t < length; t++) {
    deviation = rho * deviation + sigma * shocks[t];
    into[t] = level + deviation + noise * shocks[2 * length + t];
  }
  return true;
}

/** The mean and the standard deviation of h take the places of mu and sigma: the data fix those whatever rho is. */
function coordinates([mu, , sigma]: Held, limits: readonly Limits[]): Coordinates {
  const convert = (vector: Float64Array, power: 1 | -1): void => {
    if (mu === null) vector[0] *= (1 - vector[1]) ** power;
    if (sigma === null) vector[2] *= Math.sqrt(1 - vector[1] ** 2) ** power;
  };
  return {
    limits: [anywhere(1), limits[1], { lower: 0.01, upper: 20, scale: 0.5 }],
    toValues: (point) => convert(point, 1),
    toPoint: (values) => convert(values, -1),
  };
}

/** From the moments of the log squares, whose autocovariance at lag k is var(h) rho^k. */
function starts([series]: readonly Float64Array[], [mu, heldRho]: Held): number[][] {
  const floor = 1e-5 * variance(series);
  const logSquares = series.map((value) => Math.log(value * value + floor));
  const level = mean(logSquares) - LOG_SQUARE_MEAN;
  const deviations = centred(logSquares);
  const covariance = (lag: number): number => laggedProduct(deviations, deviations, lag) / series.length;
  const early = (covariance(1) + covariance(2) + covariance(3)) / 3;
  const swing = Math.sqrt(Math.max(0.1, (early / 0.8 + covariance(0) - LOG_SQUARE_VARIANCE) / 2, early));
  const implied = mu === null ? [] : [1 - mu / level].filter((rho) => Math.abs(rho) < 0.99);
  const persistences = heldRho === null ? [0.9, 0.97, 0.5, -0.4, ...implied] : [heldRho];
  return persistences.map((rho) => [level * (1 - rho), rho, swing * Math.sqrt(1 - rho * rho)]);
}

/** h = mu + rho h(-1) + sigma v and y = exp(h/2) u. The shocks are v, then u, then ln u². Only u can be Student's t. */
export function stochasticVolatility(options: { degrees?: number }): Dynamics {
  return {
    name: "stochastic volatility",
    parameters: VOLATILITY_PARAMETERS,
    series: ["y"],
    shockCount: (length) => 3 * length,
    drawShocks(random, into) {
      const length = into.length / 3;
      random.fillNormal(into.subarray(0, length));
      fillShocks(random, into.subarray(length, 2 * length), options.degrees);
      for (let t = length; t < 2 * length; t++) into[length + t] = Math.log(into[t] * into[t]);
      return into;
    },
    simulate(values, shocks, [into]) {
      if (!logVariances(values, shocks, into, 0)) return false;
      let squares = 0;
      for (let t = 0; t < into.length; t++) {
        into[t] = Math.exp(0.5 * into[t]) * shocks[into.length + t];
        squares += into[t] * into[t];
      }
      return squares > 0 && squares < Infinity;
    },
    shortcuts: {
      logSquares: {
        simulate: (values, shocks, [into]) => logVariances(values, shocks, into, 1),
        moments: logSquareMoments,
      },
    },
    failure: () => "The volatility leaves the range of numbers. Take mu nearer to 0, or a smaller rho or sigma.",
    starts,
    limits: () => [anywhere(0.5), CORRELATION, { lower: 1e-3, upper: 20, scale: 0.25 }],
    coordinates,
  };
}
