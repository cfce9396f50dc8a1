import type { Random } from "../../numerics/random";
import { squareProduct } from "../../numerics/square-product";
import { range } from "../../numerics/vector";
import { cumulate, dynamicsOf, propagate, type VarDynamics } from "./dynamics";
import { estimateVar, type VarEstimate } from "./estimate";
import { fitVar, type VarFit } from "./fit";
import { impactMatrix } from "./identification";
import { DETERMINISTIC_TERMS, type VarSpecification } from "./specification";

export interface ResponseSpecification extends VarSpecification {
  readonly horizon: number;
  /** Shocks identified by long-run restrictions: see `impactMatrix`. */
  readonly permanent: number;
  /** The variables whose responses are summed over horizons. */
  readonly cumulated: readonly number[];
  /** Local projections, in place of the VAR's own dynamics. */
  readonly projected: boolean;
}

/** Null if the shocks cannot be identified. */
export function varResponses(dynamics: VarDynamics, specification: ResponseSpecification): Float64Array | null {
  const impact = impactMatrix(dynamics, specification.permanent);
  return impact && cumulate(propagate(dynamics, impact, specification.horizon), dynamics.size, specification.cumulated);
}

/** The regression for horizon h >= 1: Y(t + h - 1) on the lags. */
export function projectionAt(
  series: readonly Float64Array[],
  specification: VarSpecification,
  horizon: number,
): VarEstimate | null {
  return estimateVar(series, specification, horizon - 1);
}

/** The coefficients on the first lag, for horizons 1 and up. */
export function projectionSlopes(
  series: readonly Float64Array[],
  specification: ResponseSpecification,
): Float64Array[] | null {
  const size = series.length;
  const terms = DETERMINISTIC_TERMS[specification.deterministic];
  const slopes = range(1, specification.horizon + 1).map((horizon) => {
    const fit = projectionAt(series, specification, horizon);
    return (
      fit &&
      new Float64Array(size * size).map(
        (_, at) => fit.coefficients[Math.floor(at / size) * fit.width + terms + (at % size)],
      )
    );
  });
  return slopes.every((one) => one !== null) ? slopes : null;
}

/** The impact, then each projection times it. Not cumulated. */
export function project(slopes: readonly Float64Array[], impact: Float64Array, size: number): Float64Array {
  const responses = new Float64Array((slopes.length + 1) * size * size);
  responses.set(impact);
  slopes.forEach((slope, h) => responses.set(squareProduct(slope, impact, size), (h + 1) * size * size));
  return responses;
}

/** The responses of a sample, by either estimator, given the VAR fitted to it. */
export function sampleResponses(
  series: readonly Float64Array[],
  specification: ResponseSpecification,
  fit: VarFit | null = fitVar(series, specification),
): Float64Array | null {
  if (!fit) return null;
  const dynamics = dynamicsOf(fit, specification.lags);
  if (!specification.projected) return varResponses(dynamics, specification);
  const impact = impactMatrix(dynamics, specification.permanent);
  const slopes = projectionSlopes(series, specification);
  return impact && slopes && cumulate(project(slopes, impact, fit.size), fit.size, specification.cumulated);
}

/** Overwrites all but the first lags of `series` with a path of the fitted VAR, whose normal errors have this factor. */
export function simulateVar(series: readonly Float64Array[], fit: VarFit, factor: Float64Array, random: Random): void {
  const { size, rows, width, coefficients } = fit;
  const lags = series[0].length - rows;
  const terms = width - size * lags;
  const shocks = new Float64Array(size);
  for (let row = 0; row < rows; row++) {
    random.fillNormal(shocks);
    for (let i = 0; i < size; i++) {
      let at = i * width;
      let total = terms > 0 ? coefficients[at++] : 0;
      if (terms > 1) total += coefficients[at++] * (row + 1);
      for (let t = row + lags - 1; t >= row; t--)
        for (let k = 0; k < size; k++) total += coefficients[at++] * series[k][t];
      for (let k = 0; k <= i; k++) total += factor[i * size + k] * shocks[k];
      series[i][row + lags] = total;
    }
  }
}
