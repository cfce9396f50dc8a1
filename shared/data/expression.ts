import { InputError } from "../input-error";
import { quoted, suggestion } from "../wording";

export type Operator = "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&" | "|";

/** The functions, each with its least and greatest number of arguments and its use. */
export const FUNCTIONS = {
  log: { arity: [1, 1], usage: "log(x)", help: "Natural logarithm" },
  exp: { arity: [1, 1], usage: "exp(x)", help: "Exponential" },
  sqrt: { arity: [1, 1], usage: "sqrt(x)", help: "Square root" },
  abs: { arity: [1, 1], usage: "abs(x)", help: "Absolute value" },
  lag: { arity: [1, 2], usage: "lag(x, k)", help: "The value k periods earlier" },
  diff: { arity: [1, 2], usage: "diff(x, k)", help: "Change over k periods, or over one" },
  dlog: { arity: [1, 2], usage: "dlog(x, k)", help: "Change in the logarithm" },
  demean: { arity: [1, 1], usage: "demean(x)", help: "Less its mean over the sample" },
  detrend: { arity: [1, 1], usage: "detrend(x)", help: "Less its linear trend over the sample" },
  hp: { arity: [2, 2], usage: "hp(x, 1600)", help: "The Hodrick-Prescott cycle over the sample" },
  cumsum: { arity: [1, 1], usage: "cumsum(x)", help: "Running sum from the start of the sample" },
  interpolate: { arity: [1, 1], usage: "interpolate(x)", help: "With its gaps filled by straight lines" },
  trend: { arity: [0, 0], usage: "trend()", help: "1, 2, 3... from the first period of the file" },
  year: { arity: [0, 0], usage: "year()", help: "The year of the row's date" },
  quarter: { arity: [0, 0], usage: "quarter()", help: "The quarter of the row's date, 1 to 4" },
  month: { arity: [0, 0], usage: "month()", help: "The month of the row's date, 1 to 12" },
  from: { arity: [1, 1], usage: 'from("1983-02")', help: "1 from that date on, and 0 before" },
  at: { arity: [1, 1], usage: 'at("2020Q2")', help: "1 at that date, and 0 elsewhere" },
} as const;
export type FunctionName = keyof typeof FUNCTIONS;

export type Expression<Name = FunctionName> =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "text"; readonly value: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "negate"; readonly operand: Expression<Name> }
  | {
      readonly kind: "binary";
      readonly operator: Operator;
      readonly left: Expression<Name>;
      readonly right: Expression<Name>;
    }
  | { readonly kind: "call"; readonly name: Name; readonly operands: readonly Expression<Name>[] };

export const EXPRESSION_LIMITS = { depth: 64, length: 4000 } as const;

interface Token {
  readonly kind: "number" | "name" | "text" | "symbol" | "end";
  readonly text: string;
  readonly position: number;
}

const PLAIN_NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.]*`;
export const TOKEN = new RegExp(
  String.raw`(\d+\.?\d*(?:[eE][-+]?\d+)?|\.\d+(?:[eE][-+]?\d+)?)|(${PLAIN_NAME})|\x60((?:[^\x60]|\x60\x60)*)\x60` +
    String.raw`|"([^"]*)"|'([^']*)'|([<>=!]=|&&|\|\||[-+*/^<>=(),−&|])|\s+`,
  "uy",
);
const WHOLE_PLAIN_NAME = new RegExp(`^${PLAIN_NAME}$`, "u");
const SPELLINGS: Readonly<Record<string, string>> = { "=": "==", "−": "-", "&&": "&", "||": "|" };
const COMPARISONS: readonly Operator[] = ["<", "<=", ">", ">=", "==", "!="];
/** From the loosest to the tightest. A sign, and then a power, bind more tightly still. */
export const BINARY_LEVELS: readonly (readonly Operator[])[] = [["|"], ["&"], COMPARISONS, ["+", "-"], ["*", "/"]];
const CLOSE_QUOTATION = "Close the quotation.";
const REMEDY_FOR_SIGN: Readonly<Record<string, string>> = {
  "`": CLOSE_QUOTATION,
  '"': CLOSE_QUOTATION,
  "'": CLOSE_QUOTATION,
  ":": "A range such as lag(x, 1:4) can only be a whole regressor, and a product is written with *.",
};
const REMEDY_FOR_FUNCTION: ReadonlyMap<string, string> = new Map([
  ["ln", 'The natural logarithm is "log".'],
  ["seasons", "It stands for several series, so it can only be a whole regressor."],
]);

/** A name as an expression must spell it: in backquotes unless it is plain. */
export function nameInExpression(name: string): string {
  return WHOLE_PLAIN_NAME.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let position = 0; position < source.length; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(source);
    if (!match) {
      const remedy = REMEDY_FOR_SIGN[source[position]] ?? "Put an unusual name in `backquotes`.";
      throw new InputError(
        `Cannot read ${quoted(source[position])} at character ${position + 1} of ${quoted(source)}. ${remedy}`,
      );
    }
    const [, number, plain, backquoted, double, single, symbol] = match;
    const name = plain ?? backquoted?.replaceAll("``", "`");
    const text = double ?? single;
    if (number !== undefined) tokens.push({ kind: "number", text: number, position });
    else if (name !== undefined) tokens.push({ kind: "name", text: name, position });
    else if (text !== undefined) tokens.push({ kind: "text", text, position });
    else if (symbol !== undefined) tokens.push({ kind: "symbol", text: SPELLINGS[symbol] ?? symbol, position });
  }
  return [...tokens, { kind: "end", text: "", position: source.length }];
}

type Functions<Name extends string> = Readonly<
  Record<Name, { readonly arity: readonly number[]; readonly usage: string }>
>;

class Parser<Name extends string> {
  private next = 0;
  private depth = 0;
  private readonly tokens: readonly Token[];

  constructor(
    private readonly source: string,
    private readonly functions: Functions<Name>,
  ) {
    this.tokens = tokenize(source);
  }

  whole(): Expression<Name> {
    const expression = this.binary(0);
    if (this.tokens[this.next].kind !== "end") this.fail("an operator", " A name with spaces goes in `backquotes`.");
    return expression;
  }

  private fail(wanted: string, hint = ""): never {
    const { kind, text, position } = this.tokens[this.next];
    const place = kind === "end" ? "at the end" : `instead of ${quoted(text)} at character ${position + 1}`;
    throw new InputError(`Expected ${wanted} ${place} of ${quoted(this.source)}.${hint}`);
  }

  private take(symbol: string): boolean {
    const token = this.tokens[this.next];
    const found = token.kind === "symbol" && token.text === symbol;
    if (found) this.next++;
    return found;
  }

  private binary(level: number): Expression<Name> {
    if (level === BINARY_LEVELS.length) return this.signed();
    let left = this.binary(level + 1);
    for (let count = 0; ; count++) {
      const operator = BINARY_LEVELS[level].find((symbol) => this.take(symbol));
      if (!operator) return left;
      if (BINARY_LEVELS[level] === COMPARISONS && count > 0) {
        throw new InputError(`${quoted(this.source)} chains comparisons. Write a range as a < x & x < b.`);
      }
      left = { kind: "binary", operator, left, right: this.binary(level + 1) };
    }
  }

  /** A power binds tighter than a sign and groups from the right, as in R. */
  private signed(): Expression<Name> {
    if (++this.depth > EXPRESSION_LIMITS.depth) {
      throw new InputError(
        `The expression is nested more than ${EXPRESSION_LIMITS.depth} deep. Make part of it a derived series.`,
      );
    }
    let result: Expression<Name>;
    if (this.take("-")) result = { kind: "negate", operand: this.signed() };
    else if (this.take("+")) result = this.signed();
    else {
      const left = this.atom();
      result = this.take("^") ? { kind: "binary", operator: "^", left, right: this.signed() } : left;
    }
    this.depth--;
    return result;
  }

  private atom(): Expression<Name> {
    if (this.take("(")) return this.closed(this.binary(0));
    const { kind, text } = this.tokens[this.next];
    if (kind === "symbol" || kind === "end") this.fail("a name or a number");
    if (kind === "number" && !Number.isFinite(Number(text))) this.fail("a number below 1e308");
    this.next++;
    if (kind === "number") return { kind, value: Number(text) };
    if (kind === "text") return { kind, value: text };
    return this.take("(") ? this.call(text) : { kind, name: text };
  }

  private call(name: string): Expression<Name> {
    if (!Object.hasOwn(this.functions, name)) return this.shifted(name);
    const { arity, usage } = this.functions[name as Name];
    const operands = this.tokens[this.next].text === ")" ? [] : [this.binary(0)];
    while (this.take(",")) operands.push(this.binary(0));
    if (operands.length > arity[1]) throw new InputError(`${name} has too many arguments. Write it as ${usage}.`);
    const call = this.closed({ kind: "call", name: name as Name, operands });
    if (operands.length < arity[0]) throw new InputError(`${name} has too few arguments. Write it as ${usage}.`);
    return call;
  }

  /** x(-1) and x(+1), as gretl, EViews and Dynare write a lag and a lead. */
  private shifted(name: string): Expression<Name> {
    const [sign, count, closing] = this.tokens.slice(this.next, this.next + 3);
    const signed = sign.kind === "symbol" && /^[-+]$/.test(sign.text) && count.kind === "number";
    if (!(signed && closing.text === ")")) {
      const spelt = nameInExpression(name);
      const remedy =
        REMEDY_FOR_FUNCTION.get(name) ??
        (signed || sign.kind === "number"
          ? `A lag is written lag(${spelt}, 1) or ${spelt}(-1), and a range of them lag(${spelt}, 1:4).`
          : suggestion(name, Object.keys(this.functions)));
      throw new InputError(`There is no function ${quoted(name)}. ${remedy}`);
    }
    this.next += 3;
    const periods: Expression<Name> = { kind: "number", value: Number(count.text) };
    const earlier: Expression<Name> = sign.text === "-" ? periods : { kind: "negate", operand: periods };
    return { kind: "call", name: "lag" as Name, operands: [{ kind: "name", name }, earlier] };
  }

  private closed(expression: Expression<Name>): Expression<Name> {
    return this.take(")") ? expression : this.fail("a closing bracket");
  }
}

export const parseExpression = (source: string): Expression => parseWith(source, FUNCTIONS);

/** The same language with other functions. */
export function parseWith<Name extends string>(source: string, functions: Functions<Name>): Expression<Name> {
  if (source.trim() === "") throw new InputError("The series is empty. Choose a column or type an expression.");
  if (source.length > EXPRESSION_LIMITS.length) {
    throw new InputError(
      `The expression is longer than ${EXPRESSION_LIMITS.length} characters. Make part of it a derived series.`,
    );
  }
  return new Parser(source, functions).whole();
}

/** The distinct names in an expression, in order of appearance. */
export function namesIn(expression: Expression, found = new Set<string>()): Set<string> {
  if (expression.kind === "name") found.add(expression.name);
  else if (expression.kind === "negate") namesIn(expression.operand, found);
  else if (expression.kind === "binary") namesIn(expression.right, namesIn(expression.left, found));
  else if (expression.kind === "call") for (const operand of expression.operands) namesIn(operand, found);
  return found;
}

/** The second argument of lag, diff or dlog, which is 1 if left out. */
export function periodCount(name: string, operand: Expression = { kind: "number", value: 1 }): number {
  if (operand.kind === "negate" && name === "lag") return -periodCount(name, operand.operand);
  if (operand.kind === "number" && Number.isInteger(operand.value) && (name === "lag" || operand.value > 0))
    return operand.value;
  const least = name === "lag" ? "" : " from 1 up";
  throw new InputError(`The second argument of ${name} must be a whole number${least}, as in ${name}(x, 4).`);
}
