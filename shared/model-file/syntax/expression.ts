import { quoted } from "../../wording";
import { functionNumber } from "../functions";
import { Op } from "../graph";
import { LIMITS } from "../limits";
import { ModelFileError } from "../place";
import { isName } from "./scanner";
import type { SymbolTable } from "./symbols";

/** In the `model` block names have dates; a `value` is a number; a `matlab` expression also ends with its line. */
export type ExpressionContext = "model" | "value" | "matlab";

/** A name or function that is not known here, though MATLAB might know it. */
export class UnknownName extends ModelFileError {}

const LEVELS = [
  ["==", "!=", "~="],
  ["<", ">", "<=", ">="],
  ["+", "-"],
  ["*", "/", ".*", "./"],
];
const BINDING = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));
const OPERATORS = new Map([
  ["+", Op.Add],
  ["-", Op.Subtract],
  ["*", Op.Multiply],
  ["/", Op.Divide],
  ["<", Op.Less],
  ["<=", Op.LessOrEqual],
  ["max", Op.Max],
  ["min", Op.Min],
]);
const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["inf", Infinity],
  ["nan", NaN],
  ["true", 1],
  ["false", 0],
]);

class ExpressionParser {
  private depth = 0;

  constructor(
    private readonly table: SymbolTable,
    private readonly context: ExpressionContext,
  ) {}

  expression(least = 0): number {
    const { scanner } = this.table;
    let left = this.signed(true);
    for (let level; (level = BINDING.get(scanner.token) ?? -1) >= least;) {
      if (this.context === "matlab" && scanner.onNewLine) break;
      left = this.join(scanner.next().replace(".", ""), left, this.expression(level + 1));
    }
    return left;
  }

  private join(operator: string, left: number, right: number): number {
    const { graph } = this.table;
    if (operator.startsWith(">")) return this.join(operator.replace(">", "<"), right, left);
    const joined = graph.join(OPERATORS.get(operator) ?? Op.Equal, left, right);
    return /^[!~]/.test(operator) ? this.join("-", graph.constant(1), joined) : joined;
  }

  /** A sign binds less tightly than a power, except in an exponent, and powers group to the left. */
  private signed(withPowers: boolean): number {
    const { scanner, graph } = this.table;
    if (++this.depth > LIMITS.nesting) scanner.fail("This expression is nested too deeply. Split it with # locals.");
    let result: number;
    if (scanner.accept("-")) result = this.join("-", graph.constant(0), this.signed(withPowers));
    else if (scanner.accept("+")) result = this.signed(withPowers);
    else {
      result = this.primary();
      while (withPowers && (scanner.accept("^") || scanner.accept(".^"))) {
        result = graph.join(Op.Power, result, this.signed(false));
      }
    }
    this.depth--;
    return result;
  }

  private primary(): number {
    const { scanner, graph } = this.table;
    if (/^\.?\d/.test(scanner.token)) return graph.constant(Number(scanner.next().replace(/d/i, "e")));
    if (isName(scanner.token)) return this.named();
    if (scanner.token !== "(") scanner.expected("a number, a name or a bracket");
    return this.bracketed();
  }

  private bracketed(): number {
    this.table.scanner.expect("(");
    const inner = this.expression();
    this.table.scanner.expect(")");
    return inner;
  }

  /** A lead or lag such as `(-1)`; 0 if there is none. */
  private date(): number {
    const { scanner } = this.table;
    if (!scanner.accept("(")) return 0;
    let sign = 1;
    while (scanner.token === "-" || scanner.token === "+") if (scanner.next() === "-") sign = -sign;
    if (!/^\d+$/.test(scanner.token)) scanner.expected("a lead or lag such as (+1) or (-1), or * before the bracket,");
    if (Number(scanner.token) > LIMITS.variables)
      scanner.fail(`A lead or lag can be at most ${LIMITS.variables} periods.`);
    const date = sign * Number(scanner.next());
    scanner.expect(")");
    return date;
  }

  private named(): number {
    const { table } = this;
    const { scanner, graph } = table;
    const { place, word } = scanner;
    const name = scanner.next();
    const inModel = this.context === "model";
    const local = inModel ? table.locals.get(name) : undefined;
    if (local !== undefined) return table.shifted(local, this.date());
    const symbol = table.find(name);
    const isHelper = table.kindOf(name) === "helper";
    if (symbol !== undefined && inModel && !isHelper) return table.dated(symbol, this.date());
    if (symbol !== undefined && !inModel && scanner.token !== "(") return table.dated(symbol, 0);
    if (scanner.token === "(") {
      const called = (inModel ? this.timeOperator(word) : undefined) ?? this.call(word);
      if (called !== undefined) return called;
    }
    const constant = CONSTANTS.get(word);
    if (constant !== undefined && !inModel) return graph.constant(constant);

    const isCall = scanner.token === "(" && !(inModel && /^[-+\d]/.test(scanner.peek()));
    throw new UnknownName(
      place,
      isCall
        ? `${quoted(name)} is not a function of the model language, and an equation cannot call a MATLAB function. Write its formula in the file.`
        : `${quoted(name)} is not declared${inModel ? "" : " and has no value here"}. ` +
            (isHelper ? "Add it to the parameters." : this.context === "matlab" ? "" : table.suggestFor(name)),
    );
  }

  private timeOperator(word: string): number | undefined {
    const { graph } = this.table;
    if (word === "steady_state") return graph.node(Op.Steady, this.bracketed());
    if (word === "expectation") {
      const date = this.date();
      return graph.node(Op.Expectation, this.bracketed(), date);
    }
    if (word !== "diff") return undefined;
    const level = this.bracketed();
    return this.join("-", level, this.table.shifted(level, -1));
  }

  private call(name: string): number | undefined {
    const { scanner, graph } = this.table;
    const isLognormal = name === "logncdf";
    const word = isLognormal ? "normcdf" : name;
    const takesTwo = OPERATORS.has(word);
    if (!takesTwo && functionNumber(word) < 0) return undefined;
    const { start } = scanner;
    scanner.expect("(");
    const inputs = [this.expression()];
    while (scanner.accept(",")) inputs.push(this.expression());
    scanner.expect(")");
    if (isLognormal) inputs[0] = graph.call("log", inputs[0]);
    const [x, centre, spread] = inputs;
    if (inputs.length === (takesTwo ? 2 : 1)) return takesTwo ? this.join(word, x, centre) : graph.call(word, x);
    if (inputs.length !== 3 || !word.startsWith("norm")) {
      scanner.fail(`${name} takes ${takesTwo ? "two arguments" : "one argument"}.`, start);
    }
    if (word === "norminv") return this.join("+", centre, this.join("*", spread, graph.call(word, x)));
    const standard = graph.call(word, this.join("/", this.join("-", x, centre), spread));
    return word === "normpdf" ? this.join("/", standard, spread) : standard;
  }
}

/** Reads one expression into the graph, and gives its node. */
export function parseExpression(table: SymbolTable, context: ExpressionContext): number {
  return new ExpressionParser(table, context).expression();
}
