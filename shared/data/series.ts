import { InputError } from "../input-error";
import { quoted, suggestion } from "../wording";
import { periodsBetween } from "./calendar";
import { datePart, dateDummy, isDatePart, trend } from "./calendar-terms";
import {
  EXPRESSION_LIMITS,
  nameInExpression,
  namesIn,
  parseExpression,
  periodCount,
  type Expression,
  type FunctionName,
  type Operator,
} from "./expression";
import { expressionText } from "./expression-text";
import { fittedLine, hpTrend, interpolated, runningSum } from "./filters";
import { earlierRows } from "./panel";
import { rowsInRange, type RowRange } from "./sample-range";
import { combine, operate, OPERATIONS, plain, REASON_FOR, subtract, type Series } from "./series-values";
import { isSeasons, seasonColumn } from "./several";
import type { Column, Dataset, TextColumn } from "./table";

/** Evaluates expressions over a data set. Lags reach before the sample range; means, trends and sums are taken within it. */
export class SeriesEvaluator {
  readonly range: RowRange;
  private readonly columns: ReadonlyMap<string, Column>;
  private readonly derived: ReadonlyMap<string, string>;
  private readonly finished = new Map<string, Series>();
  private readonly underWay: string[] = [];
  private readonly filled = new Map<string, readonly number[]>();
  /** No lag or lead so far has reached further than this. */
  private reach = 0;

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

  /** What `interpolate` has filled in that can bear on the given rows: each series, and its rows. */
  filledNear({ first, end }: RowRange): [string, number[]][] {
    const isNear = (row: number): boolean => row >= first - this.reach && row < end + this.reach;
    return [...this.filled]
      .map(([name, rows]): [string, number[]] => [name, rows.filter(isNear)])
      .filter(([, rows]) => rows.length > 0);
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
          operate(operator, this.evaluate(left), this.evaluate(right))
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
      if (isDatePart(name) && this.data.table.calendar.frequency !== "undated") return datePart(name, this.data.table);
      const known = [...this.columns.keys(), ...this.derived.keys()];
      throw new InputError(`There is no column ${quoted(name)}. ${this.fromStata(name) ?? suggestion(name, known)}`);
    }
    return this.finished.get(name) ?? this.derive(name, source);
  }

  /** Our spelling of a name such as L2.x. */
  private fromStata(written: string): string | null {
    const [, letter, digits, name] = /^([LFDS])(\d{0,2})\.(.+)$/i.exec(written) ?? [];
    if (!this.has(name)) return null;
    const [x, count] = [nameInExpression(name), Number(digits || 1)];
    const spellings = {
      L: `lag(${x}, ${count})`,
      F: `lag(${x}, -${count})`,
      D: `${"diff(".repeat(count)}${x}${")".repeat(count)}`,
      S: `diff(${x}, ${count})`,
    };
    return `Write it as ${spellings[letter.toUpperCase() as keyof typeof spellings]}.`;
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

  private call(name: FunctionName, [operand, second]: readonly Expression[]): Series {
    const { table } = this.data;
    if (name === "trend") return trend(table);
    if (isDatePart(name)) return datePart(name, table);
    if (name === "from" || name === "at") return dateDummy(name, operand, table);
    const x = this.evaluate(operand);
    switch (name) {
      case "lag":
        return this.lagged(x, periodCount(name, second));
      case "diff":
      case "dlog": {
        const level = name === "diff" ? x : combine(x, x, Math.log, REASON_FOR.log);
        return subtract(level, this.lagged(level, periodCount(name, second)));
      }
      case "demean":
      case "detrend":
        return subtract(x, fittedLine(this.inKeptRows(x), table, this.range, name === "detrend"));
      case "hp":
        if (second.kind === "number" && second.value > 0 && second.value <= 1e13)
          return subtract(x, hpTrend(this.inKeptRows(x), table, this.range, second.value));
        throw new InputError(
          "The second argument of hp must be a number above 0 and up to 1e13. Usual ones are 1600 for quarters and 129600 for months.",
        );
      case "cumsum":
        return runningSum(x, table, this.range);
      case "interpolate": {
        const { series, rows } = interpolated(x, table);
        this.filled.set(operand.kind === "name" ? operand.name : expressionText(operand), rows);
        return series;
      }
      default:
        return combine(x, x, Math[name], REASON_FOR[name]);
    }
  }

  private inKeptRows(x: Series): Series {
    const { kept } = this.data;
    return kept ? { ...x, values: x.values.map((value, row) => (kept[row] ? value : NaN)) } : x;
  }

  /** A lag that would reach across a skipped or repeated period, or into another unit, is missing. */
  private lagged(x: Series, count: number): Series {
    const { rows, calendar, panel } = this.data.table;
    const values = new Float64Array(rows).fill(NaN);
    const faults = x.faults && new Int32Array(rows);
    this.reach += Math.abs(count);
    const sources = panel && earlierRows(panel, count);
    for (let row = 0; row < rows; row++) {
      const source = sources ? sources[row] : row - count;
      if (source < 0 || source >= rows || (!sources && periodsBetween(calendar, source, row) !== count)) continue;
      values[row] = x.values[source];
      if (faults && x.faults) faults[row] = x.faults[source];
    }
    return { values, faults, ordered: true };
  }
}
