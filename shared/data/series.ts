import { InputError } from "../input-error";
import { quoted, suggestion } from "../wording";
import { periodsBetween } from "./calendar";
import {
  EXPRESSION_LIMITS,
  namesIn,
  parseExpression,
  type Expression,
  type FunctionName,
  type Operator,
} from "./expression";
import { earlierRows } from "./panel";
import { rowsInRange, type RowRange } from "./sample-range";
import { isSeasons, seasonColumn } from "./several";
import type { Column, Dataset, TextColumn } from "./table";

const REASONS = [
  "the log of zero or less",
  "the square root of a negative number",
  "a division by zero",
  "a power that is undefined or too large",
  "a number that is too large",
] as const;
type Reason = (typeof REASONS)[number];

/** An expression on every row of the table. */
export interface Series {
  /** NaN where missing or not computable. */
  readonly values: Float64Array;
  /** Not zero where the value could not be computed; read it with `faultAt`. Null if all could be. */
  readonly faults: Int32Array | null;
  /** Whether the order of the rows entered, through a lag, a difference or a trend. */
  readonly ordered: boolean;
}

/** Why a value could not be computed, and on which row that happened: an earlier one, if it came through a lag. */
export function faultAt(series: Series, row: number): { row: number; reason: string } | null {
  const code = (series.faults?.[row] ?? 0) - 1;
  return code < 0 ? null : { row: Math.floor(code / REASONS.length), reason: REASONS[code % REASONS.length] };
}

const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "==": (a, b) => Number(a === b),
  "!=": (a, b) => Number(a !== b),
};

const REASON_FOR: Partial<Record<Operator | FunctionName, Reason>> = {
  log: REASONS[0],
  sqrt: REASONS[1],
  "/": REASONS[2],
  "^": REASONS[3],
};

function combine(a: Series, b: Series, operation: (a: number, b: number) => number, reason?: Reason): Series {
  const values = new Float64Array(a.values.length);
  let faults: Int32Array | null = null;
  for (let row = 0; row < values.length; row++) {
    const given = !Number.isNaN(a.values[row]) && !Number.isNaN(b.values[row]);
    values[row] = given ? operation(a.values[row], b.values[row]) : NaN;
    if (Number.isFinite(values[row])) continue;
    values[row] = NaN;
    const own = row * REASONS.length + REASONS.indexOf(reason ?? REASONS[4]) + 1;
    const fault = given ? own : a.faults?.[row] || b.faults?.[row];
    if (fault) (faults ??= new Int32Array(values.length))[row] = fault;
  }
  return { values, faults, ordered: a.ordered || b.ordered };
}

const subtract = (a: Series, b: Series): Series => combine(a, b, OPERATIONS["-"]);
const plain = (values: Float64Array): Series => ({ values, faults: null, ordered: false });

/** Evaluates expressions over a data set. Lags reach before the sample range; means and trends are taken within it. */
export class SeriesEvaluator {
  readonly range: RowRange;
  private readonly columns: ReadonlyMap<string, Column>;
  private readonly derived: ReadonlyMap<string, string>;
  private readonly finished = new Map<string, Series>();
  private readonly underWay: string[] = [];

  constructor(private readonly data: Dataset) {
    this.range = rowsInRange(data.table, data.sample);
    this.columns = new Map(data.table.columns.map((column) => [column.name, column]));
    this.derived = new Map(Object.entries(data.derived ?? {}));
    const clash = [...this.derived.keys()].find((name) => this.columns.has(name));
    if (clash) throw new InputError(`The derived series ${quoted(clash)} has the name of a column. Rename it.`);
  }

  /** Whether a column or derived series has this name. */
  has(name: string): boolean {
    return this.columns.has(name) || this.derived.has(name);
  }

  /** The text column that an expression names, if it is just that. */
  textColumn(expression: Expression): TextColumn | null {
    if (expression.kind !== "name") return null;
    const { name } = expression;
    const column = !this.has(name) && isSeasons(name) ? seasonColumn(name, this.data.table) : this.columns.get(name);
    return column?.type === "text" ? column : null;
  }

  /** Parses an expression. The bare name of a column needs no backquotes, however unusual it is. */
  parse(source: string): Expression {
    if (!this.has(source) && !isSeasons(source)) return parseExpression(source);
    return { kind: "name", name: source };
  }

  evaluate(expression: Expression): Series {
    switch (expression.kind) {
      case "number":
        return plain(new Float64Array(this.data.table.rows).fill(expression.value));
      case "text":
        throw new InputError(
          `The text ${quoted(expression.value)} can only be compared with a text column. A name goes in \`backquotes\`.`,
        );
      case "name":
        return this.named(expression.name);
      case "negate": {
        const operand = this.evaluate(expression.operand);
        return combine(operand, operand, (value) => -value);
      }
      case "call":
        return this.call(expression.name, expression.operands);
      case "binary": {
        const { operator, left, right } = expression;
        return (
          this.textMatch(operator, left, right) ??
          this.textMatch(operator, right, left) ??
          combine(this.evaluate(left), this.evaluate(right), OPERATIONS[operator], REASON_FOR[operator])
        );
      }
    }
  }

  private named(name: string): Series {
    const column = this.columns.get(name);
    if (column?.type === "number") return plain(column.values);
    if (column) {
      const level = column.levels.find((text) => Number.isNaN(Number(text))) ?? column.levels[0] ?? "";
      throw new InputError(
        `The column ${quoted(name)} holds text, such as ${quoted(level)}, where numbers are needed. ` +
          `Correct the file, or compare it: ${name} == ${quoted(level)}.`,
      );
    }
    const source = this.derived.get(name);
    if (source === undefined) {
      if (isSeasons(name)) throw new InputError(`${name} stands for several series, so it can only be a regressor.`);
      const known = [...this.columns.keys(), ...this.derived.keys()];
      throw new InputError(`There is no column ${quoted(name)}. ${suggestion(name, known)}`);
    }
    return this.finished.get(name) ?? this.derive(name, source);
  }

  private derive(name: string, source: string): Series {
    if (this.underWay.includes(name) || this.underWay.length >= EXPRESSION_LIMITS.depth) {
      throw new InputError(
        `The derived series ${quoted(name)} depends on itself, or on a chain of over ${EXPRESSION_LIMITS.depth} ` +
          "others. Define it from the columns.",
      );
    }
    this.underWay.push(name);
    try {
      const expression = this.parse(source);
      // Those that it rests on come first, so that the depths of a chain do not add up on the stack.
      for (const other of namesIn(expression)) if (this.derived.has(other)) this.named(other);
      const series = this.evaluate(expression);
      this.finished.set(name, series);
      return series;
    } finally {
      this.underWay.pop();
    }
  }

  private textMatch(operator: Operator, name: Expression, text: Expression): Series | null {
    const column = this.textColumn(name);
    if (!column || text.kind !== "text" || (operator !== "==" && operator !== "!=")) return null;
    const level = column.levels.indexOf(text.value);
    if (level < 0) {
      throw new InputError(
        `The column ${quoted(column.name)} never holds ${quoted(text.value)}. ${suggestion(text.value, column.levels)}`,
      );
    }
    return plain(Float64Array.from(column.codes, (code) => (code < 0 ? NaN : OPERATIONS[operator](code, level))));
  }

  private call(name: FunctionName, operands: readonly Expression[]): Series {
    const x = this.evaluate(operands[0]);
    switch (name) {
      case "lag":
        return this.lagged(x, operands.length === 1 ? 1 : lagCount(operands[1]));
      case "diff":
        return subtract(x, this.lagged(x, 1));
      case "dlog": {
        const logs = combine(x, x, Math.log, REASON_FOR.log);
        return subtract(logs, this.lagged(logs, 1));
      }
      case "demean":
      case "detrend":
        return subtract(x, this.fittedLine(x, name === "detrend"));
      default:
        return combine(x, x, Math[name], REASON_FOR[name]);
    }
  }

  /** A lag that would reach across a skipped or repeated period, or into another unit, is missing. */
  private lagged(x: Series, count: number): Series {
    const { rows, calendar, panel } = this.data.table;
    const values = new Float64Array(rows).fill(NaN);
    const faults = x.faults && new Int32Array(rows);
    const sources = panel && earlierRows(panel, count);
    for (let row = 0; row < rows; row++) {
      const source = sources ? sources[row] : row - count;
      if (source < 0 || source >= rows || (!sources && periodsBetween(calendar, source, row) !== count)) continue;
      values[row] = x.values[source];
      if (faults && x.faults) faults[row] = x.faults[source];
    }
    return { values, faults, ordered: true };
  }

  private fittedLine({ values }: Series, sloped: boolean): Series {
    const { first, end } = this.range;
    const { calendar, panel } = this.data.table;
    const time = (row: number): number => panel?.periods[row] ?? periodsBetween(calendar, first, row);
    const average = (term: (row: number) => number): number => {
      let total = 0;
      let count = 0;
      for (let row = first; row < end; row++) {
        if (Number.isNaN(values[row])) continue;
        total += term(row);
        count++;
      }
      return total / count;
    };
    const level = average((row) => values[row]);
    if (!sloped) return plain(new Float64Array(values.length).fill(level));
    const middle = average(time);
    const slope =
      average((row) => (time(row) - middle) * (values[row] - level)) / average((row) => (time(row) - middle) ** 2);
    return { values: values.map((_, row) => level + slope * (time(row) - middle)), faults: null, ordered: true };
  }
}

function lagCount(operand: Expression): number {
  if (operand.kind === "negate") return -lagCount(operand.operand);
  if (operand.kind === "number" && Number.isInteger(operand.value)) return operand.value;
  throw new InputError("The second argument of lag must be a whole number, as in lag(x, 2).");
}
