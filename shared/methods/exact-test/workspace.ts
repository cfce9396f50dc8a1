import { auxiliaryModel, type Auxiliary } from "../../inference/indirect/auxiliary";
import type { AuxiliaryOptions } from "../../models/auxiliaries";
import { modelOf, type Setup } from "../../inference/indirect/setup";
import { Simulation } from "../../inference/indirect/simulation";
import type { SimulableModel } from "../../models/common/simulable/model";
import type { ExactTestOptions } from "./schema";

/** What the tasks of one run share. */
export interface SharedRun {
  readonly setup: Setup;
  readonly auxiliary: AuxiliaryOptions;
  readonly options: ExactTestOptions;
  readonly seed: number;
}

/** What a worker keeps between tasks. The estimator's paths have the same shocks for every sample, observed or not. */
export interface Workspace extends Omit<SharedRun, "auxiliary"> {
  readonly model: SimulableModel;
  readonly auxiliary: Auxiliary;
  readonly simulation: Simulation;
}

const workspaces = new WeakMap<SharedRun, Workspace>();

function build(shared: SharedRun): Workspace {
  const { setup, seed } = shared;
  const model = modelOf(setup);
  const simulation = new Simulation(model, setup.sample[0].length, setup.offset, seed);
  return { ...shared, model, auxiliary: auxiliaryModel(shared.auxiliary, model), simulation };
}

export function workspaceOf(shared: SharedRun): Workspace {
  const workspace = workspaces.get(shared) ?? build(shared);
  workspaces.set(shared, workspace);
  return workspace;
}
