import type { Block, Expression, Statement } from "./tree";

function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "name":
      return expression.selectors.flatMap((selector) => (selector.kind === "." ? [selector.field] : selector.inputs));
    case "unary":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "range":
      return expression.parts;
    case "matrix":
    case "cell":
      return expression.rows.flat();
    case "lambda":
      return [expression.body];
    default:
      return [];
  }
}

/** The expressions, and all those inside them. */
export function expressionsUnder(expressions: readonly Expression[]): Expression[] {
  const all = [...expressions];
  for (const expression of all) for (const part of partsOf(expression)) all.push(part);
  return all;
}

/** The statements, and all those inside them. */
export function statementsUnder(block: Block): Statement[] {
  const all = [...block];
  for (const statement of all) {
    const bodies = "branches" in statement ? statement.branches.map(({ body }) => body) : [];
    if ("body" in statement) bodies.push(statement.body);
    if ("rescue" in statement) bodies.push(statement.rescue);
    for (const inner of bodies.flat()) all.push(inner);
  }
  return all;
}

/** Every expression that the statements compute, at any depth. */
export function expressionsIn(block: Block): Expression[] {
  const own = (statement: Statement): Expression[] => [
    ...("value" in statement && statement.value ? [statement.value] : []),
    ...("branches" in statement ? statement.branches.flatMap(({ test }) => test ?? []) : []),
    ...("targets" in statement ? statement.targets.flatMap((target) => (target ? partsOf(target) : [])) : []),
  ];
  return expressionsUnder(statementsUnder(block).flatMap(own));
}

/** The variables and functions that the statements use. */
export const namesUsedIn = (block: Block): Set<string> =>
  new Set(expressionsIn(block).flatMap((expression) => ("name" in expression ? [expression.name] : [])));

export function namesAssignedIn(block: Block): Set<string> {
  const own = (statement: Statement): readonly string[] => {
    if (statement.kind === "assign") return statement.targets.flatMap((target) => target?.name ?? []);
    if (statement.kind === "unreadable")
      return /^[^]*[^=<>~]=(?!=)|^\W*\w+/.exec(statement.text)?.[0].match(/[A-Za-z_]\w*/g) ?? [];
    return statement.kind === "global"
      ? statement.names
      : "name" in statement && statement.name
        ? [statement.name]
        : [];
  };
  return new Set(statementsUnder(block).flatMap(own));
}
