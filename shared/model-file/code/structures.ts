import { countOf, quoted } from "../../wording";
import { fail, unsupported } from "../matlab/failure";
import { Shared } from "../matlab/run/frame";
import { structOf } from "../matlab/values/indexing";
import {
  arrayOf,
  cellOf,
  columnOf,
  countIn,
  EMPTY,
  isTrue,
  known,
  matrixOf,
  sizeText,
  Struct,
  type Held,
  type Unknown,
  type Value,
} from "../matlab/values/value";
import type { Model } from "../model";
import { MODEL_OPTIONS } from "../syntax/keywords";

/** The model's numbers, as its code sees and changes them. */
export interface Store {
  readonly values: Float64Array;
  /** Why one of these symbols could not be computed, if that is so. */
  obstacleAmong(symbols: readonly number[]): Unknown | undefined;
  change(symbol: number, value: number): void;
}

/** A field that shows some of the model's numbers. */
interface Live {
  read(): Held;
  write(value: Value): void;
}

/** One of Dynare's global structures, whose live fields are made only when the code looks at it. */
export class Structure extends Shared {
  private struct: Struct;
  private isStale = true;

  constructor(
    private readonly initial: Struct,
    private readonly live: ReadonlyMap<string, Live>,
  ) {
    super();
    this.struct = initial;
  }

  reset(): void {
    this.struct = this.initial;
    this.isStale = true;
  }

  /** To be called when the model's numbers change. */
  expire(): void {
    this.isStale = true;
  }

  override get(): Struct {
    if (this.isStale) {
      const fields = new Map(this.struct.fields);
      for (const [name, field] of this.live) fields.set(name, field.read());
      this.struct = new Struct(fields, this.initial.partOf);
      this.isStale = false;
    }
    return this.struct;
  }

  override set(value: Held): void {
    const [before, after] = [this.get(), structOf(known(value))];
    for (const [name, field] of this.live) {
      const held = after.fields.get(name);
      if (held !== undefined && held !== before.fields.get(name)) field.write(known(held));
    }
    this.struct = after;
  }
}

/** The elements, with NaN for one that is complex. */
export function numbersIn(value: Value): readonly number[] {
  const { real, imaginary } = matrixOf(value);
  return imaginary ? real.map((part, k) => (imaginary[k] === 0 ? part : NaN)) : real;
}

export function vectorField(store: Store, symbols: readonly number[], label: string): Live {
  return {
    read: () => store.obstacleAmong(symbols) ?? columnOf(symbols.map((symbol) => store.values[symbol])),
    write(value) {
      const numbers = numbersIn(value);
      if (numbers.length < symbols.length)
        fail(`${label} needs ${countOf(symbols.length, "value")}, but is ${sizeText(value)}.`);
      for (let k = 0; k < symbols.length; k++) store.change(symbols[k], numbers[k]);
    },
  };
}

function covarianceField({ shockSymbols, deviationSymbols, shockPairs }: Model, store: Store): Live {
  const size = shockSymbols.length;
  const pairs = shockPairs.map(({ shocks, symbol, kind }) => {
    const [i, j] = shocks.map((shock) => shockSymbols.indexOf(shock));
    const unit = (): number =>
      kind === "correlation" ? Math.abs(store.values[deviationSymbols[i]] * store.values[deviationSymbols[j]]) : 1;
    return { upper: i + j * size, lower: j + i * size, symbol, unit };
  });
  const symbols = [...deviationSymbols, ...pairs.map(({ symbol }) => symbol)];
  let [shown, matrix]: [number[] | undefined, Value] = [undefined, EMPTY];
  const current = (): Value => {
    if (shown?.every((value, k) => value === store.values[symbols[k]])) return matrix;
    shown = symbols.map((symbol) => store.values[symbol]);
    const entries = new Array<number>(size * size).fill(0);
    deviationSymbols.forEach((symbol, i) => (entries[i * (size + 1)] = store.values[symbol] ** 2));
    for (const { upper, lower, symbol, unit } of pairs) entries[upper] = entries[lower] = store.values[symbol] * unit();
    return (matrix = arrayOf(size, size, entries));
  };
  return {
    read: () => store.obstacleAmong(symbols) ?? current(),
    write(value) {
      const [before, entries] = [numbersIn(current()), numbersIn(value)];
      if (countIn(value) !== size * size) fail(`M_.Sigma_e must be ${size} by ${size}, but is ${sizeText(value)}.`);
      const paired = new Set(pairs.flatMap(({ upper, lower }) => [upper, lower]));
      if (entries.some((entry, k) => entry !== 0 && k % (size + 1) !== 0 && !paired.has(k)))
        unsupported("Setting this covariance in M_.Sigma_e", "Give it in a shocks block.");
      deviationSymbols.forEach((symbol, i) => {
        if (entries[i * (size + 1)] !== before[i * (size + 1)])
          store.change(symbol, Math.sqrt(entries[i * (size + 1)]));
      });
      // Code may set the two sides one after the other.
      for (const { upper, lower, symbol, unit } of pairs) {
        const entry = entries[entries[upper] === before[upper] ? lower : upper];
        store.change(symbol, entry && entry / unit());
      }
    },
  };
}

class Options extends Structure {
  override set(value: Held): void {
    for (const name of MODEL_OPTIONS) {
      const option = structOf(known(value)).fields.get(name);
      if (option !== undefined && isTrue(known(option)))
        unsupported(`Setting ${quoted(`options_.${name}`)}`, "Ask for it with a command of the model file.");
    }
    super.set(value);
  }
}

const part = (name: string, fields: Record<string, Held>): Struct => new Struct(new Map(Object.entries(fields)), name);

/** The declared parameters, in the order of `M_.params`. */
export const parameterSymbols = ({ symbols, deviationSymbols }: Model): number[] =>
  symbols.flatMap(({ kind }, symbol) => (kind === "parameter" && !deviationSymbols.includes(symbol) ? [symbol] : []));

/** `M_`, `oo_` and `options_`, with the fields that calibrations and steady-state files use. */
export function structuresOf(model: Model, store: Store): Map<string, Structure> {
  const { symbols, shockSymbols, declared, place } = model;
  const [parameters, variables] = [parameterSymbols(model), model.variableSymbols.slice(0, declared)];
  const names = (list: readonly number[]): Value => cellOf(list.map((symbol) => symbols[symbol].name));
  const described = part("M_", {
    fname: place.file.replace(/\.[^.]*$/, ""),
    param_names: names(parameters),
    endo_names: names(variables),
    exo_names: names(shockSymbols),
    param_nbr: parameters.length,
    endo_nbr: declared,
    orig_endo_nbr: declared,
    exo_nbr: shockSymbols.length,
    aux_vars: EMPTY,
  });
  const tolerance = Number.EPSILON ** (1 / 3);
  const options = part("options_", {
    solve_tolf: tolerance,
    solve_tolx: tolerance ** 2,
    dynatol: part("options_.dynatol", { f: 1e-5, x: 1e-5 }),
    ...Object.fromEntries(["debug", "noprint", "block", "bytecode", "ramsey_policy"].map((name) => [name, false])),
  });
  const values = new Map([
    ["params", vectorField(store, parameters, "M_.params")],
    ["Sigma_e", covarianceField(model, store)],
  ]);
  const levels = new Map([
    ["steady_state", vectorField(store, variables, "oo_.steady_state")],
    ["exo_steady_state", vectorField(store, shockSymbols, "oo_.exo_steady_state")],
  ]);
  return new Map([
    ["M_", new Structure(described, values)],
    ["oo_", new Structure(part("oo_", {}), levels)],
    ["options_", new Options(options, new Map())],
  ]);
}

/** The fields of those structures that bear on the solution. */
export const BEARING: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["M_", new Set(["params", "Sigma_e"])],
  ["oo_", new Set(["steady_state", "exo_steady_state"])],
  ["options_", MODEL_OPTIONS],
]);
