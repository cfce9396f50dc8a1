import { addScaled, dot, mean, range, simpleReturns, variance } from "../../numerics/vector";
import {
  anywhere,
  fillShocks,
  positive,
  type Dynamics,
  type MomentFunction,
  type Simulate,
} from "../common/simulable/model";
import { location, spread } from "../common/simulable/parameters";

export const BROWNIAN_PARAMETERS = [location(0), spread(0.02)];

const FIRST_PRICE = 100;
const MOST_EXPANDED_STEPS = 30;

/**
 * The mean and mean square of the returns, without forming them. A period's growth, the product of (a + b u) over its
 * steps, is a polynomial in a and b whose coefficients are the elementary symmetric functions of its shocks, so the
 * means of those and of their products serve for all parameter values.
 */
function returnMoments(shocks: readonly Float64Array[], steps: number): MomentFunction {
  const weight = steps / (shocks.length * (shocks[0].length - 1));
  const products = range(0, steps + 1).map(() => new Float64Array(steps + 1));
  const symmetric = new Float64Array(steps + 1);
  for (const path of shocks) {
    for (let first = 0; first < path.length - 1; first += steps) {
      symmetric.fill(0)[0] = 1;
      for (let k = 0; k < steps; k++)
        for (let j = k + 1; j > 0; j--) symmetric[j] += path[first + k] * symmetric[j - 1];
      for (let j = 0; j <= steps; j++) addScaled(products[j], weight * symmetric[j], symmetric);
    }
  }
  const least = shocks.reduce((lowest, path) => Math.min(lowest, path[path.length - 1]), 0);
  const powers = new Float64Array(steps + 1);
  return (values) => {
    const drift = 1 + values[0] / steps;
    const diffusion = values[1] / Math.sqrt(steps);
    if (!(diffusion > 0 && drift + diffusion * least > 0)) return null;
    // The term without shocks is left out, and is the centre.
    const centre = Math.expm1(steps * Math.log1p(values[0] / steps));
    for (let j = 1, power = 1 + centre; j <= steps; j++) powers[j] = power *= diffusion / drift;
    const average = dot(products[0], powers);
    const meanSquare = products.reduce((total, row, j) => total + powers[j] * dot(row, powers), 0);
    return { centre: [centre], values: Float64Array.of(1, average, average, meanSquare) };
  };
}

/** dy/y = mu dt + sigma dW by Euler steps, equation (18) of Dufour, Gouriéroux and Valéry (2000). */
export function geometricBrownian(options: { steps: number; degrees?: number }): Dynamics {
  const { steps } = options;

  // The last shock is the least of the others, which tells at once whether any step would take the price to zero.
  const returns: Simulate = (values, shocks, [into]) => {
    const drift = 1 + values[0] / steps;
    const diffusion = values[1] / Math.sqrt(steps);
    if (!(diffusion > 0 && drift + diffusion * shocks[shocks.length - 1] > 0)) return false;
    for (let t = 0, k = 0; t < into.length; t++) {
      let growth = 1;
      for (const end = k + steps; k < end; k++) growth *= drift + diffusion * shocks[k];
      into[t] = growth - 1;
    }
    return true;
  };

  return {
    name: "geometric Brownian motion",
    parameters: BROWNIAN_PARAMETERS,
    series: ["y"],
    prices: true,
    shockCount: (length) => (length - 1) * steps + 1,
    drawShocks(random, into) {
      let least = 0;
      for (const shock of fillShocks(random, into.subarray(0, -1), options.degrees)) least = Math.min(least, shock);
      into[into.length - 1] = least;
      return into;
    },
    simulate(values, shocks, [into]) {
      if (!returns(values, shocks, [into.subarray(1)])) return false;
      into[0] = FIRST_PRICE;
      for (let t = 1; t < into.length; t++) into[t] = into[t - 1] * (1 + into[t]);
      return into[into.length - 1] > 1e-300 && into[into.length - 1] < Infinity;
    },
    shortcuts: {
      returns: {
        simulate: returns,
        moments: (shocks, lags) => (lags === 0 && steps <= MOST_EXPANDED_STEPS ? returnMoments(shocks, steps) : null),
      },
    },
    failure: () =>
      "The price falls to zero or leaves the range of numbers. Take more steps a period, or a smaller mu or sigma.",
    starts([prices]) {
      const changes = simpleReturns(prices);
      const growth = 1 + mean(changes);
      const sigma = Math.sqrt(Math.log1p(variance(changes) / growth ** 2));
      return [sigma, sigma / 4].map((size) => [steps * (growth ** (1 / steps) - 1), size]);
    },
    limits([prices]) {
      const size = Math.sqrt(variance(simpleReturns(prices)));
      return [anywhere(size), positive(size)];
    },
  };
}
