import { Evaluator } from "../evaluator";
import type { Model } from "../model";
import type { Fault } from "../place";
import { Calibration, shockFactor } from "../solution/calibration";
import { NewtonSolver } from "../solution/newton";
import { badCovariance } from "../solution/solver";
import { SteadyStateFinder } from "../solution/steady-state";
import { planPeriod, type PeriodPlan, type Stage } from "./period-plan";

/** Gives a function that solves the simultaneous equations of a stage, starting from the last period's values. */
function jointSolver(
  { targets, equations, nodes }: Extract<Stage, { targets: unknown }>,
  evaluator: Evaluator,
): () => boolean {
  const { values, slopes } = evaluator;
  const point = new Float64Array(targets.length);
  const columns = equations.map(({ inputs }) => inputs.map((node) => targets.indexOf(node)));
  const newton = new NewtonSolver({
    size: targets.length,
    residuals(at, into) {
      for (let j = 0; j < at.length; j++) values[targets[j]] = at[j];
      evaluator.evaluate(nodes);
      for (let i = 0; i < into.length; i++) into[i] = values[equations[i].root];
    },
    addJacobian(into, width) {
      for (let i = 0; i < equations.length; i++) {
        evaluator.differentiate(equations[i]);
        for (let k = 0; k < columns[i].length; k++) into[i * width + columns[i][k]] += slopes[equations[i].inputs[k]];
      }
    },
  });
  return () => {
    for (let j = 0; j < point.length; j++) point[j] = values[targets[j]];
    return newton.solve(point) || newton.solve(point.fill(1));
  };
}

/** Simulates a model without leads exactly, from its steady state, or from its initial values if it has none. */
export class ExactSimulator {
  private readonly calibration: Calibration;
  private readonly finder: SteadyStateFinder;
  private readonly plan: PeriodPlan;
  private readonly evaluator: Evaluator;
  private readonly solvers: readonly ((() => boolean) | null)[];
  /** Pairs of nodes: each lag, and the one that it takes its next value from. */
  private readonly handovers: Int32Array;
  private readonly shockNodes: Int32Array;
  private readonly observedNodes: Int32Array;
  private factor: Float64Array = new Float64Array();

  constructor(
    private readonly model: Model,
    parameters: readonly string[],
    observed: readonly number[],
  ) {
    this.calibration = new Calibration(model, parameters);
    this.finder = new SteadyStateFinder(model, this.calibration.evaluator);
    this.plan = planPeriod(model);
    const { graph, stages, histories } = this.plan;
    this.evaluator = new Evaluator(graph, this.calibration.evaluator.symbols);
    this.solvers = stages.map((stage) => ("targets" in stage ? jointSolver(stage, this.evaluator) : null));
    this.handovers = Int32Array.from(
      histories.flatMap((nodes) =>
        [...nodes.toReversed()].flatMap((node, i, all) => (i > 0 ? [all[i - 1], node] : [])),
      ),
    );
    this.shockNodes = Int32Array.from(histories.slice(model.variables.length), ([node]) => node);
    this.observedNodes = Int32Array.from(observed, (variable) => histories[variable][0]);
  }

  calibrate(values: ArrayLike<number>): Fault | null {
    const { calibration, model } = this;
    const fault = calibration.run(values);
    if (fault) return fault;
    if (this.finder.find()) calibration.run(values);
    const factor = shockFactor(model, calibration.evaluator.symbols);
    if (factor) this.factor = factor;
    return factor ? null : badCovariance(model);
  }

  /** False if the equations cannot be solved in some period. */
  run(shocks: Float64Array, burnIn: number, outputs: readonly Float64Array[]): boolean {
    const { evaluator, solvers, handovers, shockNodes, observedNodes, factor } = this;
    const { values, symbols } = evaluator;
    const { stages, nodes } = this.plan;
    const { shockSymbols } = this.model;
    const count = shockNodes.length;
    evaluator.evaluate(nodes);
    for (let t = 0, periods = burnIn + outputs[0].length; t < periods; t++) {
      for (let i = 0; i < count; i++) {
        let total = symbols[shockSymbols[i]];
        for (let j = 0; j <= i; j++) total += factor[i * count + j] * shocks[t * count + j];
        values[shockNodes[i]] = total;
      }
      for (let i = 0; i < stages.length; i++) {
        const stage = stages[i];
        if ("formula" in stage) {
          evaluator.evaluate(stage.nodes);
          values[stage.target] = values[stage.formula];
        } else if (!solvers[i]?.()) return false;
      }
      if (t >= burnIn) for (let i = 0; i < outputs.length; i++) outputs[i][t - burnIn] = values[observedNodes[i]];
      for (let i = 0; i < handovers.length; i += 2) values[handovers[i]] = values[handovers[i + 1]];
    }
    return true;
  }
}
