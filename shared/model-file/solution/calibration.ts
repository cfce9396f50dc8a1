import { InputError } from "../../input-error";
import { quoted, suggestion } from "../../wording";
import { Evaluator } from "../evaluator";
import { Op } from "../graph";
import type { Assignment, Model } from "../model";
import type { Fault } from "../place";

/** The names that a file gives a value without declaring them, and then uses in a formula. */
function undeclaredSymbols({ symbols, graph, assignments, steadyStateModel }: Model): Set<number> {
  const used = new Set<number>();
  for (const { nodes } of [...assignments, ...steadyStateModel]) {
    for (const node of nodes) if (graph.op[node] === Op.Symbol) used.add(graph.first[node]);
  }
  const local = new Set(steadyStateModel.map(({ symbol }) => symbol));
  const declared = new Set(symbols.filter(({ kind }) => kind !== "helper").map(({ name }) => name));
  return new Set(
    assignments
      .map(({ symbol }) => symbol)
      .filter((symbol) => used.has(symbol) && !local.has(symbol) && !declared.has(symbols[symbol].name)),
  );
}

/** The symbol of a value that can be set from outside. A shock's size is the parameter "stderr NAME". */
export function parameterSymbol(model: Model, name: string): number {
  const { symbols, steadyStateModel } = model;
  const symbol = symbols.findIndex(
    (entry, number) =>
      entry.name === name &&
      (entry.kind === "parameter" || (entry.kind === "helper" && undeclaredSymbols(model).has(number))),
  );
  if (symbol < 0) {
    const known = symbols.filter(({ kind }) => kind === "parameter").map((entry) => entry.name);
    throw new InputError(`The model has no parameter ${quoted(name)}. ${suggestion(name, known)}`);
  }
  const step = steadyStateModel.find((assignment) => assignment.symbol === symbol);
  if (!step) return symbol;
  throw new InputError(
    `${quoted(name)} is computed in steady_state_model, at line ${step.place.line}, so it cannot be set freely. ` +
      "Choose the parameters that it is computed from.",
  );
}

/** Runs a file's assignments with some parameters set from outside, so that every formula in them follows. */
export class Calibration {
  readonly evaluator: Evaluator;
  private readonly defaults: Float64Array;
  private readonly chosen: readonly number[];
  private readonly steps: readonly Assignment[];
  /** For each step, the chosen parameter whose last assignment it is, or -1. */
  private readonly replaced: Int32Array;
  /** The symbols that must have a value. */
  private readonly needed: readonly number[];

  constructor(
    private readonly model: Model,
    names: readonly string[],
  ) {
    const { symbols, graph, deviationSymbols } = model;
    this.defaults = Float64Array.from(symbols, ({ kind }) => (kind === "parameter" || kind === "helper" ? NaN : 0));
    for (const symbol of deviationSymbols) this.defaults[symbol] = 0;
    this.evaluator = new Evaluator(graph, this.defaults.slice());
    this.chosen = names.map((name) => parameterSymbol(model, name));
    this.steps = [...model.assignments, ...model.steadyStateModel];
    this.replaced = new Int32Array(this.steps.length).fill(-1);
    this.chosen.forEach((symbol, i) => (this.replaced[this.steps.findLastIndex((step) => step.symbol === symbol)] = i));
    const used = this.symbolsIn(model.equationNodes);
    this.needed = [
      ...used.filter((symbol) => symbols[symbol].kind !== "variable" || model.steadyStateModel.length > 0),
      ...deviationSymbols,
      ...model.shockPairs.map(({ symbol }) => symbol),
    ];
  }

  private symbolsIn(nodes: Int32Array): number[] {
    const { op, first } = this.model.graph;
    return [...new Set(nodes.filter((node) => op[node] === Op.Symbol).map((node) => first[node]))];
  }

  private runSteps(values: ArrayLike<number>, end: number): void {
    const { evaluator, steps, replaced, chosen } = this;
    const { symbols } = evaluator;
    symbols.set(this.defaults);
    for (let i = 0; i < chosen.length; i++) symbols[chosen[i]] = values[i];
    for (let i = 0; i < end; i++) {
      symbols[steps[i].symbol] = replaced[i] < 0 ? evaluator.evaluate(steps[i].nodes) : values[replaced[i]];
    }
  }

  /** Leaves the value of every symbol in the evaluator, or says why one that the model needs has none. */
  run(values: ArrayLike<number>): Fault | null {
    this.runSteps(values, this.steps.length);
    const { symbols } = this.evaluator;
    const missing = this.needed.find((symbol) => Number.isNaN(symbols[symbol]));
    return missing === undefined ? null : this.explain(missing, values);
  }

  /** Follows a missing value back through the formulas to where it arose. */
  private explain(missing: number, values: ArrayLike<number>): Fault {
    const { steps, evaluator, model } = this;
    const origins = new Map<number, Fault>();
    const originOf = (symbol: number): Fault => {
      const { name, place } = model.symbols[symbol];
      const remedy = "Assign it before it is used. MATLAB code and steady-state files (_steadystate.m) are never run.";
      return origins.get(symbol) ?? { place, message: `${quoted(name)} has no value. ${remedy}` };
    };
    this.runSteps(values, 0);
    steps.forEach(({ symbol, nodes, place, obstacle }, i) => {
      const value = this.replaced[i] < 0 ? evaluator.evaluate(nodes) : values[this.replaced[i]];
      if (Number.isNaN(value)) {
        const source = this.symbolsIn(nodes).find((used) => Number.isNaN(evaluator.symbols[used]));
        const message = `The formula for ${quoted(model.symbols[symbol].name)} gives no real number. Look for 0/0, or a root or logarithm of a negative value.`;
        origins.set(symbol, obstacle ?? (source === undefined ? { place, message } : originOf(source)));
      }
      evaluator.symbols[symbol] = value;
    });
    return originOf(missing);
  }
}

export interface ModelParameter {
  readonly name: string;
  /** Null if the file gives it none. */
  readonly value: number | null;
  readonly description?: string;
  /**
   * `derived` is computed from other parameters; `steady-state` likewise, and cannot be set; `shock` is "stderr NAME";
   * `undeclared` is assigned and used without a declaration.
   */
  readonly source: "number" | "derived" | "steady-state" | "shock" | "undeclared";
}

/** The parameters and then the shocks' standard deviations, with the values that the file gives them. */
export function parametersOf(model: Model): ModelParameter[] {
  const calibration = new Calibration(model, []);
  calibration.run([]);
  const sources = new Map<number, ModelParameter["source"]>();
  for (const { symbol, nodes } of model.assignments) {
    sources.set(symbol, nodes.some((node) => model.graph.op[node] === Op.Symbol) ? "derived" : "number");
  }
  for (const { symbol } of model.steadyStateModel) sources.set(symbol, "steady-state");
  for (const symbol of model.deviationSymbols) sources.set(symbol, "shock");
  for (const symbol of undeclaredSymbols(model)) sources.set(symbol, "undeclared");
  const all = model.symbols.flatMap(({ name, kind, description }, symbol): ModelParameter[] => {
    const value = calibration.evaluator.symbols[symbol];
    const source = sources.get(symbol) ?? "number";
    return kind === "parameter" || source === "undeclared"
      ? [{ name, value: Number.isFinite(value) ? value : null, description, source }]
      : [];
  });
  return all.sort((a, b) => Number(a.source === "shock") - Number(b.source === "shock"));
}

/**
 * The lower Cholesky factor of the shocks' covariance, in declared order, or null if that is not a covariance matrix.
 * A shock with no variance of its own has a column of zeros.
 */
export function shockFactor(model: Model, symbols: Float64Array): Float64Array | null {
  const size = model.shocks.length;
  const deviations = model.deviationSymbols.map((symbol) => Math.abs(symbols[symbol]));
  const factor = new Float64Array(size * size);
  for (const { shocks, symbol, kind } of model.shockPairs) {
    const [j, i] = shocks.map((shock) => model.shockSymbols.indexOf(shock));
    factor[i * size + j] = symbols[symbol] * (kind === "correlation" ? deviations[i] * deviations[j] : 1);
  }
  for (let i = 0; i < size; i++) {
    let rest = deviations[i] ** 2;
    for (let j = 0; j < i && model.shockPairs.length > 0; j++) {
      let value = factor[i * size + j];
      for (let k = 0; k < j; k++) value -= factor[i * size + k] * factor[j * size + k];
      if (factor[j * size + j] === 0 && Math.abs(value) > 1e-7 * deviations[i] * deviations[j]) return null;
      factor[i * size + j] = factor[j * size + j] > 0 ? value / factor[j * size + j] : 0;
      rest -= factor[i * size + j] ** 2;
    }
    if (!(rest >= -1e-12 * deviations[i] ** 2 && rest < Infinity)) return null;
    factor[i * size + i] = rest > 1e-14 * deviations[i] ** 2 ? Math.sqrt(rest) : 0;
  }
  return factor;
}
