import { forwardSolveInPlace } from "../../numerics/cholesky";
import { coefficientsOf } from "../../numerics/least-squares";
import { automaticLags } from "../../numerics/long-run-variance";
import { squareProduct } from "../../numerics/square-product";
import { addScaled, dot, range } from "../../numerics/vector";
import { cumulate, propagate, responseIndex, type VarDynamics } from "./dynamics";
import { scaledResiduals, type VarEstimate } from "./estimate";
import { recursiveImpact } from "./identification";
import { dynamicsFor, project, projectionAt, projectionSlopes, structureOf, varResponses } from "./responses";
import type { ResponseSpecification } from "./responses";
import { DETERMINISTIC_TERMS } from "./specification";

/*
 * To first order the error in the responses is a sum of uncorrelated terms. These functions give a vector for each,
 * whose outer products add up to the joint covariance.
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

/** How the responses move with the innovations. */
interface Sensitivity {
  /** With a change in the residual covariance. */
  ofCovariance(change: Partial<Change>): Float64Array;
  /** With one date's standardized innovations, through the regression coefficients. */
  ofDate(date: number, shocks: Float64Array): Float64Array;
  /** The same for all dates at once, if the innovations have a constant variance. */
  ofSlopes(): Iterable<Float64Array>;
}

function varSensitivity(
  estimate: VarEstimate,
  factor: Float64Array,
  specification: ResponseSpecification,
): Sensitivity {
  const { size, width, basis } = estimate;
  const count = size * specification.lags;
  const dynamics = dynamicsFor(estimate, specification);
  const moved = (change: Partial<Change>): Float64Array =>
    derivative((other) => varResponses(other, specification), dynamics, change);
  return {
    ofCovariance: moved,
    ofDate(date, shocks) {
      const coordinates = basis.vectors.map((vector) => vector[date]);
      const direction = coefficientsOf(basis, coordinates).subarray(width - count);
      const slopes = new Float64Array(size * count);
      for (let i = 0; i < size; i++)
        addScaled(slopes.subarray(i * count, (i + 1) * count), dot(shocks, factor.subarray(i * size)), direction);
      return moved({ slopes });
    },
    *ofSlopes() {
      for (const change of slopeErrors(estimate, specification.lags, factor)) yield moved(change);
    },
  };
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
function projectionSensitivity(
  series: readonly Float64Array[],
  estimate: VarEstimate,
  factor: Float64Array,
  specification: ResponseSpecification,
): Sensitivity {
  const { size, rows, basis } = estimate;
  const { lags, horizon, permanent, cumulated } = specification;
  const terms = DETERMINISTIC_TERMS[specification.deterministic];
  const dynamics = dynamicsFor(estimate, specification);
  const impactOf = (moved: VarDynamics): Float64Array | null => structureOf(moved, specification)?.impact ?? null;
  const impact = impactOf(dynamics) ?? factor;
  const slopes = projectionSlopes(series, specification) ?? [];
  const impactErrors =
    permanent > 0
      ? [...slopeErrors(estimate, lags, factor)].map((change) => derivative(impactOf, dynamics, change))
      : [];
  const weights = range(1, horizon + 1).map((h) =>
    rowWeights(projectionAt(series, specification, h) ?? estimate, terms, impact),
  );
  const moving = propagate(dynamics, factor, horizon);
  const ofShock = (date: number, k: number): Float64Array => {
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
    return cumulate(error, size, cumulated);
  };
  return {
    ofCovariance: (change) => cumulate(project(slopes, derivative(impactOf, dynamics, change), size), size, cumulated),
    ofDate(date, shocks) {
      const error = new Float64Array(moving.length);
      shocks.forEach((shock, k) => addScaled(error, shock, ofShock(date, k)));
      return error;
    },
    *ofSlopes() {
      for (let date = 0; date < rows; date++) for (let k = 0; k < size; k++) yield ofShock(date, k);
    },
  };
}

/** The errors of responses that have been estimated without fail. */
export class ResponseErrors {
  private readonly factor: Float64Array;
  private readonly sensitivity: Sensitivity;

  constructor(
    series: readonly Float64Array[],
    private readonly estimate: VarEstimate,
    specification: ResponseSpecification,
  ) {
    const factor = recursiveImpact(dynamicsFor(estimate, specification));
    if (!factor) throw new RangeError("The residuals are collinear.");
    this.factor = factor;
    this.sensitivity = specification.projected
      ? projectionSensitivity(series, estimate, factor, specification)
      : varSensitivity(estimate, factor, specification);
  }

  /** For normal innovations of constant variance. */
  *normal(): Generator<Float64Array> {
    yield* this.sensitivity.ofSlopes();
    for (const change of covarianceErrors(this.estimate, this.factor)) yield this.sensitivity.ofCovariance(change);
  }

  /** The standardized innovations of each date. */
  private shocks(): Float64Array[] {
    const residuals = scaledResiduals(this.estimate);
    return range(0, this.estimate.rows).map((date) => {
      const shocks = Float64Array.from(residuals, (values) => values[date]);
      forwardSolveInPlace(this.factor, shocks.length, shocks);
      return shocks;
    });
  }

  /** Lags for `robust`, from the squared innovations: the other scores are uncorrelated if the VAR is long enough. */
  automaticLags(): number {
    const shocks = this.shocks();
    return automaticLags(range(0, this.estimate.size).map((k) => Float64Array.from(shocks, (row) => row[k] ** 2)));
  }

  /** The sandwich with Bartlett weights: each date's influence on the responses, summed with those of `lags` before it. */
  *robust(lags: number): Generator<Float64Array> {
    const { factor, sensitivity } = this;
    const { size, rows } = this.estimate;
    const shocks = this.shocks();
    const window: Float64Array[] = [];
    let running: Float64Array | undefined;
    for (let date = 0; date < rows + lags; date++) {
      if (date < rows) {
        const own = shocks[date];
        const standard = factor.map(
          (_, at) => (own[at % size] * own[Math.floor(at / size)] - Number(at % (size + 1) === 0)) / rows,
        );
        const influence = sensitivity.ofDate(date, own);
        const covariance = squareProduct(squareProduct(factor, standard, size), factor, size, true);
        addScaled(influence, 1, sensitivity.ofCovariance({ covariance }));
        window.push(influence);
        addScaled((running ??= new Float64Array(influence.length)), 1, influence);
      }
      if (!running) return;
      if (date > lags) addScaled(running, -1, window.splice(0, 1)[0]);
      yield running.map((value) => value / Math.sqrt(lags + 1));
    }
  }
}
