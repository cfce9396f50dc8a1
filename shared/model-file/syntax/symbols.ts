import { countOf, quoted, suggestion } from "../../wording";
import { GraphBuilder, Op } from "../graph";
import { LIMITS } from "../limits";
import type { ModelSymbol, SymbolKind } from "../model";
import { ModelFileError, type Place } from "../place";
import type { Scanner } from "./scanner";

/** The names of a file, and the expressions built from them. */
export class SymbolTable {
  readonly symbols: ModelSymbol[] = [];
  readonly graph: GraphBuilder;
  /** The expressions of the model's `#` locals. */
  readonly locals = new Map<string, number>();
  private readonly numbers = new Map<string, number>();
  private searches = 0;

  constructor(public scanner: Scanner) {
    this.graph = new GraphBuilder((message) => this.scanner.fail(message));
  }

  find(name: string): number | undefined {
    return this.numbers.get(name);
  }

  kindOf(name: string): SymbolKind | undefined {
    return this.symbols[this.find(name) ?? -1]?.kind;
  }

  /** The remedy for an unknown name. Only the first few get a search for a like one, which is slow. */
  suggestFor(name: string): string {
    const declared = this.searches++ < 50 ? this.symbols.filter(({ kind }) => kind !== "helper") : [];
    if (declared.length === 0) return "Declare it, and give it a value, before it is used.";
    return suggestion(name, [...declared.map((symbol) => symbol.name), ...this.locals.keys()]);
  }

  /** The symbols of one kind, in declared order. */
  ofKind(kind: SymbolKind): number[] {
    return this.symbols.flatMap((symbol, number) => (symbol.kind === kind ? [number] : []));
  }

  /** Declaring a name again as the same kind changes nothing, and a declaration takes a name over from a helper. */
  declare(symbol: ModelSymbol): number {
    const { name, kind, place } = symbol;
    const existing = this.find(name);
    if (existing !== undefined) {
      const before = this.symbols[existing];
      if (before.kind === kind) return existing;
      if (before.kind !== "helper") {
        const message = `${quoted(name)} is already a ${before.kind}, from line ${before.place.line}. Rename one of the two.`;
        throw new ModelFileError(place, message);
      }
    }
    if (this.symbols.length >= LIMITS.names) {
      throw new ModelFileError(place, `The file has over ${countOf(LIMITS.names, "name")}. Make the model smaller.`);
    }
    this.numbers.set(name, this.symbols.length);
    return this.symbols.push(symbol) - 1;
  }

  /** The symbol of that name, which is made a helper if it is new. */
  findOrAdd(name: string, place: Place): number {
    return this.find(name) ?? this.declare({ name, kind: "helper", place });
  }

  /** The parameter that holds a shock's standard deviation. */
  deviationOf(shock: number): number {
    const { name, place } = this.symbols[shock];
    return this.declare({ name: `stderr ${name}`, kind: "parameter", place });
  }

  /** A symbol at a date. What does not change over time has the date 0. */
  dated(symbol: number, date: number): number {
    const { kind } = this.symbols[symbol];
    return this.graph.node(Op.Symbol, symbol, kind === "variable" || kind === "shock" || kind === "trend" ? date : 0);
  }

  shifted(root: number, periods: number): number {
    return periods === 0
      ? root
      : this.graph.rewrite(root, (symbol, date) => this.dated(symbol, date + periods), periods);
  }
}
