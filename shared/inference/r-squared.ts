import { centred, dot } from "../numerics/vector";

export interface RSquared {
  readonly plain: number;
  readonly adjusted: number;
  /** About the mean; or, as in R for a regression without a constant, about zero. */
  readonly centred: boolean;
}

/** Of a least-squares fit with this many coefficients. */
export function rSquared(
  response: Float64Array,
  residuals: Float64Array,
  coefficients: number,
  centre: boolean,
): RSquared {
  const deviations = centre ? centred(response) : response;
  const unexplained = dot(residuals, residuals) / dot(deviations, deviations);
  const adjusted = 1 - (unexplained * (response.length - Number(centre))) / (response.length - coefficients);
  return { plain: 1 - unexplained, adjusted, centred: centre };
}
