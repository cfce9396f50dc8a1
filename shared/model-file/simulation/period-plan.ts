import { dependenceOf, type Dependence } from "../evaluator";
import { FUNCTIONS } from "../functions";
import { GraphBuilder, nodesUnder, Op, type Graph } from "../graph";
import type { Model } from "../model";
import { ModelFileError } from "../place";

/** Computes the node of one variable from a formula, or those of several from their equations. */
export type Stage =
  | { readonly target: number; readonly formula: number; readonly nodes: Int32Array }
  | { readonly targets: Int32Array; readonly equations: readonly Dependence[]; readonly nodes: Int32Array };

/** How to get one period of a model without leads from the past and the shocks. */
export interface PeriodPlan {
  /** The model's graph, with its equations solved for their variables where that can be done. */
  readonly graph: Graph;
  /** Every node that the stages use. */
  readonly nodes: Int32Array;
  readonly stages: readonly Stage[];
  /** For each variable and then each shock, its nodes at lags 0, 1, 2... */
  readonly histories: readonly Int32Array[];
}

export function looksForward({ graph, equationNodes }: Model): boolean {
  return equationNodes.some(
    (node) => graph.op[node] === Op.Expectation || (graph.op[node] === Op.Symbol && graph.second[node] > 0),
  );
}

function copyOf({ graph, place }: Model): GraphBuilder {
  const copy = new GraphBuilder((message) => {
    throw new ModelFileError(place, message);
  });
  for (let node = 0; node < graph.op.length; node++) {
    if (graph.op[node] === Op.Constant) copy.constant(graph.constants[graph.first[node]]);
    else copy.node(graph.op[node], graph.first[node], graph.second[node]);
  }
  return copy;
}

/** Solves an equation for its one input by undoing each operation on it; null if one cannot be undone. */
function isolate(graph: GraphBuilder, { root, inputs: [target], inner }: Dependence): number | null {
  const moving = new Set([...inner, target]);
  let value = graph.constant(0);
  for (let node = root; node !== target;) {
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    if (op === Op.Call) {
      const { name } = FUNCTIONS[b];
      if (!["exp", "log", "ln"].includes(name)) return null;
      [node, value] = [a, graph.call(name === "exp" ? "log" : "exp", value)];
      continue;
    }
    if (op < Op.Add || op > Op.Divide || (moving.has(a) && moving.has(b))) return null;
    const isLeft = moving.has(a);
    const other = isLeft ? b : a;
    if (op === Op.Add || op === Op.Multiply) value = graph.join(op === Op.Add ? Op.Subtract : Op.Divide, value, other);
    else if (!isLeft) value = graph.join(op, other, value);
    else value = graph.join(op === Op.Subtract ? Op.Add : Op.Multiply, other, value);
    node = isLeft ? a : b;
  }
  return value;
}

export function planPeriod(model: Model): PeriodPlan {
  const graph = copyOf(model);
  const depths = new Map([...model.variableSymbols, ...model.shockSymbols].map((symbol) => [symbol, 0]));
  for (const node of model.equationNodes) {
    const depth = graph.op[node] === Op.Symbol ? depths.get(graph.first[node]) : undefined;
    if (depth !== undefined) depths.set(graph.first[node], Math.max(depth, -graph.second[node]));
  }
  const histories = [...depths].map(([symbol, depth]) =>
    Int32Array.from({ length: depth + 1 }, (_, lag) => graph.node(Op.Symbol, symbol, -lag)),
  );
  const dated = new Set(histories.flatMap((nodes) => [...nodes]));
  const unknown = new Set(model.variableSymbols.map((_, i) => histories[i][0]));
  const dependence = (root: number, inputs: ReadonlySet<number>): Dependence =>
    dependenceOf(
      graph,
      graph.under(root, (node) => graph.op[node] === Op.Steady),
      (node) => inputs.has(node),
      true,
    );
  const moving = (roots: readonly number[]): Int32Array =>
    Int32Array.from(new Set(roots.flatMap((root) => [...dependence(root, dated).inner]))).sort();
  const jointly = (roots: readonly number[], targets: ReadonlySet<number>): Stage => ({
    targets: Int32Array.from(targets),
    equations: roots.map((root) => dependence(root, targets)),
    nodes: moving(roots),
  });

  const stages: Stage[] = [];
  const roots = model.equations.map(({ root }) => root);
  const waiting = roots.map((root) => dependence(root, unknown));
  const isReady = ({ inputs }: Dependence): boolean => inputs.filter((node) => unknown.has(node)).length === 1;
  for (let ready; (ready = waiting.findIndex(isReady)) >= 0;) {
    const equation = dependence(waiting.splice(ready, 1)[0].root, unknown);
    const [target] = equation.inputs;
    const formula = isolate(graph, equation);
    if (formula !== null) roots.push(formula);
    stages.push(
      formula === null ? jointly([equation.root], new Set([target])) : { target, formula, nodes: moving([formula]) },
    );
    unknown.delete(target);
  }
  if (waiting.length > 0)
    stages.push(
      jointly(
        waiting.map(({ root }) => root),
        unknown,
      ),
    );
  return { graph: graph.finish(), nodes: nodesUnder(graph, [...roots, ...dated]), stages, histories };
}
