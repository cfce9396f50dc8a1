import { countOf } from "../wording";
import { functionNumber } from "./functions";
import { LIMITS } from "./limits";

export const enum Op {
  /** `first` is its position among the constants. */
  Constant,
  /** `first` is the symbol, and `second` its lead, or its lag if negative. */
  Symbol,
  /** A function of the node `first`; `second` is the function's number. */
  Call,
  /** The node `first` at the steady state. */
  Steady,
  /** The node `first` as expected in the period `second`, which is negative for the past. */
  Expectation,
  // The rest join the nodes `first` and `second`.
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  Max,
  Min,
  Less,
  LessOrEqual,
  Equal,
}

/**
 * Every expression of a model, as numbered nodes. A node comes after those that it uses, and equal terms are one node,
 * so nothing that walks the graph needs recursion or grows with repeated substitution.
 */
export interface Graph {
  readonly op: ArrayLike<Op>;
  readonly first: ArrayLike<number>;
  readonly second: ArrayLike<number>;
  readonly constants: ArrayLike<number>;
}

/** The nodes that `roots` need, in order of evaluation. It does not look inside a node for which `opaque` holds. */
export function nodesUnder(graph: Graph, roots: readonly number[], opaque?: (node: number) => boolean): Int32Array {
  const found = new Set(roots);
  for (const node of found) {
    if (graph.op[node] < Op.Call || opaque?.(node)) continue;
    found.add(graph.first[node]);
    if (graph.op[node] >= Op.Add) found.add(graph.second[node]);
  }
  return Int32Array.from(found).sort();
}

export class GraphBuilder implements Graph {
  readonly op: Op[] = [];
  readonly first: number[] = [];
  readonly second: number[] = [];
  readonly constants: number[] = [];
  private readonly known = new Map<string, number>();
  private visits = 0;

  /** `refuse` raises the error for a model that is too large. */
  constructor(private readonly refuse: (message: string) => never) {}

  private tooLarge(limit: number): never {
    return this.refuse(`The model's expressions have over ${countOf(limit, "term")}. Make the model smaller.`);
  }

  node(op: Op, first: number, second = 0, key = `${op} ${first} ${second}`): number {
    const existing = this.known.get(key);
    if (existing !== undefined) return existing;
    if (this.op.length >= LIMITS.terms) this.tooLarge(LIMITS.terms);
    this.known.set(key, this.op.length);
    this.first.push(first);
    this.second.push(second);
    return this.op.push(op) - 1;
  }

  constant(value: number): number {
    const key = String(value);
    return this.known.get(key) ?? this.node(Op.Constant, this.constants.push(value) - 1, 0, key);
  }

  call(name: string, operand: number): number {
    return this.node(Op.Call, operand, functionNumber(name));
  }

  private isLogarithm(node: number): boolean {
    return this.op[node] === Op.Call && this.second[node] === functionNumber("log");
  }

  /** A term multiplied by a written 0 drops out, as in Dynare: its parameters need no values, and its leads do not count. */
  join(op: Op, left: number, right: number): number {
    const zero = this.constant(0);
    if (op === Op.Multiply && (left === zero || right === zero)) return zero;
    if (op === Op.Divide && left === zero && right !== zero) return zero;
    if (op === Op.Subtract && this.isLogarithm(left) && this.isLogarithm(right)) {
      // The log of a ratio is real for two negative values too, as Dynare's complex arithmetic finds.
      return this.call("log", this.node(Op.Divide, this.first[left], this.first[right]));
    }
    return (op === Op.Add || op === Op.Subtract) && right === zero ? left : this.node(op, left, right);
  }

  /** `nodesUnder`, counted against the limit on work. */
  under(root: number, opaque?: (node: number) => boolean): Int32Array {
    const nodes = nodesUnder(this, [root], opaque);
    return (this.visits += nodes.length) > LIMITS.visits ? this.tooLarge(LIMITS.visits) : nodes;
  }

  /** A copy of an expression with each dated symbol replaced, and each expectation formed `shift` periods later. */
  rewrite(root: number, replace: (symbol: number, date: number) => number, shift = 0): number {
    const copies = new Map<number, number>();
    const copy = (node: number): number => copies.get(node) ?? node;
    for (const node of this.under(root)) {
      const [op, first, second] = [this.op[node], this.first[node], this.second[node]];
      if (op === Op.Symbol) copies.set(node, replace(first, second));
      else if (op >= Op.Add) copies.set(node, this.node(op, copy(first), copy(second)));
      else if (op !== Op.Constant)
        copies.set(node, this.node(op, copy(first), second + (op === Op.Expectation ? shift : 0)));
    }
    return copy(root);
  }

  /** The graph as plain data, which can be sent to a worker. */
  finish(): Graph {
    return {
      op: Uint8Array.from(this.op),
      first: Int32Array.from(this.first),
      second: Int32Array.from(this.second),
      constants: Float64Array.from(this.constants),
    };
  }
}
