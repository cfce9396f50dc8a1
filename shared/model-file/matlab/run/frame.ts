import type { Place } from "../../place";
import { spend, type Failure } from "../failure";
import type { Statement } from "../syntax/tree";
import { EMPTY, type Held, type Value } from "../values/value";

/** A global variable. The model's own, such as `M_`, do more than hold a value. */
export class Shared {
  constructor(private value: Held = EMPTY) {}

  get(): Held {
    return this.value;
  }

  set(value: Held): void {
    this.value = value;
  }
}

/** A function, built in or the model's own. `frame` is the caller's. */
export interface Callable {
  call(inputs: readonly Value[], outputs: number, frame: Frame): readonly Held[];
  /** A quick way for one real number, which gives NaN to ask for `call`. */
  readonly real?: (x: number) => number;
  /** How many of its inputs need be computed, if it only shows or writes them. */
  readonly reads?: number;
  /** Whether it could do more than give values. */
  readonly mayAct?: boolean;
}

export const enum Flow {
  Next,
  Break,
  Continue,
  Return,
}

export type Execute = (frame: Frame) => Flow;

/** The variables of one function, numbered when it is compiled, and the functions that it can call. */
export class Scope {
  readonly slots = new Map<string, number>();
  /** Text given to `eval`, and scripts, compiled. */
  readonly compiled = new Map<string, Execute>();

  constructor(
    readonly find: (name: string) => Callable | undefined,
    /** Whether it is the model file's own. */
    readonly isBase = false,
  ) {}

  slotOf(name: string): number {
    return this.slots.get(name) ?? (this.slots.set(name, this.slots.size), this.slots.size - 1);
  }
}

/** What the code asks of the model that it belongs to. */
export interface Host {
  symbol(symbol: number): Value;
  /** The value of a declared name, for the model file's own code when it has no such variable. */
  declared(name: string): Held | undefined;
  parameter(name: string): Value;
  setParameter(name: string, value: Value): void;
  perform(action: number, values: readonly Held[]): Flow;
  /** Whether the model file can go on without one of its statements, which has failed. */
  excuses(statement: Statement, failure: Failure): boolean;
}

/** One run of a model's code. */
export class Machine {
  readonly globals = new Map<string, Shared>();
  readonly base: Frame;
  /** Of the statement that is running. */
  place: Place | undefined;
  calls = 0;
  tries = 0;
  lastError = "";
  /** The files that MATLAB would have written by now, without their endings. "*" is any. */
  readonly written = new Set<string>();
  /** Whether the code has asked to work in another folder. */
  isAway = false;
  /** Where roots were first given in an order that MATLAB may not share. They come in another if `shiftsRoots`. */
  unorderedRoots: Place | undefined;
  shiftsRoots = false;
  /** The first error of the interpreter's that `try` caught, and the first file that `exist` did not find. */
  caught: Failure | undefined;
  notFound: { readonly name: string; readonly place: Place | undefined } | undefined;

  constructor(
    scope: Scope,
    readonly host: Host,
    /** The contents of one of the model's data files, if there is such a file. */
    readonly dataFile: (name: string) => Value | undefined,
    readonly hasFile: (name: string) => boolean,
  ) {
    this.base = new Frame(scope, this);
  }
}

/** The variables of one call. */
export class Frame {
  /** What `end` stands for in the index being computed. */
  end = NaN;
  inputs = 0;
  outputs = 0;

  constructor(
    readonly scope: Scope,
    readonly machine: Machine,
    readonly caller?: Frame,
    readonly values: (Held | Shared | undefined)[] = new Array<undefined>(scope.slots.size).fill(undefined),
  ) {
    spend(values.length >> 3);
  }

  get(slot: number): Held | undefined {
    const value = this.values[slot];
    return typeof value === "object" && value instanceof Shared ? value.get() : value;
  }

  set(slot: number, value: Held): void {
    const before = this.values[slot];
    if (typeof before === "object" && before instanceof Shared) before.set(value);
    else this.values[slot] = value;
  }

  variable(name: string): Held | undefined {
    return this.get(this.scope.slots.get(name) ?? this.values.length);
  }

  assign(name: string, value: Held): void {
    this.set(this.scope.slotOf(name), value);
  }

  /** Makes a variable global. */
  share(name: string): void {
    const { globals } = this.machine;
    const shared = globals.get(name) ?? new Shared(this.variable(name));
    globals.set(name, shared);
    this.values[this.scope.slotOf(name)] = shared;
  }
}
