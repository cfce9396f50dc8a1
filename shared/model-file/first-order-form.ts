import { countOf, quoted } from "../wording";
import { dependenceOf } from "./evaluator";
import { Op, type GraphBuilder } from "./graph";
import { LIMITS } from "./limits";
import { Timing, type Coefficient, type Definition, type FirstOrderForm } from "./model";
import { ModelFileError } from "./place";

type Row = FirstOrderForm["rows"][number];

/** Brings the equations to one lead and one lag, with an auxiliary variable for each further period and expectation. */
class FormBuilder {
  readonly names: string[];
  readonly rows: Row[] = [];
  /** Auxiliary variables whose equations are yet to be written. */
  private readonly pending: (() => Row)[] = [];
  private readonly auxiliaries = new Map<string, number>();
  private readonly positions: Map<number, number>;
  private equation = 0;

  constructor(
    private readonly definition: Definition,
    private readonly graph: GraphBuilder,
  ) {
    const { symbols, variableSymbols, shockSymbols, equations } = definition;
    this.names = variableSymbols.map((symbol) => symbols[symbol].name);
    this.positions = new Map(
      [variableSymbols, shockSymbols].flatMap((list) => list.map((symbol, i) => [symbol, i] as const)),
    );
    this.checkSize();
    for (; this.equation < equations.length; this.equation++) {
      this.rows.push(this.row(equations[this.equation].root, 0, []));
      for (let write; (write = this.pending.shift());) this.rows.push(write());
    }
  }

  private checkSize(): void {
    if (this.names.length <= LIMITS.variables) return;
    throw new ModelFileError(
      this.definition.equations[this.equation].place,
      `The model has over ${countOf(LIMITS.variables, "variable")}, counting one for each further period of a lead or lag. Make it smaller.`,
    );
  }

  /** The auxiliary variable `key`. Its equation is written by `define`, which gets the term -1 times the variable. */
  private auxiliary(key: string, name: string, define: (own: Coefficient) => Row): number {
    const existing = this.auxiliaries.get(key);
    if (existing !== undefined) return existing;
    const column = this.names.push(name) - 1;
    this.checkSize();
    this.auxiliaries.set(key, column);
    this.pending.push(() => define({ timing: Timing.Current, column, node: -1, value: -1 }));
    return column;
  }

  private copyOf(timing: Timing, column: number, name: string): number {
    return this.auxiliary(`${timing} ${column}`, name, (own) => ({
      dependence: null,
      coefficients: [own, { timing, column, node: -1, value: 1 }],
      equation: this.equation,
    }));
  }

  private dated(variable: number, date: number, node: number): Coefficient {
    const timing = date < 0 ? Timing.Lag : date > 0 ? Timing.Lead : Timing.Current;
    let column = variable;
    for (let k = 1; k < Math.abs(date); k++) {
      column = this.copyOf(timing, column, `${this.names[variable]}(${date < 0 ? "-" : "+"}${k})`);
    }
    return { timing, column, node, value: 0 };
  }

  private coefficientAt(node: number, shift: number): Coefficient[] {
    const { op, first, second } = this.graph;
    const date = second[node] + shift;
    if (op[node] === Op.Expectation) {
      const column = this.auxiliary(`E ${node}`, "an expectation", (own) =>
        this.row(first[node], -second[node], [own]),
      );
      return [this.dated(column, date, node)];
    }
    const { kind, name } = this.definition.symbols[first[node]];
    const column = this.positions.get(first[node]) ?? -1;
    if (kind === "variable") return [this.dated(column, date, node)];
    // A future shock is expected to be zero.
    if (date >= 0) return date > 0 ? [] : [{ timing: Timing.Shock, column, node, value: 0 }];
    return [this.dated(this.copyOf(Timing.Shock, column, name), date, node)];
  }

  /** The linear terms of an expression, `shift` periods on. */
  private row(root: number, shift: number, more: readonly Coefficient[]): Row {
    const { graph } = this;
    const nodes = graph.under(root, (node) => graph.op[node] === Op.Steady || graph.op[node] === Op.Expectation);
    const isInput = (node: number): boolean =>
      graph.op[node] === Op.Expectation || (graph.op[node] === Op.Symbol && this.positions.has(graph.first[node]));
    const dependence = dependenceOf(graph, nodes, isInput, true);
    const coefficients = [...more, ...[...dependence.inputs].flatMap((node) => this.coefficientAt(node, shift))];
    return { dependence, coefficients, equation: this.equation };
  }
}

export function firstOrderForm(definition: Definition, graph: GraphBuilder): FirstOrderForm {
  const { names, rows } = new FormBuilder(definition, graph);
  const all = rows.flatMap(({ coefficients }) => coefficients);
  const columnsAt = (...timings: Timing[]): Int32Array =>
    Int32Array.from(new Set(all.filter(({ timing }) => timings.includes(timing)).map(({ column }) => column))).sort();
  const used = columnsAt(Timing.Lag, Timing.Current, Timing.Lead);
  const unused = definition.variableSymbols.find((_, position) => used[position] !== position);
  if (unused !== undefined) {
    const { name, place } = definition.symbols[unused];
    throw new ModelFileError(place, `The variable ${quoted(name)} appears in no equation. Use it or remove it.`);
  }
  const [states, forward] = [columnsAt(Timing.Lag), columnsAt(Timing.Lead)];
  if (states.length + forward.length <= LIMITS.roots) return { names, rows, states, forward };
  throw new ModelFileError(
    definition.place,
    `The model has over ${countOf(LIMITS.roots, "lead or lag", "leads and lags")} of its variables in all. Make it smaller.`,
  );
}
