import { countOf, listOf, quoted } from "../../wording";
import type { Model } from "../model";
import { ModelFileError, type Fault } from "../place";
import { Calibration, shockFactor } from "./calibration";
import { Linearizer } from "./linearize";
import { SaddlePathSolver, STABLE_MODULUS, type SaddlePath } from "./saddle-path";
import { SteadyStateFinder } from "./steady-state";

/** y - steady state = rule (states(-1) - steady state, standard shocks), in logarithms if the file asks for them. */
export interface Solution {
  /** Of the declared variables, in levels. */
  readonly steadyState: Float64Array;
  readonly states: Int32Array;
  readonly shocks: number;
  /** A row for each variable, declared or auxiliary; a column for each state, then for each shock. */
  readonly rule: Float64Array;
  /** Whether each shock has a variance of its own. */
  readonly active: readonly boolean[];
  /** Of all the roots, in no order. */
  readonly moduli: readonly number[];
}

export const isFault = (outcome: Solution | Fault): outcome is Fault => "message" in outcome;

const explosiveCount = (moduli: readonly number[]): number => moduli.filter((size) => !(size < STABLE_MODULUS)).length;

export const badCovariance = ({ place }: Model): Fault => ({
  place,
  message: "The shocks block does not give a covariance matrix. Check its variances and correlations.",
});

function pathMessage({ form }: Model, path: SaddlePath): string {
  if (path.outcome === "singular") {
    return "The equations do not determine all the variables. Look for an equation that repeats or combines others.";
  }
  const names = Array.from(form.forward, (variable) => form.names[variable]);
  const shown = names.length > 20 ? `${names.slice(0, 20).join(", ")} and others` : listOf(names);
  const count =
    `${countOf(explosiveCount(path.moduli), "root")} outside the unit circle for ` +
    `${countOf(names.length, "forward-looking variable")}${shown && ` (${shown})`}`;
  if (path.outcome === "indeterminate") {
    return `The model is indeterminate, with many stable solutions: it has only ${count}. Check the timing of the variables, and whether policy responds strongly enough.`;
  }
  return path.outcome === "unstable"
    ? `The model has no stable solution: it has ${count}. Look for an explosive process, or a stock dated as if it could jump.`
    : `The rank condition fails: the model has ${count}, but those variables cannot offset the explosive roots. Look for one explosive part and another that is not pinned down.`;
}

/** Solves a model to first order, again and again, at given values of the named parameters. */
export class ModelSolver {
  private readonly calibration: Calibration;
  private readonly finder: SteadyStateFinder;
  private readonly linearizer: Linearizer;
  private readonly saddlePath: SaddlePathSolver;

  constructor(
    private readonly model: Model,
    parameters: readonly string[] = [],
  ) {
    this.calibration = new Calibration(model, parameters);
    this.finder = new SteadyStateFinder(model, this.calibration.evaluator);
    this.linearizer = new Linearizer(model, this.calibration.evaluator);
    this.saddlePath = new SaddlePathSolver(this.linearizer.system);
  }

  /** The solution, or why there is none at these values. It does not depend on earlier calls. */
  solve(values: ArrayLike<number> = []): Solution | Fault {
    const { model, calibration, finder } = this;
    const fault = calibration.run(values) ?? finder.find() ?? this.linearizer.linearize(finder.point);
    if (fault) return fault;
    const factor = shockFactor(model, calibration.evaluator.symbols);
    if (!factor) return badCovariance(model);
    const negative = model.logarithmic ? finder.point.findIndex((value) => !(value > 0)) : -1;
    if (negative >= 0) {
      const { name, place } = model.symbols[model.variableSymbols[negative]];
      return {
        place,
        message: `The loglinear option needs a positive steady state, but that of ${quoted(name)} is not.`,
      };
    }
    const path = this.saddlePath.solve();
    if (path.outcome !== "unique") return { place: model.place, message: pathMessage(model, path) };
    const shocks = model.shocks.length;
    return {
      steadyState: finder.point.slice(),
      states: model.form.states,
      shocks,
      rule: this.inOwnUnits(path.rule, factor),
      active: model.shocks.map((_, j) => factor[j * shocks + j] > 0),
      moduli: path.moduli,
    };
  }

  private inOwnUnits(rule: Float64Array, factor: Float64Array): Float64Array {
    const { units, system } = this.linearizer;
    const { states, shocks, size } = system;
    if (this.model.logarithmic) this.finder.point.forEach((level, j) => (units[j] /= level));
    for (let i = 0; i < size; i++) {
      const at = i * (states.length + shocks);
      for (let j = 0; j < states.length; j++) rule[at + j] *= units[i] / units[states[j]];
      for (let j = 0; j < shocks; j++) {
        let total = 0;
        for (let k = j; k < shocks; k++) total += rule[at + states.length + k] * factor[k * shocks + j];
        rule[at + states.length + j] = units[i] * total;
      }
    }
    return rule;
  }
}

/** The solution at the file's own values. Raises a `ModelFileError` if there is none. */
export function solveModel(model: Model): Solution {
  const outcome = new ModelSolver(model).solve();
  if (isFault(outcome)) throw new ModelFileError(outcome.place, outcome.message);
  return outcome;
}
