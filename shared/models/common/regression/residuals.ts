import { dot } from "../../../numerics/vector";
import { combination, within, type Design, type Rows } from "../design";

export interface Residuals {
  readonly values: Float64Array;
  /** Their derivatives: one series a parameter. Do not write to them. */
  readonly slopes: readonly Float64Array[];
}

export interface ParameterSpace {
  readonly start: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** Residuals as a function of parameters. Those of several equations follow one another in one series. */
export interface ResidualFunction extends ParameterSpace {
  readonly names: readonly string[];
  readonly equations: number;
  /** Null for a typed formula. */
  readonly design: Design | null;
  evaluate(parameters: ArrayLike<number>, rows: Rows): Residuals;
}

export const meanSquare = (values: Float64Array): number => dot(values, values) / values.length;

export function linearResiduals(response: Float64Array, design: Design): ResidualFunction {
  const slopes = design.columns.map((column) => column.map((value) => -value));
  return {
    names: design.terms.map(({ name }) => name),
    equations: 1,
    design,
    start: design.columns.map((column) => dot(column, response) / response.length),
    lower: slopes.map(() => -Infinity),
    upper: slopes.map(() => Infinity),
    evaluate(parameters, rows) {
      const values = combination(slopes, parameters, rows);
      for (let t = 0; t < values.length; t++) values[t] += response[rows.first + t];
      return { values, slopes: within(slopes, rows) };
    },
  };
}

/** Small moves in each parameter: a share of what would change the residuals by their own size. */
export function differenceSteps(model: ResidualFunction, parameters: Float64Array, rows: Rows): number[] {
  const { values, slopes } = model.evaluate(parameters, rows);
  return slopes.map((slope, j) => {
    const size = Math.abs(parameters[j]);
    const reach = Math.sqrt(meanSquare(values) / meanSquare(slope));
    if (!(reach > 0 && reach < Infinity)) return 1e-5 * (size || 1);
    return Math.max(1e-9 * size, 1e-5 * (model.design ? reach : Math.min(reach, Math.max(size, 1e-3 * reach))));
  });
}

/** Half the squared residuals and their derivatives, each over `variance`. */
export function squaredResiduals(
  { values, slopes }: Residuals,
  variance: number,
): { losses: Float64Array; scores: Float64Array[] } {
  return {
    losses: values.map((value) => (value * value) / (2 * variance)),
    scores: slopes.map((slope) => slope.map((value, t) => (value * values[t]) / variance)),
  };
}

/** The gradient of the mean of `squaredResiduals`. */
export function squaresGradient({ values, slopes }: Residuals, variance: number): number[] {
  return slopes.map((slope) => dot(slope, values) / (variance * values.length));
}
