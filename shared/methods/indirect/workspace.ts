import { auxiliaryModel, type Auxiliary } from "../../inference/indirect/auxiliary";
import type { AuxiliaryOptions } from "../../models/auxiliaries";
import { targetOf, type Refusal, type Target } from "../../inference/indirect/matching";
import { modelOf, type Setup } from "../../inference/indirect/setup";
import { Simulation } from "../../inference/indirect/simulation";
import { ParameterSpace } from "../../inference/indirect/space";
import type { SimulableModel } from "../../models/common/simulable/model";

/** What the tasks of one run share. */
export interface SharedRun {
  readonly setup: Setup;
  readonly candidates: readonly AuxiliaryOptions[];
  readonly seed: number;
  readonly brief: boolean;
}

/** What a worker keeps from one candidate to the next: above all the shocks, which are the same for every one. */
export class Workspace {
  readonly setup: Setup;
  readonly model: SimulableModel;
  readonly space: ParameterSpace;
  readonly simulation: Simulation;
  readonly starts: readonly (readonly number[])[];
  readonly auxiliaries: readonly Auxiliary[];
  private readonly targets = new Map<Auxiliary, Target | Refusal>();

  constructor({ setup, candidates, seed }: SharedRun) {
    const model = (this.model = modelOf((this.setup = setup)));
    this.space = new ParameterSpace(model, setup.sample);
    this.simulation = new Simulation(model, setup.sample[0].length, setup.offset, seed);
    this.starts = model.starts(setup.sample, model.fixed);
    this.auxiliaries = candidates.map((options) => auxiliaryModel(options, model));
  }

  target(auxiliary: Auxiliary): Target | Refusal {
    const target = this.targets.get(auxiliary) ?? targetOf(auxiliary, this.setup.sample, this.setup);
    this.targets.set(auxiliary, target);
    return target;
  }
}

const workspaces = new WeakMap<SharedRun, Workspace>();

export function workspaceOf(shared: SharedRun): Workspace {
  const workspace = workspaces.get(shared) ?? new Workspace(shared);
  workspaces.set(shared, workspace);
  return workspace;
}
