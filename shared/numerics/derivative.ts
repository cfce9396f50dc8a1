import { Matrix } from "ml-matrix";
import { sum } from "./vector";

type Evaluate = (point: Float64Array) => ArrayLike<number>;

/**
 * The derivatives of all the outputs in each argument, by central differences. Where one side gives a value that is
 * not finite, the other is used alone, to the same order. `evaluate` may reuse its output. The default steps suit
 * arguments of order one.
 */
export function derivatives(
  evaluate: Evaluate,
  point: ArrayLike<number>,
  steps: ArrayLike<number> = Array.from(point, (x) => 1e-5 * Math.max(0.1, Math.abs(x))),
): Float64Array[] {
  return Array.from(steps, (wanted, j) => {
    const step = point[j] + wanted - point[j];
    const at = (move: number): Float64Array => {
      const moved = Float64Array.from(point);
      moved[j] += move;
      return new Float64Array(evaluate(moved));
    };
    const [ahead, behind] = [at(step), at(-step)];
    const forward = Number.isFinite(sum(ahead));
    if (forward === Number.isFinite(sum(behind))) return ahead.map((value, i) => (value - behind[i]) / (2 * step));
    const move = forward ? step : -step;
    const [here, near, far] = [at(0), forward ? ahead : behind, at(2 * move)];
    return here.map((value, i) => (4 * near[i] - 3 * value - far[i]) / (2 * move));
  });
}

/** `derivatives` as a matrix: one row an output, one column an argument. */
export function jacobian(evaluate: Evaluate, point: ArrayLike<number>, steps?: ArrayLike<number>): Matrix {
  return new Matrix(derivatives(evaluate, point, steps)).transpose();
}

/** The symmetric Hessian of a function whose gradient is known. */
export function hessianFromGradient(gradient: Evaluate, point: ArrayLike<number>, steps?: ArrayLike<number>): Matrix {
  const slopes = jacobian(gradient, point, steps);
  return slopes.add(slopes.transpose()).mul(0.5);
}
