import * as z from "zod";
import { atField } from "../input-error";
import type { Random } from "../numerics/random";
import type { Dynamics, SimulableModel } from "./common/simulable/model";
import { givenValues } from "./common/simulable/parameters";
import type { SimulatedRole } from "./common/simulable/role";
import { familiesWith, schemasOf } from "./roles";

export const SIMULATED_FAMILIES = familiesWith("simulated");

export const simulableSchema = z.discriminatedUnion("family", schemasOf<"simulated">(SIMULATED_FAMILIES));

export type SimulableOptions = z.output<typeof simulableSchema>;
export type SimulableFamily = SimulableOptions["family"];

/** The description of a simulable model's family. */
export const processOf = ({ family }: { readonly family: SimulableFamily }): SimulatedRole<SimulableOptions> =>
  SIMULATED_FAMILIES.get(family) as SimulatedRole<SimulableOptions>;

/** The name of the model file that holds its equations, if one does. */
export const modelFileOf = (options: SimulableOptions): string | undefined => processOf(options).file?.(options);

/** A model that keeps its buffers between calls. Input errors have paths from the top of its options. */
export function simulableModel(options: SimulableOptions, readFile: (name: string) => string): SimulableModel {
  const dynamics = processOf(options).dynamics(options, readFile);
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
