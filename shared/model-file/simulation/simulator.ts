import { InputError } from "../../input-error";
import { sum } from "../../numerics/vector";
import { quoted, suggestion } from "../../wording";
import type { Model } from "../model";
import { faultText, type Fault } from "../place";
import { runForward } from "../solution/paths";
import { isFault, ModelSolver, type Solution } from "../solution/solver";
import { ExactSimulator } from "./as-written";
import { looksForward } from "./period-plan";

export interface ModelSimulator {
  /** Standard shocks used in each period. */
  readonly shockCount: number;
  /**
   * Fills `outputs`, one for each observed variable, after `burnIn` periods. `shocks` holds one period after another.
   * False if the parameter values are infeasible. A call with the values of the last one does not solve the model again.
   */
  simulate(values: ArrayLike<number>, shocks: Float64Array, burnIn: number, outputs: readonly Float64Array[]): boolean;
  /** Why the last simulation failed. */
  failure(): string;
}

type Engine = Pick<ExactSimulator, "calibrate" | "run">;

export function variablePosition({ variables }: Model, name: string): number {
  if (variables.includes(name)) return variables.indexOf(name);
  throw new InputError(`The model has no variable ${quoted(name)}. ${suggestion(name, variables)}`);
}

function firstOrderEngine(model: Model, parameters: readonly string[], observed: readonly number[]): Engine {
  const solver = new ModelSolver(model, parameters);
  let solution: Solution;
  return {
    calibrate(values) {
      const outcome = solver.solve(values);
      if (isFault(outcome)) return outcome;
      solution = outcome;
      return null;
    },
    run(shocks, burnIn, outputs) {
      runForward(solution, observed, shocks, burnIn, outputs);
      outputs.forEach((output, i) => {
        const level = solution.steadyState[observed[i]];
        const centre = model.logarithmic && observed[i] < model.declared ? Math.log(level) : level;
        for (let t = 0; t < output.length; t++) output[t] += centre;
      });
      return true;
    },
  };
}

/** Simulates a model without leads as it is written, and any other, or one with `loglinear`, from its first-order solution. */
export function modelSimulator(
  model: Model,
  { parameters, observed }: { readonly parameters: readonly string[]; readonly observed: readonly string[] },
): ModelSimulator {
  const positions = observed.map((name) => variablePosition(model, name));
  const engine =
    looksForward(model) || model.logarithmic
      ? firstOrderEngine(model, parameters, positions)
      : new ExactSimulator(model, parameters, positions);
  let last: Float64Array | undefined;
  let fault: Fault | null = null;
  const message = "The simulated path explodes, or leaves the region where the equations can be computed.";
  return {
    shockCount: model.shocks.length,
    simulate(values, shocks, burnIn, outputs) {
      if (!last?.every((value, i) => value === values[i])) {
        last = Float64Array.from(values);
        fault = engine.calibrate(last);
      }
      return !fault && engine.run(shocks, burnIn, outputs) && outputs.every((output) => Number.isFinite(sum(output)));
    },
    failure: () => faultText(fault ?? { place: model.place, message }),
  };
}
