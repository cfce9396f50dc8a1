import { countOf, quoted } from "../../wording";
import { LIMITS } from "../limits";
import type { Assignment, ShockPair } from "../model";
import type { Fault, Place } from "../place";
import { parseExpression, UnknownName } from "./expression";
import type { SymbolTable } from "./symbols";

/** Reads the statements and blocks that give numbers to names. */
export class Values {
  readonly assignments: Assignment[] = [];
  steadyStateModel: Assignment[] = [];
  /** Initial values in `estimated_params`. */
  readonly guesses: Assignment[] = [];
  readonly shockPairs = new Map<string, ShockPair>();
  /** Where a shock is first given a path in advance. */
  foresight: Place | undefined;

  constructor(private readonly table: SymbolTable) {}

  private assignment(symbol: number, root: number, place: Place, obstacle?: Fault): Assignment {
    if (this.assignments.length > LIMITS.lines)
      this.table.scanner.fail(`The file assigns over ${countOf(LIMITS.lines, "value")}. Make it shorter.`);
    return { symbol, nodes: this.table.graph.under(root), place, obstacle };
  }

  assign(symbol: number, root: number, place: Place): void {
    this.assignments.push(this.assignment(symbol, root, place));
  }

  /** Takes away a symbol's value. That is an error only if the model turns out to need it. */
  forget(symbol: number, obstacle: Fault): void {
    this.assignments.push(this.assignment(symbol, this.table.graph.constant(NaN), obstacle.place, obstacle));
  }

  /** Reads `expression;` as the value of a symbol, or as its square. */
  readValue(symbol: number, place: Place, squared = false): void {
    const { scanner, graph } = this.table;
    try {
      const root = parseExpression(this.table, "value");
      scanner.expect(";");
      this.assign(symbol, squared ? graph.call("sqrt", root) : root, place);
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error;
      this.forget(symbol, error.fault);
      scanner.skipStatement();
    }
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

  readSteadyStateModel(): void {
    const { table } = this;
    const { scanner } = table;
    while (scanner.inBlock()) {
      const { place } = scanner;
      if (scanner.token === "[") {
        scanner.fail(
          "This calls an external MATLAB function, which is never run. Write the formulas out, or give initval.",
        );
      }
      const name = scanner.name();
      scanner.expect("=");
      const root = parseExpression(table, "value");
      scanner.expect(";");
      this.steadyStateModel.push(this.assignment(table.findOrAdd(name, place), root, place));
    }
  }

  readShocks(overwrite: boolean): void {
    const { table } = this;
    const { scanner } = table;
    if (overwrite) {
      this.shockPairs.clear();
      const zero = table.graph.constant(0);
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
      else this.readPair([Math.min(...named), Math.max(...named)], isCorrelation ? "correlation" : "covariance", place);
    }
  }

  private readPair(shocks: readonly [number, number], kind: ShockPair["kind"], place: Place): void {
    const { table } = this;
    if (shocks[0] === shocks[1]) table.scanner.fail(`A ${kind} needs two different shocks.`);
    const names = shocks.map((shock) => table.symbols[shock].name).join(" and ");
    const symbol = table.findOrAdd(`the ${kind} of ${names}`, place);
    this.shockPairs.set(names, { shocks, symbol, kind });
    this.readValue(symbol, place);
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
