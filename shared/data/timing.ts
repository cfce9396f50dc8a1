import { periodCount, type Expression } from "./expression";
import { SeriesEvaluator } from "./series";
import type { Dataset } from "./table";

/** Finds how recent the data behind an expression are. */
export class Timing {
  private readonly evaluator: SeriesEvaluator;
  private readonly derived: ReadonlyMap<string, string>;
  private readonly known = new Map<string, ReadonlyMap<string, number>>();

  constructor(data: Dataset) {
    this.evaluator = new SeriesEvaluator(data);
    this.derived = new Map(Object.entries(data.derived ?? {}));
  }

  /** The shortest lag at which each column enters an expression that has been evaluated without fault. */
  shortestLags(source: string): ReadonlyMap<string, number> {
    const lags = new Map(this.known.get(source));
    if (lags.size === 0) this.visit(this.evaluator.parse(source), 0, lags);
    this.known.set(source, lags);
    return lags;
  }

  private visit(node: Expression, lag: number, lags: Map<string, number>): void {
    if (node.kind === "name") {
      if (!this.evaluator.has(node.name)) return;
      const source = this.derived.get(node.name);
      for (const [name, own] of source === undefined ? [[node.name, 0] as const] : this.shortestLags(source)) {
        lags.set(name, Math.min(lags.get(name) ?? Infinity, lag + own));
      }
    } else if (node.kind === "negate") this.visit(node.operand, lag, lags);
    else if (node.kind === "binary") for (const side of [node.left, node.right]) this.visit(side, lag, lags);
    else if (node.kind === "call" && node.operands.length > 0) {
      const [operand, count] = node.operands;
      // A trend is fitted to the whole sample, later rows included.
      if (node.name === "detrend" || node.name === "hp") this.visit(operand, -Infinity, lags);
      else this.visit(operand, node.name === "lag" ? lag + periodCount("lag", count) : lag, lags);
    }
  }

  /** The columns behind an expression. Any fault in it is an input error. */
  columnsOf(source: string): string[] {
    const expression = this.evaluator.parse(source);
    if (!this.evaluator.textColumn(expression)) this.evaluator.evaluate(expression);
    return [...this.shortestLags(source).keys()];
  }

  /** Whether an expression is made, in part, from a column that the response is made from. */
  sharesColumns(source: string, response: string): boolean {
    const own = this.shortestLags(response);
    return [...this.shortestLags(source).keys()].some((name) => own.has(name));
  }
}
