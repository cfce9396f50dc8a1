import { LuDecomposition, Matrix } from "ml-matrix";
import { parseExpression, type Expression } from "../../data/expression";
import { InputError } from "../../input-error";
import type { Dependence } from "../../inference/indirect/space";
import { isInRange, positionOfParameter, type ModelParameter } from "../../models/common/simulable/parameters";
import { jacobian } from "../../numerics/derivative";
import { orthonormalBasis } from "../../numerics/least-squares";
import { dot } from "../../numerics/vector";

/** One side of h(theta) = 0, as a function of all the parameter values. */
export type Equation = (values: ArrayLike<number>) => number;

const OPERATIONS: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
};
const FUNCTIONS: Readonly<Record<string, (value: number) => number>> = {
  log: Math.log,
  exp: Math.exp,
  sqrt: Math.sqrt,
  abs: Math.abs,
};

const NEWTON_STEPS = 50;

function compile(expression: Expression, parameters: readonly ModelParameter[]): Equation {
  const inner = (part: Expression): Equation => compile(part, parameters);
  if (expression.kind === "number") return () => expression.value;
  if (expression.kind === "name") {
    const position = positionOfParameter(parameters, expression.name);
    return (values) => values[position];
  }
  if (expression.kind === "negate") {
    const operand = inner(expression.operand);
    return (values) => -operand(values);
  }
  if (expression.kind === "binary" && expression.operator in OPERATIONS) {
    const [left, right, operate] = [inner(expression.left), inner(expression.right), OPERATIONS[expression.operator]];
    return (values) => operate(left(values), right(values));
  }
  if (expression.kind === "call" && expression.name in FUNCTIONS) {
    const [operand, apply] = [inner(expression.operands[0]), FUNCTIONS[expression.name]];
    return (values) => apply(operand(values));
  }
  throw new InputError(
    "A restriction is an equation in the parameters. Use only numbers, + - * / ^, log, exp, sqrt, abs and one =.",
  );
}

export const equationTexts = (restriction = ""): string[] =>
  restriction
    .split(";")
    .map((text) => text.trim())
    .filter(Boolean);

/** "a = b" stands for a - b, and a bare expression for itself. */
export function parseEquation(text: string, parameters: readonly ModelParameter[]): Equation {
  const whole = parseExpression(text);
  return compile(whole.kind === "binary" && whole.operator === "==" ? { ...whole, operator: "-" } : whole, parameters);
}

/** Newton's method on the parameters at `positions`, halving a step until it helps. */
function solve(
  equations: readonly Equation[],
  values: Float64Array,
  positions: readonly number[],
  scales: readonly number[],
): boolean {
  const gaps = (point: ArrayLike<number>): number[] => {
    positions.forEach((j, i) => (values[j] = point[i]));
    return equations.map((equation) => equation(values));
  };
  const size = (point: readonly number[]): number => dot(gaps(point), gaps(point));
  let point = positions.map((j) => values[j]);
  for (let count = 0; count < NEWTON_STEPS; count++) {
    const slopes = jacobian(
      gaps,
      point,
      positions.map((j) => 1e-6 * scales[j]),
    );
    const decomposition = Number.isFinite(slopes.sum()) ? new LuDecomposition(slopes) : null;
    if (!decomposition || decomposition.isSingular()) return false;
    const step = decomposition.solve(Matrix.columnVector(gaps(point))).getColumn(0);
    const from = point;
    const moved = (share: number): number[] => from.map((value, i) => value - share * step[i]);
    if (step.every((move, i) => Math.abs(move) <= 1e-11 * (scales[positions[i]] + Math.abs(from[i])))) {
      return gaps(moved(1)).every(Number.isFinite);
    }
    let share = 1;
    while (share > 1e-9 && !(size(moved(share)) < size(from))) share /= 2;
    point = moved(share);
  }
  return false;
}

/**
 * Solves the equations for as many of the `candidates`, so that the rest can move freely under the hypothesis. It prefers
 * the earlier candidates, and above all those in which the equations are linear. Each solution is sought from `guess`.
 */
export function dependenceOf(
  equations: readonly Equation[],
  candidates: readonly number[],
  guess: readonly number[],
  scales: readonly number[],
  parameters: readonly ModelParameter[],
): Dependence {
  // Off the guess itself, where a product of parameters may happen to be flat.
  const near = guess.map((value, j) => (candidates.includes(j) ? value + 0.0137 * scales[j] : value));
  const at = (j: number, move: number): number[] =>
    equations.map((equation) => equation(near.with(j, near[j] + move * scales[j])));
  const slope = (j: number): Float64Array => Float64Array.from(at(j, 1e-3), (value, i) => value - at(j, 0)[i] || 0);
  const isLinear = (j: number): boolean =>
    at(j, -1e-3).every((value, i) => Math.abs(at(j, 0)[i] - value - slope(j)[i]) <= 1e-7 * Math.abs(slope(j)[i]));
  const ordered = candidates.toSorted((a, b) => Number(isLinear(b)) - Number(isLinear(a)));
  const columns = ordered.map(slope);
  const sizes = equations.map((_, i) => Math.max(0, ...columns.map((column) => Math.abs(column[i]))) || 1);
  const { dependent } = orthonormalBasis(
    columns.map((column) => column.map((value, i) => value / sizes[i])),
    1e-6,
  );
  const positions = ordered.filter((_, i) => !dependent.includes(i));
  if (positions.length < equations.length) {
    throw new InputError(
      "Each equation must settle one more parameter that is not fixed, tested or given a nuisance range. " +
        "Remove the equation that repeats or contradicts the others, or free a parameter.",
    );
  }
  return {
    positions,
    complete(values) {
      for (const j of positions) values[j] = near[j];
      return solve(equations, values, positions, scales) && positions.every((j) => isInRange(parameters[j], values[j]));
    },
  };
}
