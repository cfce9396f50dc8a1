import { parseExpression, periodCount, type Expression } from "../../../data/expression";
import { expressionText } from "../../../data/expression-text";
import { InputError } from "../../../input-error";
import { quoted } from "../../../wording";

export type Arithmetic = "+" | "-" | "*" | "/" | "^";
export type Elementary = "log" | "exp" | "sqrt" | "abs" | "negate";

/** A typed formula, with each part that holds no parameter cut off as a series of its own. */
export type Formula =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "parameter" | "series"; readonly position: number }
  | { readonly kind: "unary"; readonly name: Elementary; readonly operand: Formula }
  | { readonly kind: "binary"; readonly operator: Arithmetic; readonly left: Formula; readonly right: Formula };

const MOST_PARTS = 500;
const ARITHMETIC: readonly string[] = ["+", "-", "*", "/", "^"];

/** Turns typed formulas into trees over the parameters and a shared list of series. */
export class FormulaCompiler {
  /** The expressions to evaluate on the data, in the order of their positions. */
  readonly series: string[] = [];
  readonly used = new Set<string>();
  private parts = 0;

  constructor(private readonly parameters: readonly string[]) {}

  compile(source: string): Formula {
    return this.convert(parseExpression(source), []);
  }

  private hasParameter(node: Expression): boolean {
    if (node.kind === "name") return this.parameters.includes(node.name);
    if (node.kind === "negate") return this.hasParameter(node.operand);
    if (node.kind === "binary") return this.hasParameter(node.right) || this.hasParameter(node.left);
    return node.kind === "call" && node.operands.some((operand) => this.hasParameter(operand));
  }

  /** `lags` are those that enclose the node. They are passed down to the series, since a parameter has no past. */
  private convert(node: Expression, lags: readonly Expression[]): Formula {
    if (++this.parts > MOST_PARTS) {
      throw new InputError(
        `The formula has more than ${MOST_PARTS} parts. Make what holds no parameter a derived series.`,
      );
    }
    if (node.kind === "number") return node;
    if (node.kind === "text" || !this.hasParameter(node)) {
      const lagged = lags.reduce<Expression>(
        (inner, count) => ({ kind: "call", name: "lag", operands: [inner, count] }),
        node,
      );
      const text = expressionText(lagged);
      if (!this.series.includes(text)) this.series.push(text);
      return { kind: "series", position: this.series.indexOf(text) };
    }
    if (node.kind === "name") {
      this.used.add(node.name);
      return { kind: "parameter", position: this.parameters.indexOf(node.name) };
    }
    if (node.kind === "negate") return { kind: "unary", name: "negate", operand: this.convert(node.operand, lags) };
    if (node.kind === "call") return this.convertCall(node, lags);
    if (!ARITHMETIC.includes(node.operator)) {
      throw new InputError(
        `${quoted(expressionText(node))} compares a parameter, which makes the fit jump. ` +
          "Fix the threshold at a number, or use a smooth transition such as 1/(1 + exp(-g*(x - c))).",
      );
    }
    const [left, right] = [this.convert(node.left, lags), this.convert(node.right, lags)];
    return { kind: "binary", operator: node.operator as Arithmetic, left, right };
  }

  private convertCall({ name, operands }: Expression & { kind: "call" }, lags: readonly Expression[]): Formula {
    const one: Expression = { kind: "number", value: 1 };
    const [operand, count = one] = operands;
    switch (name) {
      case "lag":
        if (this.hasParameter(count))
          throw new InputError("The length of a lag cannot be a parameter. Give a whole number.");
        return this.convert(operand, [...lags, count]);
      case "diff":
      case "dlog": {
        const level: Expression = name === "diff" ? operand : { kind: "call", name: "log", operands: [operand] };
        const periods: Expression = { kind: "number", value: periodCount(name, count) };
        return {
          kind: "binary",
          operator: "-",
          left: this.convert(level, lags),
          right: this.convert(level, [...lags, periods]),
        };
      }
      case "log":
      case "exp":
      case "sqrt":
      case "abs":
        return { kind: "unary", name, operand: this.convert(operand, lags) };
      default:
        throw new InputError(`${name} cannot be applied to a parameter. Apply it to the series alone.`);
    }
  }
}
