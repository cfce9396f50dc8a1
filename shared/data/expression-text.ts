import { BINARY_LEVELS, nameInExpression, type Expression, type Operator } from "./expression";

const SIGN = BINARY_LEVELS.length;

const precedenceOf = (operator: Operator): number =>
  operator === "^" ? SIGN + 1 : BINARY_LEVELS.findIndex((level) => level.includes(operator));

/** An expression as text that parses back to it, bracketed if it binds less tightly than `context`. */
export function expressionText(node: Expression, context = 0): string {
  const bracketed = (text: string, precedence: number): string => (precedence < context ? `(${text})` : text);
  switch (node.kind) {
    case "number":
      return String(node.value);
    case "text":
      return node.value.includes('"') ? `'${node.value}'` : `"${node.value}"`;
    case "name":
      return nameInExpression(node.name);
    case "negate":
      return bracketed(`-${expressionText(node.operand, SIGN)}`, SIGN);
    case "call":
      return `${node.name}(${node.operands.map((operand) => expressionText(operand)).join(", ")})`;
    case "binary": {
      const own = precedenceOf(node.operator);
      const left = expressionText(node.left, own === precedenceOf("<") || node.operator === "^" ? own + 1 : own);
      return bracketed(`${left} ${node.operator} ${expressionText(node.right, own + 1)}`, own);
    }
  }
}

/** The expression with each name replaced by what `change` makes of it. */
export function withNames(node: Expression, change: (name: Expression & { kind: "name" }) => Expression): Expression {
  if (node.kind === "name") return change(node);
  if (node.kind === "negate") return { ...node, operand: withNames(node.operand, change) };
  if (node.kind === "binary")
    return { ...node, left: withNames(node.left, change), right: withNames(node.right, change) };
  return node.kind === "call"
    ? { ...node, operands: node.operands.map((operand) => withNames(operand, change)) }
    : node;
}
