import { countOf, quoted } from "../../wording";
import { LIMITS } from "../limits";
import { readValue } from "../matlab/syntax/lines";
import type { Expression } from "../matlab/syntax/tree";
import type { Assignment, ShockPair } from "../model";
import { ModelFileError, type Place } from "../place";
import { parseExpression, UnknownName } from "./expression";
import type { SymbolTable } from "./symbols";

/** The most shocks whose covariances MATLAB code can set. */
const MOST_PAIRED = 60;

/** Reads the statements and blocks that give numbers to names. */
export class Values {
  readonly assignments: Assignment[] = [];
  steadyStateModel: Assignment[] = [];
  /** Initial values in `estimated_params`. */
  readonly guesses: Assignment[] = [];
  readonly shockPairs = new Map<string, ShockPair>();
  /** Where a shock is first given a path in advance. */
  foresight: Place | undefined;
  /** The values at which `homotopy_setup` ends, until a `steady` goes to them. */
  private homotopy: Assignment[] = [];

  constructor(private readonly table: SymbolTable) {}

  private assignment(symbol: number, root: number, place: Place): Assignment {
    if (this.assignments.length > LIMITS.lines)
      this.table.scanner.fail(`The file assigns over ${countOf(LIMITS.lines, "value")}. Make it shorter.`);
    return { symbol, nodes: this.table.graph.under(root), place };
  }

  assign(symbol: number, root: number, place: Place): void {
    this.assignments.push(this.assignment(symbol, root, place));
  }

  /**
   * Reads `expression;` as the value of the first target, or as its square. What is not a formula of the model language
   * is read as MATLAB, in which `isOwn` tells the symbols from MATLAB's variables.
   */
  private readAssignment(
    targets: () => number[],
    place: Place,
    squared: boolean,
    isOwn: (symbol: number) => boolean,
  ): Assignment {
    const { table } = this;
    const { scanner, graph } = table;
    const { start } = scanner;
    let problem: ModelFileError | undefined;
    try {
      const root = parseExpression(table, "value");
      scanner.expect(";");
      const [symbol, ...others] = targets();
      if (others.length === 0) return this.assignment(symbol, squared ? graph.call("sqrt", root) : root, place);
    } catch (error) {
      if (!(error instanceof ModelFileError)) throw error;
      problem = error;
    }
    const read = readValue({ text: scanner.text, placeOf: () => place, inModel: true }, start, (name) => {
      const symbol = table.find(name);
      return symbol !== undefined && isOwn(symbol) ? symbol : undefined;
    });
    if (!read) throw problem ?? new ModelFileError(place, "Several values need a function that gives them.");
    scanner.moveTo(read.end);
    const value: Expression = squared
      ? { kind: "name", name: "sqrt", selectors: [{ kind: "()", inputs: [read.value] }] }
      : read.value;
    const code = { value, targets: targets() };
    const obstacle = problem instanceof UnknownName ? problem.fault : undefined;
    return { ...this.assignment(code.targets[0], graph.constant(NaN), place), code, obstacle };
  }

  private readonly isDeclared = (symbol: number): boolean => this.table.symbols[symbol].kind !== "helper";

  /** Reads `expression;` as the value of a symbol, or as its square. */
  readValue(symbol: number, place: Place, squared = false): void {
    this.assignments.push(this.readAssignment(() => [symbol], place, squared, this.isDeclared));
  }

  private declared(): number {
    const { scanner } = this.table;
    const symbol = this.table.find(scanner.token);
    const { start } = scanner;
    const name = scanner.name();
    if (symbol !== undefined) return symbol;

    return scanner.fail(`${quoted(name)} is not declared. ${this.table.suggestFor(name)}`, start);
  }

  readInitialValues(): void {
    const { scanner } = this.table;
    while (scanner.inBlock()) {
      const { place } = scanner;
      const symbol = this.declared();
      scanner.expect("=");
      this.readValue(symbol, place);
    }
  }

  /** Each line is a name, perhaps a value to start from, and the final value. */
  readHomotopy(): void {
    const { table } = this;
    const { scanner } = table;
    this.homotopy = [];
    while (scanner.inBlock()) {
      const { place } = scanner;
      const symbol = this.declared();
      scanner.expect(",");
      const first = parseExpression(table, "value");
      const last = scanner.accept(",") ? parseExpression(table, "value") : first;
      scanner.expect(";");
      this.homotopy.push(this.assignment(symbol, last, place));
    }
  }

  followHomotopy(): void {
    for (const assignment of this.homotopy.splice(0)) this.assignments.push(assignment);
  }

  readSteadyStateModel(): void {
    const { table } = this;
    const { scanner } = table;
    const locals = new Set<number>();
    while (scanner.inBlock()) {
      const { place } = scanner;
      const isList = scanner.accept("[");
      const names = [scanner.name()];
      while (isList && !scanner.accept("]")) if (!scanner.accept(",")) names.push(scanner.name());
      scanner.expect("=");
      const targets = (): number[] => names.map((name) => table.findOrAdd(name, place));
      const isOwn = (symbol: number): boolean => this.isDeclared(symbol) || locals.has(symbol);
      this.steadyStateModel.push(this.readAssignment(targets, place, false, isOwn));
      for (const symbol of targets()) locals.add(symbol);
    }
  }

  /** Gives every two shocks a covariance, which is zero until it is assigned. */
  pairAllShocks(place: Place): void {
    const shocks = this.table.ofKind("shock");
    for (const [j, second] of shocks.length <= MOST_PAIRED ? shocks.entries() : []) {
      for (const first of shocks.slice(0, j))
        if (!this.shockPairs.has(this.namesOf([first, second]))) this.pair([first, second], "covariance", place);
    }
  }

  readShocks(overwrite: boolean): void {
    const { table } = this;
    const { scanner } = table;
    if (overwrite) {
      const zero = table.graph.constant(0);
      for (const { symbol } of this.shockPairs.values()) this.assign(symbol, zero, scanner.place);
      for (const shock of table.ofKind("shock")) this.assign(table.deviationOf(shock), zero, scanner.place);
    }
    while (scanner.inBlock()) {
      const { place } = scanner;
      const isCorrelation = scanner.accept("corr");
      if (!isCorrelation && !scanner.accept("var")) scanner.expected('"var", "corr" or "end"');
      const { start } = scanner;
      const named = [this.declared()];
      if (scanner.accept(",") || isCorrelation) named.push(this.declared());
      if (table.symbols[named[0]].kind === "parameter") scanner.fail("This is a parameter, not a shock.", start);
      const asVariance = named.length > 1 || !scanner.accept(";");
      if (!asVariance && scanner.word === "periods") {
        this.foresight ??= place;
        scanner.skipStatement();
        scanner.expect("values");
        scanner.skipStatement();
        continue;
      }
      scanner.expect(asVariance ? "=" : "stderr");
      // A variance on a variable is a measurement error, which matters only to Dynare's own estimation.
      if (named.some((symbol) => table.symbols[symbol].kind !== "shock")) scanner.skipStatement();
      else if (named.length === 1) this.readValue(table.deviationOf(named[0]), place, asVariance);
      else
        this.readValue(
          this.pair([Math.min(...named), Math.max(...named)], isCorrelation ? "correlation" : "covariance", place),
          place,
        );
    }
  }

  private namesOf(shocks: readonly number[]): string {
    return shocks.map((shock) => this.table.symbols[shock].name).join(" and ");
  }

  private pair(shocks: readonly [number, number], kind: ShockPair["kind"], place: Place): number {
    const { table } = this;
    if (shocks[0] === shocks[1]) table.scanner.fail(`A ${kind} needs two different shocks.`);
    const symbol = table.findOrAdd(`the ${kind} of ${this.namesOf(shocks)}`, place);
    this.shockPairs.set(this.namesOf(shocks), { shocks, symbol, kind });
    return symbol;
  }

  /** Keeps the initial value of each line of `estimated_params`, or else the mean of its prior. */
  readEstimatedParameters(): void {
    const { table } = this;
    const { scanner } = table;
    for (; scanner.inBlock(); scanner.skipStatement()) {
      const { place } = scanner;
      const isDeviation = scanner.accept("stderr");
      const symbol = table.find(scanner.token);
      if (symbol === undefined || table.symbols[symbol].kind !== (isDeviation ? "shock" : "parameter")) continue;
      scanner.next();
      while (scanner.token === "," || /_pdf$/i.test(scanner.token)) scanner.next();
      if (!/^[-.\d]/.test(scanner.token)) continue;
      const target = isDeviation ? table.deviationOf(symbol) : symbol;
      this.guesses.push(this.assignment(target, parseExpression(table, "value"), place));
    }
  }
}
