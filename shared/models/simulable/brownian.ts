import { mean, variance } from "../../numerics/vector";
import { anywhere, fillShocks, positive, type Dynamics, type Simulate } from "./model";
import { builtInParameters } from "./parameters";
import type { OptionsOf } from "./schema";

const FIRST_PRICE = 100;

export function simpleReturns(prices: Float64Array, into: Float64Array = new Float64Array(prices.length - 1)): Float64Array {
  for (let t = 0; t < into.length; t++) into[t] = prices[t + 1] / prices[t] - 1;
  return into;
}

/** dy/y = mu dt + sigma dW by Euler steps, equation (18) of Dufour, Gouriéroux and Valéry (2000). */
export function geometricBrownian(options: OptionsOf<"geometric-brownian">): Dynamics {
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
    parameters: builtInParameters(options),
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
    shortcuts: { returns },
    failure: () =>
      "The price falls to zero or leaves the range of numbers. Take more steps a period, or a smaller mu or sigma.",
    starts([prices]) {
      const changes = simpleReturns(prices);
      const growth = 1 + mean(changes);
      const sigma = Math.sqrt(Math.log1p(variance(changes) / growth ** 2));
      return [sigma, sigma / 4].map((spread) => [steps * (growth ** (1 / steps) - 1), spread]);
    },
    limits([prices]) {
      const spread = Math.sqrt(variance(simpleReturns(prices)));
      return [anywhere(spread), positive(spread)];
    },
  };
}
