import type { Warning } from "../input-error";
import { quoted } from "../wording";
import { periodCount, type Expression } from "./expression";
import { interpolated } from "./filters";
import { SeriesEvaluator } from "./series";
import type { Dataset } from "./table";

/** So few filled values, or so small a share of the rows, are only reported. */
const HARMLESS = { count: 2, share: 0.01 } as const;

/** Finds how recent the data behind an expression are. `ahead` are the functions whose use of later rows counts. */
export class Timing {
  private readonly evaluator: SeriesEvaluator;
  private readonly derived: ReadonlyMap<string, string>;
  private readonly known = new Map<string, ReadonlyMap<string, number>>();

  constructor(
    private readonly data: Dataset,
    private readonly ahead: readonly string[] = ["detrend", "hp"],
  ) {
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
      // A trend is fitted to the whole sample, later rows included, and a gap is filled from the value after it.
      if (this.ahead.includes(node.name))
        this.visit(operand, node.name === "interpolate" ? lag - this.longestGap(operand) : -Infinity, lags);
      else this.visit(operand, node.name === "lag" ? lag + periodCount("lag", count) : lag, lags);
    }
  }

  private longestGap(operand: Expression): number {
    const { table } = this.data;
    const { rows } = interpolated(this.evaluator.evaluate(operand), table);
    if (rows.length <= Math.max(HARMLESS.count, HARMLESS.share * table.rows)) return 0;
    let run = 0;
    return rows.reduce((longest, row, i) => Math.max(longest, (run = row === rows[i - 1] + 1 ? run + 1 : 1)), 0);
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

/** A warning if a regressor is the filtered cycle of a column that the response has unfiltered. */
export function filteredResponse(data: Dataset, regressors: readonly string[], response: string): Warning[] {
  const timing = new Timing(data, ["hp"]);
  const own = timing.shortestLags(response);
  const leak = regressors.find((source) =>
    [...timing.shortestLags(source)].some(([name, lag]) => lag === -Infinity && Number.isFinite(own.get(name))),
  );
  if (leak === undefined) return [];
  const message =
    `${quoted(leak)} is filtered over the whole sample, so even its lags hold the value of ${quoted(response)} that they are to explain. ` +
    "It would seem to predict a random walk. Use past values only, such as a lagged change over several periods.";
  return [{ code: "filtered-response", message }];
}
