import { quoted } from "../../wording";
import { Op } from "../graph";
import type { SymbolKind } from "../model";
import { parseExpression } from "./expression";
import { STATEMENTS } from "./keywords";
import type { SymbolTable } from "./symbols";

/** A deflator or a growth factor, which multiplies, or adds if it is in logarithms. */
interface Factor {
  readonly node: number;
  readonly inLogs: boolean;
}

/** Reads declarations, and keeps what they say about the timing and the trends of variables. */
export class Declarations {
  private readonly predetermined = new Set<number>();
  private readonly deflators = new Map<number, Factor>();
  private readonly growth = new Map<number, Factor>();

  constructor(private readonly table: SymbolTable) {}

  /** Reads the rest of a `var`, `varexo`, `parameters` or like statement. */
  read(kind: SymbolKind): void {
    const { table } = this;
    const { scanner } = table;
    const factor = this.readFactor();
    do {
      const { place, word, onNewLine } = scanner;
      if (onNewLine && ["var", "varexo", "parameters", "model"].includes(word)) scanner.expect(";");
      if (onNewLine && scanner.peek() === "=") scanner.expect(";");
      if (word === "end" || (STATEMENTS.has(word) && word === scanner.token)) {
        scanner.fail(`${quoted(scanner.token)} is a keyword. Choose another name.`);
      }
      const name = scanner.name();
      const tex = scanner.token.length > 1 && scanner.token.startsWith("$") ? scanner.next().slice(1, -1) : undefined;
      const symbol = table.declare({ name, kind, place, tex, description: scanner.options().get("long_name") });
      if (factor) (kind === "trend" ? this.growth : this.deflators).set(symbol, factor);
      scanner.accept(",");
    } while (!scanner.accept(";"));
  }

  private readFactor(): Factor | undefined {
    const { scanner } = this.table;
    if (!scanner.accept("(")) return undefined;
    let factor: Factor | undefined;
    do {
      if (scanner.accept("log")) continue;
      if (!/^(log_)?(deflator|growth_factor)$/.test(scanner.word)) scanner.expected("deflator or growth_factor");
      const inLogs = scanner.next().toLowerCase().startsWith("log");
      scanner.expect("=");
      factor = { node: this.withTrends(parseExpression(this.table, "model")), inLogs };
    } while (scanner.accept(","));
    scanner.expect(")");
    return factor;
  }

  readPredetermined(): void {
    const { scanner } = this.table;
    do {
      const symbol = this.table.find(scanner.token);
      if (symbol === undefined || this.table.symbols[symbol].kind !== "variable")
        return scanner.expected("a declared variable");
      this.predetermined.add(symbol);
      scanner.next();
      scanner.accept(",");
    } while (!scanner.accept(";"));
  }

  /** Writes each trending variable as its stationary part and its deflator. */
  private withTrends(root: number): number {
    const { table } = this;
    return table.graph.rewrite(root, (symbol, date) => {
      const deflator = this.deflators.get(symbol);
      const plain = table.dated(symbol, date);
      if (!deflator) return plain;
      return table.graph.join(deflator.inLogs ? Op.Add : Op.Multiply, plain, table.shifted(deflator.node, date));
    });
  }

  /** A trend at a date, relative to its present level. */
  private relativeTrend({ node, inLogs }: Factor, date: number): number {
    const { table } = this;
    const [forwards, backwards] = inLogs ? [Op.Add, Op.Subtract] : [Op.Multiply, Op.Divide];
    let level = table.graph.constant(inLogs ? 0 : 1);
    for (let k = 1; k <= date; k++) level = table.graph.join(forwards, level, table.shifted(node, k));
    for (let k = 0; k > date; k--) level = table.graph.join(backwards, level, table.shifted(node, k));
    return level;
  }

  /** An equation with end-of-period timing and without trends. */
  standardize(root: number): number {
    const { table, predetermined, growth } = this;
    const timed = table.graph.rewrite(root, (symbol, date) =>
      table.dated(symbol, date - Number(predetermined.has(symbol))),
    );
    if (growth.size === 0) return timed;
    return table.graph.rewrite(this.withTrends(timed), (symbol, date) => {
      const factor = growth.get(symbol);
      return factor ? this.relativeTrend(factor, date) : table.dated(symbol, date);
    });
  }
}
