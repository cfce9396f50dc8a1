import { auxiliaryModel, type Auxiliary } from "../../inference/indirect/auxiliary";
import type { AuxiliaryOptions } from "../../models/auxiliaries";
import { targetOf, type Refusal, type Target } from "../../inference/indirect/matching";
import { modelOf, type Setup } from "../../inference/indirect/setup";
import { Simulation, STREAMS } from "../../inference/indirect/simulation";
import { ParameterSpace } from "../../inference/indirect/space";
import type { SimulableModel } from "../../models/common/simulable/model";
import { Random } from "../../numerics/random";
import { range } from "../../numerics/vector";

const RESERVE_STARTS = 3;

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
  /** Further starts, scattered about the first by up to a scale, for when those lead to no good fit. */
  readonly reserves: readonly Float64Array[];
  readonly auxiliaries: readonly Auxiliary[];
  private readonly targets = new Map<Auxiliary, Target | Refusal>();

  constructor({ setup, candidates, seed }: SharedRun) {
    const model = (this.model = modelOf((this.setup = setup)));
    this.space = new ParameterSpace(model, setup.sample);
    this.simulation = new Simulation(model, setup.sample[0].length, setup.offset, seed);
    this.starts = model.starts(setup.sample, model.fixed);
    const [{ space }, random] = [this, new Random(seed, STREAMS.starts)];
    this.reserves = range(0, RESERVE_STARTS).map(() =>
      space.values(space.point(this.starts[0]).map((value, i) => value + (2 * random.uniform() - 1) * space.scale[i])),
    );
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
