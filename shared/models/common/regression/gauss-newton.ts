import { InputError } from "../../../input-error";
import { levenbergMarquardt } from "../../../numerics/levenberg-marquardt";
import { minimize, type Objective } from "../../../numerics/minimize";
import { dot } from "../../../numerics/vector";
import type { Estimate } from "../estimator";
import type { ParameterSpace, Residuals } from "./residuals";

export interface SquaresProblem extends Omit<ParameterSpace, "start"> {
  evaluate(parameters: Float64Array): Residuals;
  /** The sum of squares against which a gain counts as negligible. By default, the sum itself. */
  yardstick?(parameters: Float64Array): number;
}

export interface SquaresFit extends Estimate {
  readonly squares: number;
  readonly converged: boolean;
}

/** One search, with the objective and each parameter scaled to order one at its start. */
function search(problem: SquaresProblem, start: Float64Array, steps: "gauss-newton" | "quasi-newton"): SquaresFit {
  let latest = problem.evaluate(start);
  const unit = (problem.yardstick?.(start) ?? dot(latest.values, latest.values)) || 1;
  const scales = latest.slopes.map((slope, j) => {
    const reach = Math.sqrt(unit / dot(slope, slope));
    return reach > 0 && reach < Infinity ? reach : Math.abs(start[j]) || 1;
  });
  const [lower, upper] = [problem.lower, problem.upper].map((bounds) =>
    bounds.map((x, j) => (x - start[j]) / scales[j]),
  );
  const parametersAt = (point: Float64Array): Float64Array =>
    point.map((x, j) =>
      x <= lower[j] ? problem.lower[j] : x >= upper[j] ? problem.upper[j] : start[j] + x * scales[j],
    );
  const objective: Objective = {
    evaluate(point, gradient) {
      const { values, slopes } = (latest = problem.evaluate(parametersAt(point)));
      slopes.forEach((slope, j) => (gradient[j] = (2 * scales[j] * dot(slope, values)) / unit));
      return dot(values, values) / unit;
    },
  };
  // The minimizer asks for the Hessian only at the point that it last evaluated.
  const hessian = (_: Float64Array, into: Float64Array): void =>
    latest.slopes.forEach((a, i, all) => {
      for (let j = 0; j <= i; j++) {
        into[i * all.length + j] = into[j * all.length + i] = (2 * scales[i] * scales[j] * dot(a, all[j])) / unit;
      }
    });
  const origin = new Float64Array(start.length);
  const { point, value, converged, atBound } =
    steps === "gauss-newton"
      ? minimize({ ...objective, hessian }, origin, { lower, upper, maxIterations: 60 })
      : minimize(objective, origin, { lower, upper });
  return { parameters: parametersAt(point), atBound, squares: value * unit, converged };
}

/** Repeats the search while it gains much, since its tolerance is relative to where it began. */
function descend(problem: SquaresProblem, start: Float64Array): SquaresFit {
  const yardstick = (parameters: Float64Array): number => {
    if (problem.yardstick) return problem.yardstick(parameters);
    const { values } = problem.evaluate(parameters);
    return dot(values, values);
  };
  let fit = search(problem, start, "gauss-newton");
  for (let round = 0, before = yardstick(start); round < 8 && Number.isFinite(fit.squares); round++) {
    const after = yardstick(fit.parameters);
    if (fit.converged && after >= before / 4) break;
    if (!fit.converged && round > 2) break;
    fit = search(problem, fit.parameters, fit.converged || round === 1 ? "gauss-newton" : "quasi-newton");
    before = after;
  }
  return fit;
}

/** Short damped steps, which do not leap from a poor start onto a plateau as a full Gauss-Newton step can. */
function creep(problem: SquaresProblem, start: Float64Array): Float64Array {
  const { values, slopes } = problem.evaluate(start);
  const scale = slopes.map((slope, j) => Math.abs(start[j]) || Math.sqrt(dot(values, values) / dot(slope, slope)));
  const damped = levenbergMarquardt(
    {
      lower: problem.lower,
      upper: problem.upper,
      residualCount: values.length,
      scale: scale.map((size) => (size > 0 && size < Infinity ? size : 1)),
      residuals(point, into) {
        into.set(problem.evaluate(point).values);
        return true;
      },
    },
    start,
  );
  return damped?.point ?? start;
}

/** Minimizes a sum of squares with analytic derivatives. From a `rough` start it takes the better of two routes. */
export function minimizeSquares(problem: SquaresProblem, from: ArrayLike<number>, rough: boolean): SquaresFit {
  const start = Float64Array.from(from);
  const direct = descend(problem, start);
  if (!Number.isFinite(direct.squares) || start.length === 0 || (direct.converged && !rough)) return direct;
  const careful = descend(problem, creep(problem, start));
  return careful.converged && (!direct.converged || careful.squares < direct.squares * (1 - 1e-9)) ? careful : direct;
}

/** The fit, or an input error that says why there is none. */
export function convergedFit(fit: SquaresFit): Estimate {
  if (fit.converged) return { parameters: fit.parameters, atBound: fit.atBound };
  throw new InputError(
    Number.isFinite(fit.squares)
      ? "The search for its estimates did not converge. Give other starting values or bounds, or simplify the model."
      : "The formula cannot be computed in every row at the starting values. Give other starting values.",
  );
}
