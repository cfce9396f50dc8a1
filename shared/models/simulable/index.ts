import { atField } from "../../input-error";
import type { Random } from "../../numerics/random";
import { armaProcess } from "./arma";
import { geometricBrownian } from "./brownian";
import { fileModel } from "./file";
import type { Dynamics, SimulableModel } from "./model";
import { givenValues } from "./parameters";
import type { SimulableOptions } from "./schema";
import { stableLaw } from "./stable";
import { stochasticVolatility } from "./volatility";

function dynamicsOf(options: SimulableOptions, readFile: (name: string) => string): Dynamics {
  switch (options.family) {
    case "arma":
      return armaProcess(options);
    case "stochastic-volatility":
      return stochasticVolatility(options);
    case "stable":
      return stableLaw(options);
    case "geometric-brownian":
      return geometricBrownian(options);
    case "file":
      return fileModel(options, readFile);
  }
}

/** A model that keeps its buffers between calls. Input errors have paths from the top of its options. */
export function simulableModel(options: SimulableOptions, readFile: (name: string) => string): SimulableModel {
  const dynamics = dynamicsOf(options, readFile);
  const given = atField(["fixed"], () => givenValues(dynamics.parameters, options.fixed));
  return {
    ...dynamics,
    fixed: dynamics.parameters.map(({ calibrated, typical }, j) => given[j] ?? (calibrated ? typical : null)),
  };
}

/** Draws samples of one length into the same buffers, one a series. It gives null where `model.failure` has a reason. */
export function sampler(
  model: Dynamics,
  length: number,
): (values: ArrayLike<number>, random: Random) => readonly Float64Array[] | null {
  const shocks = new Float64Array(model.shockCount(length));
  const series = model.series.map(() => new Float64Array(length));
  return (values, random) => (model.simulate(values, model.drawShocks(random, shocks), series) ? series : null);
}
