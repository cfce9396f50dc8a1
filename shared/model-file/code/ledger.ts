import { quoted } from "../../wording";
import { fail, type Failure } from "../matlab/failure";
import { Unknown } from "../matlab/values/value";
import type { Model } from "../model";
import type { Fault, Place } from "../place";
import { initialValues, Origins } from "../solution/origins";
import type { Store } from "./structures";

export function faultOf({ kind, message, place, subject }: Failure, fallback: Place): Fault {
  const missing = kind === "missing" ? `${subject}.m` : kind === "file" ? subject : undefined;
  return { place: place ?? fallback, message, ...(missing && { missing }) };
}

/** A change this small, relative to the value, is a steady-state file's rounding error. */
const UNCHANGED = 1e-12;

/**
 * Keeps the values of a model's symbols while its code runs. A parameter that is set from outside takes that value in
 * place of the last that the file would give it, so that the file's own value changes nothing.
 */
export class Ledger implements Store {
  origins: Origins;
  /** For each symbol, how many values it has been given, and the last as it was computed. */
  readonly writes: Int32Array;
  readonly computed: Float64Array;
  /** The symbols given values with the steady state. */
  readonly calibrated = new Set<number>();
  /** Whether the steady state is being computed, and whether anything that it uses has changed since it last was. */
  inSteadyState = false;
  hasMoved = true;
  /** Moves each value a little, to see what follows from it. */
  disturb: ((symbol: number, value: number) => number) | undefined;
  /** Why the last `steady` found no steady state. */
  unsteady: Unknown | undefined;
  private readonly defaults: Float64Array;
  private readonly obstacles = new Map<number, Unknown>();
  private readonly positions: Int32Array;
  private readonly isShockSize: Uint8Array;
  private given: ArrayLike<number> = [];
  private lastWrites: Int32Array = new Int32Array();

  constructor(
    private readonly model: Model,
    readonly values: Float64Array,
    private readonly chosen: readonly number[],
    /** Told of each value that is written, with the one that was asked for. */
    private readonly observer: { written(symbol: number, asked: number): void; readonly place: Place },
  ) {
    const count = model.symbols.length;
    [this.defaults, this.origins] = [initialValues(model), new Origins(model)];
    [this.writes, this.computed] = [new Int32Array(count), new Float64Array(count)];
    this.positions = new Int32Array(count).fill(-1);
    chosen.forEach((symbol, i) => (this.positions[symbol] = i));
    this.isShockSize = new Uint8Array(count);
    for (const symbol of [...model.deviationSymbols, ...model.shockPairs.map((pair) => pair.symbol)])
      this.isShockSize[symbol] = 1;
  }

  /** Starts a run, in which each chosen parameter is taken to be written `lastWrites` times. */
  open(given: ArrayLike<number>, lastWrites: Int32Array): void {
    [this.given, this.lastWrites, this.origins] = [given, lastWrites, new Origins(this.model)];
    [this.inSteadyState, this.hasMoved, this.unsteady] = [false, true, undefined];
    this.values.set(this.defaults);
    this.computed.set(this.defaults);
    this.chosen.forEach((symbol, i) => lastWrites[symbol] === 0 && (this.values[symbol] = given[i]));
    this.writes.fill(0);
    this.obstacles.clear();
    this.calibrated.clear();
  }

  /** Whether every chosen parameter has come to its last write. */
  get isComplete(): boolean {
    return this.chosen.every((symbol) => this.writes[symbol] >= this.lastWrites[symbol]);
  }

  write(symbol: number, asked: number): void {
    const position = this.positions[symbol];
    let value = asked;
    if (this.inSteadyState) {
      const { name } = this.model.symbols[symbol];
      if (position >= 0)
        fail(
          `${quoted(name)} is computed in ${this.model.steadyStateSource}, so it cannot be set freely. Choose the parameters that it is computed from.`,
        );
      this.calibrated.add(symbol);
    } else {
      this.computed[symbol] = asked;
      if (++this.writes[symbol] >= this.lastWrites[symbol] && position >= 0) value = this.given[position];
      else if (this.disturb) value = this.disturb(symbol, asked);
      this.hasMoved ||= !this.isShockSize[symbol];
    }
    this.values[symbol] = value;
    if (this.obstacles.size > 0) this.obstacles.delete(symbol);
    this.observer.written(symbol, asked);
  }

  /** Writes a value that code gives, unless it only copies the present one. */
  change(symbol: number, value: number): void {
    const present = this.values[symbol];
    if (
      Object.is(value, present) ||
      (this.inSteadyState && Math.abs(value - present) <= UNCHANGED * Math.abs(present) && this.positions[symbol] >= 0)
    )
      return;
    if (Number.isNaN(value))
      this.origins.trace({ symbol, nodes: new Int32Array(), place: this.observer.place }, this.values);
    this.write(symbol, value);
  }

  /** Leaves a symbol without a value, for a reason that matters only if it is used. */
  obstruct(symbol: number, reason: Failure): void {
    this.write(symbol, NaN);
    if (!Number.isNaN(this.values[symbol])) return;
    this.obstacles.set(symbol, new Unknown(reason));
    this.origins.set(symbol, faultOf(reason, this.observer.place));
  }

  obstacleAmong(symbols: readonly number[]): Unknown | undefined {
    if (this.unsteady && symbols.some((symbol) => this.model.symbols[symbol].kind === "variable")) return this.unsteady;
    return this.obstacles.size === 0
      ? undefined
      : this.obstacles.get(symbols.find((symbol) => this.obstacles.has(symbol)) ?? -1);
  }
}
