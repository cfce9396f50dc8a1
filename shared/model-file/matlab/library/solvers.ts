import { fail, Failure, unsupported } from "../failure";
import { firstOf } from "../run/expressions";
import type { Frame } from "../run/frame";
import {
  arrayOf,
  countIn,
  EMPTY,
  known,
  matrixOf,
  numberOf,
  realMatrixOf,
  sizeOf,
  Struct,
  type Held,
  type Value,
} from "../values/value";
import { structFrom } from "./containers";
import { builtIn, type Library } from "./define";
import { bracketAround, rootBetween, solveSystem } from "./root-finding";
import { functionIn } from "./workspace";

/** MATLAB's, for a residual. A tighter one asked for changes nothing, since every search goes on to rounding error. */
const TOLERANCE = 1e-6;
const DETAILS = new Struct(new Map(), "output");

/** Complex values count as no numbers, so that a search steps back from them. */
function realParts(value: Held): readonly number[] {
  const { real, imaginary } = matrixOf(known(value));
  return imaginary ? real.map(() => NaN) : real;
}

function noRoot(solver: string): never {
  return fail(
    `${solver} finds no solution. Give it a closer starting point, or check the equations and their parameters.`,
  );
}

/** Solves `equations(x) = 0` for an x of the same shape as `start`. */
function rootOf(
  equations: (x: Value) => Held,
  start: Value,
  isCautious: boolean,
  tolerance = TOLERANCE,
): { root: Value; found: boolean } {
  const { real } = realMatrixOf(start);
  const [rows, columns] = sizeOf(start);
  let count: number | undefined;
  const residuals = (point: readonly number[]): readonly number[] => {
    const values = realParts(equations(arrayOf(rows, columns, point)));
    return values.length === (count ??= values.length) && count > 0 && point.length > 0
      ? values
      : fail("The number of equations is zero, or changes.");
  };
  const { point, found } = solveSystem(residuals, real, isCautious, tolerance);
  return { root: arrayOf(rows, columns, point), found };
}

function bound(action: Value, more: readonly Value[], frame: Frame): (x: Value) => Held {
  const handle = functionIn(action, frame);
  return (x) => firstOf(handle.call([x, ...more], 1));
}

function fsolve([action, start, options, ...more]: readonly Value[], outputs: number, frame: Frame): Held[] {
  const equations = bound(action, more, frame);
  const asked =
    options instanceof Struct ? (options.fields.get("TolFun") ?? options.fields.get("FunctionTolerance")) : undefined;
  const { root, found } = rootOf(equations, start, true, Math.max(TOLERANCE, typeof asked === "number" ? asked : 0));
  // MATLAB would go on with the last point, and code that does not ask could not know.
  if (!found && outputs < 3) noRoot("fsolve");
  return [root, equations(root), found ? 1 : -2, DETAILS];
}

function csolve([action, start, , tolerance = 0, , ...more]: readonly Value[], outputs: number, frame: Frame): Held[] {
  const { root, found } = rootOf(bound(action, more, frame), start, false, Math.max(TOLERANCE, numberOf(tolerance)));
  return !found && outputs < 2 ? noRoot("csolve") : [root, found ? 0 : 4];
}

function fzero([action, start, , ...more]: readonly Value[], outputs: number, frame: Frame): Held[] {
  const equation = bound(action, more, frame);
  const f = (x: number): number => {
    const values = realParts(equation(x));
    return values.length === 1 ? values[0] : fail("fzero needs a function that gives one number.");
  };
  const { real } = realMatrixOf(start);
  if (real.length !== 1 && !(real.length === 2 && f(real[0]) * f(real[1]) <= 0))
    fail("fzero needs a starting point, or two between which the function changes sign.");
  const ends = real.length === 2 ? real : bracketAround(f, real[0]);
  const root = ends ? rootBetween(f, ends[0], ends[1]) : NaN;
  if (!Number.isNaN(root)) return [root, equation(root), 1, DETAILS];
  return outputs < 3 ? noRoot("fzero") : [NaN, NaN, -6, DETAILS];
}

/** Only as a solver of equations, which is when the constraints leave nothing to minimize. */
function fmincon([objective, start, ...rest]: readonly Value[], outputs: number, frame: Frame): Held[] {
  const [lower = EMPTY, upper = EMPTY, action = EMPTY, , ...more] = rest.slice(4);
  const handle =
    countIn(action) > 0 && rest.slice(0, 4).every((linear) => countIn(linear) === 0) && functionIn(action, frame);
  const constraints = (x: Value): readonly Held[] => (handle ? handle.call([x, ...more], 2) : []);
  if (realParts(constraints(start)[1] ?? EMPTY).length !== countIn(start))
    unsupported("fmincon, unless it has one nonlinear equation for each unknown and no linear constraint,");
  const { root, found } = rootOf((x) => constraints(x)[1], start, true);
  const [least, most] = [realParts(lower), realParts(upper)];
  const isInside =
    realParts(root).every((x, j) => !(x < least[j] || x > most[j])) &&
    realParts(constraints(root)[0]).every((slack) => slack <= TOLERANCE);
  if (!found || !isInside)
    throw new Failure("error", "fmincon finds no point that meets the constraints. Give it a closer starting point.");
  return [root, bound(objective, more, frame)(root), 1, DETAILS].slice(0, outputs || 1);
}

function options(inputs: readonly Value[]): Struct {
  const [first] = inputs;
  const pairs = structFrom(inputs.slice(inputs.length % 2), (name) =>
    name.toLowerCase() === "tolfun" ? "TolFun" : name,
  );
  return new Struct(new Map([...(first instanceof Struct ? first.fields : []), ...pairs]));
}

const searching = (least: number, search: typeof fsolve): Library[string] => builtIn(least, Infinity, search);

export const SOLVERS: Library = {
  fsolve: searching(2, fsolve),
  csolve: searching(2, csolve),
  fzero: searching(2, fzero),
  fmincon: searching(2, fmincon),
  optimset: builtIn(0, Infinity, options),
  optimoptions: builtIn(1, Infinity, options),
};
