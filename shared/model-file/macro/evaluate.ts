import { countOf, quoted } from "../../wording";
import { LIMITS } from "../limits";
import { applyBuiltIn, applyOperator, CASTS, elementAt, rangeOf } from "./operations";
import type { MacroExpression, MacroLoop } from "./parse";
import { asNumber, elementsOf, isTrue, MacroError, type MacroValue, type Spend } from "./value";

export interface MacroFunction {
  readonly parameters: readonly string[];
  readonly body: MacroExpression;
}

/** The macro variables and functions defined so far, and the work left. */
export class MacroScope {
  readonly variables = new Map<string, MacroValue>();
  readonly functions = new Map<string, MacroFunction>();
  private steps = 0;
  private depth = 0;

  readonly spend: Spend = (steps) => {
    if ((this.steps += steps) <= LIMITS.macroSteps) return;
    throw new MacroError(`Expanding the macros takes over ${countOf(LIMITS.macroSteps, "step")}. Shorten the loops.`);
  };

  isDefined(name: string): boolean {
    return this.variables.has(name) || this.functions.has(name);
  }

  evaluate(expression: MacroExpression): MacroValue {
    this.spend(1);
    try {
      if (++this.depth <= LIMITS.nesting) return this.valueOf(expression);
      throw new MacroError("This expression is too deep, or a macro function calls itself without end.");
    } finally {
      this.depth--;
    }
  }

  /** Calls `body` with the loop's names bound to each element that passes its filter. */
  repeat({ names, source, filter }: MacroLoop, body: () => void): void {
    for (const element of elementsOf(this.evaluate(source))) {
      this.spend(1);
      this.bind(names, names.length === 1 ? [element] : elementsOf(element));
      if (!filter || isTrue(this.evaluate(filter))) body();
    }
  }

  private bind(names: readonly string[], values: readonly MacroValue[]): void {
    if (names.length !== values.length) {
      throw new MacroError(`${countOf(values.length, "value")} cannot be given to ${countOf(names.length, "name")}.`);
    }
    this.spend(names.length);
    names.forEach((name, i) => this.variables.set(name, values[i]));
  }

  private restoring<T>(names: readonly string[], work: () => T): T {
    this.spend(names.length);
    const before = names.map((name) => this.variables.get(name));
    const result = work();
    before.forEach((value, i) =>
      value === undefined ? this.variables.delete(names[i]) : this.variables.set(names[i], value),
    );
    return result;
  }

  private call(name: string, operands: readonly MacroExpression[]): MacroValue {
    if (name === "defined" && operands[0]?.kind === "name") return this.isDefined(operands[0].name);
    const inputs = operands.map((operand) => this.evaluate(operand));
    const defined = this.functions.get(name);
    if (!defined) return applyBuiltIn(name, inputs, this.spend);
    return this.restoring(defined.parameters, () => {
      this.bind(defined.parameters, inputs);
      return this.evaluate(defined.body);
    });
  }

  private valueOf(expression: MacroExpression): MacroValue {
    if (expression.kind === "literal") return expression.value;
    if (expression.kind === "name") {
      const value = this.variables.get(expression.name);
      if (value !== undefined) return value;
      throw new MacroError(`The macro variable ${quoted(expression.name)} is not defined. Set it with @#define.`);
    }
    if (expression.kind === "comprehension") {
      const { loop, output } = expression;
      const outputs: MacroValue[] = [];
      this.restoring(loop.names, () => this.repeat(loop, () => outputs.push(this.evaluate(output))));
      return outputs;
    }
    if (expression.kind === "call") return this.call(expression.name, expression.operands);
    if (expression.kind === "operator" && (expression.name === "&&" || expression.name === "||")) {
      const holds = (operand: MacroExpression): boolean => isTrue(this.evaluate(operand));
      return expression.name === "&&" ? expression.operands.every(holds) : expression.operands.some(holds);
    }
    const values = expression.operands.map((operand) => this.evaluate(operand));
    switch (expression.kind) {
      case "array":
        return values;
      case "tuple":
        return { tuple: values };
      case "index":
        return elementAt(values[0], values.slice(1), this.spend);
      case "range": {
        const ends = values.map(asNumber);
        return rangeOf(ends[0], ends.length === 3 ? ends[1] : 1, ends[ends.length - 1], this.spend);
      }
      case "operator":
        return applyOperator(expression.name, values[0], values[1], this.spend);
      case "prefix":
        if (expression.name === "!") return !isTrue(values[0]);
        return (
          CASTS.get(expression.name)?.(values[0], this.spend) ??
          (expression.name === "-" ? -1 : 1) * asNumber(values[0])
        );
    }
  }
}
