import { auxiliaryModel, type Auxiliary } from "../../models/auxiliary/index";
import type { AuxiliaryOptions } from "../../models/auxiliary/schema";
import { targetOf, type Refusal, type Target } from "../../models/indirect-estimation/matching";
import { modelOf, type Setup } from "../../models/indirect-estimation/setup";
import { Simulation } from "../../models/indirect-estimation/simulation";
import { ParameterSpace } from "../../models/indirect-estimation/space";
import type { SimulableModel } from "../../models/simulable/model";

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
