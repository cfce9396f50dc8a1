import { InputError } from "../../input-error";
import { quoted, suggestion } from "../../wording";
import { CodeRunner } from "../code/runner";
import { Evaluator } from "../evaluator";
import { Op } from "../graph";
import type { Assignment, Model } from "../model";
import type { Fault } from "../place";
import { initialValues, Origins, symbolsIn } from "./origins";

/** The names that a file gives a value by a formula without declaring them, and then uses. */
function undeclaredSymbols({ symbols, graph, assignments, steadyStateModel, code }: Model): Set<number> {
  const used = new Set(code?.used);
  for (const { nodes } of [...assignments, ...steadyStateModel]) {
    for (const node of nodes) if (graph.op[node] === Op.Symbol) used.add(graph.first[node]);
  }
  const local = new Set([...steadyStateModel.map(({ symbol }) => symbol), ...(code?.assigned ?? [])]);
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
  if (!step && !model.code?.calibrated.includes(symbol)) return symbol;
  throw new InputError(
    `${quoted(name)} is computed in ${model.steadyStateSource}${step ? `, at line ${step.place.line}` : ""}, so it cannot be set freely. ` +
      "Choose the parameters that it is computed from.",
  );
}

/** Runs the assignments of a file without code, in their order. */
class FormulaRunner {
  private readonly defaults: Float64Array;
  private readonly steps: readonly Assignment[];
  /** For each step, the chosen parameter whose last assignment it is, or -1. */
  private readonly replaced: Int32Array;
  private values: ArrayLike<number> = [];

  constructor(
    private readonly model: Model,
    private readonly evaluator: Evaluator,
    private readonly chosen: readonly number[],
  ) {
    this.defaults = initialValues(model);
    this.steps = [...model.assignments, ...model.steadyStateModel];
    this.replaced = new Int32Array(this.steps.length).fill(-1);
    chosen.forEach((symbol, i) => (this.replaced[this.steps.findLastIndex((step) => step.symbol === symbol)] = i));
  }

  run(values: ArrayLike<number>, origins?: Origins): null {
    const { evaluator, steps, replaced, chosen } = this;
    const { symbols } = evaluator;
    this.values = values;
    symbols.set(this.defaults);
    for (let i = 0; i < chosen.length; i++) symbols[chosen[i]] = values[i];
    for (let i = 0; i < steps.length; i++) {
      const value = replaced[i] < 0 ? evaluator.evaluate(steps[i].nodes) : values[replaced[i]];
      if (origins && Number.isNaN(value)) origins.trace(steps[i], symbols);
      symbols[steps[i].symbol] = value;
    }
    return null;
  }

  /** Why the last run left a symbol without a value. */
  explain(symbol: number): Fault {
    const origins = new Origins(this.model);
    this.run(this.values, origins);
    return origins.of(symbol);
  }
}

/** Runs a file's assignments and code with some parameters set from outside, so that everything in them follows. */
export class Calibration {
  readonly evaluator: Evaluator;
  private readonly runner: FormulaRunner | CodeRunner;
  /** The symbols that must have a value. */
  private readonly needed: readonly number[];

  constructor(model: Model, names: readonly string[]) {
    const { symbols, graph, deviationSymbols, code } = model;
    this.evaluator = new Evaluator(graph, initialValues(model));
    const chosen = names.map((name) => parameterSymbol(model, name));
    this.runner = code
      ? new CodeRunner(model, code, this.evaluator, chosen)
      : new FormulaRunner(model, this.evaluator, chosen);
    this.needed = [
      ...symbolsIn(model, model.equationNodes).filter(
        (symbol) => symbols[symbol].kind !== "variable" || model.steadyStateSource,
      ),
      ...deviationSymbols,
      ...model.shockPairs.map(({ symbol }) => symbol),
    ];
  }

  /** Leaves the value of every symbol in the evaluator, or says why one that the model needs has none. */
  run(values: ArrayLike<number>): Fault | null {
    const fault = this.runner.run(values);
    const { symbols } = this.evaluator;
    const missing = fault ? undefined : this.needed.find((symbol) => Number.isNaN(symbols[symbol]));
    return missing === undefined ? fault : this.runner.explain(missing);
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
  const { code, symbols } = model;
  const undeclared = undeclaredSymbols(model);
  for (const { symbol, nodes } of model.assignments) {
    // Whether a variable of the code follows from the parameters is found by running it.
    const inputs = symbolsIn(model, nodes).filter(
      (input) => !code || symbols[input].kind !== "helper" || undeclared.has(input),
    );
    sources.set(symbol, inputs.length > 0 ? "derived" : "number");
  }
  for (const symbol of code?.derived ?? []) sources.set(symbol, "derived");
  for (const { symbol } of model.steadyStateModel) sources.set(symbol, "steady-state");
  for (const symbol of code?.calibrated ?? []) sources.set(symbol, "steady-state");
  for (const symbol of model.deviationSymbols) sources.set(symbol, "shock");
  for (const symbol of undeclared) sources.set(symbol, "undeclared");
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
