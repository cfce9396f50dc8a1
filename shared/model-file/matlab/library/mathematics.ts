import erfcinv from "@stdlib/math-base-special-erfcinv";
import { normalCdf, normalDensity, normalQuantile } from "../../../numerics/distributions";
import { FUNCTIONS } from "../../functions";
import { fail, unsupported } from "../failure";
import type { Callable } from "../run/frame";
import { exponential, logarithm, squareRoot, type Complex } from "../values/complex";
import { BINARY, complexArray, complexAt, elementwise, UNARY, type Binary } from "../values/operators";
import { arrayOf, classOf, elements, isTrue, matrixOf, realMatrixOf, type Value } from "../values/value";
import { builtIn, named, type Library } from "./define";

/** A function of each element. Where `real` gives NaN for a number, `complex` may have an answer. */
function mapping(real: (x: number) => number, complex?: (z: Complex) => Complex): Callable {
  const general = builtIn(1, 1, ([value]) => {
    const matrix = complex ? matrixOf(value) : realMatrixOf(value);
    const { rows, columns } = matrix;
    const result = elements(rows, columns, (k) => real(matrix.real[k]));
    const isReal = !matrix.imaginary && result.every((y, k) => !Number.isNaN(y) || Number.isNaN(matrix.real[k]));
    return isReal || !complex
      ? arrayOf(rows, columns, result)
      : complexArray(rows, columns, (k) => complex(complexAt(matrix, k)));
  });
  return { ...general, real };
}

const test = (holds: (z: Complex) => boolean): Callable =>
  builtIn(1, 1, ([value]) => {
    const matrix = matrixOf(value);
    const { rows, columns } = matrix;
    return arrayOf(
      rows,
      columns,
      elements(rows, columns, (k) => Number(holds(complexAt(matrix, k)))),
      null,
      "logical",
    );
  });

const pairwise = (binary: Binary): Callable => builtIn(2, 2, ([a, b]) => binary(a, b));
const ofTwo = (real: (a: number, b: number) => number): Callable => pairwise(elementwise({ real }));
const angle = elementwise({ real: Math.atan2 });
const applied = (real: (x: number) => number, value: Value): Value =>
  typeof value === "number" ? real(value) : elementwise({ real })(value, 0);

/** What is left of `a` by `b`, taking a quotient within rounding error of a whole number for that number. */
function remainder(a: number, b: number, whole: (x: number) => number): number {
  const nearest = Math.round(a / b);
  return !Number.isInteger(b) && Math.abs(a / b / nearest - 1) < Number.EPSILON ? 0 : a - b * whole(a / b);
}

/** A function of the normal or lognormal law, which may be given a mean and a standard deviation. */
function law(compute: (x: Value, mean: Value, spread: Value) => Value, real?: (x: number) => number): Callable {
  const general = builtIn(1, 3, ([x, mean = 0, spread = 1]) => {
    if (typeof mean === "string") unsupported("An option of a distribution function", "Write 1 less the function.");
    return compute(
      x,
      mean,
      applied((size) => (size > 0 ? size : NaN), spread),
    );
  });
  return { ...general, real };
}

const standard = (x: Value, mean: Value, spread: Value): Value => BINARY["./"](BINARY["-"](x, mean), spread);
const cumulative = (x: Value, mean: Value, spread: Value): Value => applied(normalCdf, standard(x, mean, spread));
const density = (x: Value, mean: Value, spread: Value): Value =>
  BINARY["./"](applied(normalDensity, standard(x, mean, spread)), spread);
const quantile = (p: Value, mean: Value, spread: Value): Value =>
  BINARY["+"](mean, BINARY[".*"](spread, applied(normalQuantile, p)));
const logOf = (x: Value): Value => applied((level) => Math.log(Math.max(level, 0)), x);
const inBase =
  (base: number) =>
  (z: Complex): Complex => [logarithm(z)[0] / Math.log(base), logarithm(z)[1] / Math.log(base)];

const ofModels = new Map(FUNCTIONS.map(({ name, value }) => [name, value]));
const positiveGamma = ofModels.get("gamma") ?? Math.abs;

function gamma(x: number): number {
  if (Number.isInteger(x))
    return x > 0 && x < 172 ? elements(1, x - 1, (k) => k + 1).reduce((a, b) => a * b, 1) : Infinity;
  return x > 0 ? positiveGamma(x) : Math.PI / (Math.sin(Math.PI * x) * positiveGamma(1 - x));
}

export const MATHEMATICS: Library = {
  ...Object.fromEntries([...ofModels].map(([name, value]) => [name, mapping(value)])),
  exp: mapping(Math.exp, exponential),
  ...named("log ln", mapping(Math.log, logarithm)),
  log10: mapping(Math.log10, inBase(10)),
  log2: mapping(Math.log2, inBase(2)),
  log1p: mapping(Math.log1p, ([a, b]) => logarithm([1 + a, b])),
  expm1: mapping(Math.expm1),
  sqrt: mapping(Math.sqrt, squareRoot),
  abs: mapping(Math.abs, ([a, b]) => [Math.hypot(a, b), 0]),
  real: mapping(
    (x) => x,
    ([a]) => [a, 0],
  ),
  imag: mapping(
    () => 0,
    ([, b]) => [b, 0],
  ),
  conj: mapping(
    (x) => x,
    ([a, b]) => [a, -b],
  ),
  ...named(
    "double full",
    mapping(
      (x) => x,
      (z) => z,
    ),
  ),
  fix: mapping(Math.trunc),
  gamma: mapping(gamma),
  gammaln: mapping(ofModels.get("lgamma") ?? Math.abs),
  factorial: mapping((x) => gamma(x + 1)),
  erfinv: mapping((x) => erfcinv(1 - x)),
  erfcinv: mapping(erfcinv),
  normcdf: law(cumulative, normalCdf),
  normpdf: law(density, normalDensity),
  norminv: law(quantile, normalQuantile),
  logncdf: law((x, mean, spread) => cumulative(logOf(x), mean, spread)),
  lognpdf: law((x, mean, spread) =>
    BINARY["./"](
      density(logOf(x), mean, spread),
      applied((level) => (level <= 0 ? 1 : level), x),
    ),
  ),
  logninv: law((p, mean, spread) => applied(Math.exp, quantile(p, mean, spread))),
  isnan: test(([a, b]) => Number.isNaN(a) || Number.isNaN(b)),
  isinf: test(([a, b]) => Math.abs(a) === Infinity || Math.abs(b) === Infinity),
  isfinite: test(([a, b]) => Number.isFinite(a) && Number.isFinite(b)),
  logical: test(([a]) => isTrue(a)),
  mod: ofTwo((a, b) => (b === 0 ? a : remainder(a, b, Math.floor))),
  rem: ofTwo((a, b) => remainder(a, b, Math.trunc)),
  atan2: pairwise((y, x) =>
    classOf(y) === "double" && classOf(x) === "double"
      ? angle(y, x)
      : fail("atan2 needs numbers, not text or logical values."),
  ),
  hypot: ofTwo(Math.hypot),
  nthroot: ofTwo((a, n) => (a < 0 && n % 2 === 1 ? -((-a) ** (1 / n)) : a ** (1 / n))),
  xor: pairwise((a, b) => BINARY["~="](UNARY["~"](a), UNARY["~"](b))),
  power: pairwise(BINARY[".^"]),
  and: pairwise(BINARY["&"]),
  or: pairwise(BINARY["|"]),
  not: builtIn(1, 1, ([value]) => UNARY["~"](value)),
  transpose: builtIn(1, 1, ([value]) => UNARY[".'"](value)),
  pi: builtIn(0, 0, () => Math.PI),
  eps: builtIn(0, 1, ([x = 1]) =>
    applied((size) => Math.max(2 ** (Math.floor(Math.log2(Math.abs(size))) - 52), Number.MIN_VALUE), x),
  ),
  realmax: builtIn(0, 0, () => Number.MAX_VALUE),
  realmin: builtIn(0, 0, () => 2 ** -1022),
  ...named(
    "i j",
    builtIn(0, 0, () => arrayOf(1, 1, [0], [1])),
  ),
};
