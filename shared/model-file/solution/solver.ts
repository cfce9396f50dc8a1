import { derivatives } from "../../numerics/derivative";
import { range, sum } from "../../numerics/vector";
import { countOf, listOf, quoted } from "../../wording";
import type { Model } from "../model";
import { ModelFileError, type Fault } from "../place";
import { Block } from "./block";
import { Calibration, shockFactor } from "./calibration";
import { Linearizer } from "./linearize";
import { PathSlopes } from "./paths";
import { ruleSlopes } from "./rule-slopes";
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

/** How the first of the parameters may be moved, to see what they do to the coefficients of the equations. */
export interface Probes {
  readonly steps: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

interface CoefficientSlopes {
  readonly entries: Float64Array;
  readonly factor: Float64Array;
  readonly growth: Float64Array;
}

/** Solves a model to first order, again and again, at given values of the named parameters. */
export class ModelSolver {
  private readonly calibration: Calibration;
  private readonly finder: SteadyStateFinder;
  private readonly linearizer: Linearizer;
  private readonly saddlePath: SaddlePathSolver;
  /** The last call of `solve`, if it found a solution. The rule is in the units of the linear system. */
  private last: { values: Float64Array; rule: Float64Array; factor: Float64Array; steadyState: Float64Array } | null =
    null;
  private readonly blocks = new Map<string, Block>();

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
    this.last = null;
    const fault = calibration.run(values) ?? finder.find() ?? this.linearizer.linearize(finder.point);
    if (fault) return fault;
    const factor = shockFactor(model, calibration.evaluator.symbols);
    if (!factor) return badCovariance(model);
    const negative = model.logarithmic ? finder.point.findIndex((value, j) => j < model.declared && !(value > 0)) : -1;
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
    const steadyState = finder.point.slice();
    this.last = { values: Float64Array.from(values), rule: path.rule, factor, steadyState };
    return {
      steadyState,
      states: model.form.states,
      shocks,
      rule: this.inOwnUnits(path.rule, factor, steadyState),
      active: model.shocks.map((_, j) => factor[j * shocks + j] > 0),
      moduli: path.moduli,
    };
  }

  /** The derivatives of the entries of the system, of the shocks' factor, and of the logarithms of the steady state. */
  private coefficientSlopes(at: Float64Array, { steps, lower, upper }: Probes): CoefficientSlopes[] | null {
    const { model, calibration, finder, linearizer } = this;
    const entries = linearizer.system.values.length;
    const levels = entries + model.shocks.length ** 2;
    const values = at.slice();
    const outputs = new Float64Array(levels + (model.logarithmic ? model.declared : 0));
    const evaluate = (point: Float64Array): Float64Array => {
      values.set(point);
      const isOutside = point.some((value, j) => value < lower[j] || value > upper[j]);
      const fails = isOutside || (calibration.run(values) ?? finder.find() ?? linearizer.entries(outputs));
      const factor = fails ? null : shockFactor(model, calibration.evaluator.symbols);
      if (!factor) return outputs.fill(NaN);
      outputs.set(factor, entries);
      for (let j = levels; j < outputs.length; j++) outputs[j] = Math.log(finder.point[j - levels]);
      return outputs;
    };
    const changes = derivatives(evaluate, at.subarray(0, steps.length), steps);
    if (!changes.every((change) => Number.isFinite(sum(change)))) return null;
    return changes.map((change) => ({
      entries: linearizer.scaled(change),
      factor: change.subarray(entries, levels),
      growth: change.subarray(levels),
    }));
  }

  private blockFor(variables: readonly number[]): Block {
    const block = this.blocks.get(variables.join()) ?? new Block(this.linearizer.system, variables);
    this.blocks.set(variables.join(), block);
    return block;
  }

  /**
   * The derivatives of the responses of some variables, at the solution that `solve` last found: for a shock, by
   * parameter and then variable. The coefficients of the equations are differenced, which is cheap, and the model is not
   * solved again. Null if there are none at this point.
   */
  slopes(probes: Probes, variables: readonly number[]): ((shock: number, horizon: number) => Float64Array[][]) | null {
    const { last, linearizer } = this;
    const changes = last && this.coefficientSlopes(last.values, probes);
    if (!changes) return null;
    const least = this.blockFor(variables);
    const block = least.ruleIn(last.rule) ? least : this.blockFor(range(0, linearizer.system.size));
    const [system, rule] = [block.system(), block.ruleIn(last.rule) ?? last.rule];
    const slopes = ruleSlopes(
      system,
      rule,
      changes.map(({ entries }) => block.entriesOf(entries)),
    );
    if (!slopes) return null;
    const units = this.ownUnits(last.steadyState);
    const positions = variables.map((variable) => block.variables.indexOf(variable));
    return (shock, horizon) => {
      const impulse = (factor: Float64Array): Float64Array => {
        const column = new Float64Array(system.shocks);
        for (let k = 0; k < column.length; k++) column[k] = factor[k * column.length + shock];
        return column;
      };
      const paths = new PathSlopes({ ...system, rule }, impulse(last.factor), positions, horizon);
      return changes.map(({ factor, growth }, j) =>
        paths.along(slopes[j], impulse(factor)).map((path, i) => {
          // A response in logarithms also moves with the steady state.
          const [unit, levelEffect] = [units[variables[i]], growth.at(variables[i]) ?? 0];
          for (let h = 0; h <= horizon; h++) path[h] = unit * (path[h] - levelEffect * paths.responses[i][h]);
          return path;
        }),
      );
    };
  }

  /** The added formulas at these values; NaN where one cannot be computed. */
  formulas(values: ArrayLike<number>): number[] {
    const fault = this.calibration.run(values) ?? this.finder.find();
    const { evaluator } = this.calibration;
    return this.model.formulas.map((formula) =>
      fault || "problem" in formula ? NaN : evaluator.evaluate(formula.nodes),
    );
  }

  /** A variable of the solution is this times its counterpart in the linear system. */
  private ownUnits(steadyState: Float64Array): Float64Array {
    const { logarithmic, declared } = this.model;
    return this.linearizer.units.map((unit, j) => (logarithmic && j < declared ? unit / steadyState[j] : unit));
  }

  private inOwnUnits(rule: Float64Array, factor: Float64Array, steadyState: Float64Array): Float64Array {
    const { states, shocks, size } = this.linearizer.system;
    const units = this.ownUnits(steadyState);
    const own = new Float64Array(rule.length);
    for (let i = 0; i < size; i++) {
      const at = i * (states.length + shocks);
      for (let j = 0; j < states.length; j++) own[at + j] = rule[at + j] * (units[i] / units[states[j]]);
      for (let j = 0; j < shocks; j++) {
        let total = 0;
        for (let k = j; k < shocks; k++) total += rule[at + states.length + k] * factor[k * shocks + j];
        own[at + states.length + j] = units[i] * total;
      }
    }
    return own;
  }
}

/** The solution at the file's own values. Raises a `ModelFileError` if there is none. */
export function solveModel(model: Model): Solution {
  const outcome = new ModelSolver(model).solve();
  if (isFault(outcome)) throw new ModelFileError(outcome.place, outcome.message);
  return outcome;
}
