import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { normalCdf, normalDensity, normalQuantile } from "../numerics/distributions";

export interface ModelFunction {
  readonly name: string;
  readonly value: (x: number) => number;
  /** The derivative at x, where the value is y. */
  readonly slope: (x: number, y: number) => number;
}

const flat = (): number => 0;
const erfSlope = (x: number): number => (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x);

/** The functions of one argument that a model file may call. */
export const FUNCTIONS: readonly ModelFunction[] = [
  { name: "exp", value: Math.exp, slope: (_, y) => y },
  { name: "log", value: Math.log, slope: (x) => 1 / x },
  { name: "ln", value: Math.log, slope: (x) => 1 / x },
  { name: "log10", value: Math.log10, slope: (x) => Math.LOG10E / x },
  { name: "sqrt", value: Math.sqrt, slope: (_, y) => 0.5 / y },
  { name: "cbrt", value: Math.cbrt, slope: (_, y) => 1 / (3 * y * y) },
  { name: "abs", value: Math.abs, slope: Math.sign },
  { name: "sign", value: Math.sign, slope: flat },
  { name: "floor", value: Math.floor, slope: flat },
  { name: "ceil", value: Math.ceil, slope: flat },
  { name: "trunc", value: Math.trunc, slope: flat },
  { name: "round", value: (x) => Math.sign(x) * Math.round(Math.abs(x)), slope: flat },
  { name: "sin", value: Math.sin, slope: Math.cos },
  { name: "cos", value: Math.cos, slope: (x) => -Math.sin(x) },
  { name: "tan", value: Math.tan, slope: (_, y) => 1 + y * y },
  { name: "asin", value: Math.asin, slope: (x) => 1 / Math.sqrt(1 - x * x) },
  { name: "acos", value: Math.acos, slope: (x) => -1 / Math.sqrt(1 - x * x) },
  { name: "atan", value: Math.atan, slope: (x) => 1 / (1 + x * x) },
  { name: "sinh", value: Math.sinh, slope: Math.cosh },
  { name: "cosh", value: Math.cosh, slope: Math.sinh },
  { name: "tanh", value: Math.tanh, slope: (_, y) => 1 - y * y },
  { name: "asinh", value: Math.asinh, slope: (x) => 1 / Math.sqrt(x * x + 1) },
  { name: "acosh", value: Math.acosh, slope: (x) => 1 / Math.sqrt(x * x - 1) },
  { name: "atanh", value: Math.atanh, slope: (x) => 1 / (1 - x * x) },
  { name: "erf", value: (x) => 1 - 2 * normalCdf(-Math.SQRT2 * x), slope: erfSlope },
  { name: "erfc", value: (x) => 2 * normalCdf(-Math.SQRT2 * x), slope: (x) => -erfSlope(x) },
  { name: "normcdf", value: normalCdf, slope: normalDensity },
  { name: "normpdf", value: normalDensity, slope: (x, y) => -x * y },
  { name: "norminv", value: normalQuantile, slope: (_, y) => 1 / normalDensity(y) },
  { name: "lgamma", value: gammaln, slope: digamma },
  { name: "gamma", value: (x) => (x > 0 ? Math.exp(gammaln(x)) : NaN), slope: (x, y) => y * digamma(x) },
];

/** -1 if there is no such function. */
export const functionNumber = (name: string): number => FUNCTIONS.findIndex((entry) => entry.name === name);
