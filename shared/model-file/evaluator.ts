import { FUNCTIONS } from "./functions";
import { Op, type Graph } from "./graph";

/** Computes the nodes of a graph and their exact derivatives, without allocating. */
export class Evaluator {
  /** By node. */
  readonly values: Float64Array;
  /** By node: after `differentiate`, the derivative of its root. */
  readonly slopes: Float64Array;

  constructor(
    private readonly graph: Graph,
    /** The value of each symbol, whatever its date. */
    readonly symbols: Float64Array,
  ) {
    this.values = new Float64Array(graph.op.length);
    this.slopes = new Float64Array(graph.op.length);
  }

  /** Computes the nodes in turn, and gives the value of the last. */
  evaluate(nodes: Int32Array): number {
    const { values, symbols } = this;
    const { op, first, second, constants } = this.graph;
    let value = NaN;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const a = first[node];
      const b = second[node];
      // prettier-ignore
      switch (op[node]) {
        case Op.Constant: value = constants[a]; break;
        case Op.Symbol: value = symbols[a]; break;
        case Op.Call: value = b === 0 ? Math.exp(values[a]) : FUNCTIONS[b].value(values[a]); break;
        case Op.Add: value = values[a] + values[b]; break;
        case Op.Subtract: value = values[a] - values[b]; break;
        case Op.Multiply: value = values[a] * values[b]; break;
        case Op.Divide: value = values[a] / values[b]; break;
        case Op.Power: value = values[a] ** values[b]; break;
        case Op.Max: value = Math.max(values[a], values[b]); break;
        case Op.Min: value = Math.min(values[a], values[b]); break;
        case Op.Less: value = values[a] < values[b] ? 1 : 0; break;
        case Op.LessOrEqual: value = values[a] <= values[b] ? 1 : 0; break;
        case Op.Equal: value = values[a] === values[b] ? 1 : 0; break;
        default: value = values[a];
      }
      values[node] = value;
    }
    return value;
  }

  /**
   * The chain rule, backwards from `root` through the computed nodes `inner`. Afterwards `slopes` is right at the nodes
   * `inputs`, which must be all the moving operands of `inner` that are not among it.
   */
  differentiate({ root, inner, inputs }: Dependence): void {
    const { values, slopes } = this;
    const { op, first, second } = this.graph;
    for (let i = 0; i < inner.length; i++) slopes[inner[i]] = 0;
    for (let i = 0; i < inputs.length; i++) slopes[inputs[i]] = 0;
    slopes[root] = 1;
    for (let i = inner.length - 1; i >= 0; i--) {
      const node = inner[i];
      const slope = slopes[node];
      if (slope === 0) continue;
      const a = first[node];
      const b = second[node];
      switch (op[node]) {
        case Op.Call:
          slopes[a] += slope * FUNCTIONS[b].slope(values[a], values[node]);
          break;
        case Op.Steady:
        case Op.Expectation:
          slopes[a] += slope;
          break;
        case Op.Add:
        case Op.Subtract:
          slopes[a] += slope;
          slopes[b] += op[node] === Op.Add ? slope : -slope;
          break;
        case Op.Multiply:
          slopes[a] += slope * values[b];
          slopes[b] += slope * values[a];
          break;
        case Op.Divide:
          slopes[a] += slope / values[b];
          slopes[b] -= (slope * values[node]) / values[b];
          break;
        case Op.Power:
          if (values[b] !== 0) slopes[a] += slope * values[b] * values[a] ** (values[b] - 1);
          if (values[node] !== 0) slopes[b] += slope * values[node] * Math.log(values[a]);
          break;
        case Op.Max:
        case Op.Min:
          // At a tie the second argument counts, as in Dynare.
          slopes[values[node] === values[b] ? b : a] += slope;
      }
    }
  }
}

/** How an expression depends on some chosen nodes. */
export interface Dependence {
  readonly root: number;
  /** The chosen nodes that it uses. */
  readonly inputs: Int32Array;
  /** The nodes between them and the root, in order of evaluation. */
  readonly inner: Int32Array;
}

/** `nodes` are those under the root, in order. With `dynamic`, a steady-state value is a constant. */
export function dependenceOf(
  graph: Graph,
  nodes: Int32Array,
  isInput: (node: number) => boolean,
  dynamic: boolean,
): Dependence {
  const moving = new Set<number>();
  const inputs = nodes.filter(isInput);
  for (const node of inputs) moving.add(node);
  const inner = nodes.filter((node) => {
    const op = graph.op[node];
    if (op < Op.Call || moving.has(node) || (dynamic && op === Op.Steady)) return false;
    const moves = moving.has(graph.first[node]) || (op >= Op.Add && moving.has(graph.second[node]));
    if (moves) moving.add(node);
    return moves;
  });
  return { root: nodes[nodes.length - 1], inputs, inner };
}
