import type { Warning } from "../../input-error";
import { orthonormalBasis } from "../../numerics/least-squares";
import { listOf, quoted } from "../../wording";
import type { Evaluator } from "../evaluator";
import { FUNCTIONS } from "../functions";
import { nodesUnder, Op } from "../graph";
import type { Model } from "../model";
import { Calibration } from "./calibration";
import { symbolsIn } from "./origins";
import { staticSystem, SteadyStateFinder } from "./steady-state";

/** A level below this, which a search has come to, is zero as far as that can tell. */
const VANISHED = 1e-9;

export function isLinear({ graph: { op, first, second }, staticDependence }: Model): boolean {
  return staticDependence.every(({ inputs, inner }) => {
    const moving = new Set([...inputs, ...inner]);
    return inner.every((node) => {
      if (op[node] === Op.Multiply) return !moving.has(first[node]) || !moving.has(second[node]);
      if (op[node] === Op.Divide) return !moving.has(second[node]);
      return [Op.Add, Op.Subtract, Op.Steady, Op.Expectation].includes(op[node]);
    });
  });
}

/** The variables in a logarithm of zero, or in an exponential that has gone to zero. */
function vanished(model: Model, { values }: Evaluator): string[] {
  const { graph, symbols } = model;
  const nodes = model.staticDependence.flatMap(({ inner }) =>
    [...inner].filter((node) => {
      const name = graph.op[node] === Op.Call ? FUNCTIONS[graph.second[node]].name : "";
      return (
        Math.abs(name === "exp" ? values[node] : /^(log|ln|log10)$/.test(name) ? values[graph.first[node]] : 1) <
        VANISHED
      );
    }),
  );
  return symbolsIn(model, nodesUnder(graph, nodes)).flatMap((symbol) =>
    symbols[symbol].kind === "variable" ? [symbols[symbol].name] : [],
  );
}

/** Variables whose steady state can move without breaking any equation: one for each such direction. */
function undetermined(model: Model, evaluator: Evaluator, point: Float64Array): string[] {
  const size = point.length;
  const jacobian = new Float64Array(size * size);
  staticSystem(model, evaluator).addJacobian(jacobian, size);
  const scales = point.map((value) => Math.max(1, Math.abs(value)));
  const columns = Array.from(point, () => new Float64Array(size));
  model.staticDependence.forEach((dependence, i) => {
    // The terms of a unit root cancel to rounding error, so an equation's size is that of its terms before they are added.
    evaluator.differentiate(dependence);
    const termOf = (node: number): number =>
      Math.abs(evaluator.slopes[node]) * Math.max(1, Math.abs(evaluator.values[node]));
    const terms = dependence.inputs.reduce((most, node) => Math.max(most, termOf(node)), 0);
    for (let j = 0; j < size; j++) {
      const entry = (jacobian[i * size + j] * scales[j]) / terms;
      columns[j][i] = Math.abs(entry) > 1e-13 ? entry : 0;
    }
  });
  return orthonormalBasis(columns, 1e-11).dependent.map((j) => model.variables[j]);
}

const shown = (names: readonly string[]): string =>
  listOf([...names.slice(0, 5).map(quoted), ...(names.length > 5 ? ["others"] : [])]);

/** Warns if the steady state of a nonlinear model, at the file's own values, may not be the one that its author means. */
export function steadyStateDoubts(model: Model): Warning[] {
  if (isLinear(model)) return [];
  const calibration = new Calibration(model, []);
  const finder = new SteadyStateFinder(model, calibration.evaluator);
  if (calibration.run([]) ?? finder.find()) return [];
  const isSought = !model.steadyStateSource && model.checkSteadyState;
  const infinite = model.variables.filter((_, j) => !Number.isFinite(finder.point[j]));
  const zeros = infinite.length > 0 || !isSought ? infinite : vanished(model, calibration.evaluator);
  const free = zeros.length === 0 && isSought ? undetermined(model, calibration.evaluator, finder.point) : [];
  const message =
    zeros.length > 0
      ? `The steady state holds the logarithm of zero, through ${shown(zeros)}, so responses that depend on it are arbitrary. Write a variable whose steady state is zero in levels.`
      : `The steady state is not unique: the equations leave the level of ${shown(free)} free, and the responses may depend on it. The one used is near the initial values. Fix it in steady_state_model or a steady-state file.`;
  return zeros.length + free.length > 0 ? [{ code: "doubtful-steady-state", message }] : [];
}
