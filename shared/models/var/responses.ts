import type { Random } from "../../numerics/random";
import { squareProduct } from "../../numerics/square-product";
import { range } from "../../numerics/vector";
import { cumulate, dynamicsOf, propagate, type VarDynamics } from "./dynamics";
import { estimateVar, type VarEstimate } from "./estimate";
import { fitVar, type FactoredFit, type VarFit } from "./fit";
import { impactMatrix, type Structure } from "./identification";
import { lagSumsOf, shapiroWatson } from "./shapiro-watson";
import { DETERMINISTIC_TERMS, type VarSpecification } from "./specification";

export interface ResponseSpecification extends VarSpecification {
  readonly horizon: number;
  /** Shocks identified by long-run restrictions: see `impactMatrix`. */
  readonly permanent: number;
  /** Only for the instrumental-variables scheme: the position of the policy series. See `shapiroWatson`. */
  readonly policy?: number;
  /** The variables whose responses are summed over horizons. */
  readonly cumulated: readonly number[];
  /** Local projections, in place of the VAR's own dynamics. */
  readonly projected: boolean;
}

/** The shocks from this one on have no impact on the series before their own. */
export function firstRecursive({ lags, permanent, policy }: ResponseSpecification): number {
  return policy ?? (lags === 0 ? 0 : permanent);
}

/** With what the identification needs. */
export function dynamicsFor(fit: FactoredFit, { lags, policy }: ResponseSpecification): VarDynamics {
  return { ...dynamicsOf(fit, lags), lagSums: policy === undefined ? undefined : lagSumsOf(fit, lags) };
}

/** Null if the shocks cannot be identified. */
export function structureOf(dynamics: VarDynamics, { permanent, policy }: ResponseSpecification): Structure | null {
  if (policy !== undefined) return shapiroWatson(dynamics, permanent, policy);
  const impact = impactMatrix(dynamics, permanent);
  return impact && { impact, slopes: dynamics.slopes };
}

export function varResponses(dynamics: VarDynamics, specification: ResponseSpecification): Float64Array | null {
  const structure = structureOf(dynamics, specification);
  if (!structure) return null;
  const responses = propagate({ ...dynamics, slopes: structure.slopes }, structure.impact, specification.horizon);
  return cumulate(responses, dynamics.size, specification.cumulated);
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
  fit: FactoredFit | null = fitVar(series, specification),
): Float64Array | null {
  if (!fit) return null;
  const dynamics = dynamicsFor(fit, specification);
  if (!specification.projected) return varResponses(dynamics, specification);
  const { size } = dynamics;
  const impact = structureOf(dynamics, specification)?.impact;
  const slopes = projectionSlopes(series, specification);
  return impact && slopes ? cumulate(project(slopes, impact, size), size, specification.cumulated) : null;
}

/** Writes one period's innovations. */
export type Innovations = (into: Float64Array) => void;

/** Normal, with this Cholesky factor. */
export function normalInnovations(factor: Float64Array, random: Random): Innovations {
  return (into) => {
    random.fillNormal(into);
    for (let i = into.length - 1; i >= 0; i--) {
      let total = 0;
      for (let k = 0; k <= i; k++) total += factor[i * into.length + k] * into[k];
      into[i] = total;
    }
  };
}

/** The rows of `residuals`, drawn with replacement. */
export function resampledInnovations(residuals: readonly Float64Array[], random: Random): Innovations {
  return (into) => {
    const row = random.integer(residuals[0].length);
    for (let i = 0; i < into.length; i++) into[i] = residuals[i][row];
  };
}

/** Overwrites all but the first lags of `series` with a path of the fitted VAR. */
export function simulateVar(series: readonly Float64Array[], fit: VarFit, innovations: Innovations): void {
  const { size, rows, width, coefficients } = fit;
  const lags = series[0].length - rows;
  const terms = width - size * lags;
  const shocks = new Float64Array(size);
  for (let row = 0; row < rows; row++) {
    innovations(shocks);
    for (let i = 0; i < size; i++) {
      let at = i * width;
      let total = terms > 0 ? coefficients[at++] : 0;
      if (terms > 1) total += coefficients[at++] * (row + 1);
      for (let t = row + lags - 1; t >= row; t--)
        for (let k = 0; k < size; k++) total += coefficients[at++] * series[k][t];
      series[i][row + lags] = total + shocks[i];
    }
  }
}
