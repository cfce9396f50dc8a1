import { Matrix } from "ml-matrix";

/**
 * The Jacobian by central differences: one row an output, one column an argument. Where one side gives a value that is
 * not finite, the other is used alone, to the same order. `evaluate` may reuse its output. The default steps suit
 * arguments of order one.
 */
export function jacobian(
  evaluate: (point: Float64Array) => ArrayLike<number>,
  point: ArrayLike<number>,
  steps: ArrayLike<number> = Array.from(point, (x) => 1e-5 * Math.max(0.1, Math.abs(x))),
): Matrix {
  const columns = Array.from(steps, (step, j) => {
    const at = (move: number): number[] => {
      const moved = Float64Array.from(point);
      moved[j] += move;
      return Array.from(evaluate(moved));
    };
    const [ahead, behind] = [at(step), at(-step)];
    const forward = ahead.every(Number.isFinite);
    if (forward === behind.every(Number.isFinite)) return ahead.map((value, i) => (value - behind[i]) / (2 * step));
    const move = forward ? step : -step;
    const [here, near, far] = [at(0), forward ? ahead : behind, at(2 * move)];
    return here.map((value, i) => (4 * near[i] - 3 * value - far[i]) / (2 * move));
  });
  return new Matrix(columns).transpose();
}

/** The symmetric Hessian of a function whose gradient is known. */
export function hessianFromGradient(
  gradient: (point: Float64Array) => ArrayLike<number>,
  point: ArrayLike<number>,
  steps?: ArrayLike<number>,
): Matrix {
  const slopes = jacobian(gradient, point, steps);
  return slopes.add(slopes.transpose()).mul(0.5);
}
