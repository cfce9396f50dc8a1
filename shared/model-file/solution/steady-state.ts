import { positionOfLeast } from "../../numerics/vector";
import { formatNumber } from "../../report/format";
import type { Evaluator } from "../evaluator";
import type { Model } from "../model";
import type { Fault } from "../place";
import { NewtonSolver, type EquationSystem } from "./newton";

/** The residual that Dynare lets a given steady state leave. */
const GIVEN_TOLERANCE = 1e-5;
const NO_STEADY_STATE_REMEDY =
  "Give closer values in initval, formulas in steady_state_model, or the model's steady-state file if it has one.";

export function staticSystem(model: Model, evaluator: Evaluator): EquationSystem {
  const { variableSymbols, staticDependence, graph } = model;
  const columns = new Int32Array(model.symbols.length);
  variableSymbols.forEach((symbol, column) => (columns[symbol] = column));
  return {
    size: variableSymbols.length,
    residuals(point, into) {
      for (let j = 0; j < point.length; j++) evaluator.symbols[variableSymbols[j]] = point[j];
      evaluator.evaluate(model.equationNodes);
      for (let i = 0; i < into.length; i++) into[i] = evaluator.values[staticDependence[i].root];
    },
    addJacobian(into, width) {
      staticDependence.forEach((dependence, i) => {
        evaluator.differentiate(dependence);
        for (const node of dependence.inputs) into[i * width + columns[graph.first[node]]] += evaluator.slopes[node];
      });
    },
  };
}

/** Finds the steady state from the initial values in an evaluator, and leaves every node computed there. */
export class SteadyStateFinder {
  readonly point: Float64Array;
  private readonly newton: NewtonSolver;

  constructor(
    private readonly model: Model,
    private readonly evaluator: Evaluator,
  ) {
    this.point = new Float64Array(model.variables.length);
    this.newton = new NewtonSolver(staticSystem(model, evaluator));
  }

  /** The equation furthest from holding at the point last evaluated. */
  private worst(): { readonly position: number; readonly miss: number } {
    const { residuals, magnitudes } = this.newton;
    const misses = residuals.map((value, i) =>
      value === 0 ? 0 : Number.isFinite(value) ? -Math.abs(value) / Math.max(1, magnitudes[i] || 0) : -Infinity,
    );
    const position = positionOfLeast(misses);
    return { position, miss: -misses[position] };
  }

  private fault(opening: string, remedy: string): Fault {
    const { position } = this.worst();
    const { label, place } = this.model.staticEquations[position];
    const residual = this.newton.residuals[position];
    const state = Number.isFinite(residual)
      ? `is off by ${formatNumber(residual)}`
      : "cannot be computed, as when it divides by zero or takes the logarithm of a negative value";
    return { place, message: `${opening}: ${label} ${state}. ${remedy}` };
  }

  find(): Fault | null {
    const { model, newton, point } = this;
    for (let j = 0; j < point.length; j++) point[j] = this.evaluator.symbols[model.variableSymbols[j]];
    if (model.steadyStateSource || !model.checkSteadyState) {
      if (newton.error(point) === 0 || !model.checkSteadyState || this.worst().miss <= GIVEN_TOLERANCE) return null;
      return this.fault(
        `The values in ${model.steadyStateSource} are not a steady state`,
        "Correct those values or the equation.",
      );
    }
    const given = point.map((value) => (Number.isFinite(value) ? value : 0));
    // A variable without an initial value starts at 0, where logarithms and ratios fail.
    let fault: Fault | null = null;
    for (const unset of given.includes(0) ? [0, 1, 0.5] : [0]) {
      for (const cautious of [false, true]) {
        for (let j = 0; j < point.length; j++) point[j] = given[j] || unset;
        if (newton.solve(point, cautious)) return null;
        fault ??= this.fault("No steady state was found from the initial values", NO_STEADY_STATE_REMEDY);
      }
    }
    return fault;
  }
}
