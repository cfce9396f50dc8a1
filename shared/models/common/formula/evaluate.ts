import type { Rows } from "../design";
import type { ResidualFunction } from "../regression/residuals";
import type { Arithmetic, Elementary, Formula } from "./compile";

export interface FormulaParameter {
  readonly name: string;
  readonly start: number;
  readonly lower?: number;
  readonly upper?: number;
}

/** Values, with their derivatives in each parameter that they depend on, by its position. */
interface Dual {
  readonly values: Float64Array;
  readonly slopes: ReadonlyMap<number, Float64Array>;
}

type Rule = (a: number, b: number) => number;

/** Each operation, then its derivatives in its first and second argument. */
const RULES: Record<Arithmetic | Elementary, readonly [Rule, Rule, Rule?]> = {
  "+": [(a, b) => a + b, () => 1, () => 1],
  "-": [(a, b) => a - b, () => 1, () => -1],
  "*": [(a, b) => a * b, (_, b) => b, (a) => a],
  "/": [(a, b) => a / b, (_, b) => 1 / b, (a, b) => -a / b / b],
  "^": [(a, b) => a ** b, (a, b) => (b === 0 ? 0 : b * a ** (b - 1)), (a, b) => (a === 0 ? 0 : a ** b * Math.log(a))],
  log: [Math.log, (a) => 1 / a],
  exp: [Math.exp, Math.exp],
  sqrt: [Math.sqrt, (a) => 0.5 / Math.sqrt(a)],
  abs: [Math.abs, Math.sign],
  negate: [(a) => -a, () => -1],
};

/** The chain rule. A factor of zero wins over an infinite one, as where sqrt(b*x) meets x = 0. */
function apply(name: keyof typeof RULES, operands: readonly Dual[]): Dual {
  const [operation, ...partials] = RULES[name];
  const [a, b] = [operands[0].values, operands[operands.length - 1].values];
  const each = (rule: Rule): Float64Array => {
    const result = new Float64Array(a.length);
    for (let t = 0; t < a.length; t++) result[t] = rule(a[t], b[t]);
    return result;
  };
  const slopes = new Map<number, Float64Array>();
  operands.forEach((operand, side) => {
    const partial = partials[side];
    if (operand.slopes.size === 0 || !partial) return;
    const outer = each(partial);
    for (const [position, inner] of operand.slopes) {
      const total = slopes.get(position) ?? new Float64Array(a.length);
      for (let t = 0; t < a.length; t++) if (outer[t] !== 0 && inner[t] !== 0) total[t] += outer[t] * inner[t];
      slopes.set(position, total);
    }
  });
  return { values: each(operation), slopes };
}

function evaluate(formula: Formula, parameters: ArrayLike<number>, series: readonly Float64Array[], rows: Rows): Dual {
  const filled = (value: number): Float64Array => new Float64Array(rows.end - rows.first).fill(value);
  const visit = (node: Formula): Dual => {
    switch (node.kind) {
      case "number":
        return { values: filled(node.value), slopes: new Map() };
      case "series":
        return { values: series[node.position].subarray(rows.first, rows.end), slopes: new Map() };
      case "parameter":
        return { values: filled(parameters[node.position]), slopes: new Map([[node.position, filled(1)]]) };
      case "unary":
        return apply(node.name, [visit(node.operand)]);
      case "binary":
        return apply(node.operator, [visit(node.left), visit(node.right)]);
    }
  };
  return visit(formula);
}

/** The formulas as residuals, with exact derivatives. Nothing that was typed is run as code. */
export function formulaResiduals(
  formulas: readonly Formula[],
  parameters: readonly FormulaParameter[],
  series: readonly Float64Array[],
): ResidualFunction {
  return {
    names: parameters.map(({ name }) => name),
    equations: formulas.length,
    design: null,
    start: parameters.map(({ start }) => start),
    lower: parameters.map(({ lower }) => lower ?? -Infinity),
    upper: parameters.map(({ upper }) => upper ?? Infinity),
    evaluate(point, rows) {
      const length = rows.end - rows.first;
      const values = new Float64Array(formulas.length * length);
      const slopes = parameters.map(() => new Float64Array(values.length));
      formulas.forEach((formula, equation) => {
        const dual = evaluate(formula, point, series, rows);
        values.set(dual.values, equation * length);
        for (const [position, slope] of dual.slopes) slopes[position].set(slope, equation * length);
      });
      return { values, slopes };
    },
  };
}

/** The series at `position` less the formula. */
export function residualOf(position: number, formula: Formula): Formula {
  return { kind: "binary", operator: "-", left: { kind: "series", position }, right: formula };
}
