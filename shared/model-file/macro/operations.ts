import { FUNCTIONS } from "../functions";
import { asNumber, elementsOf, isArray, isTrue, isTuple, kindOf, MacroError, textOf } from "./value";
import type { MacroValue, Spend } from "./value";

type List = readonly MacroValue[];

function cartesianProduct(left: List, right: List, spend: Spend): List {
  const parts = (value: MacroValue): List => (isTuple(value) ? value.tuple : [value]);
  return left.flatMap((a) =>
    right.map((b) => {
      spend(parts(a).length + parts(b).length);
      return { tuple: [...parts(a), ...parts(b)] };
    }),
  );
}

function onArrays(operator: string, left: List, right: List, spend: Spend): List | undefined {
  spend(left.length + right.length);
  if (operator === "+") return left.concat(right);
  if (operator === "*") return cartesianProduct(left, right, spend);
  const among = (list: List, others: List, wanted: boolean): List => {
    const keys = new Set(others.map((value) => textOf(value, spend, true)));
    return list.filter((value) => keys.has(textOf(value, spend, true)) === wanted);
  };
  if (operator === "-") return among(left, right, false);
  if (operator === "|") return left.concat(among(right, left, false));
  return operator === "&" ? among(right, left, true) : undefined;
}

function compare<T>(operator: string, a: T, b: T): boolean | undefined {
  return { "<": a < b, ">": a > b, "<=": a <= b, ">=": a >= b }[operator];
}

function onAny(operator: string, left: MacroValue, right: MacroValue, spend: Spend): MacroValue | undefined {
  const key = (value: MacroValue): string => textOf(value, spend, true);
  if (operator === "==" || operator === "!=") return (key(left) === key(right)) === (operator === "==");
  if (operator === "in") return elementsOf(right).map(key).includes(key(left));
  if (isArray(left) && isArray(right)) return onArrays(operator, left, right, spend);
  if (isArray(left) && operator === "^") {
    let power = left;
    spend(Math.abs(asNumber(right)) || 0);
    for (let i = 1; i < asNumber(right); i++) power = cartesianProduct(power, left, spend);
    return power;
  }
  if (typeof left === "string" && typeof right === "string") {
    spend((left.length + right.length) >> 3);
    return operator === "+" ? left + right : compare(operator, left, right);
  }
  if ([left, right].some((value) => typeof value === "string" || typeof value === "object")) return undefined;
  const [a, b] = [asNumber(left), asNumber(right)];
  return { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": a ** b }[operator] ?? compare(operator, a, b);
}

export function applyOperator(operator: string, left: MacroValue, right: MacroValue, spend: Spend): MacroValue {
  const result = onAny(operator, left, right, spend);
  if (result === undefined) throw new MacroError(`"${operator}" cannot join ${kindOf(left)} and ${kindOf(right)}.`);
  return result;
}

export function rangeOf(first: number, step: number, last: number, spend: Spend): List {
  if (step === 0) throw new MacroError("The step of a range cannot be 0.");
  const length = Math.max(0, Math.floor((last - first) / step + 1e-10) + 1) || 0;
  spend(length);
  return Array.from({ length }, (_, i) => first + i * step);
}

export function elementAt(container: MacroValue, indices: List, spend: Spend): MacroValue {
  const source = typeof container === "string" ? container : elementsOf(container);
  const pick = (index: MacroValue): MacroValue => {
    spend(1);
    if (typeof index === "number" && Number.isInteger(index) && index >= 1 && index <= source.length) {
      return source[index - 1];
    }
    throw new MacroError(`An index must be a whole number from 1 to ${source.length} here.`);
  };
  const picked = indices.flatMap((index) => (isArray(index) ? index.map(pick) : [pick(index)]));
  if (typeof container === "string") return picked.join("");
  return indices.length === 1 && !isArray(indices[0]) ? picked[0] : picked;
}

const lengthOf = (value: MacroValue): number => (typeof value === "string" ? value : elementsOf(value)).length;
const only = (value: MacroValue): MacroValue =>
  typeof value === "object" && lengthOf(value) === 1 ? elementsOf(value)[0] : value;

function toReal(value: MacroValue): number {
  if (typeof value !== "string") return asNumber(value);
  if (value.trim() === "" || Number.isNaN(Number(value))) throw new MacroError("This string is not a number.");
  return Number(value);
}

type Unary = (value: MacroValue, spend: Spend) => MacroValue;

export const CASTS = new Map<string, Unary>([
  ["bool", (value) => (value === "true" || value === "false" ? value === "true" : isTrue(toReal(only(value))))],
  ["real", (value) => toReal(only(value))],
  ["string", (value, spend) => textOf(value, spend)],
  ["tuple", (value) => ({ tuple: typeof value === "object" ? elementsOf(value) : [value] })],
  ["array", (value) => (typeof value === "object" ? elementsOf(value) : [value])],
]);

const UNARY = new Map<string, Unary>([
  ...FUNCTIONS.map(({ name, value }): [string, Unary] => [name, (x) => value(asNumber(x))]),
  ["length", lengthOf],
  ["isempty", (value) => lengthOf(value) === 0],
  ["isboolean", (value) => typeof value === "boolean"],
  ["isreal", (value) => typeof value === "number"],
  ["isstring", (value) => typeof value === "string"],
  ["istuple", isTuple],
  ["isarray", isArray],
  [
    "sum",
    (value, spend) => {
      spend(lengthOf(value));
      return elementsOf(value).reduce<number>((total, element) => total + asNumber(element), 0);
    },
  ],
]);

const BINARY = new Map<string, (a: number, b: number) => number>([
  ["min", Math.min],
  ["max", Math.max],
  ["mod", (a, b) => a % b],
]);

export function applyBuiltIn(name: string, inputs: List, spend: Spend): MacroValue {
  const result =
    inputs.length === 2
      ? BINARY.get(name)?.(asNumber(inputs[0]), asNumber(inputs[1]))
      : inputs.length === 1
        ? UNARY.get(name)?.(inputs[0], spend)
        : undefined;
  if (result !== undefined) return result;
  throw new MacroError(`There is no macro function "${name}" of ${inputs.length} arguments. Define it with @#define.`);
}
