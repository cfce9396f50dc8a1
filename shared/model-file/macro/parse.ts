import { quoted } from "../../wording";
import { LIMITS } from "../limits";
import { CASTS } from "./operations";
import { MacroError, type MacroValue } from "./value";

export type MacroExpression =
  | { readonly kind: "literal"; readonly value: MacroValue }
  | { readonly kind: "name"; readonly name: string }
  | {
      readonly kind: "operator" | "prefix" | "call";
      readonly name: string;
      readonly operands: readonly MacroExpression[];
    }
  | { readonly kind: "array" | "tuple" | "range" | "index"; readonly operands: readonly MacroExpression[] }
  | { readonly kind: "comprehension"; readonly output: MacroExpression; readonly loop: MacroLoop };

/** `names in source when filter`. Several names unpack a tuple. */
export interface MacroLoop {
  readonly names: readonly string[];
  readonly source: MacroExpression;
  readonly filter?: MacroExpression;
}

const TOKEN = /\s*(\/\/.*|"[^"]*"|(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?|[A-Za-z_]\w*|[<>=!]=|&&|\|\||\S|$)/y;
const LEVELS = [
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<", ">", "<=", ">="],
  ["in"],
  [":"],
  ["|"],
  ["&"],
  ["+", "-"],
  ["*", "/"],
];
const BINDING = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));
const isName = (token: string): boolean => /^[A-Za-z_]/.test(token);

/** Reads macro expressions from one line. */
export class MacroParser {
  /** Empty at the end of the line. */
  token = "";
  /** Just past `token`. */
  end: number;
  private depth = 0;

  constructor(
    private readonly text: string,
    start: number,
  ) {
    this.end = start;
    this.next();
  }

  private next(): string {
    const { token } = this;
    TOKEN.lastIndex = this.end;
    const found = TOKEN.exec(this.text)?.[1] ?? "";
    this.end = TOKEN.lastIndex;
    this.token = found.startsWith("//") || found === "%" ? "" : found;
    return token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  fail(wanted: string): never {
    const found = this.token ? quoted(this.token) : "the end of the line";
    throw new MacroError(`The macro language expects ${wanted} here, but found ${found}.`);
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(token ? `"${token}"` : "the end of the line");
  }

  name(): string {
    return isName(this.token) ? this.next() : this.fail("a name");
  }

  /** Items between commas, up to and including `close`. */
  list<T>(item: () => T, close: string): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (this.token !== close) this.expect(",");
    }
    return items;
  }

  loop(): MacroLoop {
    const names = this.accept("(") ? this.list(() => this.name(), ")") : [this.name()];
    this.expect("in");
    return { names, source: this.expression(), filter: this.accept("when") ? this.expression() : undefined };
  }

  expression(least = 0): MacroExpression {
    let left = this.prefixed();
    for (let level; (level = BINDING.get(this.token) ?? -1) >= least;) {
      const name = this.next();
      const operands = [left, this.expression(level + 1)];
      if (name === ":" && this.accept(":")) operands.push(this.expression(level + 1));
      left = name === ":" ? { kind: "range", operands } : { kind: "operator", name, operands };
    }
    return left;
  }

  private prefixed(): MacroExpression {
    if (++this.depth > LIMITS.nesting) throw new MacroError("This expression is nested too deeply. Split it up.");
    let result: MacroExpression;
    const cast = this.token === "(" ? /^\s*(\w+)\s*\)/.exec(this.text.slice(this.end, this.end + 20))?.[1] : undefined;
    if (cast && CASTS.has(cast)) {
      for (const token of ["(", cast, ")"]) this.expect(token);
      result = { kind: "prefix", name: cast, operands: [this.prefixed()] };
    } else if (["-", "+", "!"].includes(this.token)) {
      result = { kind: "prefix", name: this.next(), operands: [this.prefixed()] };
    } else {
      result = this.primary();
      while (this.accept("[")) result = { kind: "index", operands: [result, ...this.expressions("]")] };
      if (this.accept("^")) result = { kind: "operator", name: "^", operands: [result, this.prefixed()] };
    }
    this.depth--;
    return result;
  }

  private expressions(close: string): MacroExpression[] {
    return this.list(() => this.expression(), close);
  }

  private primary(): MacroExpression {
    const { token } = this;
    if (/^\.?\d/.test(token)) return { kind: "literal", value: Number(this.next().replace(/d/i, "e")) };
    if (token.length > 1 && token[0] === '"') return { kind: "literal", value: this.next().slice(1, -1) };
    if (token === "true" || token === "false") return { kind: "literal", value: this.next() === "true" };
    if (this.accept("[")) return this.array();
    if (this.accept("(")) {
      const operands = this.expressions(")");
      return operands.length === 1 ? operands[0] : { kind: "tuple", operands };
    }
    const name = isName(token) ? this.next() : this.fail("a value");
    return this.accept("(") ? { kind: "call", name, operands: this.expressions(")") } : { kind: "name", name };
  }

  private array(): MacroExpression {
    if (this.accept("]")) return { kind: "array", operands: [] };
    const first = this.expression();
    let result: MacroExpression;
    if (this.accept(",")) return { kind: "array", operands: [first, ...this.expressions("]")] };
    if (this.accept("for")) result = { kind: "comprehension", output: first, loop: this.loop() };
    else if (first.kind === "operator" && first.name === "in" && this.accept("when")) {
      const [output, source] = first.operands;
      const parts = output.kind === "tuple" ? output.operands : [output];
      const names = parts.map((part) => (part.kind === "name" ? part.name : this.fail('names before "in"')));
      result = { kind: "comprehension", output, loop: { names, source, filter: this.expression() } };
    } else {
      // Older files write [1:n] for the range itself.
      result = first.kind === "range" ? first : { kind: "array", operands: [first] };
    }
    this.expect("]");
    return result;
  }
}
