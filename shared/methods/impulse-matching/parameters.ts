import type { EstimatedParameter, ModelPart, Theory } from "./problem";

/** The names that a file's solver is given values for: the estimated ones, then the fixed. */
export function partNames({ parameters }: Pick<Theory, "parameters">, { estimated, fixed }: ModelPart): string[] {
  return [...estimated.map((j) => parameters[j].name), ...fixed.map(([name]) => name)];
}

export function partValues({ estimated, fixed }: ModelPart, point: ArrayLike<number>): number[] {
  return [...estimated.map((j) => point[j]), ...fixed.map(([, value]) => value)];
}

/** A large change in a parameter that is now at `value`. */
export function scaleOf({ lower, upper, start }: EstimatedParameter, value: number): number {
  const size = Math.max(Math.abs(value), Math.abs(start));
  const width = upper - lower;
  return width < Infinity ? Math.min(width, 100 * size || width) : 4 * size || 1;
}

/** For central differences. Two of them fit between the bounds on one side or the other. */
export function differenceSteps({ parameters }: Theory, point: ArrayLike<number>): number[] {
  return parameters.map((parameter, j) => {
    const step = 1e-5 * Math.max(Math.abs(point[j]), 1e-2 * scaleOf(parameter, point[j]));
    return Math.min(step, (parameter.upper - parameter.lower) / 4);
  });
}
