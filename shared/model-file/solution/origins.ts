import { quoted } from "../../wording";
import { Op } from "../graph";
import type { Assignment, Model } from "../model";
import type { Fault } from "../place";

export function symbolsIn({ graph: { op, first } }: Model, nodes: Int32Array): number[] {
  return [...new Set(nodes.filter((node) => op[node] === Op.Symbol).map((node) => first[node]))];
}

/** The value of each symbol before the file gives it any. */
export function initialValues({ symbols, deviationSymbols, shockPairs }: Model): Float64Array {
  const values = Float64Array.from(symbols, ({ kind }) => (kind === "parameter" || kind === "helper" ? NaN : 0));
  for (const symbol of [...deviationSymbols, ...shockPairs.map((pair) => pair.symbol)]) values[symbol] = 0;
  return values;
}

/** Follows missing values back to where they arose. */
export class Origins {
  private readonly faults = new Map<number, Fault>();

  constructor(private readonly model: Model) {}

  of(symbol: number): Fault {
    const { name, place } = this.model.symbols[symbol];
    const remedy = "Assign it before it is used, or add the steady-state file if that computes it.";
    return this.faults.get(symbol) ?? { place, message: `${quoted(name)} has no value. ${remedy}` };
  }

  set(symbol: number, fault: Fault): void {
    this.faults.set(symbol, fault);
  }

  /** Notes why an assignment gives no number, from the values before it. */
  trace({ symbol, nodes, place }: Pick<Assignment, "symbol" | "nodes" | "place">, values: Float64Array): void {
    const source = symbolsIn(this.model, nodes).find((used) => Number.isNaN(values[used]));
    const message = `The formula for ${quoted(this.model.symbols[symbol].name)} gives no real number. Look for 0/0, or a root or logarithm of a negative value.`;
    this.set(symbol, source === undefined ? { place, message } : this.of(source));
  }
}
