import { quoted, suggestion } from "../../wording";
import type { Evaluator } from "../evaluator";
import { fail, Failure, renewSteps, spend } from "../matlab/failure";
import { BUILT_IN } from "../matlab/library/index";
import { handleTo } from "../matlab/run/expressions";
import { Flow, type Host, type Machine } from "../matlab/run/frame";
import type { Statement } from "../matlab/syntax/tree";
import { fieldOf } from "../matlab/values/indexing";
import { countIn, known, sizeText, Unknown, type Held, type Value } from "../matlab/values/value";
import type { Assignment, Code, Model } from "../model";
import { ModelFileError, type Fault, type Place } from "../place";
import { symbolsIn } from "../solution/origins";
import { SteadyStateFinder } from "../solution/steady-state";
import { compiledOf, type Compiled } from "./compiled";
import { Excuses, Stage } from "./excuses";
import { faultOf, Ledger } from "./ledger";
import { numbersIn, parameterSymbols, structuresOf, vectorField, type Structure } from "./structures";

/** Runs a model's code and its own statements together, as Dynare does, and leaves their values in an evaluator. */
export class CodeRunner implements Host {
  readonly ledger: Ledger;
  readonly omissions: Excuses;
  /** The parameters whose names the code has last assigned as mere variables, and where. */
  readonly unset = new Map<number, Place>();
  /** The action at which the last run stopped, or -1. */
  stop = -1;
  shiftsRoots = false;
  machine: Machine;
  private readonly compiled: Compiled;
  private readonly structures: ReadonlyMap<string, Structure>;
  private readonly symbols: ReadonlyMap<string, number>;
  /** For each action, the symbols that its formula reads. */
  private readonly inputs: readonly (readonly number[])[];
  private readonly parameters: readonly number[];
  private readonly hasStop: boolean;
  private finder: SteadyStateFinder | undefined;

  constructor(
    private readonly model: Model,
    private readonly code: Code,
    private readonly evaluator: Evaluator,
    private readonly chosen: readonly number[],
  ) {
    this.compiled = compiledOf(code);
    this.ledger = new Ledger(model, evaluator.symbols, chosen, this);
    this.omissions = new Excuses(this.compiled.effects);
    this.structures = structuresOf(model, this.ledger);
    this.symbols = new Map(
      model.symbols.flatMap(({ name, kind }, symbol) => (kind === "helper" ? [] : [[name, symbol]])),
    );
    this.inputs = code.actions.map((action) =>
      action.kind === "assign" ? symbolsIn(model, action.assignment.nodes) : [],
    );
    this.parameters = parameterSymbols(model);
    this.hasStop = code.actions.some((action) => action.kind === "stop" && action.options);
    renewSteps();
    this.machine = this.compiled.program.start(this);
  }

  get place(): Place {
    return this.machine.place ?? this.model.place;
  }

  /** Runs it all, or says why that fails at these values. What could never be run raises a `ModelFileError`. */
  run(values: ArrayLike<number>): Fault | null {
    const failure = this.attempt(values);
    if (!failure)
      return this.stop === this.code.stop
        ? null
        : {
            place: this.place,
            message: "At these values the code does not come to the same stoch_simul. Keep them where it does.",
          };
    return this.faultFor(failure);
  }

  private faultFor(failure: Failure): Fault {
    const fault = faultOf(failure, this.place);
    if (failure.isCatchable || failure.kind === "undefined" || failure.kind === "limit") return fault;
    throw new ModelFileError(fault.place, fault.message, fault.missing);
  }

  /** Why the last run left a symbol without a value. An estimation must not take code that cannot be run for a bound. */
  explain(symbol: number): Fault {
    const obstacle = this.chosen.length > 0 ? this.ledger.obstacleAmong([symbol]) : undefined;
    return obstacle ? this.faultFor(obstacle.reason) : this.ledger.origins.of(symbol);
  }

  attempt(values: ArrayLike<number>, toSteadyState = true): Failure | null {
    try {
      this.runMain(values, this.code.writes);
      // Another branch has written a chosen parameter less often.
      if (!this.ledger.isComplete) this.runMain(values, this.ledger.writes.slice());
      if (!this.ledger.isComplete)
        fail("The code sets an estimated parameter or not according to its own value. Assign it plainly.");
      if (toSteadyState) this.giveSteadyState();
      return null;
    } catch (error) {
      if (error instanceof RangeError)
        return new Failure("limit", "The code is nested too deeply. Split it into simpler steps.", this.place);
      if (!(error instanceof Failure)) throw error;
      error.place ??= this.place;
      return error;
    }
  }

  private runMain(values: ArrayLike<number>, lastWrites: Int32Array): void {
    renewSteps();
    this.stop = -1;
    this.ledger.open(values, lastWrites);
    this.omissions.reset();
    this.unset.clear();
    const machine = (this.machine = this.compiled.program.start(this));
    machine.shiftsRoots = this.shiftsRoots;
    for (const [name, structure] of this.structures) {
      structure.reset();
      machine.globals.set(name, structure);
      machine.base.share(name);
    }
    this.compiled.main(machine.base);
  }

  private callSteadyStateFile(file: string): void {
    const { machine, model, ledger } = this;
    const name = file.slice(0, -2);
    const unit = this.compiled.program.unit(name);
    if (unit instanceof Failure) throw unit;
    const main = unit?.script.length === 0 ? unit.functions.at(0) : undefined;
    machine.place = main?.place ?? { file, line: 1, column: 1 };
    if (!main || main.outputs.length === 0)
      fail("A steady-state file must be a function: function [ys, params, check] = name(ys, exo, M_, options_).");
    const [described, results, options] = [...this.structures.values()].map((structure) => structure.get());
    const inputs = [fieldOf(results, "steady_state"), fieldOf(results, "exo_steady_state"), described, options];
    const outputs = Math.min(3, main.outputs.length);
    // Before version 4.6, the file gave no parameters but changed the global M_.
    const [levels, ...rest] = handleTo(name, machine.base)
      .call(inputs.slice(0, main.parameters.length), outputs)
      .map(known);
    if (outputs > 1 && numbersIn(rest[outputs - 2]).some(Boolean))
      fail(
        "The steady-state file reports that it finds no steady state. Check the parameters, and the conditions under which it sets check.",
      );
    if (outputs > 2) vectorField(ledger, this.parameters, "The steady-state file's params").write(rest[0]);
    vectorField(ledger, model.variableSymbols.slice(0, model.declared), "The steady-state file's ys").write(levels);
  }

  private giveSteadyState(): void {
    const { ledger, code, machine } = this;
    if (!this.model.steadyStateSource || (code.settles && !ledger.hasMoved)) return;
    const { place } = machine;
    ledger.inSteadyState = true;
    try {
      if (code.steadyStateFile) this.callSteadyStateFile(code.steadyStateFile);
      this.compiled.steadyState(machine.base);
    } finally {
      ledger.inSteadyState = false;
    }
    [ledger.hasMoved, machine.place] = [false, place];
  }

  private solveSteadyState(): void {
    const { model, ledger, evaluator } = this;
    const before = model.variableSymbols.map((symbol) => ledger.values[symbol]);
    spend(model.equationNodes.length + before.length ** 2);
    const fault = (this.finder ??= new SteadyStateFinder(model, evaluator)).find();
    if (fault) model.variableSymbols.forEach((symbol, j) => (ledger.values[symbol] = before[j]));
    ledger.unsteady = fault ? new Unknown(new Failure("error", fault.message, fault.place)) : undefined;
    this.structures.get("oo_")?.expire();
  }

  private numberFor(symbol: number, value: Value): number {
    const { name } = this.model.symbols[symbol];
    return countIn(value) === 1
      ? numbersIn(value)[0]
      : fail(`${quoted(name)} needs one number, but this is ${sizeText(value)}.`);
  }

  /** The value of a formula, whose undeclared names are variables of the code unless the steady state has set them. */
  private formula(assignment: Assignment, inputs: readonly number[]): number {
    const { ledger, model, machine } = this;
    for (const symbol of inputs) {
      const { name, kind } = model.symbols[symbol];
      if (kind !== "helper" || (ledger.inSteadyState && ledger.calibrated.has(symbol))) continue;
      const held = machine.base.variable(name);
      if (held !== undefined) ledger.values[symbol] = this.numberFor(symbol, known(held));
    }
    const obstacle =
      model.symbols[assignment.symbol].kind === "variable" && ledger.unsteady
        ? undefined
        : ledger.obstacleAmong(inputs);
    if (obstacle) throw obstacle.reason;
    spend(assignment.nodes.length >> 2);
    const value = this.evaluator.evaluate(assignment.nodes);
    if (Number.isNaN(value)) ledger.origins.trace(assignment, ledger.values);
    return value;
  }

  private assign(assignment: Assignment, inputs: readonly number[], results: readonly Held[]): void {
    const { ledger } = this;
    const { symbol, code } = assignment;
    if (!code) ledger.write(symbol, this.formula(assignment, inputs));
    code?.targets.forEach((target, k) => {
      const value = this.numberFor(target, known(results[k]));
      if (Number.isNaN(value)) ledger.origins.trace({ ...assignment, symbol: target }, ledger.values);
      ledger.write(target, value);
    });
    const { name, kind } = this.model.symbols[symbol];
    if (kind === "parameter" && !ledger.inSteadyState) this.machine.base.assign(name, ledger.values[symbol]);
  }

  /** In Dynare, code that assigns a parameter's name leaves the parameter alone. Here it does unless that has no value. */
  private note(symbol: number): void {
    const { ledger } = this;
    const { name, kind } = this.model.symbols[symbol];
    const held = this.machine.base.variable(name);
    const isFirst = kind === "helper" || (ledger.writes[symbol] === 0 && kind === "parameter");
    if (isFirst && (typeof held === "number" || typeof held === "boolean")) {
      if (Number.isNaN(held))
        ledger.origins.trace({ symbol, nodes: new Int32Array(), place: this.place }, ledger.values);
      ledger.write(symbol, Number(held));
    } else if (isFirst && held instanceof Unknown) ledger.obstruct(symbol, held.reason);
    else if (kind === "parameter" && held !== ledger.values[symbol]) this.unset.set(symbol, this.place);
  }

  perform(number: number, results: readonly Held[]): Flow {
    const action = this.code.actions[number];
    if (action.kind === "assign") this.assign(action.assignment, this.inputs[number], results);
    else if (action.kind === "note") this.note(action.symbol);
    else if (action.kind === "model") this.omissions.stage = Stage.Modelled;
    else if (action.kind === "command" && !this.hasStop) this.omissions.stage = Stage.Reporting;
    else if (action.kind === "steady" && this.model.steadyStateSource) this.giveSteadyState();
    else if (action.kind === "steady" && action.solves) this.solveSteadyState();
    if (action.kind !== "stop") return Flow.Next;
    this.stop = action.options ? number : -1;
    return Flow.Return;
  }

  excuses(statement: Statement, failure: Failure): boolean {
    const action = statement.kind === "action" ? this.code.actions[statement.action] : undefined;
    if (action && action.kind !== "assign") return false;
    const { obstacle, symbol } = action?.assignment ?? {};
    const isTypo =
      obstacle &&
      failure.kind === "undefined" &&
      !this.omissions.isInherited(failure) &&
      failure.place === statement.place;
    const reason =
      isTypo && obstacle.message.includes("not declared")
        ? new Failure("undefined", obstacle.message, obstacle.place)
        : failure;
    if (!this.omissions.grant(statement, reason, this.machine)) return false;
    if (symbol === undefined) return true;
    this.ledger.obstruct(symbol, reason);
    const { name, kind } = this.model.symbols[symbol];
    if (kind === "parameter")
      this.machine.base.assign(name, this.ledger.obstacleAmong([symbol]) ?? this.ledger.values[symbol]);
    return true;
  }

  /** A variable of the code that held the value asked for follows the one that was written. */
  written(symbol: number, asked: number): void {
    for (const structure of this.structures.values()) structure.expire();
    this.unset.delete(symbol);
    const { name } = this.model.symbols[symbol];
    const { base } = this.machine;
    const value = this.ledger.values[symbol];
    if (value !== asked && Object.is(base.variable(name), asked)) base.assign(name, value);
  }

  symbol(symbol: number): Value {
    return known(this.ledger.obstacleAmong([symbol]) ?? this.ledger.values[symbol]);
  }

  declared(name: string): Held | undefined {
    const symbol = this.symbols.get(name);
    if (symbol === undefined || (this.model.symbols[symbol].kind !== "parameter" && BUILT_IN.has(name)))
      return undefined;
    return this.ledger.obstacleAmong([symbol]) ?? this.ledger.values[symbol];
  }

  private parameterCalled(name: string): number {
    const symbol = this.symbols.get(name);
    if (symbol !== undefined && this.model.symbols[symbol].kind === "parameter") return symbol;
    const names = this.parameters.map((one) => this.model.symbols[one].name);
    spend(100 * names.length);
    return fail(`The model has no parameter ${quoted(name)}. ${suggestion(name, names)}`);
  }

  parameter(name: string): Value {
    return this.symbol(this.parameterCalled(name));
  }

  setParameter(name: string, value: Value): void {
    const symbol = this.parameterCalled(name);
    this.ledger.change(symbol, this.numberFor(symbol, value));
  }
}
