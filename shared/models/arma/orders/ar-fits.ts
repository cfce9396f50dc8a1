import { Matrix } from "ml-matrix";
import { choleskyInPlace, choleskySolveInPlace, forwardSolveInPlace } from "../../../numerics/cholesky";
import { LOG_TWO_PI } from "../../../numerics/distributions";
import { definiteInverse, sandwich } from "../../../numerics/symmetric";
import { range } from "../../../numerics/vector";
import { autocorrelationsOf, yuleWalker } from "../../../numerics/autocorrelation";
import type { ErrorFit, FitDetails, NextFit } from "./error-fit";
import { ProfileLikelihood } from "./profile";

const MOST_STEPS = 200;
const LONGEST_STEP = 1.5;
/** Here a partial autocorrelation is within 1e-14 of one. */
const EDGE = 16.5;
/** Bounds on twice the gain in log-likelihood that a Newton step promises: to stop, and to forgive a failed step. */
const SOLVED = 1e-12;
const ROUNDING = 1e-3;
/** A partial autocorrelation of 0.96, tried at the first few lags. */
const FAR = 2;
const VARIED_LAGS = 4;

/** Newton's method on the profile likelihood, one order after another. */
class OrderSearch {
  readonly free: Float64Array;
  /** F at `free`. */
  value = NaN;
  private readonly trial: Float64Array;
  private readonly step: Float64Array;
  private readonly factor: Float64Array;

  constructor(
    private readonly profile: ProfileLikelihood,
    mostOrder: number,
  ) {
    this.free = new Float64Array(mostOrder);
    this.trial = new Float64Array(mostOrder);
    this.step = new Float64Array(mostOrder);
    this.factor = new Float64Array(mostOrder * mostOrder);
  }

  /** Leaves the profile at the point found. */
  minimize(order: number): ErrorFit["status"] {
    this.value = this.profile.value(this.free, order);
    for (let count = 0; count < MOST_STEPS; count++) {
      for (let i = 0; i < order; i++) if (Math.abs(this.free[i]) > EDGE) return "boundary";
      const gain = order === 0 ? 0 : this.findStep(order);
      if (gain < SOLVED) return "ok";
      if (!this.takeStep(order, gain)) return gain < ROUNDING ? "ok" : "failed";
      // Newton's method squares the gain, so the next would be far below the bound.
      if (gain * gain < SOLVED / 100) return "ok";
    }
    return "failed";
  }

  /** Gives g'H^-1 g. Where H is not positive definite, its diagonal is raised until it is. */
  private findStep(order: number): number {
    const { profile, factor, step } = this;
    const { gradient, hessian } = profile;
    profile.differentiate();
    for (let ridge = 0; ridge < 1e30; ridge = 4 * ridge + 1e-3) {
      for (let i = 0; i < order * order; i++) factor[i] = hessian[i];
      for (let i = 0; i < order; i++) factor[i * order + i] += ridge * (1 + Math.abs(hessian[i * order + i]));
      if (!choleskyInPlace(factor, order)) continue;
      step.set(gradient);
      choleskySolveInPlace(factor, order, step);
      let gain = 0;
      for (let i = 0; i < order; i++) gain += gradient[i] * step[i];
      return gain;
    }
    return NaN;
  }

  private takeStep(order: number, gain: number): boolean {
    const { profile, free, trial, step } = this;
    let longest = LONGEST_STEP;
    for (let i = 0; i < order; i++) longest = Math.max(longest, Math.abs(step[i]));
    for (let size = LONGEST_STEP / longest; size * gain > SOLVED / 2; size /= 2) {
      for (let i = 0; i < order; i++) trial[i] = free[i] - size * step[i];
      const value = profile.value(trial, order);
      if (value < this.value - 0.1 * size * gain) {
        free.set(trial);
        this.value = value;
        return true;
      }
    }
    profile.value(free, order);
    return false;
  }
}

/**
 * The shift is its profile value, which moves with u, plus an independent part of covariance σ² (L L')^-1; the AR
 * coefficients are functions of u, whose covariance is the inverse Hessian of the profile.
 */
function covarianceOf(profile: ProfileLikelihood): Matrix | null {
  const { model, hessian, drifts, factor, shift, squares, errors } = profile;
  const { order } = model;
  const count = shift.length;
  if (count + order === 0) return null;
  const information = Matrix.eye(count + order).mul(errors.length / squares);
  const slopes = Matrix.zeros(count + order, count + order);
  for (let k = 0; k < count; k++) {
    const row = shift.map((_, i) => Number(i === k));
    forwardSolveInPlace(factor, count, row);
    row.forEach((value, i) => slopes.set(k, i, value));
    drifts.slice(0, order).forEach((drift, j) => {
      const along = row.reduce((total, value, i) => total + value * drift[i], 0);
      slopes.set(k, count + j, along);
    });
  }
  for (let i = 0; i < order; i++) {
    for (let j = 0; j < order; j++) {
      information.set(count + i, count + j, hessian[Math.max(i, j) * order + Math.min(i, j)]);
      slopes.set(count + i, count + j, -model.slopes[j * model.width + i + 1] * model.complements[j]);
    }
  }
  const inverse = definiteInverse(information);
  return inverse && sandwich(slopes, inverse);
}

function detailsAt(profile: ProfileLikelihood, free: Float64Array, order: number): FitDetails {
  profile.value(free, order);
  profile.differentiate();
  return {
    shift: Array.from(profile.shift),
    ar: range(1, order + 1).map((lag) => -profile.model.coefficient(lag)),
    covariance: covarianceOf(profile),
    errors: profile.errors.slice(),
  };
}

/** Starts other than the order before: white noise, and single partial autocorrelations far out on either side. */
function furtherStarts(before: Float64Array, order: number): Float64Array[] {
  const origin = new Float64Array(before.length);
  const moved = (from: Float64Array, lag: number): Float64Array[] => [FAR, -FAR].map((value) => from.with(lag, value));
  const lags = range(0, Math.min(order, VARIED_LAGS));
  return [origin, ...lags.flatMap((lag) => moved(origin, lag)), ...moved(before, order - 1)];
}

/**
 * Exact maximum likelihood of the regression with AR errors, on all rows. The likelihood can have several maxima where
 * the regression can stand in for the errors' dynamics, so orders up to `searchedOrders` are tried from many starts.
 */
export function arFits(
  residuals: Float64Array,
  regressors: readonly Float64Array[],
  mostOrder: number,
  searchedOrders: number,
): NextFit {
  const { length } = residuals;
  const profile = new ProfileLikelihood(residuals, regressors, mostOrder);
  const search = new OrderSearch(profile, mostOrder);
  const fitFrom = (start: Float64Array, order: number): ErrorFit & { free: Float64Array } => {
    search.free.set(start);
    const status = search.minimize(order);
    const free = search.free.slice();
    return {
      free,
      logLikelihood: -search.value - (length / 2) * (LOG_TWO_PI + 1 - Math.log(length)),
      variance: profile.squares / length,
      status,
      ma: [],
      details: () => detailsAt(profile, free, order),
    };
  };
  const { partials } = yuleWalker(autocorrelationsOf(residuals, mostOrder));
  let next = 0;
  let before: Float64Array = new Float64Array(mostOrder);
  let reached = -Infinity;
  return () => {
    const order = next++;
    // The sample partial autocorrelation saves steps; from zero, the search cannot end below the order before.
    let best = fitFrom(order > 0 ? before.with(order - 1, Math.atanh(partials[order - 1])) : before, order);
    if (best.status !== "ok" || !(best.logLikelihood >= reached)) best = fitFrom(before, order);
    for (const start of order > 0 && order <= searchedOrders ? furtherStarts(before, order) : []) {
      const other = fitFrom(start, order);
      if (other.status === "ok" && other.logLikelihood > best.logLikelihood + 1e-8) best = other;
    }
    before = best.free;
    reached = best.logLikelihood;
    return best;
  };
}
