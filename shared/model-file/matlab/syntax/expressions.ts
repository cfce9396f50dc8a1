import { LIMITS } from "../../limits";
import type { Cursor } from "./cursor";
import type { Expression, Reference, Selector } from "./tree";

const NUMBER = /(?:\d+(?:\.(?![*/\\^']|\.\.))?\d*|\.\d+)(?:[eEdD][-+]?\d+)?(?:[ij]\b)?/y;
const TEXT = /'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*"/y;
const OPERATOR = /\|\||&&|[=~!<>]=|\.?[*/\\]|[-+<>|&:]/y;
const PREFIX = /[-+]|[~!](?!=)/y;
const POWER = /\.?\^/y;
const TRANSPOSE = /\.?'/y;
const FIELD = /\.(?=[A-Za-z_(])/y;
const WHOLE = /:(?=\s*[,)}])/y;
const LEVELS = ["||", "&&", "|", "&", "== ~= != < <= > >=", ":", "+ -", "* / \\ .* ./ .\\"];
const BINDING = new Map(LEVELS.flatMap((operators, level) => operators.split(" ").map((sign) => [sign, level])));
/** Bounds the depth of a tree, and so of everything that walks one. */
const MOST_OPERATORS = 1000;

export const textIn = (literal: string): string => literal.slice(1, -1).replaceAll(literal[0] + literal[0], literal[0]);

export class ExpressionReader {
  private depth = 0;
  private operators = 0;
  /** Directly inside square or curly brackets, where a blank can separate elements. */
  private inList = false;
  private inIndex = false;

  /** `symbolOf` gives the names that stand for values of the model. */
  constructor(
    private readonly cursor: Cursor,
    private symbolOf?: (name: string) => number | undefined,
  ) {}

  private deepen(): void {
    if (this.depth > LIMITS.nesting || ++this.operators > MOST_OPERATORS)
      this.cursor.refuse("This expression is too long or nested too deeply. Split it into several statements.");
  }

  expression(least = 0): Expression {
    const { cursor, operators } = this;
    let left = this.signed(true);
    for (let sign, open = false; (sign = cursor.sees(OPERATOR)) && (BINDING.get(sign) ?? 0) >= least;) {
      const isTight = /\S/.test(cursor.text.charAt(cursor.at + 1)) && !cursor.text.startsWith("...", cursor.at + 1);
      if (this.inList && cursor.afterBlank && isTight && (sign === "+" || sign === "-")) break;
      this.deepen();
      cursor.advance(sign.length);
      const right = this.expression((BINDING.get(sign) ?? 0) + 1);
      if (sign !== ":") left = { kind: "binary", operator: sign.replace("!", "~"), left, right };
      else left = { kind: "range", parts: open && left.kind === "range" ? [...left.parts, right] : [left, right] };
      open = sign === ":" && !open;
    }
    this.operators = operators;
    return left;
  }

  /** A sign binds less tightly than a power, except in an exponent. */
  private signed(withPowers: boolean): Expression {
    const { cursor, operators } = this;
    this.depth++;
    this.deepen();
    const prefix = cursor.take(PREFIX);
    let result: Expression = prefix
      ? { kind: "unary", operator: prefix.replace("!", "~"), operand: this.signed(withPowers) }
      : this.primary();
    for (let operator; !prefix && withPowers; this.deepen()) {
      if ((operator = cursor.take(POWER)))
        result = { kind: "binary", operator, left: result, right: this.signed(false) };
      else if (!(this.inList && cursor.afterBlank) && (operator = cursor.take(TRANSPOSE)))
        result = { kind: "unary", operator, operand: result };
      else break;
    }
    this.depth--;
    this.operators = operators;
    return result;
  }

  private within<T>(inList: boolean, inIndex: boolean, read: () => T): T {
    const before = [this.inList, this.inIndex];
    [this.inList, this.inIndex] = [inList, inIndex || this.inIndex];
    const result = read();
    [this.inList, this.inIndex] = before;
    return result;
  }

  private bracketed(): Expression {
    this.cursor.expect("(");
    const inner = this.within(false, false, () => this.expression());
    this.cursor.expect(")");
    return inner;
  }

  private primary(): Expression {
    const { cursor } = this;
    const number = cursor.take(NUMBER);
    if (number)
      return { kind: "number", value: parseFloat(number.replace(/d/i, "e")), imaginary: /[ij]$/.test(number) };
    const text = cursor.take(TEXT);
    if (text) return { kind: "text", value: textIn(text) };
    if (cursor.next === "(") return this.bracketed();
    if (cursor.accept("[")) return { kind: "matrix", rows: this.within(true, false, () => this.rows("]")) };
    if (cursor.accept("{")) return { kind: "cell", rows: this.within(true, false, () => this.rows("}")) };
    if (cursor.accept("@")) return cursor.accept("(") ? this.lambda() : { kind: "handle", name: cursor.name() };
    if (cursor.word === "end" && this.inIndex && cursor.name()) return { kind: "end" };
    if (!cursor.word || cursor.word === "end") cursor.expected("a number, a name or a bracket");
    const reference = this.reference();
    const symbol = reference.selectors.length === 0 ? this.symbolOf?.(reference.name) : undefined;
    return symbol === undefined ? reference : { kind: "symbol", symbol };
  }

  private lambda(): Expression {
    const { symbolOf } = this;
    const parameters = this.cursor.names(")");
    this.symbolOf = undefined;
    const body = this.expression();
    this.symbolOf = symbolOf;
    return { kind: "lambda", parameters, body };
  }

  private rows(close: string): Expression[][] {
    const { cursor } = this;
    const rows: Expression[][] = [[]];
    while (!cursor.accept(close)) {
      if (cursor.accept(";") || cursor.accept("\n")) rows.push([]);
      else if (!cursor.next) cursor.expected(`"${close}"`);
      else if (!cursor.accept(",")) rows[rows.length - 1].push(this.expression());
    }
    return rows.filter((row) => row.length > 0);
  }

  private inputs(close: string): Expression[] {
    const { cursor } = this;
    const inputs: Expression[] = [];
    if (cursor.accept(close)) return inputs;
    do inputs.push(cursor.take(WHOLE) ? { kind: "text", value: ":" } : this.expression());
    while (cursor.accept(","));
    cursor.expect(close);
    return inputs;
  }

  private reference(): Reference {
    const { cursor } = this;
    const name = cursor.name();
    const selectors: Selector[] = [];
    while (!(this.inList && cursor.afterBlank)) {
      if (selectors.length > LIMITS.nesting) cursor.refuse("This name has too many indices. Split the statement.");
      if (cursor.accept("(")) selectors.push({ kind: "()", inputs: this.within(false, true, () => this.inputs(")")) });
      else if (cursor.accept("{"))
        selectors.push({ kind: "{}", inputs: this.within(false, true, () => this.inputs("}")) });
      else if (!cursor.take(FIELD)) break;
      else
        selectors.push({
          kind: ".",
          field: cursor.next === "(" ? this.bracketed() : { kind: "text", value: cursor.name() },
        });
    }
    return { kind: "name", name, selectors };
  }

  /** The inside of `[a, ~, b(1)] =`. */
  targets(): (Reference | null)[] {
    const { cursor } = this;
    const targets: (Reference | null)[] = [];
    for (; !cursor.accept("]"); cursor.accept(","))
      targets.push(cursor.accept("~") ? null : this.within(true, false, () => this.reference()));
    return targets;
  }
}
