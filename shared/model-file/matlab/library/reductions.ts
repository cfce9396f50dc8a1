import { sum } from "../../../numerics/vector";
import { fail, spend, unsupported } from "../failure";
import type { Callable } from "../run/frame";
import { select } from "../values/indexing";
import { BINARY, elementwise } from "../values/operators";
import {
  arrayOf,
  countIn,
  elements,
  EMPTY,
  matrixOf,
  numberOf,
  realMatrixOf,
  sizeOf,
  type ElementType,
  type Value,
} from "../values/value";
import { reshaped } from "./arrays";
import { builtIn, type Library } from "./define";

type Line = readonly number[];

/** Turns each column, or each row, into another. By default it goes along the first dimension that is not 1. */
function byLine(value: Value, dimension: Value | undefined, turn: (line: Line) => Line, type?: ElementType): Value {
  const { rows, columns, real } = realMatrixOf(value);
  if (dimension !== undefined && dimension !== 1 && dimension !== 2)
    unsupported("A dimension other than 1 or 2, or an option here,");
  const down = dimension === undefined ? rows !== 1 : dimension === 1;
  const [count, length] = down ? [columns, rows] : [rows, columns];
  const lines = elements(1, count, (j) => turn(elements(1, length, (i) => real[down ? i + j * rows : j + i * rows])));
  const size = (lines[0] ?? turn(elements(1, length, () => 0))).length;
  if (down) return arrayOf(size, count, lines.flat(), null, type);
  return arrayOf(
    count,
    size,
    elements(count, size, (k) => lines[k % count][Math.floor(k / count)]),
    null,
    type,
  );
}

function reduced(
  value: Value,
  dimension: Value | undefined,
  reduce: (line: Line) => number,
  type?: ElementType,
): Value {
  const isNothing = dimension === undefined && sizeOf(value).every((size) => size === 0);
  return byLine(isNothing ? reshaped(value, 0, 1) : value, dimension, (line) => [reduce(line)], type);
}

const reduction = (reduce: (line: Line) => number): Callable =>
  builtIn(1, 2, ([value, dimension]) => reduced(value, dimension, reduce));

/** A reduction that treats the real and imaginary parts apart. */
const linear = (reduce: (line: Line) => number): Callable =>
  builtIn(1, 2, ([value, dimension]) => {
    const { rows, columns, real, imaginary } = matrixOf(value);
    if (!imaginary) return reduced(value, dimension, reduce);
    const [a, b] = [real, imaginary].map((part) => matrixOf(reduced(arrayOf(rows, columns, part), dimension, reduce)));
    return arrayOf(a.rows, a.columns, a.real, b.real);
  });

const quantifier = (holds: (line: Line) => boolean): Callable =>
  builtIn(1, 2, ([value, dimension]) =>
    reduced(BINARY["~="](value, 0), dimension, (line) => Number(holds(line)), "logical"),
  );

const running = (join: (a: number, b: number) => number, start: number): Callable =>
  builtIn(1, 2, ([value, dimension]) =>
    byLine(value, dimension, (line) => {
      let total = start;
      return line.map((x) => (total = join(total, x)));
    }),
  );

/** `max` or `min`, which pass over NaN. */
function extreme(sign: number): Callable {
  const beats = (a: number, b: number): boolean => sign * a > sign * b || (Number.isNaN(b) && !Number.isNaN(a));
  const ofTwo = elementwise({ real: (a, b) => (beats(b, a) ? b : a) });
  const best = (line: Line): number => line.reduce((at, x, k) => (beats(x, line[at]) ? k : at), 0);
  return builtIn(1, 3, ([value, other, dimension]) => {
    if (other !== undefined && dimension === undefined) return ofTwo(value, other);
    if (other !== undefined && countIn(other) > 0) fail("max and min take two arrays, or one with [] and a dimension.");
    const picks = [(line: Line): number => line[best(line)], (line: Line): number => best(line) + 1];
    return picks.map((pick) => byLine(value, dimension, (line) => (line.length > 0 ? [pick(line)] : [])));
  });
}

const average = (line: Line): number => sum(line) / line.length;

function ascending(line: Line, sign = 1): number[] {
  spend(line.length * Math.log2(line.length + 1));
  const order = (a: number, b: number): number =>
    Number(a > b || (Number.isNaN(a) && !Number.isNaN(b))) - Number(a < b || (Number.isNaN(b) && !Number.isNaN(a)));
  return [...line.keys()].sort((i, j) => sign * order(line[i], line[j]));
}

function sort([value, ...options]: readonly Value[]): Value[] {
  const sign = options.includes("descend") ? -1 : 1;
  const dimension = options.find((option) => option !== "descend" && option !== "ascend");
  const { real, imaginary, rows, columns, type } = matrixOf(value);
  if (imaginary && (rows === 1 || columns === 1) && dimension === undefined) {
    const byAngle = ascending(
      real.map((a, k) => Math.atan2(imaginary[k], a)),
      sign,
    );
    const order = ascending(
      byAngle.map((k) => Math.hypot(real[k], imaginary[k])),
      sign,
    ).map((k) => byAngle[k] + 1);
    return [select(value, [arrayOf(rows, columns, order)]), arrayOf(rows, columns, order)];
  }
  return [
    byLine(value, dimension, (line) => ascending(line, sign).map((k) => line[k]), type),
    byLine(value, dimension, (line) => ascending(line, sign).map((k) => k + 1)),
  ];
}

function median(line: Line): number {
  const sorted = ascending(line).map((k) => line[k]);
  return Number.isNaN(sorted.at(-1)) ? NaN : (sorted[(line.length - 1) >> 1] + sorted[line.length >> 1]) / 2;
}

const dispersion = (finish: (variance: number) => number): Callable =>
  builtIn(1, 3, ([value, weight = EMPTY, dimension]) => {
    const lost = countIn(weight) === 0 ? 1 : 1 - numberOf(weight);
    return reduced(value, dimension, (line) => {
      const centre = average(line);
      return finish(sum(line.map((x) => (x - centre) ** 2)) / (line.length > 1 ? line.length - lost : line.length));
    });
  });

export const REDUCTIONS: Library = {
  sum: linear(sum),
  mean: linear(average),
  prod: reduction((line) => line.reduce((a, b) => a * b, 1)),
  median: reduction(median),
  var: dispersion((variance) => variance),
  std: dispersion(Math.sqrt),
  any: quantifier((line) => line.includes(1)),
  all: quantifier((line) => !line.includes(0)),
  cumsum: running((a, b) => a + b, 0),
  cumprod: running((a, b) => a * b, 1),
  diff: builtIn(1, 1, ([value]) =>
    countIn(value) === 1 ? EMPTY : byLine(value, undefined, (line) => line.slice(1).map((x, k) => x - line[k])),
  ),
  max: extreme(1),
  min: extreme(-1),
  sort: builtIn(1, 3, sort),
  nnz: builtIn(1, 1, ([value]) => sum(matrixOf(BINARY["~="](value, 0)).real)),
  dot: builtIn(2, 2, ([a, b]) => {
    if (countIn(a) !== countIn(b)) fail("dot needs two arrays of one size.");
    const line = (value: Value): Value => (sizeOf(value).includes(1) ? select(value, [":"]) : value);
    return reduced(BINARY[".*"](line(a), line(b)), 1, sum);
  }),
};
