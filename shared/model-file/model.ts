import type { Warning } from "../input-error";
import type { Dependence } from "./evaluator";
import type { Graph } from "./graph";
import type { Block, Expression, FunctionDefinition } from "./matlab/syntax/tree";
import type { Fault, Place } from "./place";

/**
 * `constant` is a `varexo_det`, which stays at its initial value. `helper` is any other name given a number: by a
 * MATLAB line, inside `steady_state_model`, or for an entry of the shocks' covariance.
 */
export type SymbolKind = "variable" | "shock" | "parameter" | "constant" | "helper" | "trend";

export interface ModelSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly place: Place;
  /** Its `long_name`. */
  readonly description?: string;
  /** Its TeX name as the file has it, without the dollar signs. It is not safe to pass to LaTeX. */
  readonly tex?: string;
}

/** `symbol = expression`, where the expression is the last of `nodes`. */
export interface Assignment {
  readonly symbol: number;
  readonly nodes: Int32Array;
  readonly place: Place;
  /** In place of `nodes`, MATLAB code that gives the values of `targets`, of which `symbol` is the first. */
  readonly code?: { readonly value: Expression; readonly targets: readonly number[] };
  /** What to say if a name in it has no value. */
  readonly obstacle?: Fault;
}

/** A statement in Dynare's language, as the MATLAB code around it runs it. */
export type Action =
  | { readonly kind: "assign"; readonly assignment: Assignment }
  /** The code has just assigned the variable that has this symbol's name. */
  | { readonly kind: "note"; readonly symbol: number }
  /** Where no steady state is given, it `solves` for one only if later statements may use that. */
  | { readonly kind: "steady"; readonly solves: boolean }
  /** A `stoch_simul`. Its options are null for the point at which the file was cut off. */
  | { readonly kind: "stop"; readonly options: ReadonlyMap<string, string> | null }
  /** The model block, or a command such as `estimation` whose results the code after it may report. */
  | { readonly kind: "model" | "command" };

/** A file that needs its MATLAB code, as a program. */
export interface WrittenCode {
  readonly main: Block;
  readonly functions: readonly FunctionDefinition[];
  /** What gives the steady state: the function of this name if there is one, and then these statements. */
  readonly steadyStateFile: string | null;
  readonly steadyState: Block;
  readonly actions: readonly Action[];
  /** The symbols whose names are used, and those that are assigned, by code other than plain arithmetic. */
  readonly used: readonly number[];
  readonly assigned: readonly number[];
}

/** The program with its files, and with what running it at the file's own values has shown. */
export interface Code extends WrittenCode {
  /** By their paths from the model file, and the folders that are searched for them. */
  readonly files: ReadonlyMap<string, string>;
  readonly folders: readonly string[];
  /** The action at which it stops, or -1 at the end of the file. */
  readonly stop: number;
  /** How often each symbol is given a value before then. */
  readonly writes: Int32Array;
  /** The parameters that follow from others, and those that are set with the steady state. */
  readonly derived: readonly number[];
  readonly calibrated: readonly number[];
  /** Whether computing the steady state a second time changes nothing. */
  readonly settles: boolean;
}

export interface Equation {
  /** The left side less the right. */
  readonly root: number;
  readonly place: Place;
  /** "equation 3", with its name tag if it has one. */
  readonly label: string;
}

export interface ShockPair {
  readonly shocks: readonly [number, number];
  /** The helper that holds the value. */
  readonly symbol: number;
  readonly kind: "covariance" | "correlation";
}

/** A command, block or MATLAB line that was passed over. */
export interface Skipped {
  readonly place: Place;
  readonly text: string;
}

/** What a study adds to a file, in the file's language. */
export interface Additions {
  /** Expressions in the variables, by name. Each becomes a variable after the declared ones. */
  readonly observe: Readonly<Record<string, string>>;
  /** Of the parameters and the steady state. */
  readonly formulas: readonly string[];
}

/** An added formula, or why this file cannot compute it. */
export type Formula = { readonly nodes: Int32Array } | { readonly problem: string };

/** What a file says, up to its first `stoch_simul`. */
export interface Definition {
  readonly symbols: readonly ModelSymbol[];
  /** Parameter values, initial values and shock sizes, in the order of the file. */
  readonly assignments: readonly Assignment[];
  readonly steadyStateModel: readonly Assignment[];
  /** What gives the steady state: "steady_state_model" or the name of a file. Null if it must be solved for. */
  readonly steadyStateSource: string | null;
  readonly checkSteadyState: boolean;
  /** Whether `stoch_simul` asks for logarithms. */
  readonly logarithmic: boolean;
  /** How many of the variables are the file's own. The rest are observed expressions, and are never put in logarithms. */
  readonly declared: number;
  readonly formulas: readonly Formula[];
  readonly equations: readonly Equation[];
  /** The same, but with those tagged `[static]` in place of those tagged `[dynamic]`. */
  readonly staticEquations: readonly Equation[];
  /** The symbols of the variables and of the shocks, in declared order. */
  readonly variableSymbols: readonly number[];
  readonly shockSymbols: readonly number[];
  /** For each shock, the parameter "stderr NAME". */
  readonly deviationSymbols: readonly number[];
  readonly shockPairs: readonly ShockPair[];
  /** Where the model block opens. */
  readonly place: Place;
  readonly skipped: readonly Skipped[];
  readonly warnings: readonly Warning[];
}

export const enum Timing {
  Lag,
  Current,
  Lead,
  Shock,
}

/** A coefficient of the first-order form: the derivative at `node`, or `value` if `node` is -1. */
export interface Coefficient {
  readonly timing: Timing;
  /** A variable or a shock, by position. */
  readonly column: number;
  readonly node: number;
  readonly value: number;
}

/** F E y(+1) + G y + H y(-1) + D e = 0, where y is the declared variables and then auxiliary ones. */
export interface FirstOrderForm {
  readonly names: readonly string[];
  readonly rows: readonly {
    readonly dependence: Dependence | null;
    readonly coefficients: readonly Coefficient[];
    /** The declared equation that it comes from. */
    readonly equation: number;
  }[];
  /** The variables that appear with a lag, and those that appear with a lead. */
  readonly states: Int32Array;
  readonly forward: Int32Array;
}

/** A model ready to be solved. It is plain data, and can be sent to a worker. */
export interface Model extends Definition {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly graph: Graph;
  /** Null if the assignments, in their order, are all that the file computes. */
  readonly code: Code | null;
  readonly form: FirstOrderForm;
  /** All the nodes of the equations, in order of evaluation. */
  readonly equationNodes: Int32Array;
  /** How each static equation depends on the variables. */
  readonly staticDependence: readonly Dependence[];
}
