import { dot } from "../../../numerics/vector";
import { spend } from "../failure";
import { solutionOf } from "../values/algebra";
import { Matrix } from "../values/value";

type Vector = readonly number[];

interface Root {
  readonly point: Vector;
  readonly found: boolean;
}

const MOST_STEPS = 200;
const length = (vector: Vector): number => Math.sqrt(dot(vector, vector));
const mixed = (a: number, x: Vector, b: number, y: Vector): number[] => x.map((value, i) => a * value + b * y[i]);

/** The columns of the Jacobian, by differences forwards, or backwards where that leaves the real numbers. */
function slopesAt(residuals: (point: Vector) => Vector, point: Vector, at: Vector): number[][] {
  return point.map((value, j) => {
    const size = 1.5e-8 * Math.max(Math.abs(value), 1e-2);
    const column = (step: number): number[] => mixed(1 / step, residuals(point.with(j, value + step)), -1 / step, at);
    const forwards = column(size);
    return Number.isFinite(length(forwards)) ? forwards : column(-size);
  });
}

/** The Gauss-Newton step, damped a little if the equations do not determine it. */
function newtonStep(columns: readonly Vector[], at: Vector): Vector | undefined {
  const solved = (all: readonly Vector[], right: Vector): Vector | undefined => {
    const step = solutionOf(new Matrix(right.length, all.length, all.flat()), new Matrix(right.length, 1, right))?.real;
    return step && Number.isFinite(length(step)) ? step.map((value) => -value) : undefined;
  };
  const damped = (): Vector[] => {
    const damping = 1e-7 * length(columns.map(length));
    return columns.map((column, j) => [...column, ...columns.map((_, k) => (k === j ? damping : 0))]);
  };
  return solved(columns, at) ?? solved(damped(), [...at, ...columns.map(() => 0)]);
}

const along = (columns: readonly Vector[], step: Vector): Vector =>
  columns[0].map((_, i) => step.reduce((total, size, j) => total + size * columns[j][i], 0));

/** Powell's dogleg: the point within `radius` on the path from the best step down the gradient to Newton's. */
function dogleg(columns: readonly Vector[], at: Vector, newton: Vector, radius: number): Vector {
  if (length(newton) <= radius) return newton;
  const gradient = columns.map((column) => dot(column, at));
  const reach = Math.min((length(gradient) / length(along(columns, gradient))) ** 2, radius / length(gradient));
  const corner = gradient.map((slope) => -reach * slope);
  const leg = mixed(1, newton, -1, corner);
  const [a, b, c] = [dot(leg, leg), dot(corner, leg), radius ** 2 - dot(corner, corner)];
  return c <= 0 ? corner : mixed(1, corner, (Math.sqrt(b * b + a * c) - b) / a, leg);
}

/**
 * Solves equations by a trust region, whose first radius is `radius`. It goes on to rounding error, so that the root is a
 * smooth function of the parameters. It counts as found if each residual is under `tolerance`, relative to its terms.
 */
function search(residuals: (point: Vector) => Vector, start: Vector, radius: number, tolerance: number): Root {
  let [point, at] = [start, residuals(start)];
  let columns: Vector[] = [];
  for (let steps = 0, moves = true; moves && steps < MOST_STEPS && length(at) > 0; steps++) {
    columns = slopesAt(residuals, point, at);
    const newton = newtonStep(columns, at);
    if (!newton) break;
    const scale = length(point) + 1e-8;
    // A Newton step this short leaves only rounding error.
    const isLast = newton.every((size, j) => Math.abs(size) <= 1e-8 * Math.abs(point[j]) + 1e-12 * scale);
    for (moves = false; !moves;) {
      spend(20 + 4 * at.length * point.length);
      const step = dogleg(columns, at, newton, radius);
      if (!(length(step) > 2e-16 * scale)) break;
      const trial = mixed(1, point, 1, step);
      const there = residuals(trial);
      const [before, expected] = [dot(at, at), mixed(1, at, 1, along(columns, step))];
      const share = (before - dot(there, there)) / (before - dot(expected, expected));
      if (!(share > 0.1 && dot(there, there) < before)) radius = length(step) / 2;
      else if (share > 0.5) radius = Math.max(radius, 2 * length(step));
      const isBetter = dot(there, there) < before;
      if (isBetter) [point, at] = [trial, there];
      if (isLast && step === newton) break;
      moves = isBetter;
    }
  }
  const terms = (i: number): number => columns.reduce((total, column, j) => total + Math.abs(column[i] * point[j]), 0);
  return {
    point,
    found: at.every((residual, i) => Math.abs(residual) <= tolerance * Math.max(1, Math.min(1e8, terms(i)) || 0)),
  };
}

/** A search from `start`, cautious or with full steps at first. If that fails, one in units that the equations feel alike. */
export function solveSystem(
  residuals: (point: Vector) => Vector,
  start: Vector,
  isCautious: boolean,
  tolerance: number,
): Root {
  const first = search(residuals, start, isCautious ? Math.max(1, length(start)) : Infinity, tolerance);
  if (first.found) return first;
  const units = slopesAt(residuals, start, residuals(start)).map((column) => length(column) || 1);
  const own = (point: Vector): Vector => point.map((value, j) => value / units[j]);
  const scaled = start.map((value, j) => value * units[j]);
  const second = search((point) => residuals(own(point)), scaled, Math.max(1, length(scaled)), tolerance);
  return second.found ? { point: own(second.point), found: true } : first;
}

/** An interval around `start` in which the sign changes, looked for in the same widening steps as MATLAB's. */
export function bracketAround(f: (x: number) => number, start: number): [number, number] | null {
  const sign = Math.sign(f(start));
  if (sign === 0) return [start, start];
  const ends = [start, start];
  for (let width = (Math.SQRT2 * (start || 1)) / 50; Number.isFinite(width + sign); width *= Math.SQRT2) {
    for (const side of [0, 1]) {
      if (Number.isNaN(ends[side])) continue;
      const x = side === 0 ? start - width : start + width;
      const value = f(x);
      if (sign * value <= 0) return [ends[side], x];
      ends[side] = Number.isFinite(value) ? x : NaN;
    }
    if (ends.every(Number.isNaN)) break;
  }
  return null;
}

/** The root between two points of opposite sign, to rounding error, by Ridders' method. NaN if the change is at a pole. */
export function rootBetween(f: (x: number) => number, a: number, b: number): number {
  let [fa, fb] = [f(a), f(b)];
  const outer = Math.max(Math.abs(fa), Math.abs(fb));
  for (let steps = 0; steps < 200 && fa !== 0 && fb !== 0 && Math.abs(b - a) > 4e-16 * Math.abs(b); steps++) {
    const middle = (a + b) / 2;
    const fm = f(middle);
    const x = middle + ((middle - a) * Math.sign(fa) * fm) / Math.sqrt(fm * fm - fa * fb);
    const fx = f(x);
    if (Number.isNaN(fx)) return NaN;
    const isSettled = Math.abs(x - b) <= 4e-16 * Math.abs(x);
    if (Math.sign(fx) !== Math.sign(fm)) [a, fa] = [middle, fm];
    else if (Math.sign(fx) !== Math.sign(fb)) [a, fa] = [b, fb];
    [b, fb] = [x, fx];
    if (isSettled && steps > 0) break;
  }
  return Math.min(Math.abs(fa), Math.abs(fb)) > outer ? NaN : Math.abs(fa) < Math.abs(fb) ? a : b;
}
