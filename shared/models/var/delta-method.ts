import { coefficientsOf } from "../../numerics/least-squares";
import { squareProduct } from "../../numerics/square-product";
import { addScaled, range } from "../../numerics/vector";
import { cumulate, dynamicsOf, propagate, responseIndex, type VarDynamics } from "./dynamics";
import type { VarEstimate } from "./estimate";
import { impactMatrix, recursiveImpact } from "./identification";
import { project, projectionAt, projectionSlopes, varResponses, type ResponseSpecification } from "./responses";
import { DETERMINISTIC_TERMS } from "./specification";

/*
 * To first order the error in the responses is a sum of independent standard normals, each times a vector. These
 * functions give those vectors, whose outer products add up to the joint covariance.
 */

/** Of a standard error. */
const STEP = 1e-5;

type Change = Pick<VarDynamics, "slopes" | "covariance">;

function derivative(
  of: (dynamics: VarDynamics) => Float64Array | null,
  at: VarDynamics,
  change: Partial<Change>,
): Float64Array {
  const [ahead, behind] = [STEP, -STEP].map((step) => {
    const moved = { ...at, slopes: at.slopes.slice(), covariance: at.covariance.slice() };
    if (change.slopes) addScaled(moved.slopes, step, change.slopes);
    if (change.covariance) addScaled(moved.covariance, step, change.covariance);
    return of(moved);
  });
  if (!ahead || !behind) throw new RangeError("The identification fails next to the estimates.");
  return ahead.map((value, i) => (value - behind[i]) / (2 * STEP));
}

/** Errors of the slopes, whose covariance is (X'X)^-1 times that of the residuals: by regressor, then by shock. */
function* slopeErrors(
  { size, width, basis }: VarEstimate,
  lags: number,
  factor: Float64Array,
): Generator<Partial<Change>> {
  const count = size * lags;
  for (let regressor = width - count; regressor < width; regressor++) {
    const direction = coefficientsOf(basis, new Float64Array(width).fill(1, regressor, regressor + 1)).subarray(
      width - count,
    );
    for (let k = 0; k < size; k++) {
      yield {
        slopes: new Float64Array(size * count).map(
          (_, at) => factor[Math.floor(at / count) * size + k] * direction[at % count],
        ),
      };
    }
  }
}

/** Errors of the residual covariance under normality (Lütkepohl, 1990). */
function* covarianceErrors({ size, rows }: VarEstimate, factor: Float64Array): Generator<Partial<Change>> {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const standard = new Float64Array(size * size);
      standard[i * size + j] = standard[j * size + i] = Math.sqrt((i === j ? 2 : 1) / rows);
      yield { covariance: squareProduct(squareProduct(factor, standard, size), factor, size, true) };
    }
  }
}

function* varErrors(
  estimate: VarEstimate,
  factor: Float64Array,
  specification: ResponseSpecification,
): Generator<Float64Array> {
  const dynamics = dynamicsOf(estimate, specification.lags);
  for (const changes of [slopeErrors(estimate, specification.lags, factor), covarianceErrors(estimate, factor)]) {
    for (const change of changes) yield derivative((moved) => varResponses(moved, specification), dynamics, change);
  }
}

/** For each row of a projection, its weight in the first lag's coefficients times the impact of each shock. */
function rowWeights({ size, rows, width, basis }: VarEstimate, terms: number, impact: Float64Array): Float64Array {
  const weights = new Float64Array(rows * size);
  for (let regressor = terms; regressor < width; regressor++) {
    const direction = coefficientsOf(basis, new Float64Array(width).fill(1, regressor, regressor + 1));
    for (let j = 0; j < size; j++) {
      let along = 0;
      for (let k = 0; k < size; k++) along += direction[terms + k] * impact[k * size + j];
      for (let row = 0; row < rows; row++) weights[row * size + j] += along * basis.vectors[regressor][row];
    }
  }
  return weights;
}

/**
 * The residual of the projection at horizon h is a moving average of the last h innovations of the VAR. Collecting
 * the terms of each innovation leaves uncorrelated ones, so no bandwidth is needed.
 */
function* projectionErrors(
  series: readonly Float64Array[],
  estimate: VarEstimate,
  factor: Float64Array,
  specification: ResponseSpecification,
): Generator<Float64Array> {
  const { size, rows, basis } = estimate;
  const { lags, horizon, permanent, cumulated } = specification;
  const terms = DETERMINISTIC_TERMS[specification.deterministic];
  const dynamics = dynamicsOf(estimate, lags);
  const impactOf = (moved: VarDynamics): Float64Array | null => impactMatrix(moved, permanent);
  const impact = impactOf(dynamics) ?? factor;
  const slopes = projectionSlopes(series, specification) ?? [];
  for (const change of covarianceErrors(estimate, factor)) {
    yield cumulate(project(slopes, derivative(impactOf, dynamics, change), size), size, cumulated);
  }
  const impactErrors =
    permanent > 0
      ? [...slopeErrors(estimate, lags, factor)].map((change) => derivative(impactOf, dynamics, change))
      : [];
  const weights = range(1, horizon + 1).map((h) =>
    rowWeights(projectionAt(series, specification, h) ?? estimate, terms, impact),
  );
  const moving = propagate(dynamics, factor, horizon);
  for (let date = 0; date < rows; date++) {
    for (let k = 0; k < size; k++) {
      const impactError = new Float64Array(size * size);
      for (let at = k; at < impactErrors.length; at += size) {
        addScaled(impactError, basis.vectors[terms + (at - k) / size][date], impactErrors[at]);
      }
      const error = permanent > 0 ? project(slopes, impactError, size) : new Float64Array(moving.length);
      for (let h = 1; h <= horizon; h++) {
        for (let row = Math.max(0, date - h + 1); row <= Math.min(date, rows - h); row++) {
          for (let i = 0; i < size; i++) {
            const effect = moving[responseIndex(size, row + h - 1 - date, i, k)];
            const at = responseIndex(size, h, i, 0);
            for (let j = 0; j < size; j++) error[at + j] += effect * weights[h - 1][row * size + j];
          }
        }
      }
      yield cumulate(error, size, cumulated);
    }
  }
}

/** The independent errors of responses that have been estimated without fail. */
export function responseErrors(
  series: readonly Float64Array[],
  estimate: VarEstimate,
  specification: ResponseSpecification,
): Iterable<Float64Array> {
  const factor = recursiveImpact(dynamicsOf(estimate, specification.lags));
  if (!factor) return [];
  return specification.projected
    ? projectionErrors(series, estimate, factor, specification)
    : varErrors(estimate, factor, specification);
}
