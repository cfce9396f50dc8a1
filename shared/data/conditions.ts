import { isInputError } from "../input-error";
import { parseExpression, type Expression } from "./expression";
import { expressionText } from "./expression-text";

export type Category = string | number;

/** The parts of an expression that one operator joins: a, b and c of `a & b & c`. */
function partsOf(operator: "&" | "|", expression: Expression): Expression[] {
  if (expression.kind !== "binary" || expression.operator !== operator) return [expression];
  return [...partsOf(operator, expression.left), ...partsOf(operator, expression.right)];
}

const joined = (operator: "&" | "|", parts: readonly Expression[]): Expression =>
  parts.reduce((left, right) => ({ kind: "binary", operator, left, right }));

/** The conditions of the read option `where`, all of which a row must meet. */
export const conditionsIn = (where: string | undefined): Expression[] =>
  where === undefined || where.trim() === "" ? [] : partsOf("&", parseExpression(where));

/** AT and DE of `geo == "AT" | geo == "DE"`; null if the condition says anything else. */
function categoriesIn(condition: Expression, name: string): Category[] | null {
  const categories = partsOf("|", condition).map((part) =>
    part.kind === "binary" &&
    part.operator === "==" &&
    part.left.kind === "name" &&
    part.left.name === name &&
    "value" in part.right
      ? part.right.value
      : null,
  );
  return categories.every((category) => category !== null) ? categories : null;
}

/** The categories of a column that `where` keeps; none if it does not list any. Null while it cannot be read. */
export function chosenIn(where: string | undefined, name: string): Category[] | null {
  try {
    return (
      conditionsIn(where)
        .map((condition) => categoriesIn(condition, name))
        .find((one) => one !== null) ?? []
    );
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

/** `where` with other categories for one column, and its other conditions as they were. */
export function withChosen(where: string | undefined, name: string, chosen: readonly Category[]): string | undefined {
  const tests = chosen.map((value): Expression => ({
    kind: "binary",
    operator: "==",
    left: { kind: "name", name },
    right: typeof value === "number" ? { kind: "number", value } : { kind: "text", value },
  }));
  const conditions = conditionsIn(where).filter((condition) => !categoriesIn(condition, name));
  if (tests.length > 0) conditions.push(joined("|", tests));
  return conditions.length > 0 ? expressionText(joined("&", conditions)) : undefined;
}
