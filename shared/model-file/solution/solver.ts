import { derivatives } from "../../numerics/derivative";
import { addScaled } from "../../numerics/vector";
import { countOf, listOf, quoted } from "../../wording";
import type { Model } from "../model";
import { ModelFileError, type Fault } from "../place";
import { Calibration, shockFactor } from "./calibration";
import { Linearizer } from "./linearize";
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

/** Solves a model to first order, again and again, at given values of the named parameters. */
export class ModelSolver {
  private readonly calibration: Calibration;
  private readonly finder: SteadyStateFinder;
  private readonly linearizer: Linearizer;
  private readonly saddlePath: SaddlePathSolver;
  /** The last call of `solve`, if it found a solution. The rule is in the units of the linear system. */
  private last: { values: Float64Array; rule: Float64Array; factor: Float64Array; solution: Solution } | null = null;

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
    const solution = {
      steadyState,
      states: model.form.states,
      shocks,
      rule: this.inOwnUnits(path.rule, factor, steadyState),
      active: model.shocks.map((_, j) => factor[j * shocks + j] > 0),
      moduli: path.moduli,
    };
    this.last = { values: Float64Array.from(values), rule: path.rule, factor, solution };
    return solution;
  }

  /**
   * The derivatives of the rule that `solve` last found. The coefficients of the equations are differenced, which is
   * cheap, and the model is not solved again. Null if there are none at this point.
   */
  slopes({ steps, lower, upper }: Probes): Float64Array[] | null {
    const { model, calibration, finder, linearizer, last } = this;
    if (!last) return null;
    const { steadyState } = last.solution;
    const entries = linearizer.system.values.length;
    const levels = entries + last.factor.length;
    const values = last.values.slice();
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
    const changes = derivatives(evaluate, last.values.subarray(0, steps.length), steps);
    if (!changes.every((change) => change.every(Number.isFinite))) return null;
    const scaled = changes.map((change) => linearizer.scaled(change));
    const slopes = ruleSlopes(linearizer.system, last.rule, scaled)?.map((slope, j) => {
      const own = this.inOwnUnits(slope, last.factor, steadyState);
      const ofFactor = changes[j].subarray(entries, levels);
      if (ofFactor.some(Boolean)) addScaled(own, 1, this.inOwnUnits(last.rule, ofFactor, steadyState, 0));
      if (model.logarithmic) addLevelEffects(own, last.solution, changes[j].subarray(levels));
      return own;
    });
    return slopes ?? null;
  }

  /** The added formulas at these values; NaN where one cannot be computed. */
  formulas(values: ArrayLike<number>): number[] {
    const fault = this.calibration.run(values) ?? this.finder.find();
    const { evaluator } = this.calibration;
    return this.model.formulas.map((formula) =>
      fault || "problem" in formula ? NaN : evaluator.evaluate(formula.nodes),
    );
  }

  /** With `onStates` at 0, only the columns of the shocks. */
  private inOwnUnits(rule: Float64Array, factor: Float64Array, steadyState: Float64Array, onStates = 1): Float64Array {
    const { states, shocks, size } = this.linearizer.system;
    const { logarithmic, declared } = this.model;
    const units = this.linearizer.units.slice();
    for (let j = 0; logarithmic && j < declared; j++) units[j] /= steadyState[j];
    const own = new Float64Array(rule.length);
    for (let i = 0; i < size; i++) {
      const at = i * (states.length + shocks);
      for (let j = 0; j < states.length; j++) own[at + j] = onStates * rule[at + j] * (units[i] / units[states[j]]);
      for (let j = 0; j < shocks; j++) {
        let total = 0;
        for (let k = j; k < shocks; k++) total += rule[at + states.length + k] * factor[k * shocks + j];
        own[at + states.length + j] = units[i] * total;
      }
    }
    return own;
  }
}

/** A rule in logarithms also moves with the steady state, whose own logarithms have the slopes `growth`. */
function addLevelEffects(slope: Float64Array, { rule, states, shocks }: Solution, growth: Float64Array): void {
  const width = states.length + shocks;
  for (let at = 0; at < rule.length; at++) {
    slope[at] += rule[at] * ((growth[states[at % width]] ?? 0) - (growth[Math.floor(at / width)] ?? 0));
  }
}

/** The solution at the file's own values. Raises a `ModelFileError` if there is none. */
export function solveModel(model: Model): Solution {
  const outcome = new ModelSolver(model).solve();
  if (isFault(outcome)) throw new ModelFileError(outcome.place, outcome.message);
  return outcome;
}
